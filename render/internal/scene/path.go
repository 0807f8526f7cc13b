package scene

import (
	"iter"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Op is one step of a path.
type Op uint8

// The steps.
const (
	MoveTo  Op = iota // starts a subpath at one point
	LineTo            // takes one point
	CubicTo           // takes two controls and an end
	Close             // takes no point
)

// pointCount is how many points each step takes.
var pointCount = [...]int{MoveTo: 1, LineTo: 1, CubicTo: 3, Close: 0}

// kappa is the length of the tangents of a Bézier that is a quarter of the unit circle.
const kappa = 0.5522847498

// Pen builds a path. The zero value is ready, and each method returns the pen.
type Pen struct {
	ops    []Op
	points []graph.Point
}

func (p *Pen) add(op Op, points ...graph.Point) *Pen {
	p.ops, p.points = append(p.ops, op), append(p.points, points...)
	return p
}

// Move starts a subpath.
func (p *Pen) Move(to graph.Point) *Pen { return p.add(MoveTo, to) }

// Line goes straight to each point in turn.
func (p *Pen) Line(to ...graph.Point) *Pen {
	for _, q := range to {
		p.add(LineTo, q)
	}
	return p
}

// Cubic adds a cubic Bézier.
func (p *Pen) Cubic(first, second, to graph.Point) *Pen { return p.add(CubicTo, first, second, to) }

// Quadratic adds a quadratic Bézier.
func (p *Pen) Quadratic(control, to graph.Point) *Pen { return p.towards(control, to, 2.0/3) }

// Corner adds the quarter of an ellipse that rounds the way by a corner to a point.
func (p *Pen) Corner(corner, to graph.Point) *Pen { return p.towards(corner, to, kappa) }

// towards adds a curve whose tangents go a share of the way from its ends to an apex.
func (p *Pen) towards(apex, to graph.Point, share float64) *Pen {
	return p.Cubic(geom.Mix(p.points[len(p.points)-1], apex, share), geom.Mix(to, apex, share), to)
}

// Close ends a subpath with a line to its start.
func (p *Pen) Close() *Pen { return p.add(Close) }

// Ellipse adds a closed subpath round the box with the given opposite corners.
func (p *Pen) Ellipse(a, b graph.Point) *Pen {
	x, y := (a.X+b.X)/2, (a.Y+b.Y)/2
	return p.Move(graph.Point{X: b.X, Y: y}).
		Corner(b, graph.Point{X: x, Y: b.Y}).
		Corner(graph.Point{X: a.X, Y: b.Y}, graph.Point{X: a.X, Y: y}).
		Corner(a, graph.Point{X: x, Y: a.Y}).
		Corner(graph.Point{X: b.X, Y: a.Y}, graph.Point{X: b.X, Y: y}).Close()
}

// Item returns the path so far, with no paint.
func (p *Pen) Item() Item { return Item{Kind: Path, Ops: p.ops, Points: p.points} }

// Steps returns the outline of a shape of any kind as the steps of a path, each with its
// points. That of an image is its box.
func (it *Item) Steps() iter.Seq2[Op, []graph.Point] {
	return func(yield func(Op, []graph.Point) bool) {
		path := *it
		switch p := it.Points; it.Kind {
		case Text:
			return
		case Ellipse:
			path = new(Pen).Ellipse(p[0], p[1]).Item()
		case Image:
			path = Item{Kind: Polygon, Points: geom.Rect{Min: p[0], Max: p[1]}.Corners()}
		}
		rest := path.Points
		step := func(op Op) bool {
			n := pointCount[op]
			points := rest[:n]
			rest = rest[n:]
			return yield(op, points)
		}
		if path.Kind == Path {
			for _, op := range path.Ops {
				if !step(op) {
					return
				}
			}
			return
		}
		for op := MoveTo; len(rest) > 0; {
			if !step(op) {
				return
			}
			op = LineTo
			if path.Kind == Curve && len(rest) >= 3 {
				op = CubicTo
			}
		}
		if path.Kind == Polygon {
			step(Close)
		}
	}
}
