package testkit

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// sketch is an embedded graph that grows and shrinks one edge at a time.
type sketch struct {
	ends, next, prev []int32
}

func sketchOf(ends, next []int32) *sketch {
	s := &sketch{slices.Clone(ends), slices.Clone(next), make([]int32, len(next))}
	for h, after := range next {
		s.prev[after] = int32(h)
	}
	return s
}

// corner is the place just before a half-edge, or all round a bare vertex.
type corner struct {
	vertex int32
	before int32 // -1 at a vertex with no edge
}

func (s *sketch) corners(v int32) []corner {
	var list []corner
	for h, at := range s.ends {
		if at == v {
			list = append(list, corner{v, int32(h)})
		}
	}
	if list == nil {
		return []corner{{v, -1}}
	}
	return list
}

// add joins two corners by a new last edge.
func (s *sketch) add(a, b corner) {
	if a == b && a.before < 0 {
		b.before = int32(len(s.ends))
	}
	for _, c := range []corner{a, b} {
		h := int32(len(s.ends))
		s.ends, s.next, s.prev = append(s.ends, c.vertex), append(s.next, h), append(s.prev, h)
		if c.before >= 0 {
			s.next[h], s.prev[h] = c.before, s.prev[c.before]
			s.next[s.prev[h]], s.prev[c.before] = h, h
		}
	}
}

// undo removes the last edge.
func (s *sketch) undo() {
	n := len(s.ends) - 2
	for h := n + 1; h >= n; h-- {
		s.next[s.prev[h]], s.prev[s.next[h]] = s.next[h], s.prev[h]
	}
	s.ends, s.next, s.prev = s.ends[:n], s.next[:n], s.prev[:n]
}

// faces numbers the face of each corner.
func (s *sketch) faces() (face []int32, count int) {
	face = slices.Repeat([]int32{-1}, len(s.ends))
	for start := range face {
		if face[start] < 0 {
			for h := int32(start); face[h] < 0; h = s.next[h^1] {
				face[h] = int32(count)
			}
			count++
		}
	}
	return face, count
}

// owner returns the innermost cluster that holds all of the face at h.
func (s *sketch) owner(h int32, cluster []int32, tree *clustered.Tree) int32 {
	c := cluster[s.ends[h]]
	for k := s.next[h^1]; k != h && c != clustered.Root; k = s.next[k^1] {
		c = tree.Common(c, cluster[s.ends[k]])
	}
	return c
}
