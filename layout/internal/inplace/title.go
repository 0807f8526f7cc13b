package inplace

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// placeTitle returns the box for a region's label that is highest among those just
// inside or outside its border that cover least.
func (c *chains) placeTitle(l *line, size graph.Size, taken []geom.Rect) geom.Rect {
	const (
		padding     = 3
		stride      = 12  // units between places; less finds smaller gaps, and takes longer
		outsideCost = 40  // units by which a place outside must be higher to win
		coverCost   = 1e6 // more than any height
	)
	var places []labels.Place
	for _, p := range l.polyline().Subdivided(stride * c.unit) {
		for _, side := range []graph.Point{{Y: -1}, {Y: 1}, {X: -1}, {X: 1}} {
			at := geom.Step(p, side, labels.Reach(size, side)+2*padding)
			places = append(places, labels.Place{At: at, Cost: at.Y})
		}
	}
	best, _ := labels.Choose(places, func(at graph.Point, limit float64) (cost float64) {
		r := geom.RectAt(at, size)
		for _, s := range c.near(r.Grown(padding)) {
			if r.Grown(padding).MeetsSegment(c.segment(s)) {
				cost += coverCost
			}
		}
		if !curve.Encloses(l.points, at) {
			cost += outsideCost * c.unit
		}
		if cost < limit && (slices.ContainsFunc(taken, r.Meets) || c.misleads(l, at)) {
			cost += 2 * coverCost
		}
		return cost
	})
	return geom.RectAt(best, size)
}

// misleads reports whether a label of border l at p would stand in a node, or in a
// cluster that does not hold l's.
func (d *drawing) misleads(l *line, p graph.Point) bool {
	return slices.ContainsFunc(d.lines, func(other line) bool {
		return other.closed() && (other.kind == outline || !d.tree.Holds(int32(other.element.Cluster), int32(l.element.Cluster))) && curve.Encloses(other.points, p)
	})
}
