package obstruct

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

const none = -1

// incidenceOf lists the half-edges at each vertex, in ascending order.
func incidenceOf(in *clustered.Instance) (at arrays.Groups) {
	at.Sort(in.Vertices(), in.Ends, nil)
	return at
}

// pathSet is a graph's edges as paths and cycles.
type pathSet struct {
	halves []int32 // path by path, the half-edge by which each step leaves its vertex
	starts []int32 // where each path starts in halves, then len(halves)
}

func (p pathSet) count() int         { return len(p.starts) - 1 }
func (p pathSet) path(i int) []int32 { return p.halves[p.starts[i]:p.starts[i+1]] }

// edges returns the edges of some paths, in order along each.
func (p pathSet) edges(paths []int32) (edges []int32) {
	for _, i := range paths {
		for _, h := range p.path(int(i)) {
			edges = append(edges, h/2)
		}
	}
	return edges
}

// longPaths returns the paths that run on through every vertex of degree two.
func longPaths(in *clustered.Instance) pathSet { return pathsBy(in, func(int32) bool { return true }) }

// pathsBy returns the paths that run on through a vertex of degree two if both
// its half-edges are fit.
func pathsBy(in *clustered.Instance, fit func(h int32) bool) pathSet {
	at := incidenceOf(in)
	onward := func(h int32) int32 {
		if pair := at.Of(in.Ends[h]); len(pair) == 2 && fit(pair[0]) && fit(pair[1]) {
			return pair[0] + pair[1] - h
		}
		return none
	}
	halves, starts := make([]int32, 0, in.Edges()), []int32{0}
	done := make([]bool, in.Edges())
	for _, cycles := range []bool{false, true} {
		for start := range int32(len(in.Ends)) {
			if done[start/2] || !cycles && onward(start) != none {
				continue
			}
			for h := start; h != none && !done[h/2]; h = onward(h ^ 1) {
				done[h/2], halves = true, append(halves, h)
			}
			starts = append(starts, int32(len(halves)))
		}
	}
	return pathSet{halves, starts}
}

// breadthFirst lists the edges outward from some vertices, and then from each
// vertex not yet reached. up is the half-edge by which each vertex was first
// reached, at that vertex, or none.
func breadthFirst(in *clustered.Instance, from []int32) (edges, up []int32) {
	at := incidenceOf(in)
	edges, up = make([]int32, 0, in.Edges()), slices.Repeat([]int32{none}, in.Vertices())
	listed, reached := make([]bool, in.Edges()), make([]bool, in.Vertices())
	queue := make([]int32, 0, in.Vertices())
	spread := func(from ...int32) {
		queue = append(queue[:0], from...)
		for _, v := range from {
			reached[v] = true
		}
		for i := 0; i < len(queue); i++ {
			for _, h := range at.Of(queue[i]) {
				if !listed[h/2] {
					listed[h/2], edges = true, append(edges, h/2)
				}
				if w := in.Ends[h^1]; !reached[w] {
					reached[w], up[w], queue = true, h^1, append(queue, w)
				}
			}
		}
	}
	spread(from...)
	for v := range reached {
		if !reached[v] {
			spread(int32(v))
		}
	}
	return edges, up
}

// forest is a breadth-first spanning forest.
type forest struct {
	in     *clustered.Instance
	up     []int32 // as breadthFirst gives it
	taken  []bool  // by edge; false between calls of join
	joined []bool  // by vertex; likewise
}

func newForest(in *clustered.Instance, up []int32) *forest {
	return &forest{in, up, make([]bool, in.Edges()), make([]bool, in.Vertices())}
}

// edgesByBranch lists all edges so that a block of the list lies in few branches.
// An edge goes with its end of lower degree, as a vertex of high degree is in no one branch.
func (f *forest) edgesByBranch() []int32 {
	in, at := f.in, incidenceOf(f.in)
	edges := make([]int32, 0, in.Edges())
	var stack []int32
	for root, up := range f.up {
		if up == none {
			stack = append(stack, int32(root))
		}
		for len(stack) > 0 {
			v := arrays.Pop(&stack)
			for _, h := range at.Of(v) {
				w := in.Ends[h^1]
				if more := len(at.Of(w)) - len(at.Of(v)); more > 0 || more == 0 && h%2 == 0 {
					edges = append(edges, h/2)
				}
				if f.up[w] == h^1 {
					stack = append(stack, w)
				}
			}
		}
	}
	return edges
}

// join returns some edges together with the forest's paths from their ends to
// its roots, in time linear in the result.
func (f *forest) join(edges []int32) (all []int32) {
	take := func(e int32) {
		if !f.taken[e] {
			f.taken[e], all = true, append(all, e)
		}
	}
	for _, e := range edges {
		take(e)
		for _, v := range f.in.Ends[2*e : 2*e+2] {
			for ; !f.joined[v] && f.up[v] != none; v = f.in.Ends[f.up[v]^1] {
				f.joined[v] = true
				take(f.up[v] / 2)
			}
		}
	}
	for _, e := range all {
		f.taken[e], f.joined[f.in.Ends[2*e]], f.joined[f.in.Ends[2*e+1]] = false, false, false
	}
	return all
}
