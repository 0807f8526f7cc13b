package inplace

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// placeTitle returns the box for a region's label that is highest among those just
// inside or outside its border that cover least.
func (c *chains) placeTitle(l *line, size graph.Size, taken []geom.Rect) geom.Rect {
	const padding, coverCost, outsideCost = 3, 1e6, 40
	best, least := geom.Rect{}, math.Inf(1)
	for _, p := range l.polyline().Subdivided(12 * c.unit) {
		for _, side := range []graph.Point{{Y: -1}, {Y: 1}, {X: -1}, {X: 1}} {
			place := graph.Box{X: p.X + side.X*(size.Width/2+2*padding), Y: p.Y + side.Y*(size.Height/2+2*padding), Width: size.Width, Height: size.Height}
			r, cost := geom.RectOf(place), place.Y
			for _, s := range c.near(r.Grown(padding)) {
				cost += coverCost * float64(count(r.Grown(padding).MeetsSegment(c.segment(s))))
			}
			cost += outsideCost * c.unit * float64(count(!l.encloses(r.Centre())))
			if cost < least && (slices.ContainsFunc(taken, r.Meets) || c.misleads(l, r.Centre())) {
				cost += 2 * coverCost
			}
			if cost < least {
				best, least = r, cost
			}
		}
	}
	return best
}

// misleads reports whether a label of border l at p would stand in a node, or in a
// cluster that does not hold l's.
func (d *drawing) misleads(l *line, p graph.Point) bool {
	return slices.ContainsFunc(d.lines, func(other line) bool {
		return other.closed() && (other.kind == outline || !d.tree.Holds(int32(other.element.Cluster), int32(l.element.Cluster))) && other.encloses(p)
	})
}
