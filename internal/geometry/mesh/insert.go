package mesh

import (
	"errors"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// snap is the distance within which a point counts as lying on another, or on a line.
const snap = 1e-4

// ErrDegenerate says that rounding has defeated an insertion, and spoilt the mesh.
var ErrDegenerate = errors.New("lines lie too close together to be told apart")

// AddPoint returns the vertex at p, which is new unless one is very near. Points in
// a row are added fastest. They must all come before the first segment.
func (m *Mesh) AddPoint(p graph.Point) (int32, error) {
	t := m.leaving[len(m.leaving)-1] / 3
	for steps := int32(0); int(steps) <= len(m.halves); steps++ {
		beyond, on := int32(None), int32(None)
		for i := range int32(3) {
			h := 3*t + (i+steps)%3
			a, b := m.Segment(h)
			switch {
			case geom.Distance(a, p) < snap:
				return m.halves[h].origin, nil
			case geom.DistanceToSegment(p, a, b) < snap:
				on = h
			case geom.Side(a, b, p) < 0:
				beyond = h
			}
		}
		var v int32
		switch {
		case on != None:
			a, b := m.Segment(on)
			v = m.split(on, geom.Distance(a, p)/geom.Distance(a, b))
		case beyond == None:
			v = m.fan(p, []int32{3 * t, 3*t + 1, 3*t + 2}, []int32{t}, []int32{None, None, None})
		default:
			t = m.Twin(beyond) / 3
			continue
		}
		m.flipSuspects()
		return v, nil
	}
	return None, ErrDegenerate
}

// AddSegment tags the straight line between two vertices, where it has no tag yet. It
// adds a vertex wherever the line crosses an edge that it cannot flip away, and appends those on it, less the
// first, to along.
func (m *Mesh) AddSegment(along []int32, from, to, tag int32) ([]int32, error) {
	defer m.flipSuspects()
	for steps := len(m.halves); from != to; steps-- {
		next := m.step(from, m.Points[to])
		if next == None || steps == 0 {
			return along, ErrDegenerate
		}
		if next != from {
			m.join(from, next, tag)
			along, from = append(along, next), next
		}
	}
	return along, nil
}

// step returns the next vertex on the way from v to goal, which it may have to make; or v, if it
// has flipped an edge out of the way.
func (m *Mesh) step(v int32, goal graph.Point) int32 {
	here := m.Points[v]
	for h := range m.Around(v) {
		if _, w := m.Ends(h); geom.DistanceToSegment(m.Points[w], here, goal) < snap && geom.Distance(m.Points[w], goal) < geom.Distance(here, goal) {
			return w
		}
	}
	for h := range m.Around(v) {
		a, b := m.Segment(Next(h))
		if left, right := geom.Side(here, goal, a), geom.Side(here, goal, b); left < 0 && right > 0 && m.Twin(Next(h)) != None {
			if m.mayFlip(Next(h)) {
				m.flip(Next(h))
				return v
			}
			return m.split(Next(h), left/(left-right))
		}
	}
	return None
}

// mayFlip reports whether h is untagged, and its quadrilateral clearly convex.
func (m *Mesh) mayFlip(h int32) bool {
	a, b, c, d := m.quadrilateral(h)
	least := 100 * snap * geom.Distance(c, d)
	return m.Tag(h) == None && geom.Side(d, c, a) > least && geom.Side(c, d, b) > least
}

func (m *Mesh) join(from, to, tag int32) {
	if h := m.between(from, to); m.Tag(h) == None {
		m.halves[h].tag, m.halves[m.Twin(h)].tag = tag, tag
	}
}

// AddPath tags a new polyline through the middles of some half-edges, and returns its
// vertices. Each two in a row must be sides of one triangle, and no triangle may recur.
func (m *Mesh) AddPath(halves []int32, tag int32) []int32 {
	ends := make([][2]int32, len(halves))
	for i, h := range halves {
		ends[i][0], ends[i][1] = m.Ends(h)
	}
	path := make([]int32, len(halves))
	for i, end := range ends {
		path[i] = m.split(m.between(end[0], end[1]), 0.5)
		if i > 0 {
			m.join(path[i-1], path[i], tag)
		}
	}
	m.flipSuspects()
	return path
}
