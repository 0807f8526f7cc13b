package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// search looks for a planar set of spanning trees by backtracking. It knows none
// of the paper's rules, and reaches larger instances than testkit.CPlanar.
type search struct {
	in         *clustered.Instance
	candidates []candidate
}

type candidate struct {
	u, v       int32
	face, i, j int
}

func (a candidate) crosses(b candidate) bool {
	return a.face == b.face && (a.i < b.i && b.i < a.j && a.j < b.j || b.i < a.i && a.i < b.j && b.j < a.j)
}

// hasSpanningTrees decides condition 3 of Lemma 1 for a connected, flat, plane instance.
func hasSpanningTrees(in *clustered.Instance) bool {
	s := search{in: in}
	joined := unionfind.New(in.Vertices())
	for h := 0; h < len(in.Ends); h += 2 {
		if u, v := in.Ends[h], in.Ends[h+1]; in.Cluster[u] == in.Cluster[v] {
			joined.Union(u, v)
		}
	}
	seen := make([]bool, len(in.Ends))
	for face := range in.Ends {
		var walk []int32
		for h := int32(face); !seen[h]; h = in.Next[h^1] {
			seen[h] = true
			v := in.Ends[h]
			for i, u := range walk {
				if in.Cluster[u] == in.Cluster[v] && in.Cluster[v] != clustered.Root {
					s.candidates = append(s.candidates, candidate{u, v, face, i, len(walk)})
				}
			}
			walk = append(walk, v)
		}
	}
	return s.extend(joined, s.candidates)
}

// extend picks the part of a cluster with the fewest ways out, and tries each.
func (s *search) extend(joined unionfind.Sets, left []candidate) bool {
	left = slices.DeleteFunc(left, func(c candidate) bool { return joined.Find(c.u) == joined.Find(c.v) })
	if !s.connects(joined, left) {
		return false
	}
	if len(left) == 0 {
		return true
	}
	ways := make([]int, len(joined))
	for _, c := range left {
		ways[joined.Find(c.u)]++
		ways[joined.Find(c.v)]++
	}
	fewest := func(c candidate) int { return min(ways[joined.Find(c.u)], ways[joined.Find(c.v)]) }
	pick := slices.MinFunc(left, func(a, b candidate) int { return fewest(a) - fewest(b) })
	for _, c := range left {
		if !slices.ContainsFunc(left, c.crosses) { // taking it costs nothing
			joined.Union(c.u, c.v)
			return s.extend(joined, left)
		}
	}
	with := slices.Clone(joined)
	with.Union(pick.u, pick.v)
	return s.extend(with, slices.DeleteFunc(slices.Clone(left), pick.crosses)) ||
		s.extend(joined, slices.DeleteFunc(left, func(c candidate) bool { return c == pick }))
}

// connects reports whether all the candidates together connect every cluster.
func (s *search) connects(joined unionfind.Sets, left []candidate) bool {
	all := slices.Clone(joined)
	for _, c := range left {
		all.Union(c.u, c.v)
	}
	parts := make([]int, len(s.in.Parent))
	for v, c := range s.in.Cluster {
		if c != clustered.Root && all[v] < 0 {
			parts[c]++
		}
	}
	return !slices.ContainsFunc(parts, func(n int) bool { return n > 1 })
}
