package clustered

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// Restrict returns the instance that has only the listed edges, in that order,
// with the embedding that they inherit. It drops the vertices and clusters that
// none of them touches, which cannot change a verdict. It takes linear time.
func (in *Instance) Restrict(edges []int32) *Instance {
	out := &Instance{Ends: make([]int32, 0, 2*len(edges))}
	vertex := slices.Repeat([]int32{-1}, in.Vertices())
	for _, e := range edges {
		for _, v := range in.Ends[2*e : 2*e+2] {
			if vertex[v] < 0 {
				vertex[v] = int32(len(out.Cluster))
				out.Cluster = append(out.Cluster, in.Cluster[v])
			}
			out.Ends = append(out.Ends, vertex[v])
		}
	}
	out.keepUsedClusters(in.Parent)
	if in.Next != nil {
		out.Next = RestrictEmbedding(in.Next, edges)
	}
	return out
}

func (in *Instance) keepUsedClusters(parent []int32) {
	used := make([]bool, len(parent))
	for _, c := range in.Cluster {
		for ; c != Root && !used[c]; c = parent[c] {
			used[c] = true
		}
	}
	number := make([]int32, len(parent)+1)
	number[0] = Root
	for c, p := range parent {
		if used[c] {
			number[c+1] = int32(len(in.Parent))
			in.Parent = append(in.Parent, number[p+1])
		}
	}
	for v, c := range in.Cluster {
		in.Cluster[v] = number[c+1]
	}
}

// RestrictEmbedding returns the embedding that the listed edges inherit, with
// edges[i] renumbered i. The result is never nil.
func RestrictEmbedding(next, edges []int32) []int32 {
	number := slices.Repeat([]int32{-1}, len(next)/2)
	for i, e := range edges {
		number[e] = int32(i)
	}
	out := make([]int32, 2*len(edges))
	for h := range out {
		after := next[2*edges[h/2]+int32(h&1)]
		for number[after/2] < 0 {
			after = next[after]
		}
		out[h] = 2*number[after/2] + after&1
	}
	return out
}

// Inherited returns the embedding that the instance's own edges have in next,
// which may also embed a saturator. The result is never nil.
func (in *Instance) Inherited(next []int32) []int32 {
	return RestrictEmbedding(next, arrays.UpTo(in.Edges()))
}

// Rotations lists the half-edges at each of n vertices clockwise, starting
// from the lowest.
func Rotations(n int, ends, next []int32) [][]int32 {
	rotations, all := make([][]int32, n), make([]int32, 0, len(ends))
	for first, v := range ends {
		if rotations[v] != nil {
			continue
		}
		start := len(all)
		all = append(all, int32(first))
		for h := next[first]; int(h) != first; h = next[h] {
			all = append(all, h)
		}
		rotations[v] = all[start:len(all):len(all)]
	}
	return rotations
}

// Link makes next hold one vertex's half-edges in the clockwise order given.
func Link(next, rotation []int32) {
	for i, h := range rotation {
		next[h] = rotation[(i+1)%len(rotation)]
	}
}
