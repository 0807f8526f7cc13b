package syncplan

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/pctree"
	"github.com/cpconv/cpconv/internal/topology/spqr"
)

// solver removes the pipes of its graph one operation at a time, embeds what is
// left, and undoes the operations.
type solver struct {
	graph
	ctx         context.Context
	count       func(operation string)
	audit       func(embedded bool) // tests check the state here, after each operation and undoing
	verdictOnly bool
	large       bool

	decomposed int // edges, over all calls of decompose

	blocks  blockSet
	pipes   int // of degree 4 or more, not yet removed
	history []step

	// Memory that the operations reuse.
	part         subgraph
	forest       spqr.Forest
	tree         pctree.Tree
	bonds        []bond
	standsFor    []poleEnd // by skeleton half-edge of those bonds
	around, work []int32
	joints       []int32
}

// step is an operation that was applied. Its undoing turns a valid embedding of
// the instance after it into one of the instance before it.
type step interface{ undo(s *solver) }

// run leaves a valid embedding in the graph, or returns errNoEmbedding.
func (s *solver) run() error {
	if err := s.findBlocks(mark{}, nil); err != nil {
		return err
	}
	for v := range int32(len(s.vertices)) {
		if err := arrays.Poll(s.ctx, v); err != nil {
			return err
		}
		if partner := s.vertices[v].partner; partner > v {
			if err := s.admit(v, partner); err != nil {
				return err
			}
		}
	}
	for block := s.blocks.pop(); block != none; block = s.blocks.pop() {
		if err := s.visit(block); err != nil {
			return err
		}
		if edges := len(s.ends) / 2; edges > growth*s.mostPieces() {
			return s.tooLarge(fmt.Sprintf("its working copy has grown to %d edges", edges))
		}
	}
	if s.pipes != 0 {
		return errors.New("internal error: a pipe is left that no operation removes")
	}
	if err := s.solveReduced(); err != nil {
		return err
	}
	return s.undoAll()
}

func (s *solver) undoAll() error {
	for _, step := range slices.Backward(s.history) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		step.undo(s)
		if s.audit != nil {
			s.audit(true)
		}
	}
	return nil
}

// remember keeps a step for undoing, if an embedding is wanted.
func (s *solver) remember(step step) {
	if !s.verdictOnly {
		s.history = append(arrays.Room(s.history, 1), step)
	}
}

// applied reports an operation.
func (s *solver) applied(operation string) {
	if s.count != nil {
		s.count(operation)
	}
	if s.audit != nil {
		s.audit(false)
	}
}

// admit takes on a new pipe. It removes it at once if that needs no embedding
// tree, and else schedules the blocks whose embedding trees can.
func (s *solver) admit(u, v int32) error {
	if s.vertices[u].degree <= 3 {
		s.convertSmall(u, v)
		return nil
	}
	s.pipe(u, v)
	s.pipes++
	for _, end := range [2]int32{u, v} {
		at := &s.vertices[end]
		at.cut = s.isCut(end)
		if !at.cut {
			s.blocks.push(at.first / 2)
		}
	}
	if s.vertices[u].cut && s.vertices[v].cut {
		return s.encapsulateAndJoin(u, v)
	}
	return nil
}

// unpipe removes the pipe between u and v, and schedules the pipes that waited for it.
func (s *solver) unpipe(u, v int32) {
	s.pipes--
	for _, end := range [2]int32{u, v} {
		at := &s.vertices[end]
		at.partner = none
		if !at.awaited {
			continue
		}
		at.awaited = false
		for i, h := int32(0), at.first; i < at.degree; i, h = i+1, s.Next[h] {
			s.blocks.push(h / 2)
		}
	}
}
