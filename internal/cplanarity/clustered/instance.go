// Package clustered is the language that the engines and the layout share: a
// clustered graph as integer slices, a solution for it, and the verifier that
// decides whether the solution is a proof.
//
// Edge e has the half-edges 2e, at its source, and 2e+1, at its target, so the
// twin of h is h^1. Next[h] is the half-edge after h, clockwise on screen, round
// their vertex. The corner of h lies just before h in that order, and
// Next[h^1] is the next half-edge whose corner is in the same face.
package clustered

// Root stands for the top level where a cluster's index is expected.
const Root = -1

// Instance is a clustered multigraph. It may have loops, parallel edges,
// isolated vertices, several components and empty clusters.
type Instance struct {
	Cluster []int32 // the innermost cluster of each vertex, or Root
	Parent  []int32 // the parent of each cluster, which comes before it, or Root
	Ends    []int32 // the vertex of each half-edge
	Next    []int32 // the embedding; nil if it is free
}

// Vertices returns the number of vertices.
func (in *Instance) Vertices() int { return len(in.Cluster) }

// Edges returns the number of edges.
func (in *Instance) Edges() int { return len(in.Ends) / 2 }

// Solution is an embedding of an instance plus a saturator: a least set of new
// edges that connects every cluster and the whole graph.
type Solution struct {
	Ends  []int32 // the instance's half-edges, then the saturator's
	Next  []int32
	Outer int32 // a half-edge whose corner is in the outer face; -1 if there is no edge
}

// Names puts an instance's parts into the user's words, ready for a sentence.
type Names interface {
	Vertex(v int32) string
	Cluster(c int32) string
}
