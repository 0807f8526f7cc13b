package layered

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// formerRow is the cost of each rank by which a node leaves its row of an earlier drawing. No edge outweighs it.
const formerRow = 4 * flatEdge

// steady reports whether the drawing is to keep the arrangement of an earlier one.
func steady(in *engine.Problem) bool {
	return slices.ContainsFunc(in.Nodes, func(n engine.Node) bool { return n.Former != nil })
}

// formerNodes returns the nodes that an earlier drawing has, sorted by a coordinate there.
func (in *problem) formerNodes(by func(graph.Point) float64) (nodes []int) {
	for v, n := range in.Nodes {
		if n.Former != nil {
			nodes = append(nodes, v)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(by(*in.Nodes[a].Former), by(*in.Nodes[b].Former)) })
	return nodes
}

func xOf(p graph.Point) float64 { return p.X }

func yOf(p graph.Point) float64 { return p.Y }

// keepRows keeps the nodes that were side by side level, and those rows in their order. New ranks
// may come between. An edge among those nodes steers the ranks only if it descended.
func (r *ranker) keepRows() {
	rows := make([]int32, len(r.Nodes)) // the variable of each such node's
	var first *engine.Node              // of the row
	row := int32(graph.None)
	for _, v := range r.formerNodes(yOf) {
		n := &r.Nodes[v]
		if first == nil || n.Former.Y-first.Former.Y > max(1, min(n.Size.Height, first.Size.Height)*2/3) {
			next := r.Variable()
			if first != nil {
				r.Add(row, next, 1, 64*formerRow, looseEdge)
			}
			row, first = next, n
		}
		rows[v] = row
		r.Pull(row, r.node[v], 0, formerRow)
	}
	for i := range r.edges {
		e := &r.edges[i]
		if a, b := e.Ends[0].Node, e.Ends[1].Node; a != graph.None && b != graph.None && r.Nodes[a].Former != nil && r.Nodes[b].Former != nil {
			e.Loose = e.Loose || rows[a] >= rows[b]
		}
	}
}
