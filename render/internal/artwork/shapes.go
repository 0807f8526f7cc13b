package artwork

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// outline returns the path of a shape. It has no points if the element is no shape, or an
// empty one.
func outline(e *element, viewport graph.Size) scene.Item {
	var pen scene.Pen
	x := func(name string) float64 { return length(e.attrs[name], viewport.Width, 0) }
	y := func(name string) float64 { return length(e.attrs[name], viewport.Height, 0) }
	switch e.name {
	case "path":
		tracePath(&pen, e.attrs["d"])
	case "line":
		pen.Move(graph.Point{X: x("x1"), Y: y("y1")}).Line(graph.Point{X: x("x2"), Y: y("y2")})
	case "polyline":
		tracePath(&pen, "M"+e.attrs["points"])
	case "polygon":
		tracePath(&pen, "M"+e.attrs["points"]+"Z")
	case "circle", "ellipse":
		if rx, ry := x("rx")+x("r"), y("ry")+x("r"); rx > 0 && ry > 0 {
			pen.Ellipse(graph.Point{X: x("cx") - rx, Y: y("cy") - ry}, graph.Point{X: x("cx") + rx, Y: y("cy") + ry})
		}
	case "rect":
		w, h := x("width"), y("height")
		rx, ry := length(e.attrs["rx"], viewport.Width, y("ry")), length(e.attrs["ry"], viewport.Height, x("rx"))
		box := geom.Bounds(graph.Point{X: x("x"), Y: y("y")}, graph.Point{X: x("x") + w, Y: y("y") + h})
		if w > 0 && h > 0 {
			return boxPath(box, min(rx/w, 0.5), min(ry/h, 0.5))
		}
	}
	return pen.Item()
}

// boxPath returns a box whose round corners take the given shares of its width and height.
func boxPath(box geom.Rect, across, down float64) scene.Item {
	var pen scene.Pen
	c := box.Corners()
	if across <= 0 || down <= 0 {
		return pen.Move(c[0]).Line(c[1:]...).Close().Item()
	}
	pen.Move(geom.Mix(c[0], c[1], across))
	before, after := across, down
	for k := range c {
		corner := c[(k+1)%4]
		pen.Line(geom.Mix(corner, c[k], before)).Corner(corner, geom.Mix(corner, c[(k+2)%4], after))
		before, after = after, before
	}
	return pen.Close().Item()
}

// argumentCount is that of each command of path data.
var argumentCount = map[byte]int{'m': 2, 'l': 2, 'h': 1, 'v': 1, 'c': 6, 's': 4, 'q': 4, 't': 2, 'a': 7, 'z': 0}

// tracePath follows path data up to its first error, as SVG asks.
func tracePath(pen *scene.Pen, data string) {
	s := scanner{data}
	var at, start, control graph.Point
	var command, previous byte
	for s.skip(); s.rest != ""; s.skip() {
		if c := s.rest[0]; c >= 'A' {
			command, s.rest = c, s.rest[1:]
		} else if previous == 'z' {
			return
		}
		kind := command | 0x20
		count, known := argumentCount[kind]
		if !known || previous == 0 && kind != 'm' {
			return
		}
		n, ok := s.arguments(count, kind == 'a')
		if !ok {
			return
		}
		var base graph.Point
		if command == kind {
			base = at
		}
		point := func(i int) graph.Point { return graph.Point{X: base.X + n[i], Y: base.Y + n[i+1]} }
		mirrored := at
		if kind == 's' && (previous == 'c' || previous == 's') || kind == 't' && (previous == 'q' || previous == 't') {
			mirrored = geom.Mix(control, at, 2)
		}
		if previous == 'z' && kind != 'm' {
			pen.Move(at)
		}
		switch from := at; kind {
		case 'm':
			at, start, command = point(0), point(0), command-1 // further points are lines
			pen.Move(at)
		case 'l':
			at = point(0)
			pen.Line(at)
		case 'h':
			at.X = base.X + n[0]
			pen.Line(at)
		case 'v':
			at.Y = base.Y + n[0]
			pen.Line(at)
		case 'c':
			control, at = point(2), point(4)
			pen.Cubic(point(0), control, at)
		case 's':
			control, at = point(0), point(2)
			pen.Cubic(mirrored, control, at)
		case 'q':
			control, at = point(0), point(2)
			pen.Quadratic(control, at)
		case 't':
			control, at = mirrored, point(0)
			pen.Quadratic(control, at)
		case 'a':
			at = point(5)
			traceArc(pen, from, at, math.Abs(n[0]), math.Abs(n[1]), n[2], n[3] != 0, n[4] != 0)
		case 'z':
			at = start
			pen.Close()
		}
		previous = kind
	}
}

// arguments reads those of one step. The two flags of an arc need nothing after them.
func (s *scanner) arguments(count int, arc bool) (n [7]float64, ok bool) {
	for i := range count {
		s.skip()
		if arc && (i == 3 || i == 4) && s.rest != "" {
			n[i], s.rest = float64(s.rest[0]-'0'), s.rest[1:]
		} else if n[i], ok = s.number(); !ok {
			return n, false
		}
	}
	return n, true
}

// traceArc adds an arc of an ellipse, worked out in the plane where that is a unit circle.
func traceArc(pen *scene.Pen, from, to graph.Point, rx, ry, degrees float64, large, clockwise bool) {
	const tiny = 1e-9
	if rx < tiny || ry < tiny || geom.Distance(from, to) < tiny {
		pen.Line(to)
		return
	}
	plane := scene.Scaling(rx, ry).Then(scene.Rotation(degrees, graph.Point{}))
	if half := geom.Distance(plane.Inverse().Apply(from), plane.Inverse().Apply(to)) / 2; half > 1 {
		plane = scene.Scaling(half, half).Then(plane) // the radii are too small
	}
	a, b := plane.Inverse().Apply(from), plane.Inverse().Apply(to)
	chord := geom.Distance(a, b)
	if !(chord > 0) {
		pen.Line(to)
		return
	}
	offset, sweep := math.Sqrt(max(0, 1-chord*chord/4))/chord, 2*math.Asin(min(1, chord/2))
	if large == clockwise {
		offset = -offset
	}
	if large {
		sweep = 2*math.Pi - sweep
	}
	if !clockwise {
		sweep = -sweep
	}
	centre := graph.Point{X: (a.X+b.X)/2 - offset*(b.Y-a.Y), Y: (a.Y+b.Y)/2 + offset*(b.X-a.X)}
	angle, pieces := math.Atan2(a.Y-centre.Y, a.X-centre.X), math.Ceil(math.Abs(sweep)/(math.Pi/2))
	step := sweep / pieces
	on := func(angle, along float64) graph.Point { // a point of the tangent
		sin, cos := math.Sincos(angle)
		return plane.Apply(graph.Point{X: centre.X + cos - along*sin, Y: centre.Y + sin + along*cos})
	}
	for reach := 4.0 / 3 * math.Tan(step/4); pieces > 0; pieces, angle = pieces-1, angle+step {
		pen.Cubic(on(angle, reach), on(angle+step, -reach), on(angle+step, 0))
	}
}
