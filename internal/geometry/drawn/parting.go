package drawn

import (
	"cmp"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// bundleWidth is the gap, in points, up to which two edges from one end look
// like one line. For short edges it is a tenth of the length instead, since a
// drawing may be in any unit.
const bundleWidth = 3

// parting says how two darts from one node or cluster come apart.
type parting struct {
	together float64 // how far they run as one line; negative if they start apart
	order    int     // then negative if the first lies anticlockwise of the second
	stranded bool    // they never do: one ends, at a node, on the other's way
	touched  bool    // they meet on the way, so their order at the vertex means nothing
}

// part returns the parting of two darts x < y, with its order only if that is wanted.
func (d *Drawing) part(x, y int32) parting {
	if known, ok := d.partings[[2]int32{x, y}]; ok {
		return known
	}
	shorter := x
	if d.paths[y/2].length < d.paths[x/2].length {
		shorter = y
	}
	length := d.paths[shorter/2].length
	width := min(bundleWidth, length/10)
	t, apart := d.divergence(x, y, width)
	parallel := !apart && d.dartOwner(x^1) == d.dartOwner(y^1)
	way := parting{together: t}
	if !apart {
		way.together, way.stranded = length+width, !parallel && d.isNode(d.dartOwner(shorter^1))
	}
	switch {
	case !d.ordering || t < 0:
	case parallel:
		way.order = d.sideBySide(x, y)
	default:
		p, q := d.walk(x), d.walk(y)
		behind := geom.Mix(p.to(t-2*width), q.to(t-2*width), 0.5)
		way.order = cmp.Compare(0, geom.Side(behind, p.to(t), q.to(t)))
	}
	return way
}

// remember keeps the parting of two darts x < y, if it is needed later or slow to find again.
func (d *Drawing) remember(x, y int32, way parting) {
	const quickWalk = 64 // points; a shorter walk takes less time than a look into a large map
	if d.ordering || d.size(x)+d.size(y) > quickWalk {
		d.partings[[2]int32{x, y}] = way
	}
}

// divergence walks two darts at equal speed, and returns how far it got before
// they were width apart, or one of them ended.
func (d *Drawing) divergence(x, y int32, width float64) (t float64, apart bool) {
	p, q := d.walk(x), d.walk(y)
	gapAt := func(t float64) graph.Point { return geom.Minus(p.to(t), q.to(t)) }
	isWide := func(gap graph.Point) bool { return gap.X*gap.X+gap.Y*gap.Y > width*width }
	gap := gapAt(0)
	if isWide(gap) {
		return -1, true
	}
	for p.end() > t && q.end() > t {
		next := min(p.end(), q.end())
		nextGap := gapAt(next)
		if isWide(nextGap) {
			return t + (next-t)*leavesCircle(gap, nextGap, width), true
		}
		t, gap = next, nextGap
	}
	return t, false
}

// leavesCircle returns the fraction of the way from p, inside a circle about the
// origin, to q, outside it, at which the circle is met.
func leavesCircle(p, q graph.Point, radius float64) float64 {
	dx, dy := q.X-p.X, q.Y-p.Y
	a, b, c := dx*dx+dy*dy, p.X*dx+p.Y*dy, p.X*p.X+p.Y*p.Y-radius*radius
	return (math.Sqrt(max(0, b*b-a*c)) - b) / a
}

// sideBySide orders the darts of parallel paths by the area between them, which
// gives opposite orders at the two ends.
func (d *Drawing) sideBySide(x, y int32) int {
	if order := d.area(y).Sub(d.area(x)).Sign(); order != 0 {
		return order
	}
	return int(2*(x%2) - 1)
}

// area returns twice the area that a dart sweeps, clockwise about the origin.
func (d *Drawing) area(dart int32) geom.Wide {
	var sum geom.Wide
	for i := int32(1); i < d.size(dart); i++ {
		sum = sum.Add(geom.Cross(d.point(dart, i-1), d.point(dart, i)))
	}
	return sum
}

// station is a point of a dart, and how far along the dart it lies.
type station struct {
	at    graph.Point
	along float64
}

// walker goes along a dart. It is the stations from the start of the segment that it is on.
type walker []station

// walk measures a dart once, since in a bundle it is compared with every other.
func (d *Drawing) walk(dart int32) walker {
	if d.stations == nil {
		d.stations = make([][]station, 2*len(d.paths))
	}
	if d.stations[dart] == nil {
		stations := make([]station, d.size(dart))
		for i := range d.size(dart) {
			stations[i].at = d.grid.Place(d.point(dart, i))
			if i > 0 {
				stations[i].along = stations[i-1].along + d.distance(d.point(dart, i-1), d.point(dart, i))
			}
		}
		d.stations[dart] = stations
	}
	return d.stations[dart]
}

// end returns how far along the dart the present segment ends.
func (w *walker) end() float64 { return (*w)[1].along }

// to goes forward to the point at distance t from the vertex, and returns it.
func (w *walker) to(t float64) graph.Point {
	for w.end() <= t && len(*w) > 2 {
		*w = (*w)[1:]
	}
	a, b := &(*w)[0], &(*w)[1]
	switch {
	case t >= b.along:
		return b.at
	case t <= a.along:
		return a.at
	}
	return geom.Mix(a.at, b.at, (t-a.along)/(b.along-a.along))
}
