package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// Constraints is a set of the kinds of meaning that a graph's geometry can carry.
type Constraints uint8

// The kinds of constraint.
const (
	Ports    Constraints = 1 << iota // an edge meets the field, cell or compass point that it names
	Ranks                            // nodes of one [graph.Rank] are level
	Ordering                         // a node's edges keep their [graph.Ordering]
	Lanes                            // a node stays in its swimlane
	Frames                           // what is drawn in a frame stays there, and badges, marks, notes and titles stay with theirs

	allConstraints = Ports | Ranks | Ordering | Lanes | Frames
)

var constraintNames = []string{"ports", "ranks", "ordering", "lanes", "frames"}

// ParseConstraints reads a list such as "ports,ranks,ordering,lanes,frames". It may be empty.
func ParseConstraints(list string) (set Constraints, err error) {
	for _, name := range strings.Fields(strings.ReplaceAll(list, ",", " ")) {
		k := slices.Index(constraintNames, strings.ToLower(name))
		if k < 0 {
			return 0, fmt.Errorf("%q is no kind of constraint: those are %s", name, allConstraints)
		}
		set |= 1 << k
	}
	return set, nil
}

// String returns the set as [ParseConstraints] reads it.
func (c Constraints) String() string {
	var names []string
	for k, name := range constraintNames {
		if c&(1<<k) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

// constraints returns the kinds that the graph has and that a drawing could break.
func (j *job) constraints() (set Constraints) {
	g := j.Graph
	for _, i := range j.Edges {
		if spans := j.portSpans(i); spans[0] != nil || spans[1] != nil {
			set |= Ports
		}
	}
	if slices.ContainsFunc(rows(g), func(row []int) bool { return len(row) > 1 || g.Nodes[row[0]].Rank < 0 }) {
		set |= Ranks
	}
	if len(orderings(g)) > 0 {
		set |= Ordering
	}
	for c := range g.Clusters {
		if isPool(&g.Clusters[c]) {
			set |= Lanes
		}
	}
	return set
}

// rows returns the visible nodes of each rank, in the order of their first nodes.
func rows(g *graph.Graph) (list [][]int) {
	index := map[graph.Rank]int{}
	for v := range g.Nodes {
		if n := &g.Nodes[v]; n.Rank != 0 && n.Style.Visible() {
			if _, found := index[n.Rank]; !found {
				index[n.Rank], list = len(list), append(list, nil)
			}
			list[index[n.Rank]] = append(list[index[n.Rank]], v)
		}
	}
	return list
}

// ordering is a list of edges that must leave a node, or reach it, from left to right.
type ordering struct {
	node, end int // end is 0 if the node is their source, and else 1
	edges     []int
}

// orderings returns those whose edges do not all lead to the same place.
func orderings(g *graph.Graph) []ordering {
	var list []ordering
	index := map[int]int{}
	for i := range g.Edges {
		if g.Edges[i].Saturator || !g.Edges[i].Style.Visible() {
			continue
		}
		ends := endsOf(&g.Edges[i])
		for k, end := range ends {
			if end.Cluster != graph.None || end == ends[1-k] || g.Ordering(end.Node) != graph.OrderingOut+graph.Ordering(k) {
				continue
			}
			if _, found := index[end.Node]; !found {
				index[end.Node], list = len(list), append(list, ordering{node: end.Node, end: k})
			}
			list[index[end.Node]].edges = append(list[index[end.Node]].edges, i)
		}
	}
	return slices.DeleteFunc(list, func(o ordering) bool {
		far := func(i int) graph.End { return endsOf(&g.Edges[i])[1-o.end] }
		return !slices.ContainsFunc(o.edges, func(i int) bool { return far(i) != far(o.edges[0]) })
	})
}

// isPool reports whether a cluster has swimlanes that say where its nodes belong.
func isPool(c *graph.Cluster) bool {
	return c.Table != nil && model.Placed(c.Box) && c.Box.Width > 0 && c.Box.Height > 0 && c.Style.Visible()
}
