package codec

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// sameGraph reports whether a graph read from a file says what another does. The order of
// nodes, of attributes and of edges with different ends does not count, nor do the ids
// that the reader made up.
func sameGraph(read, other *graph.Graph) bool {
	if len(read.Nodes) != len(other.Nodes) || len(read.Clusters) != len(other.Clusters) || len(read.Edges) != len(other.Edges) {
		return false
	}
	a, b := *read, *other
	a.Nodes, a.Clusters, a.Edges, a.File = nil, nil, nil, ""
	b.Nodes, b.Clusters, b.Edges, b.File = nil, nil, nil, ""
	if !alike(&a, &b) {
		return false
	}
	nodes := counterparts(read.Nodes, other.Nodes, func(n *graph.Node) string { return n.ID })
	clusters := counterparts(read.Clusters, other.Clusters, func(c *graph.Cluster) string { return c.ID })
	if nodes == nil || clusters == nil {
		return false
	}
	for i, c := range read.Clusters {
		c.Parent = clusters[c.Parent]
		if !alike(&c, &other.Clusters[clusters[i]]) {
			return false
		}
	}
	for i, n := range read.Nodes {
		n.Cluster = clusters[n.Cluster]
		if !alike(&n, &other.Nodes[nodes[i]]) {
			return false
		}
	}
	between := make(map[[2]graph.End][]*graph.Edge, len(other.Edges))
	for i := range other.Edges {
		ends := [2]graph.End{other.Edges[i].Source, other.Edges[i].Target}
		between[ends] = append(between[ends], &other.Edges[i])
	}
	for _, e := range read.Edges {
		e.Source = graph.End{Node: nodes[e.Source.Node], Cluster: clusters[e.Source.Cluster]}
		e.Target = graph.End{Node: nodes[e.Target.Node], Cluster: clusters[e.Target.Cluster]}
		ends := [2]graph.End{e.Source, e.Target}
		if len(between[ends]) == 0 {
			return false
		}
		twin := between[ends][0]
		between[ends] = between[ends][1:]
		if e.MadeUpID && twin.MadeUpID {
			e.ID = twin.ID
		}
		e.MadeUpID = twin.MadeUpID
		if !alike(&e, twin) {
			return false
		}
	}
	return true
}

// counterparts maps graph.None and the indices of a to those with the same id in b. It
// returns nil if one has none.
func counterparts[T graph.Node | graph.Cluster](a, b []T, id func(*T) string) map[int]int {
	byID := make(map[string]int, len(b))
	for j := range b {
		byID[id(&b[j])] = j
	}
	indices := map[int]int{graph.None: graph.None}
	for i := range a {
		j, found := byID[id(&a[i])]
		if !found {
			return nil
		}
		indices[i] = j
	}
	return indices
}

func alike[T graph.Graph | graph.Node | graph.Cluster | graph.Edge](a, b *T) bool {
	return alikeValues(reflect.ValueOf(a), reflect.ValueOf(b))
}

// alikeValues goes by reflection, so that a new field of the model is compared too.
func alikeValues(a, b reflect.Value) bool {
	const rounding = 1e-7
	switch a.Kind() {
	case reflect.Interface: // a Native
		return true
	case reflect.Float64:
		return math.Abs(a.Float()-b.Float()) <= rounding
	case reflect.Pointer:
		if a.Pointer() == b.Pointer() {
			return true
		}
		if !a.IsNil() && !b.IsNil() {
			return alikeValues(a.Elem(), b.Elem())
		}
		return saysNothing(a) && saysNothing(b)
	case reflect.Slice, reflect.Array:
		if attrs, ok := reflect.TypeAssert[[]graph.Attr](a); ok {
			others, _ := reflect.TypeAssert[[]graph.Attr](b)
			return sameAttrs(attrs, others)
		}
		same := a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			same = alikeValues(a.Index(i), b.Index(i))
		}
		return same
	case reflect.Struct:
		for i := range a.NumField() {
			if !alikeValues(a.Field(i), b.Field(i)) && !isLineNumber(a.Type().Field(i)) {
				return false
			}
		}
		return true
	}
	return a.Equal(b)
}

// saysNothing reports whether a pointer is nil, or to a style or box that is as good as none.
func saysNothing(pointer reflect.Value) bool {
	optional := pointer.Type() == reflect.TypeFor[*graph.Style]() || pointer.Type() == reflect.TypeFor[*graph.Box]()
	return pointer.IsNil() || optional && pointer.Elem().IsZero()
}

func isLineNumber(field reflect.StructField) bool {
	return field.Name == "Line" && field.Type == reflect.TypeFor[int]()
}

func sameAttrs(a, b []graph.Attr) bool {
	byName := func(a, b graph.Attr) int { return strings.Compare(a.Name, b.Name) }
	return slices.Equal(a, b) || slices.Equal(slices.SortedStableFunc(slices.Values(a), byName), slices.SortedStableFunc(slices.Values(b), byName))
}
