package geom

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// Side is positive if a, b, p run clockwise and negative if anticlockwise. Unlike
// Orient it is subject to rounding.
func Side(a, b, p graph.Point) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }

// Convex is a convex polygon with its corners clockwise, or a single point.
type Convex []graph.Point

// Depth returns how far inside c the point p lies. Outside it is negative, and
// measured to the line of a side.
func (c Convex) Depth(p graph.Point) float64 {
	if len(c) == 1 {
		return -Distance(c[0], p)
	}
	return c.reach(Convex{p})
}

// Holds reports whether p lies inside c or on it. c must not be a point.
func (c Convex) Holds(p graph.Point) bool {
	a := c[len(c)-1]
	for _, b := range c {
		if Side(a, b, p) < 0 {
			return false
		}
		a = b
	}
	return true
}

// reach returns the least, over the sides of c, of how far d gets past that side.
func (c Convex) reach(d Convex) float64 {
	least := math.Inf(1)
	a := c[len(c)-1]
	for _, b := range c {
		if a != b {
			furthest := math.Inf(-1)
			for _, p := range d {
				if side := Side(a, b, p); side > furthest { // max is three times as slow
					furthest = side
				}
			}
			least = min(least, furthest/Distance(a, b))
		}
		a = b
	}
	return least
}

// Overlap returns how far one of two polygons must move to clear the other. It
// is negative if they are apart.
func (c Convex) Overlap(d Convex) float64 {
	if len(c) == 1 {
		return d.Depth(c[0])
	}
	return min(c.reach(d), d.reach(c))
}

// Span returns the fractions of the way from p to q between which that segment
// lies at least depth inside c, if it ever does. A negative depth grows c, which
// must not be a point.
func (c Convex) Span(p, q graph.Point, depth float64) (from, to float64, ok bool) {
	from, to = 0, 1
	a := c[len(c)-1]
	for _, b := range c {
		inset := depth * Distance(a, b)
		switch start, end := Side(a, b, p)-inset, Side(a, b, q)-inset; {
		case start < 0 && end < 0:
			return 0, 0, false
		case start < 0:
			from = max(from, start/(start-end))
		case end < 0:
			to = min(to, start/(start-end))
		}
		a = b
	}
	return from, to, from <= to
}

// SegmentsCross reports whether two segments cross. One that ends on the other crosses it from
// one side only, so a polyline through such a point counts once. A common end is no crossing.
func SegmentsCross(a, b, p, q graph.Point) bool {
	return (Side(a, b, p) > 0) != (Side(a, b, q) > 0) && (Side(p, q, a) > 0) != (Side(p, q, b) > 0) &&
		a != p && a != q && b != p && b != q
}
