package syncplan

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/topology/pctree"
)

// visit works on every pipe that ends at an inner vertex of a block, with one
// SPQR-tree for them all. That is sound because replacing other vertices by
// trees only narrows a vertex's rotations, and leaves a bond a bond as long as
// its poles stay or are replaced by their own embedding trees.
func (s *solver) visit(block int32) error {
	part := &s.part
	part.reset()
	part.addBlock(s, block)
	if !slices.ContainsFunc(part.vertices, s.ready) {
		return nil
	}
	if a, b, found := s.bondBetweenCutVertices(part); found {
		return s.joinThrough(a, b)
	}
	if err := s.decompose(part); err != nil {
		return err
	}
	s.bonds, s.standsFor = s.bonds[:0], arrays.Fill(s.standsFor, len(s.forest.Ends), poleEnd{none, none})
	for local, v := range part.vertices {
		if !s.ready(v) {
			continue
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
		s.tree.Build(&s.forest, part.first[local])
		if s.tree.Trivial() {
			s.noteBond(s.tree.Nodes[0], none)
		} else if err := s.propagate(v); err != nil {
			return err
		}
	}
	for _, b := range s.bonds {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if err := s.simplify(b); err != nil {
			return err
		}
	}
	return nil
}

// bondBetweenCutVertices returns the poles of a block if it is just parallel paths between
// them, and each has a pipe to a cut vertex.
func (s *solver) bondBetweenCutVertices(part *subgraph) (a, b int32, found bool) {
	a, b = none, none
	for _, v := range part.vertices {
		switch at := &s.vertices[v]; {
		case at.degree == 2:
		case b != none || !s.ready(v) || !s.vertices[at.partner].cut:
			return none, none, false
		case a == none:
			a = v
		default:
			b = v
		}
	}
	return a, b, b != none
}

// joinThrough is simplifyTransitive on such a block and then encapsulateAndJoin, but the
// second takes over the edges that the first leaves behind. Deeply nested clusters can need
// the two by turns many times over, and new edges each time would take quadratic memory.
func (s *solver) joinThrough(a, b int32) error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	u, v := s.vertices[a].partner, s.vertices[b].partner
	s.decomposed += len(s.part.edges) / 4 // which is about its cost
	s.applied(opTransitive)
	s.unpipe(u, a)
	s.unpipe(b, v)
	return s.join(u, a, b, v)
}

// decompose builds and embeds the SPQR-trees of a union of blocks.
func (s *solver) decompose(part *subgraph) error {
	s.decomposed += len(part.ends) / 2
	if err := s.forest.Build(s.ctx, len(part.vertices), part.ends); err != nil {
		return err
	}
	return s.forest.Embed(s.ctx)
}

// ready reports whether v has a pipe that its embedding tree can remove.
func (s *solver) ready(v int32) bool {
	at := &s.vertices[v]
	return at.partner != none && !at.cut && (at.waitsFor == none || !s.vertices[at.waitsFor].awaited)
}

// arcHalf returns the half-edge of an arc of s.tree, whose links begin at the
// half-edge links.
func (s *solver) arcHalf(arc pctree.Arc, links int32) int32 {
	if arc.Leaf != none {
		return s.part.half(arc.Leaf)
	}
	return links + arc.Link
}

// noteBond lists the vertex of a P-node of s.tree for simplify.
func (s *solver) noteBond(node pctree.Node, links int32) {
	pole := s.ends[s.arcHalf(node.Arcs[0], links)]
	for _, arc := range node.Arcs {
		s.standsFor[arc.Skeleton] = poleEnd{pole, s.arcHalf(arc, links)}
	}
	s.bonds = append(s.bonds, bond{pole, node.Arcs[0].Skeleton})
}
