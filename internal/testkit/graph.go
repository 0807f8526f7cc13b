package testkit

import (
	"math/rand/v2"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
)

// Graph returns an instance as a graph with the ids n0, e0, cluster_0 and so
// on, and with rotation attributes if it has an embedding.
func Graph(in *clustered.Instance) *graph.Graph {
	g := &graph.Graph{Nodes: make([]graph.Node, 0, in.Vertices()), Edges: make([]graph.Edge, 0, in.Edges())}
	for c, parent := range in.Parent {
		g.AddCluster("cluster_"+strconv.Itoa(c), int(parent))
	}
	for v, c := range in.Cluster {
		g.AddNode("n"+strconv.Itoa(v), int(c))
	}
	for e := range in.Edges() {
		g.AddEdge("e"+strconv.Itoa(e), graph.AtNode(int(in.Ends[2*e])), graph.AtNode(int(in.Ends[2*e+1])))
	}
	if in.Next != nil {
		problem.New(g).WriteRotations(g, in.Next)
	}
	return g
}

// Shuffled returns the same instance with its vertices and edges renumbered and
// its edges turned round at random.
func Shuffled(rng *rand.Rand, in *clustered.Instance) *clustered.Instance {
	vertex, half := rng.Perm(in.Vertices()), make([]int32, len(in.Ends))
	for e, to := range rng.Perm(in.Edges()) {
		half[2*e] = int32(2*to + rng.IntN(2))
		half[2*e+1] = half[2*e] ^ 1
	}
	out := &clustered.Instance{Cluster: make([]int32, len(vertex)), Parent: in.Parent, Ends: make([]int32, len(half))}
	for v, c := range in.Cluster {
		out.Cluster[vertex[v]] = c
	}
	for h, v := range in.Ends {
		out.Ends[half[h]] = int32(vertex[v])
	}
	if in.Next != nil {
		out.Next = make([]int32, len(half))
		for h, after := range in.Next {
			out.Next[half[h]] = half[after]
		}
	}
	return out
}

// Mirrored returns the instance with every rotation reversed.
func Mirrored(in *clustered.Instance) *clustered.Instance {
	out := Freed(in)
	if in.Next != nil {
		out.Next = sketchOf(in.Ends, in.Next).prev
	}
	return out
}
