// Package mesh is a constrained Delaunay triangulation of a set of polylines, which
// may touch and cross. It shows the faces of a drawing as triangles to walk through.
//
// Triangle t has the half-edges 3t to 3t+2, which run clockwise on screen.
package mesh

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// None is no half-edge, and the tag of an edge that lies on no polyline.
const None = -1

// Mesh is a triangulated rectangle. Vertices keep their numbers; half-edges do not
// survive a change.
type Mesh struct {
	Points []graph.Point // the first four are the rectangle's corners

	halves  []half
	leaving []int32 // a half-edge out of each vertex
	suspect []int32 // half-edges that may not be Delaunay
}

type half struct{ origin, twin, tag int32 }

// New returns a mesh whose vertices will all lie well inside frame.
func New(frame geom.Rect) *Mesh {
	return &Mesh{
		Points: frame.Corners(), leaving: []int32{0, 1, 2, 5},
		halves: []half{{0, None, None}, {1, None, None}, {2, 3, None}, {0, 2, None}, {2, None, None}, {3, None, None}},
	}
}

// Next returns the half-edge after h in its triangle.
func Next(h int32) int32 { return h - h%3 + (h+1)%3 }

// Prev returns the half-edge before h in its triangle.
func Prev(h int32) int32 { return h - h%3 + (h+2)%3 }

// Triangles returns the number of triangles.
func (m *Mesh) Triangles() int { return len(m.halves) / 3 }

// Ends returns the vertices that h runs from and to.
func (m *Mesh) Ends(h int32) (from, to int32) { return m.halves[h].origin, m.halves[Next(h)].origin }

// Segment returns the points that h runs from and to.
func (m *Mesh) Segment(h int32) (from, to graph.Point) {
	a, b := m.Ends(h)
	return m.Points[a], m.Points[b]
}

// Middle returns the point halfway along h.
func (m *Mesh) Middle(h int32) graph.Point {
	from, to := m.Segment(h)
	return geom.Mix(from, to, 0.5)
}

// Twin returns the half-edge that runs against h, or None on the frame.
func (m *Mesh) Twin(h int32) int32 { return m.halves[h].twin }

// Tag returns the number of the polyline on which h lies, or None.
func (m *Mesh) Tag(h int32) int32 { return m.halves[h].tag }

// Turn returns the next half-edge clockwise out of h's origin, which must not be a
// corner of the frame.
func (m *Mesh) Turn(h int32) int32 { return m.halves[Prev(h)].twin }

// Around yields the half-edges out of a vertex, clockwise. It must not be a corner
// of the frame.
func (m *Mesh) Around(v int32) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		for h := m.leaving[v]; yield(h); {
			h = m.Turn(h)
			if h == m.leaving[v] {
				return
			}
		}
	}
}

// between returns the half-edge from one vertex to another, or None.
func (m *Mesh) between(from, to int32) int32 {
	if from < 4 {
		if h := m.between(to, from); h != None {
			return m.Twin(h)
		}
		return None
	}
	for h := range m.Around(from) {
		if _, end := m.Ends(h); end == to {
			return h
		}
	}
	return None
}

// set overwrites a half-edge, and makes its twin and its origin know it.
func (m *Mesh) set(h int32, to half) {
	m.halves[h], m.leaving[to.origin] = to, h
	if to.twin != None {
		m.halves[to.twin].twin, m.halves[to.twin].tag = h, to.tag
	}
}

// fan puts a new vertex at p into the polygon with the given sides, and joins it to
// each corner. The polygon's triangles are reused; tags are those of the new edges.
func (m *Mesh) fan(p graph.Point, sides, triangles, tags []int32) int32 {
	v, n := int32(len(m.Points)), len(sides)
	m.Points, m.leaving = append(m.Points, p), append(m.leaving, None)
	var old [4]half
	for i, h := range sides {
		old[i] = m.halves[h]
	}
	for len(triangles) < n {
		triangles = append(triangles, int32(m.Triangles()))
		m.halves = append(m.halves, half{}, half{}, half{})
	}
	for i, t := range triangles {
		after, before := (i+1)%n, (i+n-1)%n
		m.set(3*t, old[i])
		m.halves[3*t+1] = half{old[after].origin, 3*triangles[after] + 2, tags[after]}
		m.halves[3*t+2] = half{v, 3*triangles[before] + 1, tags[i]}
		m.leaving[v], m.suspect = 3*t+2, append(m.suspect, 3*t)
	}
	return v
}

// split puts a new vertex on h, a share of the way along it.
func (m *Mesh) split(h int32, share float64) int32 {
	a, b := m.Segment(h)
	twin, tag := m.Twin(h), m.Tag(h)
	return m.fan(geom.Mix(a, b, share), []int32{Next(h), Prev(h), Next(twin), Prev(twin)}, []int32{h / 3, twin / 3}, []int32{tag, None, tag, None})
}

// flipSuspects restores the Delaunay property, by Lawson's flips of untagged edges.
func (m *Mesh) flipSuspects() {
	for len(m.suspect) > 0 {
		h := m.suspect[len(m.suspect)-1]
		m.suspect = m.suspect[:len(m.suspect)-1]
		if m.Twin(h) != None && m.Tag(h) == None && shouldFlip(m.quadrilateral(h)) {
			m.flip(h)
		}
	}
}

// quadrilateral returns the ends of h, the third corner of its triangle, and that of its twin's.
func (m *Mesh) quadrilateral(h int32) (a, b, c, d graph.Point) {
	a, b = m.Segment(h)
	return a, b, m.Points[m.halves[Prev(h)].origin], m.Points[m.halves[Prev(m.Twin(h))].origin]
}

// flip replaces h by the other diagonal of its quadrilateral.
func (m *Mesh) flip(h int32) {
	twin := m.Twin(h)
	bc, ca, ad, db := m.halves[Next(h)], m.halves[Prev(h)], m.halves[Next(twin)], m.halves[Prev(twin)]
	m.halves[h], m.halves[twin] = half{db.origin, twin, None}, half{ca.origin, h, None}
	m.set(Next(h), ca)
	m.set(Prev(h), ad)
	m.set(Next(twin), db)
	m.set(Prev(twin), bc)
	m.suspect = append(m.suspect, h, Next(h), Prev(h), Next(twin), Prev(twin))
}

// shouldFlip reports whether the triangles abc and bad are better cut from c to d:
// whether the angles at c and d sum to clearly more than half a turn.
func shouldFlip(a, b, c, d graph.Point) bool {
	dot := func(at graph.Point) float64 { return float64((a.X-at.X)*(b.X-at.X)) + float64((a.Y-at.Y)*(b.Y-at.Y)) }
	lengths := geom.Distance(a, c) * geom.Distance(b, c) * geom.Distance(a, d) * geom.Distance(b, d)
	sine := float64(geom.Side(a, b, c)*dot(d)) + float64(dot(c)*geom.Side(b, a, d))
	return sine < -1e-9*lengths && geom.Side(d, c, a) > 0 && geom.Side(c, d, b) > 0
}
