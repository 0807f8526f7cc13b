package mend

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// nudging is what it costs, in crossings, to move a node a little.
const nudging = 0.3

// separate mends the faults of boxes: overlaps, and members outside their clusters.
func (m *mender) separate() {
	for b := range m.boxes {
		if !m.suspectBoxes[b] {
			continue
		}
		for _, other := range m.clashes(b) {
			if m.spent() {
				return
			}
			if other < b && m.clash(b, other) && !m.isSlipped(b, other) && !m.try(m.shortlist(m.remedies(b, other))...) && !m.KeepNodes && !m.isContainer(b) {
				m.try(m.relocations([]int{b}, nudging, true)...)
			}
		}
	}
}

// isSlipped reports whether either of two boxes is a cluster into which the other has slipped.
func (m *mender) isSlipped(a, b int) bool { return m.isSlip(a, b) || m.isSlip(b, a) }

// neighbours returns the box at the other end of each edge of b, loops aside.
func (m *mender) neighbours(b int) (list []int) {
	for _, i := range m.boxes[b].edges {
		for _, end := range endsOf(&m.g.Edges[i]) {
			if other := m.boxAt(end); other != b && m.edges[i].was != nil {
				list = append(list, other)
			}
		}
	}
	return list
}

// remedies returns the ways to end the clash of box b with an earlier one.
func (m *mender) remedies(b, other int) (changes []change) {
	add := func(plan []placement) {
		if plan != nil {
			changes = append(changes, m.moving(m.enclosing(plan), nudging, false))
		}
	}
	inner := m.rect(b).Grown(m.router.Gap)
	outer := m.rect(other)
	if m.boxes[b].frame == other {
		add([]placement{{other, outer.With(inner.Min, inner.Max)}})
		by := graph.Point{
			X: max(0, outer.Min.X-inner.Min.X) - max(0, inner.Max.X-outer.Max.X),
			Y: max(0, outer.Min.Y-inner.Min.Y) - max(0, inner.Max.Y-outer.Max.Y),
		}
		add(m.shifting(nil, b, by))
		return changes
	}
	for _, way := range directions {
		for _, pair := range [2][2]int{{b, other}, {other, b}} {
			add(m.trimming(pair[0], pair[1], way))
			by := m.clearing(pair[0], m.rect(pair[1]), way, slices.Contains(m.neighbours(pair[0]), pair[1]))
			add(m.pushing(pair[0], pair[1], way, by))
			if further := m.toNextLine(pair[0], way, by); further != by {
				add(m.pushing(pair[0], pair[1], way, further))
			}
		}
	}
	return changes
}

// clearing returns how far box b must go in a direction to be clear of a rectangle.
// Nodes that are joined need room for the edge as well.
func (m *mender) clearing(b int, r geom.Rect, way graph.Point, joined bool) float64 {
	lo, _ := extent(m.rect(b), way)
	_, hi := extent(r, way)
	if joined {
		hi += m.router.Clearance
	}
	return math.Ceil(hi - lo + m.router.Clearance)
}

// trimming returns the plan that moves a side of cluster c in a direction until it is
// clear of another box, or nil if its contents and label leave no room for that.
func (m *mender) trimming(c, other int, way graph.Point) []placement {
	if m.boxes[c].IsNode() || len(m.boxes[c].children) == 0 {
		return nil
	}
	old, by := m.rect(c), m.clearing(c, m.rect(other), way, false)
	lo, _ := extent(old, way)
	room := math.Inf(1)
	for _, member := range m.contents(nil, c) {
		start, _ := extent(m.rect(member), way)
		if m.boxes[member].shown {
			room = min(room, start-lo)
		}
	}
	title := m.router.Box(len(m.boxes) + c)
	if isPlaced(m.g.Clusters[c].Label) {
		w, h := title.Rect.Size()
		width, _ := old.Size()
		if way.Y == 0 {
			room = min(room, width-w)
		} else if start, _ := extent(title.Rect, way); start-lo < room {
			room -= h
		}
	}
	if needed := by - m.router.Clearance; room < needed+m.router.Gap {
		return nil
	} else if room < by+m.router.Gap {
		by = (needed + room) / 2
	}
	return []placement{{c, old.Intersect(old.Moved(geom.Scaled(way, by)))}}
}

// pushing returns the plan that moves box b a distance away from another, and
// with it the boxes of its cluster that it runs into, each no further than it must.
// It is nil if that moves too many.
func (m *mender) pushing(b, other int, way graph.Point, distance float64) []placement {
	const mostPushed = 24
	type push struct {
		box int
		by  float64
	}
	pushes := []push{{b, distance}}
	for n := 0; n < len(pushes); n++ {
		if n == mostPushed {
			return nil
		}
		p := pushes[n]
		old, rect := m.rect(p.box), m.rect(p.box).Moved(geom.Scaled(way, p.by))
		_, near := m.router.Within(rect.Grown(m.router.Gap / 2))
		for _, next := range near {
			if next >= len(m.boxes) || next == other || m.parent(next) != m.parent(p.box) || slices.Contains(m.piece(p.box), next) ||
				m.boxes[next].IsNode() && m.isContainer(next) || geom.Dot(geom.Minus(m.rect(next).Centre(), old.Centre()), way) <= 0 {
				continue
			}
			by := m.clearing(next, rect, way, slices.Contains(m.neighbours(p.box), next))
			if !slices.ContainsFunc(pushes, func(q push) bool { return q.box == next && q.by >= by }) {
				pushes = append(pushes, push{next, by})
			}
		}
	}
	var plan []placement
	for n, p := range pushes {
		if !slices.ContainsFunc(pushes[n+1:], func(q push) bool { return q.box == p.box }) {
			plan = m.shifting(plan, p.box, geom.Scaled(way, p.by))
		}
	}
	return plan
}
