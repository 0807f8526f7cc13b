package planarize

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// saturator connects the clusters of a result, innermost first. Each new edge runs
// close beside edges that are there, closer than all before it, and so crosses none.
type saturator struct {
	*exporter
	arrays.Cycles
	ends   []int32
	joined unionfind.Sets
	lone   []int32 // by vertex that has no edge of its own: a half-edge of the saturator, or none
}

// handle is a corner that faces outward: that before a half-edge, or that of a
// vertex that has no edge.
type handle struct{ vertex, before int32 }

func (x *exporter) saturate() *clustered.Solution {
	out := x.out
	s := saturator{exporter: x, ends: slices.Clone(out.Ends), joined: unionfind.New(out.Vertices())}
	s.Cycles = arrays.Cycles{Next: slices.Clone(out.Next), Prev: make([]int32, len(out.Next))}
	s.lone = slices.Repeat([]int32{none}, out.Vertices())
	for h, next := range out.Next {
		s.Prev[next] = int32(h)
	}
	homes := make([]int32, out.Edges())
	for e := range homes {
		homes[e] = x.tree.Common(out.Cluster[out.Ends[2*e]], out.Cluster[out.Ends[2*e+1]]) + 1
	}
	var own arrays.Groups
	own.Sort(len(out.Parent)+1, homes, nil)
	floating := s.floating()
	for c := int32(len(out.Parent)) - 1; c >= clustered.Root; c-- {
		for _, e := range own.Of(c + 1) {
			s.joined.Union(out.Ends[2*e], out.Ends[2*e+1])
		}
		pieces, bordered := floating[c+1], c != clustered.Root && x.border[c] != none
		if bordered {
			pieces = append(pieces, s.followBorder(c))
		}
		for i := 1; i < len(pieces); i++ {
			s.join(pieces[i-1], pieces[i])
		}
		if c != clustered.Root && !bordered && len(pieces) > 0 {
			floating[out.Parent[c]+1] = append(floating[out.Parent[c]+1], pieces[0])
		}
	}
	solution := &clustered.Solution{Ends: s.ends, Next: s.Next, Outer: none}
	if len(s.ends) > 0 {
		solution.Outer = s.cornerOf(floating[0][0])
	}
	return solution
}

// floating lists a handle for each component, at 1 + its outermost region. It is
// in the longest face of that region.
func (s *saturator) floating() [][]handle {
	lists := make([][]handle, len(s.Parent)+1)
	done := map[int32]bool{}
	for d := range s.darts {
		s.darts[d].mark = 0
	}
	for v, d := range s.first[:s.given] {
		if d == none {
			lists[s.Cluster[v]+1] = append(lists[s.Cluster[v]+1], handle{int32(v), none})
		} else if !done[s.darts[d].component] {
			done[s.darts[d].component] = true
			outer := s.outerDart(d)
			h, at := s.half[outer], s.darts[outer].region+1
			lists[at] = append(lists[at], handle{s.ends[h], h})
		}
	}
	return lists
}

// outerDart returns a dart of an edge in the longest of the outermost faces of a component.
func (s *saturator) outerDart(inComponent int32) int32 {
	best, longest := int32(none), 0
	for _, segment := range s.segments(inComponent) {
		for _, first := range [2]int32{segment, segment ^ 1} {
			if s.darts[first].edge == none || s.darts[first].mark == 1 {
				continue
			}
			length := 0
			for d := first; s.darts[d].mark != 1; d = s.darts[d^1].next {
				s.darts[d].mark = 1
				length++
			}
			if region := s.darts[first].region; best == none || region < s.darts[best].region || region == s.darts[best].region && length > longest {
				best, longest = first, length
			}
		}
	}
	return best
}

// followBorder joins the inner ends of the edges that cross a border side by side,
// and returns a handle inside it.
func (s *saturator) followBorder(c int32) handle {
	first := s.border[c]
	if s.darts[first].region != c {
		first ^= 1
	}
	for d := first; ; {
		// The face of d arrives by one edge, runs along the border, and goes back in by the next.
		arrives, leaves := s.half[s.darts[d].prev]^1, s.half[s.darts[d^1].next]^1
		from := handle{s.ends[arrives], arrives}
		s.join(from, handle{s.ends[leaves], s.Next[leaves]})
		d = s.ahead(d)
		if d == first {
			return from
		}
	}
}

// join adds an edge, unless its ends are connected already.
func (s *saturator) join(a, b handle) {
	if !s.joined.Union(a.vertex, b.vertex) {
		return
	}
	for _, end := range [2]handle{a, b} {
		h := int32(len(s.ends))
		s.ends, s.Next, s.Prev = append(s.ends, end.vertex), append(s.Next, h), append(s.Prev, h)
		if before := s.cornerOf(end); before != none {
			s.InsertBefore(before, h)
		} else {
			s.lone[end.vertex] = h
		}
	}
}

func (s *saturator) cornerOf(at handle) int32 {
	if at.before != none {
		return at.before
	}
	return s.lone[at.vertex]
}
