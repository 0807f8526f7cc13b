package mend

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// What it costs, in crossings, if a node that moves ends in no row, and again if in no
// column. More moves nodes further, or keeps the fault.
const (
	outOfLine   = 0.06
	leavingLine = 0.15 // besides, if it was in one
)

// inLine is how far, in points, centres may differ in a row or a column.
const inLine = 1

// rowmates returns the centres of the nodes near enough to a rectangle to make a row or
// a column with it, other than those of the piece of box b.
func (m *mender) rowmates(b int, r geom.Rect) (centres []graph.Point) {
	w, h := r.Size()
	_, near := m.router.Within(r.Grown(max(w, h, m.worth)))
	m.router.Work += nearWork * len(near)
	for _, n := range near {
		if n < len(m.boxes) && !m.isContainer(n) && m.intent.Compound(m.boxes[n].End.Node) != m.intent.Compound(m.boxes[b].End.Node) {
			centres = append(centres, m.rect(n).Centre())
		}
	}
	return centres
}

// alignment says whether a centre is in a column and in a row.
type alignment struct{ column, row bool }

func alignmentOf(p graph.Point, others []graph.Point) (a alignment) {
	for _, q := range others {
		a.column = a.column || math.Abs(p.X-q.X) <= inLine
		a.row = a.row || math.Abs(p.Y-q.Y) <= inLine
	}
	return a
}

// alignment returns that of node b if it had a rectangle.
func (m *mender) alignment(b int, r geom.Rect) alignment {
	return alignmentOf(r.Centre(), m.rowmates(b, r))
}

// alignments returns those of a plan's nodes as they stand, one for each piece.
func (m *mender) alignments(plan []placement) (list []alignment) {
	for _, p := range plan {
		if m.boxes[p.box].IsNode() && m.piece(p.box)[0] == p.box {
			list = append(list, m.alignment(p.box, m.rect(p.box)))
		}
	}
	return list
}

// disorder returns the cost of a move that takes a node from one alignment to another.
func (m *mender) disorder(was, now alignment) float64 {
	cost := func(wasInLine, isInLine bool) float64 {
		switch {
		case isInLine:
			return 0
		case wasInLine:
			return outOfLine + leavingLine
		}
		return outOfLine
	}
	return m.worth * (cost(was.column, now.column) + cost(was.row, now.row))
}

// toNextLine returns how far box b must go in a direction, at the least by some distance, to
// join a row or a column across that. It is that distance if none is near.
func (m *mender) toNextLine(b int, way graph.Point, least float64) float64 {
	if !m.boxes[b].IsNode() {
		return least
	}
	r := m.rect(b)
	lo, hi := extent(r, way)
	next := math.Inf(1)
	for _, p := range m.rowmates(b, r) {
		if by := geom.Dot(geom.Minus(p, r.Centre()), way); by >= least-m.router.Clearance/2 {
			next = min(next, by)
		}
	}
	if next > least+max(hi-lo, 2*m.router.Clearance) {
		return least
	}
	return next
}
