package route

import (
	"math"
	"sort"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

type point = graph.Point

const infinity float64 = 1e18

// facing returns the side whose normal is nearest to v.
func facing(v point) port.Side {
	switch wide := math.Abs(v.X) > math.Abs(v.Y); {
	case wide && v.X > 0:
		return port.East
	case wide:
		return port.West
	case v.Y > 0:
		return port.South
	}
	return port.North
}

// level returns the coordinate that is the same all along a side.
func level(r geom.Rect, s port.Side) float64 {
	if s == port.North || s == port.West {
		return coordinate(r.Min, s.Axis())
	}
	return coordinate(r.Max, s.Axis())
}

func coordinate(p point, axis int) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}

// pointOn returns the point with one coordinate along an axis and one across it.
func pointOn(axis int, along, across float64) point {
	if axis == 0 {
		return point{X: along, Y: across}
	}
	return point{X: across, Y: along}
}

func cross(a, b point) float64 { return a.X*b.Y - a.Y*b.X }

// distance is geom.Distance without its guard against overflow, which searches have no time for.
func distance(a, b point) float64 {
	v := geom.Minus(a, b)
	return math.Sqrt(geom.Dot(v, v))
}

// heading returns the unit vector from a to b, or zero if they are equal.
func heading(a, b point) point {
	if d := distance(a, b); d > 0 {
		return point{X: (b.X - a.X) / d, Y: (b.Y - a.Y) / d}
	}
	return point{}
}

// turn measures the change between two headings: 0 for none, 1 for a right angle.
func turn(u, v point) float64 { return distance(u, v) / math.Sqrt2 }

// between returns the range of the sorted values that lie from lo to hi.
func between(values []float64, lo, hi float64) (from, to int) {
	from = sort.SearchFloat64s(values, lo)
	for to = from; to < len(values) && values[to] <= hi; {
		to++
	}
	return from, to
}

// withoutStraights drops, in place, the points at which a line does not turn.
func withoutStraights(line []point) []point {
	kept := line[:1]
	for _, p := range line[1:] {
		switch n := len(kept); {
		case distance(kept[n-1], p) < 1e-9:
		case n > 1 && turn(heading(kept[n-2], kept[n-1]), heading(kept[n-1], p)) < 1e-6:
			kept[n-1] = p
		default:
			kept = append(kept, p)
		}
	}
	if len(kept) == 1 {
		kept = append(kept, kept[0])
	}
	return kept
}

// halfPlane holds the points p with Dot(normal, p) <= offset.
type halfPlane struct {
	normal point
	offset float64
}

// hull is a convex outline, as the half-planes that hold it.
type hull []halfPlane

func hullOf(b Box) hull {
	h := make(hull, 0, 4)
	for s := range port.Side(4) {
		n := s.Outward()
		h = append(h, halfPlane{n, level(b.Rect, s) * (n.X + n.Y)})
	}
	if b.Shape == "" || b.Shape == graph.ShapeRectangle {
		return h
	}
	corners := curve.Outline(b.Shape, *b.Rect.Box())
	for i, p := range corners {
		if v := heading(p, corners[(i+1)%len(corners)]); math.Abs(v.X*v.Y) > 1e-9 {
			n := point{X: v.Y, Y: -v.X}
			h = append(h, halfPlane{n, geom.Dot(n, p)})
		}
	}
	return h
}

// clip returns the fractions of the way from a to b between which that segment is
// in the hull grown by a margin. It never is if from > to.
func (h hull) clip(a, b point, margin float64) (from, to float64) {
	from, to = 0, 1
	for _, side := range h {
		p, q := geom.Dot(side.normal, a)-side.offset-margin, geom.Dot(side.normal, b)-side.offset-margin
		switch {
		case p > 0 && q > 0:
			return 1, 0
		case p > 0:
			from = max(from, p/(p-q))
		case q > 0:
			to = min(to, p/(p-q))
		}
	}
	return from, to
}

// beyond returns how far p is outside the hull, and the normal of the side that
// shows it. Inside, the distance is negative.
func (h hull) beyond(p point) (float64, point) {
	most, normal := -infinity, point{}
	for _, side := range h {
		if d := geom.Dot(side.normal, p) - side.offset; d > most {
			most, normal = d, side.normal
		}
	}
	return most, normal
}

// exit returns where the segment from a to b leaves the hull, or a if it misses it.
func (h hull) exit(a, b point) point {
	if from, to := h.clip(a, b, 0); from <= to {
		return geom.Mix(a, b, to)
	}
	return a
}
