package syncplan

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
)

// bond is a vertex with a pipe and a trivial embedding tree. It is a pole of a
// bond of the block being visited, with one edge in each branch.
type bond struct {
	pole     int32
	skeleton int32 // a half-edge at that pole in the bond's skeleton
}

// poleEnd is the end of one branch at such a pole.
type poleEnd struct{ pole, half int32 }

// simplify removes the pipe at a bond's pole u, in one of three ways that depend
// on the other pole v. If v has a pipe of higher degree, that must go first.
func (s *solver) simplify(b bond) error {
	u, v := b.pole, s.otherPole(b)
	switch at := &s.vertices[u]; {
	case at.partner == none:
	case s.vertices[v].retired:
		s.blocks.push(at.first / 2)
	case s.vertices[v].partner == none:
		s.simplifyTerminal(u, v)
	case s.vertices[v].degree > at.degree:
		at.waitsFor, s.vertices[v].awaited = v, true
	case at.partner == v:
		return s.simplifyToroidal(u, v, s.branches(b))
	default:
		return s.simplifyTransitive(u, v, s.branches(b))
	}
	return nil
}

// otherPole returns the vertex that was last known to be the bond's other pole.
func (s *solver) otherPole(b bond) int32 {
	if noted := s.standsFor[b.skeleton^1]; noted.half != none {
		return noted.pole
	}
	return s.part.vertices[s.forest.Ends[b.skeleton^1]]
}

// branch holds the two half-edges by which a branch of a bond meets the poles.
type branch struct{ atU, atV int32 }

// branches lists the branches of a bond whose poles both have trivial trees.
func (s *solver) branches(b bond) []branch {
	list := make([]branch, s.vertices[b.pole].degree)
	at := b.skeleton
	for i := range list {
		list[i], at = branch{s.standsFor[at].half, s.standsFor[at^1].half}, s.forest.Next[at]
	}
	return list
}

// simplifyTerminal drops the pipe at u: as v is free, the bond can follow any order.
func (s *solver) simplifyTerminal(u, v int32) {
	s.remember(terminal{u, v, s.vertices[u].partner})
	s.unpipe(u, s.vertices[u].partner)
	s.applied(opTerminal)
}

type terminal struct{ u, v, partner int32 }

func (t terminal) undo(s *solver) {
	s.followPartner(t.u, t.v, t.partner)
}

// simplifyTransitive joins the partners of u and v by one pipe: the bond only
// passes a rotation on from one to the other.
func (s *solver) simplifyTransitive(u, v int32, branches []branch) error {
	t := transitive{u, v, s.vertices[u].partner, s.vertices[v].partner}
	s.remember(t)
	s.unpipe(u, t.partnerU)
	s.unpipe(v, t.partnerV)
	for _, b := range branches {
		s.pair(s.mate[b.atU], s.mate[b.atV])
	}
	s.applied(opTransitive)
	return s.admit(t.partnerU, t.partnerV)
}

type transitive struct{ u, v, partnerU, partnerV int32 }

func (t transitive) undo(s *solver) {
	for _, pole := range [2]int32{t.u, t.v} {
		s.around = s.rotation(s.around, pole)
		for _, h := range s.around {
			s.pair(h, s.mate[h])
		}
	}
	s.followPartner(t.u, t.v, t.partnerU)
	s.pipe(t.v, t.partnerV)
}

// simplifyToroidal removes a pipe between the two poles. Through the pipe and
// back through the bond, the half-edges of u are permuted, and the rotation must
// map onto itself. One does if and only if all cycles have the same length.
func (s *solver) simplifyToroidal(u, v int32, branches []branch) error {
	image := make(map[int32]int32, len(branches))
	for _, b := range branches {
		image[s.mate[b.atV]] = b.atU
	}
	var cycles [][]int32
	for _, b := range branches {
		var cycle []int32
		for h := b.atU; image[h] != none; {
			cycle = append(cycle, h)
			h, image[h] = image[h], none
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	if slices.ContainsFunc(cycles, func(c []int32) bool { return len(c) != len(cycles[0]) }) {
		s.applied(opUnequal)
		return errNoEmbedding
	}
	order := make([]int32, len(branches))
	for i := range order {
		order[i] = cycles[i%len(cycles)][i/len(cycles)]
	}
	s.remember(toroidal{u, v, order})
	s.unpipe(u, v)
	s.applied(opToroidal)
	return nil
}

type toroidal struct {
	u, v  int32
	order []int32
}

func (t toroidal) undo(s *solver) {
	s.reorderBond(t.v, t.order)
	s.pipe(t.u, t.v)
}

// followPartner restores the pipe at u, and reorders its bond with v to suit.
func (s *solver) followPartner(u, v, partner int32) {
	s.around = s.rotation(s.around, partner)
	for i, h := range s.around {
		s.around[i] = s.mate[h]
	}
	slices.Reverse(s.around)
	s.reorderBond(v, s.around)
	s.pipe(u, partner)
}

// reorderBond gives a bond's pole the rotation order, in a planar embedding, by
// moving the branches. It changes no other rotation than that of the other pole v.
func (s *solver) reorderBond(v int32, order []int32) {
	// The branch of h runs at v from the face after h to the face before it.
	spans := arrays.Resize(s.work, 2*len(order))
	for i, h := range order {
		spans[2*i], spans[2*i+1] = s.cornerAt(v, s.Next[h]), s.Prev[s.cornerAt(v, h)]
	}
	for i := range order {
		following := (i + 1) % len(order)
		s.Link(spans[2*following+1], spans[2*i])
	}
	s.Close(order)
	s.work = spans
}

// cornerAt returns a half-edge of v whose corner is in the same face as that of
// h. It walks both ways at once, so that one long branch does not cost its length.
func (s *solver) cornerAt(v, h int32) int32 {
	for ahead, behind := h, h; ; {
		ahead = s.Next[ahead^1]
		if s.ends[ahead] == v {
			return ahead
		}
		behind = s.Prev[behind] ^ 1
		if s.ends[behind] == v {
			return behind
		}
	}
}
