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

// part returns the parting of two darts x < y.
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
	switch {
	case !apart && d.dartOwner(x^1) == d.dartOwner(y^1):
		return parting{together: length + width, order: d.sideBySide(x, y)}
	case t < 0:
		return parting{together: t}
	}
	behind := geom.Mix(d.walk(x).to(t-2*width), d.walk(y).to(t-2*width), 0.5)
	result := parting{together: t, order: cmp.Compare(0, geom.Side(behind, d.walk(x).to(t), d.walk(y).to(t)))}
	if !apart {
		result.together, result.stranded = length+width, d.isNode(d.dartOwner(shorter^1))
	}
	return result
}

// divergence walks two darts at equal speed, and returns how far it got before
// they were width apart, or one of them ended.
func (d *Drawing) divergence(x, y int32, width float64) (t float64, apart bool) {
	p, q := d.walk(x), d.walk(y)
	gapAt := func(t float64) graph.Point {
		a, b := p.to(t), q.to(t)
		return graph.Point{X: a.X - b.X, Y: a.Y - b.Y}
	}
	gap := gapAt(0)
	if math.Hypot(gap.X, gap.Y) > width {
		return -1, true
	}
	for p.end > t && q.end > t {
		next := min(p.end, q.end)
		nextGap := gapAt(next)
		if math.Hypot(nextGap.X, nextGap.Y) > width {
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

// walker goes along a dart. It stands on the segment before point i.
type walker struct {
	d          *Drawing
	dart, i    int32
	start, end float64 // how far along the dart that segment lies
}

func (d *Drawing) walk(dart int32) *walker {
	return &walker{d: d, dart: dart, i: 1, end: d.distance(d.point(dart, 0), d.point(dart, 1))}
}

// to goes forward to the point at distance t from the vertex, and returns it.
func (w *walker) to(t float64) graph.Point {
	d := w.d
	for w.end <= t && w.i+1 < d.size(w.dart) {
		w.i++
		w.start, w.end = w.end, w.end+d.distance(d.point(w.dart, w.i-1), d.point(w.dart, w.i))
	}
	a, b := d.grid.Place(d.point(w.dart, w.i-1)), d.grid.Place(d.point(w.dart, w.i))
	if t >= w.end {
		return b
	}
	return geom.Mix(a, b, max(0, t-w.start)/(w.end-w.start))
}
