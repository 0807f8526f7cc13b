package graph

import (
	"slices"
	"strconv"
	"strings"
)

// Direction is the way that directed edges run.
type Direction uint8

// The directions.
const (
	TopToBottom Direction = iota
	LeftToRight
	BottomToTop
	RightToLeft
)

// Direction returns what the graph's attribute rankdir says.
func (g *Graph) Direction() Direction {
	return Direction(max(0, slices.Index([]string{"TB", "LR", "BT", "RL"}, strings.ToUpper(attr(g.Attrs, "rankdir")))))
}

// Rank puts nodes level: those with the same Rank stand side by side, across the
// graph's direction. Zero is no constraint, and a positive number only names a group.
type Rank int32

// The ranks that are also the first or the last of the drawing.
const (
	RankFirst Rank = -1
	RankLast  Rank = -2
)

// Ordering says which edges of a node keep the order of Graph.Edges, from left to
// right or, in a graph that runs sideways, from top to bottom.
type Ordering uint8

// The orderings.
const (
	OrderingFree Ordering = iota
	OrderingOut
	OrderingIn
)

// Ordering returns what the attribute ordering says for node i. As in Graphviz, the
// graph's comes first, then that of the outermost cluster, and the node's own last.
func (g *Graph) Ordering(i int) Ordering {
	ordering := OrderingFree
	obey := func(attrs []Attr) {
		if said := slices.Index([]string{"out", "in"}, attr(attrs, "ordering")); said >= 0 {
			ordering = OrderingOut + Ordering(said)
		}
	}
	obey(g.Nodes[i].Attrs)
	for c := g.Nodes[i].Cluster; c != None; c = g.Clusters[c].Parent {
		obey(g.Clusters[c].Attrs)
	}
	obey(g.Attrs)
	return ordering
}

// Port is the part of a node that an edge must meet. The zero value is anywhere.
type Port struct {
	Field   string // a record's field or a table's cell
	Compass string // n, ne, e, se, s, sw, w or nw, of the field if there is one
}

// Ports returns what the edge's attributes tailport and headport say. A lone compass
// point is returned as such, though a node may have a field of that name.
func (e *Edge) Ports() (source, target Port) {
	return parsePort(attr(e.Attrs, "tailport")), parsePort(attr(e.Attrs, "headport"))
}

func parsePort(text string) Port {
	at := strings.LastIndexByte(text, ':')
	field, point := text[:max(at, 0)], text[at+1:]
	switch point {
	case "n", "ne", "e", "se", "s", "sw", "w", "nw":
		return Port{Field: field, Compass: point}
	case "c", "_", "":
		return Port{Field: field}
	}
	return Port{Field: text}
}

// Flows reports whether the edge should run in the graph's direction: it is
// directed, and its attribute constraint is not false.
func (e *Edge) Flows() bool {
	said := strings.ToLower(attr(e.Attrs, "constraint"))
	number, err := strconv.Atoi(said)
	return e.Directed && said != "false" && said != "no" && (err != nil || number != 0)
}

func attr(attrs []Attr, name string) string {
	for _, a := range attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return ""
}
