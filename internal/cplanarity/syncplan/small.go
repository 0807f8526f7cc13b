package syncplan

// convertSmall removes a pipe of degree 3 or less. Three edges have only two
// rotations, so the ends become the Q-vertices of a new cell; fewer have one.
// There is nothing to undo.
func (s *solver) convertSmall(u, v int32) {
	s.vertices[u].partner, s.vertices[v].partner = none, none
	if s.vertices[u].degree == 3 {
		s.mirrorOnto(u)
		cell := s.newCell()
		s.vertices[u].cell, s.vertices[v].cell = cell, cell
	}
	s.applied(opConvertSmall)
}

// addFixed adds a vertex, with three or more half-edges, whose rotation is fixed
// up to the reversal of a cell. It is made of a path of Q-vertices of degree 3.
// Unlike one Q-vertex of higher degree, these can never be the pole of a bond
// that simplify reorders, and each depends on a single node of an SPQR-tree.
func (g *graph) addFixed(rotation []int32, cell int32) {
	behind, last := rotation[0], len(rotation)-1
	for i := 1; i < last; i++ {
		ahead := rotation[last]
		if i < last-1 {
			ahead = g.newEdge()
		}
		v := g.newVertex(behind, rotation[i], ahead)
		g.vertices[v].cell, behind = cell, ahead^1
	}
}

// fix holds the rotation of v to its present one, up to the reversal of a cell.
// It must come before the blocks are found.
func (s *solver) fix(v, cell int32) {
	switch at := &s.vertices[v]; {
	case at.degree == 3:
		at.cell = cell
	case at.degree > 3:
		at.retired = true
		s.remember(fixing{v, s.mark()})
		s.around = s.rotation(s.around, v)
		s.addFixed(s.around, cell)
	}
}

type fixing struct {
	vertex int32
	before mark
}

func (f fixing) undo(s *solver) {
	s.contract(f.before)
	s.revive(f.vertex)
}
