package mend

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
)

// isConnector reports whether edge i can be seen, and is no dividing line.
func (m *mender) isConnector(i int) bool {
	e := &m.original.Edges[i]
	return obstacle.ShowsEdge(e) && !m.intent.IsDivider(e)
}

func (m *mender) isMark(b int) bool {
	return m.boxes[b].IsNode() && m.intent.MarkedEdge(m.boxes[b].End.Node) != graph.None
}

// readMeant gives each edge its marks, and fixes what no change may touch: the nodes that a
// dividing line hangs on, and whatever lies in a cluster by a slip in the grouping.
func (m *mender) readMeant() {
	for i := range m.edges {
		if e := &m.original.Edges[i]; m.intent.IsDivider(e) {
			m.fixed.boxes[m.boxAt(e.Source)], m.fixed.boxes[m.boxAt(e.Target)] = true, true
		}
	}
	for b := range m.boxes {
		if m.isMark(b) {
			i := m.intent.MarkedEdge(m.boxes[b].End.Node)
			m.edges[i].marks = append(m.edges[i].marks, b)
			m.fixed.edges[i] = m.fixed.edges[i] || m.KeepNodes
		}
		if !m.suspectBoxes[b] {
			continue
		}
		for c := range m.g.Clusters {
			m.fixed.boxes[b] = m.fixed.boxes[b] || m.isSlip(b, c)
		}
	}
}

// isSlip reports whether box b was drawn into a foreign cluster on purpose: it lies wholly
// inside, and if it is a node with neighbours, so does one of those.
func (m *mender) isSlip(b, c int) bool {
	o, cluster := &m.boxes[b], &m.boxes[c]
	if !o.shown || !cluster.shown || !m.intent.IsSlip(&o.Obstacle, &cluster.Obstacle) || curve.Holds(m.g, cluster.End, o.End) {
		return false
	}
	neighbours := m.neighbours(b)
	for _, n := range neighbours {
		if cluster.Holds(&m.boxes[n].Obstacle) {
			return true
		}
	}
	return !o.IsNode() || len(neighbours) == 0
}

// keepsSlips reports whether a cluster's new rectangle still holds what has slipped into it.
func (m *mender) keepsSlips(p placement) bool {
	_, near := m.router.Within(m.rect(p.box))
	for _, b := range near {
		if b < len(m.boxes) && m.fixed.boxes[b] && m.isSlip(b, p.box) && p.rect.Union(m.rect(b).Intersect(m.rect(p.box))) != p.rect {
			return false
		}
	}
	return true
}

// carryMarks puts the marks of edge i on its new line: where they were if it still passes
// there, and else as far along.
func (m *mender) carryMarks(i int, line []graph.Point) {
	was := m.edges[i].was
	for _, b := range m.edges[i].marks {
		r := rectIn(m.original, m.endOf(b))
		along, apart := geom.Nearest(was, r.Centre())
		if _, now := geom.Nearest(line, r.Centre()); now > apart+inLine {
			at, _ := geom.PointAlong(line, along/geom.Length(was)*geom.Length(line))
			r = r.Moved(geom.Minus(geom.Rounded(at), r.Centre()))
		}
		if r != m.rect(b) {
			m.place(b, r)
		}
	}
}
