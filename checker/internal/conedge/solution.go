package conedge

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// solution draws the con-edges taken into their corners.
func (s *solver) solution() *clustered.Solution {
	in, k := s.in, s.k
	size := len(in.Ends)
	for h := range int32(len(k.mate)) {
		if s.isTaken(h) {
			size++
		}
	}
	ends, next := append(make([]int32, 0, size), in.Ends...), make([]int32, size)
	half := slices.Repeat([]int32{none}, len(k.mate))
	for h := range int32(len(k.mate)) {
		if mate := k.mate[h]; h < mate && s.isTaken(h) {
			half[h], half[mate] = int32(len(ends)), int32(len(ends))+1
			ends = append(ends, s.vertex(h), s.vertex(mate))
		}
	}
	for before, corner := range in.Next {
		last := int32(before)
		for _, h := range s.list.endsAt(corner) {
			if h != none && half[h] != none {
				next[last], last = half[h], half[h]
			}
		}
		next[last] = corner
	}
	return &clustered.Solution{Ends: ends, Next: next, Outer: s.outer}
}
