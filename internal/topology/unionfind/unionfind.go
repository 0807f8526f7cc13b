// Package unionfind keeps disjoint sets of small integers.
package unionfind

import "slices"

// Sets is a partition of 0..n-1. An entry is its element's parent or, for a
// leader, minus the size of its set.
type Sets []int32

// New returns n sets of one element each.
func New(n int) Sets { return slices.Repeat(Sets{-1}, n) }

// Find returns the leader of x's set, in nearly constant amortised time.
func (s Sets) Find(x int32) int32 {
	for s[x] >= 0 {
		if up := s[s[x]]; up >= 0 {
			s[x] = up
		}
		x = s[x]
	}
	return x
}

// Union merges the sets of a and b, and reports whether they were distinct.
func (s Sets) Union(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	if a == b {
		return false
	}
	if s[a] > s[b] {
		a, b = b, a
	}
	s[a] += s[b]
	s[b] = a
	return true
}
