package outline

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Pen builds a chain from bare coordinates. The controls of a straight piece are its ends.
type Pen curve.Chain

// From starts at a point and goes straight to any further ones.
func From(xy ...float64) Pen {
	const usual = 25 // controls
	return append(make(Pen, 0, usual), graph.Point{X: xy[0], Y: xy[1]}).Line(xy[2:]...)
}

// Line goes straight to each point in turn.
func (p Pen) Line(xy ...float64) Pen {
	for ; len(xy) > 0; xy = xy[2:] {
		if from, to := p[len(p)-1], (graph.Point{X: xy[0], Y: xy[1]}); from != to {
			p = append(p, from, to, to)
		}
	}
	return p
}

// Cubic adds a cubic Bézier.
func (p Pen) Cubic(x1, y1, x2, y2, x, y float64) Pen {
	return append(p, graph.Point{X: x1, Y: y1}, graph.Point{X: x2, Y: y2}, graph.Point{X: x, Y: y})
}

// Quadratic adds a quadratic Bézier.
func (p Pen) Quadratic(x1, y1, x, y float64) Pen { return p.towards(x1, y1, x, y, 2.0/3) }

// Corner adds the quarter of an ellipse that rounds the way by a corner to a point.
func (p Pen) Corner(x1, y1, x, y float64) Pen { return p.towards(x1, y1, x, y, 0.5522847498) }

func (p Pen) towards(x1, y1, x, y, share float64) Pen {
	apex, to := graph.Point{X: x1, Y: y1}, graph.Point{X: x, Y: y}
	return append(p, geom.Mix(p[len(p)-1], apex, share), geom.Mix(to, apex, share), to)
}

// Close goes straight back to the start.
func (p Pen) Close() Pen { return p.Line(p[0].X, p[0].Y) }

// Ellipse returns the ellipse in the box with a given top left corner and size.
func Ellipse(x, y, w, h float64) Pen {
	return From(x+w, y+h/2).Corner(x+w, y+h, x+w/2, y+h).Corner(x, y+h, x, y+h/2).Corner(x, y, x+w/2, y).Corner(x+w, y, x+w, y+h/2)
}

// Rounded returns that box with corners of at most a radius.
func Rounded(x, y, w, h, radius float64) Pen {
	r, right, bottom := min(radius, w/2, h/2), x+w, y+h
	return From(x+r, y, right-r, y).Corner(right, y, right, y+r).Line(right, bottom-r).Corner(right, bottom, right-r, bottom).
		Line(x+r, bottom).Corner(x, bottom, x, bottom-r).Line(x, y+r).Corner(x, y, x+r, y)
}
