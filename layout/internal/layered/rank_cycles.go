package layered

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// decided compares the ranks that an edge's ends must have, whatever the edges are.
// It returns 0 if that leaves them open.
func (r *ranker) decided(e *engine.Edge) int {
	if e.Ends[0].Node == graph.None || e.Ends[1].Node == graph.None {
		return 0
	}
	a, b := &r.Nodes[e.Ends[0].Node], &r.Nodes[e.Ends[1].Node]
	if pool := r.pool(a.Cluster); pool != graph.None && pool == r.pool(b.Cluster) && a.Phase != b.Phase {
		return cmp.Compare(a.Phase, b.Phase)
	}
	common := r.common(a.Cluster, b.Cluster)
	within := func(n *engine.Node) int {
		if n.Cluster != common {
			return 0
		}
		return extreme(n.Extreme)
	}
	return cmp.Or(cmp.Compare(extreme(a.Rank), extreme(b.Rank)), cmp.Compare(within(a), within(b)))
}

// extreme is -1 for the first rank, 1 for the last, and else 0.
func extreme(rank graph.Rank) int {
	switch rank {
	case graph.RankFirst:
		return -1
	case graph.RankLast:
		return 1
	}
	return 0
}

// arcs is a directed graph on the variables.
type arcs struct{ out, in [][]int32 }

// endsOf returns the variables that stand for an edge's source and target.
func (r *ranker) endsOf(e *engine.Edge) (from, to int32) {
	return r.span(e.Ends[0])[0], r.span(e.Ends[1])[0]
}

// arcsOf returns the chosen edges, less those that are loose or must climb anyway.
func (r *ranker) arcsOf(chosen func(*engine.Edge) bool) arcs {
	a := arcs{make([][]int32, len(r.Values)), make([][]int32, len(r.Values))}
	for i := range r.edges {
		e := &r.edges[i]
		if from, to := r.endsOf(e); !e.Loose && from != to && r.decided(e) <= 0 && chosen(e) {
			a.out[from], a.in[to] = append(a.out[from], to), append(a.in[to], from)
		}
	}
	return a
}

// search goes depth first from each root in turn, along the lists. It returns the variables
// as it enters and as it leaves them, and the root from which it reached each.
func search(roots []int32, lists ...[][]int32) (entered, left, rootOf []int32) {
	seen := make([]bool, len(lists[0]))
	rootOf = make([]int32, len(seen))
	var visit func(v, root int32)
	visit = func(v, root int32) {
		if seen[v] {
			return
		}
		seen[v], rootOf[v], entered = true, root, append(entered, v)
		for _, list := range lists {
			for _, next := range list[v] {
				visit(next, root)
			}
		}
		left = append(left, v)
	}
	for _, root := range roots {
		visit(root, root)
	}
	return entered, left, rootOf
}

func (a arcs) variables() []int32 {
	all := make([]int32, len(a.out))
	for v := range all {
		all[v] = int32(v)
	}
	return all
}

// cycles gives the same number to variables that lie on a cycle together (Kosaraju). It also
// lists them, each cycle before those that lead to it.
func (a arcs) cycles() (component, left []int32) {
	_, left, _ = search(a.variables(), a.out)
	roots := slices.Clone(left)
	slices.Reverse(roots)
	_, _, component = search(roots, a.in)
	return component, left
}

// orient returns a place for each variable, such that the arcs that lead to an earlier one
// are those that close a cycle in a depth-first search: the ones that an author thinks of
// as leading back. The search starts from the sources or, as dot's, follows the file.
func (a arcs) orient(way engine.Ranking) (place []int) {
	roots := a.variables()
	if way == engine.ShortEdges {
		sources := slices.DeleteFunc(a.variables(), func(v int32) bool { return len(a.in[v]) > 0 })
		roots = append(sources, roots...)
	} else {
		for v := range a.out {
			slices.Sort(a.out[v])
			slices.Sort(a.in[v])
		}
		roots, _, _ = search(roots, a.out, a.in)
	}
	_, left, _ := search(roots, a.out)
	place = make([]int, len(left))
	for k, v := range left {
		place[v] = -k
	}
	return place
}
