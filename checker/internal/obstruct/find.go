// Package obstruct shrinks a no-instance to the edges and clusters that make it
// one, says in words what is wrong with them, and finds changes that would cure it.
//
// C-planarity survives deleting edges, so [Find] deletes them while the answer stays no.
// Each step keeps less:
//
//   - nearby: the surroundings of the vertices at which the paper's algorithm failed;
//   - keepRegion: half of the graph, again and again, while the fault lies in one half;
//   - keepBranches: few edges, joined by paths of a spanning tree, for a fault that spans the graph;
//   - keepPaths, keepEdges: only the paths, and then the edges, that are needed;
//   - shorten: a shorter core, if a shortcut or the surroundings of a vertex give one;
//   - neededClusters: only the clusters that are needed.
//
// Proving k edges minimal takes k tests, but a path within one cluster counts as one edge.
// So the default budget finds a local fault among 100,000 nodes, and a cycle of any length
// through a few borders. It runs out where an obstruction crosses borders more than
// several hundred times.
package obstruct

import (
	"context"
	"slices"
	"time"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Core is part of an instance that is not c-planar by itself.
type Core struct {
	Edges    []int32 // ascending
	Clusters []int32 // ascending; the edges stay an obstruction with all others dissolved
	Minimal  bool    // no edge can be dropped
	Exact    bool    // nor can any cluster

	// Crossing, if set, holds Edges and fails with no cluster at all; none can be dropped.
	Crossing []int32
}

// Find returns a core of a no-instance. It looks near the suspects first, which are vertices.
func Find(ctx context.Context, in *clustered.Instance, suspects []int32, budget time.Duration) Core {
	j := newJudge(ctx, budget)
	edges := j.nearby(in, suspects)
	// Edges that cross whatever the clusters are found much faster without them.
	bare := withOnly(in, nil)
	var core Core
	if len(in.Parent) > 0 && !j.spent && j.fails(bare.Restrict(edges)) {
		core.Crossing = j.shorten(bare, narrow(j, bare, edges))
		slices.Sort(core.Crossing)
		edges = narrow(j, in, slices.Clone(core.Crossing))
	} else {
		edges = j.shorten(in, narrow(j, in, edges))
	}
	slices.Sort(edges)
	core.Edges, core.Minimal = edges, !j.spent
	core.Clusters = j.neededClusters(in, edges)
	core.Exact = !j.spent
	return core
}

const (
	// smallestRegion is the number of edges below which a region is unlikely to hold a whole fault.
	smallestRegion = 16
	// leastShrinking is how many times smaller than the graph a neighbourhood must be to be worth a test.
	leastShrinking = 8
)

// nearby returns the edges of small neighbourhoods of the suspects, joined by
// paths, if those are not c-planar, and else all edges.
func (j *judge) nearby(in *clustered.Instance, suspects []int32) []int32 {
	edges, up := breadthFirst(in, suspects)
	if len(suspects) > 1 {
		_, up = breadthFirst(in, suspects[:1])
	}
	f := newForest(in, up)
	for size := smallestRegion; size <= len(edges)/leastShrinking && !j.spent; size *= 2 {
		if region := f.join(edges[:size]); j.fails(in.Restrict(region)) {
			return region
		}
	}
	return edges
}

// neededClusters dissolves as many clusters as leave the edges an obstruction.
func (j *judge) neededClusters(in *clustered.Instance, edges []int32) []int32 {
	touched := make([]bool, len(in.Parent))
	var clusters []int32
	for _, e := range edges {
		for _, v := range in.Ends[2*e : 2*e+2] {
			for c := in.Cluster[v]; c != clustered.Root && !touched[c]; c = in.Parent[c] {
				touched[c], clusters = true, append(clusters, c)
			}
		}
	}
	slices.Sort(clusters)
	if j.spent {
		return clusters
	}
	part := in.Restrict(edges) // which numbers clusters[i] as i
	return arrays.Pick(clusters, j.shrink(arrays.UpTo(len(clusters)), func(kept []int32) bool { return j.fails(withOnly(part, kept)) }))
}

// withOnly dissolves all but some clusters, given in ascending order, and
// renumbers clusters[i] as i.
func withOnly(in *clustered.Instance, clusters []int32) *clustered.Instance {
	out := &clustered.Instance{Ends: in.Ends, Next: in.Next, Cluster: make([]int32, in.Vertices())}
	number := make([]int32, len(in.Parent)+1) // at c+1
	number[0] = clustered.Root
	for c, parent := range in.Parent {
		number[c+1] = number[parent+1]
		if i := len(out.Parent); i < len(clusters) && int(clusters[i]) == c {
			number[c+1], out.Parent = int32(i), append(out.Parent, number[parent+1])
		}
	}
	for v, c := range in.Cluster {
		out.Cluster[v] = number[c+1]
	}
	return out
}
