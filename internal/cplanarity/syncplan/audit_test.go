package syncplan

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/topology/blocks"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
)

// audited returns a solver that checks its state after every step, and counts
// its operations.
func audited(t *testing.T, counts map[string]int) *solver {
	s := &solver{ctx: t.Context(), count: func(operation string) { counts[operation]++ }}
	s.audit = func(embedded bool) {
		err := errors.Join(s.checkRotations(), s.checkPipes(embedded))
		if !embedded {
			err = errors.Join(err, s.checkBlocks())
		} else if !smallgraph.Plane(len(s.vertices), s.ends, s.Next) {
			err = errors.Join(err, errors.New("the embedding is not planar"))
		}
		if err != nil {
			t.Fatalf("after %v, embedded = %v: %v", counts, embedded, err)
		}
	}
	return s
}

func (g *graph) checkRotations() error {
	total := 0
	for v, at := range g.vertices {
		if at.retired || at.degree == 0 {
			continue
		}
		ring := g.rotation(nil, int32(v))
		for i, h := range ring {
			if g.ends[h] != int32(v) || g.Prev[g.Next[h]] != h || (g.Next[h] == at.first) != (i == len(ring)-1) {
				return fmt.Errorf("the rotation of %d is broken", v)
			}
		}
		if at.cell != none && at.degree != 3 {
			return fmt.Errorf("the Q-vertex %d has degree %d", v, at.degree)
		}
		total += len(ring)
	}
	if total != len(g.ends) {
		return errors.New("a half-edge is in no rotation")
	}
	return nil
}

func (g *graph) checkPipes(embedded bool) error {
	for v, at := range g.vertices {
		if at.partner == none {
			continue
		}
		if other := g.vertices[at.partner]; at.retired || at.cell != none || other.partner != int32(v) || other.degree != at.degree {
			return fmt.Errorf("the pipe at %d has unfit ends", v)
		}
		for _, h := range g.rotation(nil, int32(v)) {
			if mate := g.mate[h]; g.ends[mate] != at.partner || g.mate[mate] != h {
				return fmt.Errorf("the pipe at %d pairs the wrong half-edges", v)
			}
			if embedded && g.mate[g.Next[h]] != g.Prev[g.mate[h]] {
				return fmt.Errorf("the ends of the pipe at %d do not mirror each other", v)
			}
		}
	}
	return nil
}

func (s *solver) checkBlocks() error {
	want, err := new(blocks.Finder).Find(s.ctx, len(s.vertices), s.ends)
	sizes := make([]int32, len(want))
	for _, leader := range want {
		sizes[leader]++
	}
	for e, leader := range want {
		block := s.blocks.Find(int32(e))
		if block != s.blocks.Find(leader) || s.blocks.size(block) != sizes[leader] || want[s.blocks.sibling[e]] != leader {
			return fmt.Errorf("edge %d is in the wrong block", e)
		}
	}
	return err
}

// valid reports whether next satisfies the pipes and cells of g.
func (g *graph) valid(next []int32) bool {
	reversed := map[int32]bool{}
	for _, at := range g.vertices {
		if at.cell == none {
			continue
		}
		turned := next[at.first] != g.Next[at.first]
		if earlier, ok := reversed[at.cell]; ok && earlier != turned {
			return false
		}
		reversed[at.cell] = turned
	}
	for h, v := range g.ends {
		if g.vertices[v].partner != none && next[g.mate[next[h]]] != g.mate[h] {
			return false
		}
	}
	return true
}

func (g *graph) clone() *graph {
	c := *g
	c.Next, c.Prev, c.ends, c.mate = slices.Clone(g.Next), slices.Clone(g.Prev), slices.Clone(g.ends), slices.Clone(g.mate)
	c.vertices = slices.Clone(g.vertices)
	return &c
}
