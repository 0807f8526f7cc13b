package spqr

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// renumber marks where paths start, lists the fronds into each vertex in the
// order of their visit, and renames the vertices so that a subtree is a range
// that begins at its root and has the first child's subtree last.
func (s *splitter) renumber(ctx context.Context) error {
	fresh := arrays.Resize(s.key, len(s.vertices)) // by the old preorder number
	fronds := s.stack[:0]
	steps := 0
	for root := range int32(len(s.vertices)) {
		if s.vertices[root].parent != none {
			continue
		}
		end := s.vertices[root].number + s.vertices[root].size
		enter := func(v int32) {
			at := &s.vertices[v]
			fresh[at.number], at.cursor = end-at.size, s.out.Start[v]
		}
		enter(root)
		for v, starts := root, true; v != none; steps++ {
			if err := arrays.Poll(ctx, steps); err != nil {
				return err
			}
			e := s.take(v)
			if e == none {
				v, end = s.vertices[v].parent, end-1
				continue
			}
			s.edges[e].starts = starts
			w := s.edges[e].to
			starts = s.vertices[w].arc != e
			if starts {
				fronds = append(fronds, e)
			} else {
				v = w
				enter(v)
			}
		}
	}
	for _, e := range slices.Backward(fronds) {
		s.listFrond(e)
	}
	s.key, s.stack = fresh, fronds[:0]
	s.rename(fresh)
	return nil
}

// listFrond puts e first among the fronds into its target.
func (s *splitter) listFrond(e int32) {
	frond := &s.edges[e]
	to := &s.vertices[frond.to]
	frond.entry, frond.later, to.fronds = e, to.fronds, e
}

func (s *splitter) rename(fresh []int32) {
	old := s.vertices
	for i := range s.edges {
		e := &s.edges[i]
		e.from, e.to = fresh[old[e.from].number], fresh[old[e.to].number]
	}
	s.vertices, s.spare = arrays.Resize(s.spare, len(old)), old
	for v, at := range old {
		at.number, at.low, at.low2 = fresh[at.number], fresh[at.low], fresh[at.low2]
		if at.parent != none {
			at.parent = fresh[old[at.parent].number]
		}
		s.vertices[at.number], s.name[at.number] = at, int32(v)
	}
}
