package mend

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// misreading is what it costs, in crossings, if a label seems to be another edge's.
const misreading = 2

// isMisread reports whether the label in a rectangle is on another line and not on its own,
// or is nearer to the other.
func isMisread(label geom.Rect, own, other []graph.Point) bool {
	if len(own) < 2 || len(other) < 2 {
		return false
	}
	const tie = 1 // point
	ownGap, otherGap := gapTo(label, own), gapTo(label, other)
	if ownGap > 0 || otherGap > 0 {
		return otherGap == 0 || otherGap < ownGap-tie
	}
	_, fromOwn := geom.Nearest(own, label.Centre())
	_, fromOther := geom.Nearest(other, label.Centre())
	return fromOther < fromOwn-tie
}

// gapTo returns the distance between a rectangle and a line.
func gapTo(r geom.Rect, line []graph.Point) float64 {
	if r.MeetsLine(line) {
		return 0
	}
	gap := math.Inf(1)
	for _, p := range line {
		gap = min(gap, geom.Distance(p, r.Closest(p)))
	}
	for _, corner := range r.Corners() {
		_, apart := geom.Nearest(line, corner)
		gap = min(gap, apart)
	}
	return gap
}

// seemsAnothers reports whether a label of a line would be read as that of another edge in a router.
func seemsAnothers(r *route.Router, edge int, label geom.Rect, own []graph.Point) bool {
	near, _ := r.Within(label.Grown(gapTo(label, own)))
	for _, j := range near {
		if j != edge && isMisread(label, own, r.Edge(j).Path.Points) {
			return true
		}
	}
	return false
}

// isOnText reports whether the label in a slot of a router, grown by a margin, meets a node
// or another label.
func isOnText(r *route.Router, slot int, margin float64) bool {
	_, near := r.Within(r.Box(slot).Rect.Grown(margin))
	return slices.ContainsFunc(near, func(b int) bool { return b != slot && r.Box(b).Kind != route.Cluster })
}

// misreadings returns how many labels seem to be another edge's, or are buried, that at first
// were not: those of edge i, and those that its line has come to run through.
func (m *mender) misreadings(i int) (count int) {
	line := m.router.Edge(i).Path.Points
	_, slots := m.router.Along(i)
	own := []int{m.labelSlot(i, 0), m.labelSlot(i, 1), m.labelSlot(i, 2)}
	wasClear := func(slot, edge int) bool {
		first := m.unchanged.Box(slot)
		return first.Kind != route.Label || !seemsAnothers(m.unchanged, edge, first.Rect, m.unchanged.Edge(edge).Path.Points)
	}
	for _, slot := range own {
		label := m.router.Box(slot)
		if label.Kind != route.Label {
			continue
		}
		isBuried := isOnText(m.router, slot, -2*labelRim) && !isOnText(m.unchanged, slot, -labelRim)
		if isBuried || seemsAnothers(m.router, i, label.Rect, line) && wasClear(slot, i) {
			count++
		}
	}
	for _, slot := range slots {
		if slot < m.labelSlot(0, 0) || slot >= m.labelSlot(len(m.edges), 0) {
			continue
		}
		j := (slot - m.labelSlot(0, 0)) / len(own)
		if j != i && isMisread(m.router.Box(slot).Rect, m.router.Edge(j).Path.Points, line) && wasClear(slot, j) {
			count++
		}
	}
	return count
}
