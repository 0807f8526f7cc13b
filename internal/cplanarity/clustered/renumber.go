package clustered

import (
	"errors"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// Scattered reports whether an instance is too large for a processor's cache, and so
// numbered that walks through it would miss the cache at most steps.
func (in *Instance) Scattered() bool {
	const large, near, samples = 100_000, 1 << 13, 1024
	if in.Edges() < large {
		return false
	}
	apart := func(a, b int32) bool { return max(a-b, b-a) > near }
	far := 0
	for i := range samples {
		// In a local order, most edges lie near the one before them or have their ends near each other.
		ends := in.Ends[2*(i*((in.Edges()-1)/samples)):]
		if apart(ends[0], ends[1]) && apart(min(ends[0], ends[1]), min(ends[2], ends[3])) && apart(max(ends[0], ends[1]), max(ends[2], ends[3])) {
			far++
		}
	}
	return far > samples/4
}

// Renumbered is an instance whose vertices and edges are another's, in breadth-first order.
type Renumbered struct {
	*Instance
	Vertex []int32 // the original of each vertex
	Half   []int32 // and of each half-edge

	original *Instance
}

// Renumber returns the instance with neighbours numbered close together, in linear time.
// Nearly all of its memory accesses are independent, so they overlap.
func (in *Instance) Renumber() *Renumbered {
	var at arrays.Groups
	at.Sort(in.Vertices(), in.Ends, nil)
	far := make([]int32, len(at.Items))
	for i, h := range at.Items {
		far[i] = in.Ends[h^1]
	}
	r := &Renumbered{original: in, Vertex: make([]int32, 0, in.Vertices()), Half: make([]int32, 0, len(in.Ends))}
	r.Instance = &Instance{Parent: in.Parent, Ends: make([]int32, 0, len(in.Ends))}
	number := slices.Repeat([]int32{-1}, in.Vertices())
	reach := func(v int32) int32 {
		if number[v] < 0 {
			number[v], r.Vertex = int32(len(r.Vertex)), append(r.Vertex, v)
		}
		return number[v]
	}
	for root, done := int32(0), int32(0); int(root) < in.Vertices(); root++ {
		for reach(root); int(done) < len(r.Vertex); done++ {
			v := r.Vertex[done]
			for i := at.Start[v]; i < at.Start[v+1]; i++ {
				if h, w := at.Items[i], reach(far[i]); w > done || w == done && h%2 == 0 {
					r.Half, r.Ends = append(r.Half, h, h^1), append(r.Ends, done, w)
				}
			}
		}
	}
	r.Cluster = arrays.Pick(in.Cluster, r.Vertex)
	if in.Next != nil {
		place := far // no longer needed
		for h, original := range r.Half {
			place[original] = int32(h)
		}
		r.Next = arrays.Pick(place, arrays.Pick(in.Next, r.Half))
	}
	return r
}

// Restore returns a solution in the original's numbers. It fails unless the same renaming
// turns the instance into the original, so what is a proof for the one is for the other.
func (r *Renumbered) Restore(s *Solution) (*Solution, error) {
	in, half := r.original, slices.Grow(slices.Clone(r.Half), len(s.Ends)-len(r.Half))
	for h := len(half); h < len(s.Ends); h++ {
		half = append(half, int32(h))
	}
	// rename returns a list by half-edge in the original's order, and with the original's names.
	rename := func(list, names []int32) []int32 {
		out := slices.Repeat([]int32{-1}, len(list))
		for h, x := range list {
			out[half[h]] = names[x]
		}
		return out
	}
	out := &Solution{Ends: rename(s.Ends, r.Vertex), Next: rename(s.Next, half), Outer: -1}
	if s.Outer >= 0 {
		out.Outer = half[s.Outer]
	}
	clusters := slices.Repeat([]int32{Root - 1}, in.Vertices())
	for v, c := range r.Cluster {
		clusters[r.Vertex[v]] = c
	}
	if r.Vertices() != in.Vertices() || !slices.Equal(clusters, in.Cluster) || !slices.Equal(out.Ends[:len(r.Ends)], in.Ends) || !slices.Equal(rename(r.Next, half), in.Next) {
		return nil, errors.New("the renumbered graph is not the original")
	}
	return out, nil
}
