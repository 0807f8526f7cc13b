package route

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Find returns the cheapest path for edge i that it can find, in the edge's style,
// within about reach of the rectangle round its ends. It reports whether there is
// one that costs less than limit. The drawing is not changed.
func (r *Router) Find(i int, reach, limit float64) (Path, bool) {
	r.take(i)
	e := r.edges[i]
	window := r.window(reach)
	var best Path
	for _, ends := range r.endings(e) {
		if r.Exhausted() {
			break
		}
		var line []point
		if e.Style == Orthogonal || e.Source.Box == e.Target.Box {
			line = r.findOrthogonal(ends, window, limit)
		} else {
			line = r.findStraight(ends, window, limit)
		}
		if line == nil {
			continue
		}
		path := Path{Points: line}
		if e.Style == Smooth {
			const longestHandle = 12 // in clearances; longer is rounder, and strays from the way that was priced
			path = r.smooth(line, ends, longestHandle*r.Clearance)
		}
		path = Join(Join(e.Source.Stem, path), e.Target.Stem.Reversed())
		if e.Style != Smooth && path.Controls == nil {
			path.Points = withoutStraights(path.Points)
		}
		if cost := r.lineCost(path.Points); cost < limit {
			best, limit = path, cost
		}
	}
	return best, best.Points != nil
}

// Adjust returns the polyline that edge i has, with its bends and ends moved a
// little to where they cost least. Ends with ports or stems stay.
func (r *Router) Adjust(i int) Path {
	const unseenTurn = 0.01 // an end that misses the centre by less is taken to aim at it
	r.take(i)
	e := r.edges[i]
	t := tautLine{r: r, ends: [2]ending{r.ending(e.Source, e.Target), r.ending(e.Target, e.Source)}, points: slices.Clone(e.Path.Points)}
	last := len(t.points) - 1
	for k, at := range [2]int{0, last} {
		next := t.points[1+k*(last-2)]
		t.stubs[k].normal, t.ends[k].Stem = heading(t.points[at], next), Path{}
		if centre := t.ends[k].rect.Centre(); t.ends[k].free && turn(heading(centre, next), t.stubs[k].normal) < unseenTurn {
			t.points[at] = centre
		}
	}
	for _, stride := range strides {
		t.polish(stride * r.Clearance)
	}
	return Path{Points: t.visible()}
}

// ending is an end of the edge in hand, with its ports spelled out.
type ending struct {
	End
	rect   geom.Rect
	free   bool // it may meet a node anywhere, and best aims at its centre
	inward bool // it is a cluster that holds the other end
}

// normal returns the direction in which a route leaves a side.
func (e *ending) normal(side port.Side) port.Side {
	if e.inward {
		return side.Opposite()
	}
	return side
}

// stem returns where the end's stem stops and its heading there, if it has one.
func (e *ending) stem() (at, towards point, ok bool) {
	line := e.Stem.Points
	if len(line) < 2 {
		return at, towards, false
	}
	if e.Stem.Controls != nil {
		line = withoutStraights(slices.Clone(e.Stem.Controls))
	}
	return line[len(line)-1], heading(line[len(line)-2], line[len(line)-1]), true
}

// endings returns the pairs of ends to try. A loop has several, since its two
// ends must differ.
func (r *Router) endings(e Edge) [][2]ending {
	const loopParts = 8 // a loop's ends stay one such part of the side from its middle
	ends := [2]ending{r.ending(e.Source, e.Target), r.ending(e.Target, e.Source)}
	if e.Source.Box != e.Target.Box || e.Source.Stem.Points != nil || e.Target.Stem.Points != nil {
		return [][2]ending{ends}
	}
	var pairs [][2]ending
	for _, p := range ends[0].Ports {
		for _, q := range ends[1].Ports {
			p := p // each pair trims its own copy
			if ends[0].free && ends[1].free && p.Side != q.Side {
				continue
			}
			middle := (p.From + p.To) / 2
			if p.Side == q.Side && p.From == q.From && p.To == q.To {
				apart := max(r.Gap/2, (p.To-p.From)/loopParts)
				p.From, p.To = min(p.From, middle-apart), middle-apart
				q.From, q.To = middle+apart, max(q.To, middle+apart)
			}
			pair := ends
			pair[0].Ports, pair[1].Ports = []Port{p}, []Port{q}
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (r *Router) ending(end, other End) ending {
	box := r.boxes[end.Box]
	e := ending{End: end, rect: box.Rect, inward: r.holds(end.Box, other.Box)}
	if len(end.Ports) == 0 {
		e.free, e.Ports = box.Kind != Cluster && end.Stem.Points == nil, r.sides(box)
	}
	return e
}

// sides returns the ports of an end that has none: each side, short of its corners.
func (r *Router) sides(b Box) []Port {
	const (
		cornerInset  = 0.75 // in gaps; less gives more room for ports, nearer the corners
		slantedParts = 6    // one such part of a side is left at each end of a shape that is no box
	)
	ports := make([]Port, 0, 4)
	for _, side := range [4]port.Side{port.East, port.South, port.West, port.North} {
		across := 1 - side.Axis()
		from, to := coordinate(b.Rect.Min, across), coordinate(b.Rect.Max, across)
		inset := min(r.Gap*cornerInset, (to-from)/4)
		if b.Shape != "" && b.Shape != graph.ShapeRectangle && b.Shape != graph.ShapeRounded {
			inset = (to - from) / slantedParts
		}
		ports = append(ports, Port{Side: side, From: from + inset, To: to - inset})
	}
	return ports
}

// ontoOutline moves a point on a side of a box straight in to its outline.
func (r *Router) ontoOutline(box int, p point, side port.Side) point {
	axis := side.Axis()
	deep := pointOn(axis, level(r.boxes[box].Rect, side.Opposite()), coordinate(p, 1-axis))
	if from, to := r.hulls[box].clip(p, deep, 0); from <= to {
		return pointOn(axis, coordinate(geom.Mix(p, deep, from), axis), coordinate(p, 1-axis))
	}
	return p
}

// Reversed returns the path from its other end.
func (p Path) Reversed() Path {
	p = Path{slices.Clone(p.Points), slices.Clone(p.Controls)}
	slices.Reverse(p.Points)
	slices.Reverse(p.Controls)
	return p
}

// Cubic returns the controls of the path, straight or not.
func (p Path) Cubic() []graph.Point {
	if p.Controls != nil || p.Points == nil {
		return p.Controls
	}
	controls := []point{p.Points[0]}
	for k := 1; k < len(p.Points); k++ {
		a, b := p.Points[k-1], p.Points[k]
		controls = append(controls, geom.Mix(a, b, 1.0/3), geom.Mix(a, b, 2.0/3), b)
	}
	return controls
}

// Join returns one path that goes on with another from its last point.
func Join(p, q Path) Path {
	if p.Points == nil {
		return q
	}
	if q.Points == nil {
		return p
	}
	whole := Path{Points: slices.Concat(p.Points, q.Points[1:])}
	if p.Controls != nil || q.Controls != nil {
		whole.Controls = slices.Concat(p.Cubic(), q.Cubic()[1:])
	}
	return whole
}
