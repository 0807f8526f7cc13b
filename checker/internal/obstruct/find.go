// Package obstruct shrinks a no-instance to the edges and clusters that make it
// one, and says in words what is wrong with them.
package obstruct

import (
	"context"
	"slices"
	"time"

	"github.com/cpconv/cpconv/checker/internal/syncplan"
	"github.com/cpconv/cpconv/internal/clustered"
)

// Core is part of an instance that is not c-planar by itself.
type Core struct {
	Edges    []int32 // ascending
	Clusters []int32 // ascending; the edges stay an obstruction with all others dissolved
	Minimal  bool    // no edge can be dropped
	Exact    bool    // nor can any cluster
}

// edgesPerSecond turns a budget into the number of edges that the search may
// hand to the engine. It is set well below what the engine manages.
const edgesPerSecond = 300_000

// Find returns a core of a no-instance. C-planarity survives deleting edges, so
// it deletes blocks of them, halving the block size, while the answer stays no:
// O(k log n) decisions for a core of k edges. It looks near the suspects first.
func Find(ctx context.Context, in *clustered.Instance, suspects []int32, budget time.Duration) Core {
	s := search{ctx: ctx, work: int64(budget.Seconds() * edgesPerSecond)}
	edges := nearestFirst(in, suspects)
	for size := 16; size <= len(edges)/4; size *= 2 {
		if s.fails(in.Restrict(edges[:size])) {
			edges = edges[:size]
		}
	}
	// Restricting the part in hand, not the whole, keeps each step's cost in
	// proportion to what is left.
	part := in.Restrict(edges)
	s.shrink(len(edges), func(kept []int32) bool {
		smaller := part.Restrict(kept)
		if !s.fails(smaller) {
			return false
		}
		part, edges = smaller, pick(edges, kept)
		return true
	})
	slices.Sort(edges)
	core := Core{Edges: edges, Minimal: !s.spent}
	core.Clusters = s.neededClusters(in, edges)
	core.Exact = !s.spent
	return core
}

type search struct {
	ctx   context.Context
	work  int64
	spent bool
}

// fails reports whether an instance is known not to be c-planar.
func (s *search) fails(in *clustered.Instance) bool {
	if s.work -= int64(in.Edges() + len(in.Parent)); s.spent || s.work < 0 {
		s.spent = true
		return false
	}
	yes, err := syncplan.Decide(s.ctx, in)
	s.spent = err != nil
	return !yes && !s.spent
}

// shrink offers keep each way to drop one block from a list of n things, as the
// positions that would remain. When keep agrees, the list is the shorter one.
func (s *search) shrink(n int, keep func(kept []int32) bool) {
	var kept []int32
	for block := n; block > 0 && !s.spent; {
		block = (min(block, n) + 1) / 2
		for end := n; end > 0 && !s.spent; end -= block {
			kept = kept[:0]
			for i := range n {
				if i < end-block || i >= end {
					kept = append(kept, int32(i))
				}
			}
			if keep(kept) {
				n = len(kept)
			}
		}
		if block == 1 {
			return
		}
	}
}

func pick(list, positions []int32) []int32 {
	out := make([]int32, len(positions))
	for i, at := range positions {
		out[i] = list[at]
	}
	return out
}

// neededClusters dissolves as many clusters as leave the edges an obstruction.
func (s *search) neededClusters(in *clustered.Instance, edges []int32) []int32 {
	part, _ := isolate(in, edges)
	touched := make([]bool, len(in.Parent))
	var clusters []int32
	for _, c := range part.Cluster {
		for ; c != clustered.Root && !touched[c]; c = in.Parent[c] {
			touched[c], clusters = true, append(clusters, c)
		}
	}
	slices.Sort(clusters)
	s.shrink(len(clusters), func(kept []int32) bool {
		fewer := pick(clusters, kept)
		if !s.fails(withOnly(part, fewer)) {
			return false
		}
		clusters = fewer
		return true
	})
	return clusters
}

// isolate is Restrict that keeps the clusters' numbers. It also returns the old
// number of each vertex.
func isolate(in *clustered.Instance, edges []int32) (part *clustered.Instance, vertices []int32) {
	part = in.Restrict(edges)
	part.Parent, vertices = in.Parent, make([]int32, part.Vertices())
	for h, v := range part.Ends {
		vertices[v] = in.Ends[2*edges[h/2]+int32(h&1)]
		part.Cluster[v] = in.Cluster[vertices[v]]
	}
	return part, vertices
}

// withOnly dissolves all but some clusters, and renumbers clusters[i] as i.
func withOnly(in *clustered.Instance, clusters []int32) *clustered.Instance {
	out := &clustered.Instance{Ends: in.Ends, Next: in.Next}
	number := func(c int32) int32 {
		for ; c != clustered.Root; c = in.Parent[c] {
			if i, ok := slices.BinarySearch(clusters, c); ok {
				return int32(i)
			}
		}
		return clustered.Root
	}
	for _, c := range clusters {
		out.Parent = append(out.Parent, number(in.Parent[c]))
	}
	for _, c := range in.Cluster {
		out.Cluster = append(out.Cluster, number(c))
	}
	return out
}

// nearestFirst lists the edges breadth first from the suspects, and then from
// each vertex not yet reached, so that a block of the list is a region.
func nearestFirst(in *clustered.Instance, suspects []int32) []int32 {
	first, link := slices.Repeat([]int32{-1}, in.Vertices()), make([]int32, len(in.Ends))
	for h := int32(len(in.Ends)) - 1; h >= 0; h-- {
		link[h], first[in.Ends[h]] = first[in.Ends[h]], h
	}
	edges, listed := make([]int32, 0, in.Edges()), make([]bool, in.Edges())
	spread := func(queue []int32) {
		for i := 0; i < len(queue); i++ {
			v := queue[i]
			for h := first[v]; h >= 0; h = link[h] {
				if !listed[h/2] {
					listed[h/2], edges, queue = true, append(edges, h/2), append(queue, in.Ends[h^1])
				}
			}
			first[v] = -1
		}
	}
	spread(slices.Clone(suspects))
	for v := range first {
		if first[v] >= 0 {
			spread([]int32{int32(v)})
		}
	}
	return edges
}
