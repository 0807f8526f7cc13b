package route

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// touching is the distance, in points, within which two things look joined.
const touching = 1.5

// hairline is the distance within which two coordinates differ only by a file's rounding.
const hairline = 0.01

// The costs of each point of length that lies
const (
	inMargin  = 0.5 // within the clearance of a box, and four times more within half of it
	inNode    = 10
	inLabel   = 2
	crowded   = 1.5 // right beside another route, falling to nothing at a gap's distance
	onAnother = 20  // on top of another route
)

// borderShare is the part of the clearance that is kept from a cluster's border. More
// leaves no way between a border and its members.
const borderShare = 0.6

// What takes the time of one step of Work, and what takes several. They keep a budget fair
// between the styles.
const (
	sidesPerStep  = 8  // of an outline, tried
	statesPerStep = 8  // of the grid, cleared
	stateWork     = 8  // to go on from a state of the grid
	waypointWork  = 50 // to find a waypoint's neighbours
)

// collision returns the cost of entering a node.
func (r *Router) collision() float64 {
	const crossingsPerCollision = 20 // so many are better than a route through a node
	return crossingsPerCollision * max(r.Crossing, r.Passage)
}

// Cost returns what edge i would cost along a line: its length and bends, and
// what it meets or crowds. The edge's present path does not count.
func (r *Router) Cost(i int, line []graph.Point) float64 {
	r.take(i)
	return r.lineCost(line)
}

// Crowding returns the part of the cost of edge i's path that comes of running near
// boxes and other routes, or on them.
func (r *Router) Crowding(i int) float64 {
	options, line := r.Options, r.edges[i].Path.Points
	r.Bend, r.Crossing, r.Passage = 0, 0, 0
	cost := r.Cost(i, line)
	r.Options = options
	return cost - Length(line)
}

func (r *Router) lineCost(line []point) float64 {
	cost := 0.0
	for k := 1; k < len(line); k++ {
		cost += r.segmentCost(line[k-1], line[k])
		if k > 1 {
			cost += r.Bend * turn(heading(line[k-2], line[k-1]), heading(line[k-1], line[k]))
		}
	}
	return cost
}

// segmentCost returns the cost of a straight piece of the edge in hand, which
// runs from a, nearer the source, to b.
func (r *Router) segmentCost(a, b point) float64 {
	const fullTouch = 20 // the length from which a touch costs in full; short pieces of a curve cost less
	s := segmentOf(a, b)
	if s.length == 0 {
		return 0
	}
	cost := s.length
	r.gather(r.index.Along(r.cells[:0], a, b, 0))
	for _, other := range r.nearLines {
		crosses, apart, crowding := compare(&s, &r.segments[other], r.Gap)
		cost += crowding
		if crosses {
			cost += r.Crossing * r.segments[other].weight
		} else if apart < touching {
			cost += r.Crossing / 4 * min(1, s.length/fullTouch, r.segments[other].length/fullTouch)
		}
	}
	for _, box := range r.nearBoxes {
		if r.boxes[box].Rect.Grown(r.Clearance).MeetsSegment(a, b) {
			cost += r.boxCost(&s, box)
		}
	}
	return cost
}

// compare returns whether two segments cross, how far apart they are if that is
// less than a gap, and the cost of the stretch on which s runs beside t.
func compare(s, t *segment, gap float64) (crosses bool, apart, crowding float64) {
	const parallel = 0.1 // the change of distance below which it counts as even; less divides by next to nothing
	ta, tb := geom.Minus(t.a, s.a), geom.Minus(t.b, s.a)
	d0, d1 := cross(s.unit, ta), cross(s.unit, tb)
	if d0 > gap && d1 > gap || d0 < -gap && d1 < -gap {
		return false, gap, 0
	}
	u0, u1 := geom.Dot(s.unit, ta), geom.Dot(s.unit, tb)
	if u0 > u1 {
		u0, u1, d0, d1 = u1, u0, d1, d0
	}
	if u0 > s.length+gap || u1 < -gap {
		return false, gap, 0
	}
	e0, e1 := cross(t.unit, geom.Minus(s.a, t.a)), cross(t.unit, geom.Minus(s.b, t.a))
	crosses = (d0 > 0) != (d1 > 0) && (e0 > 0) != (e1 > 0) && math.Abs(d0-d1) > 1e-6
	if !crosses {
		apart = math.Sqrt(min(s.gapTo(t.a), s.gapTo(t.b), t.gapTo(s.a), t.gapTo(s.b)))
	}
	from, to := max(u0, 0), min(u1, s.length)
	if to-from < 1e-6 || apart >= gap {
		return crosses, apart, 0
	}
	slope := (d1 - d0) / (u1 - u0)
	d0, d1 = d0+slope*(from-u0), d0+slope*(to-u0)
	if math.Abs(d1-d0) < parallel {
		return crosses, apart, (to - from) * crowdingAt(math.Abs(d0), gap)
	}
	// The integral of crowdingAt, less its peak, from no distance to d.
	area := func(d float64) float64 {
		x := min(math.Abs(d), gap)
		return math.Copysign(crowded*(x-x*x/(2*gap)), d)
	}
	return crosses, apart, (to - from) * (area(d1) - area(d0)) / (d1 - d0)
}

// crowdingAt returns the cost of a point of length at a distance from a parallel route.
func crowdingAt(apart, gap float64) float64 {
	if apart < touching {
		return crowded + onAnother*(1-apart/touching)
	}
	return crowded * max(0, 1-apart/gap)
}

// gapTo returns the square of the distance from p to the segment.
func (s *segment) gapTo(p point) float64 {
	v := geom.Minus(p, s.a)
	v = geom.Step(v, s.unit, -min(s.length, max(0, geom.Dot(v, s.unit))))
	return geom.Dot(v, v)
}

func (r *Router) boxCost(s *segment, box int32) float64 {
	h := r.hulls[box]
	// inside returns the length of s in the box with a margin, and the fractions at its ends.
	inside := func(margin float64) (length, from, to float64) {
		from, to = h.clip(s.a, s.b, margin)
		if from > to {
			return 0, 0, 1
		}
		return (to - from) * s.length, from, to
	}
	cost := 0.0
	switch r.boxes[box].Kind {
	case Label:
		length, from, _ := inside(touching)
		cost = length * inLabel
		if from > 0 {
			cost += r.Crossing / 2
		}
	case Cluster:
		outer, _, _ := inside(r.Clearance * borderShare)
		inner, _, _ := inside(-r.Clearance * borderShare)
		cost = (outer - inner) * 3 * inMargin
		if r.holding[box] {
			if _, _, to := inside(0.5); to < 1 {
				cost += r.Passage
			}
		} else if _, from, _ := inside(-0.5); from > 0 {
			cost += r.Passage
		}
	default:
		far, _, _ := inside(r.Clearance - 0.5)
		if far == 0 {
			break
		}
		margin := touching
		if r.isEnd(box) {
			margin = -touching
		}
		r.Work += len(h) / sidesPerStep
		near, _, _ := inside(r.Clearance / 2)
		length, from, _ := inside(margin)
		cost = (far+4*near)*inMargin + length*inNode
		if from > 0 {
			cost += r.collision()
		}
	}
	return cost
}

// window returns the area in which to look for a route of the edge in hand: round
// its ends and its present path, and round whatever box stands between them.
func (r *Router) window(reach float64) geom.Rect {
	e := &r.edges[r.edge]
	source, target := r.boxes[e.Source.Box].Rect, r.boxes[e.Target.Box].Rect
	ends := source.With(target.Min, target.Max).With(e.Source.Stem.Points...).With(e.Target.Stem.Points...)
	window := ends.Grown(reach)
	r.gatherWithin(ends)
	for _, b := range r.nearBoxes {
		if box := &r.boxes[b]; !r.holding[b] && !r.holds(int(b), e.Source.Box) && box.Rect.Meets(ends) {
			around := box.Rect.Grown(r.Clearance + reach/3)
			window = window.With(around.Min, around.Max)
		}
	}
	for _, p := range e.Path.Points {
		window = window.With(geom.Step(p, point{X: 1, Y: 1}, 2*r.Gap), geom.Step(p, point{X: 1, Y: 1}, -2*r.Gap))
	}
	return window
}
