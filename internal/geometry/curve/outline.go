package curve

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

const maxCorners = 32

// unitShapes holds the shapes that scale with their box, within [-1, 1]².
var unitShapes = map[graph.Shape][]graph.Point{
	graph.ShapeEllipse:       circle,
	graph.ShapePoint:         circle,
	graph.ShapeDiamond:       polygon(0, -1, 1, 0, 0, 1, -1, 0),
	graph.ShapeTriangle:      polygon(0, -1, 1, 1, -1, 1),
	graph.ShapeInvTriangle:   polygon(-1, -1, 1, -1, 0, 1),
	graph.ShapeHexagon:       polygon(-0.5, -1, 0.5, -1, 1, 0, 0.5, 1, -0.5, 1, -1, 0),
	graph.ShapeOctagon:       polygon(-0.414, -1, 0.414, -1, 1, -0.414, 1, 0.414, 0.414, 1, -0.414, 1, -1, 0.414, -1, -0.414),
	graph.ShapeParallelogram: polygon(-0.6, -1, 1, -1, 0.6, 1, -1, 1),
	graph.ShapeTrapezoid:     polygon(-0.58, -1, 0.58, -1, 1, 1, -1, 1),
	graph.ShapeInvTrapezoid:  polygon(-1, -1, 1, -1, 0.58, 1, -0.58, 1),
	graph.ShapeCylinder: polygon(-1, -0.82, -0.7, -0.95, 0, -1, 0.7, -0.95, 1, -0.82,
		1, 0.82, 0.7, 0.95, 0, 1, -0.7, 0.95, -1, 0.82),
}

var (
	square = polygon(-1, -1, 1, -1, 1, 1, -1, 1)
	circle = unitCircle()
)

func polygon(xy ...float64) []graph.Point {
	points := make([]graph.Point, len(xy)/2)
	for i := range points {
		points[i] = graph.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return points
}

// unitCircle turns one quarter four times, so that the axes are met exactly.
func unitCircle() []graph.Point {
	const quarter = maxCorners / 4
	points := make([]graph.Point, maxCorners)
	for i := range points {
		if i < quarter {
			points[i].Y, points[i].X = math.Sincos(2 * math.Pi * float64(i) / maxCorners)
		} else {
			points[i] = graph.Point{X: -points[i-quarter].Y, Y: points[i-quarter].X}
		}
	}
	return points
}

// HasArea reports whether a box has both a width and a height. A node without
// is a point.
func HasArea(box graph.Box) bool { return box.Width > 0 && box.Height > 0 }

// Outline returns a shape that fills box as a convex polygon, clockwise on
// screen. A box with no area gives its centre alone.
func Outline(shape graph.Shape, box graph.Box) []graph.Point {
	return AppendOutline(nil, shape, box)
}

// AppendOutline appends the corners that Outline returns.
func AppendOutline(corners []graph.Point, shape graph.Shape, box graph.Box) []graph.Point {
	if !HasArea(box) {
		return append(corners, graph.Point{X: box.X, Y: box.Y})
	}
	if shape == graph.ShapeRounded {
		return appendRoundedBox(corners, box)
	}
	unit := square
	if shape != graph.ShapeRectangle && unitShapes[shape] != nil {
		unit = unitShapes[shape]
	}
	for _, p := range unit {
		corners = append(corners, graph.Point{X: box.X + p.X*box.Width/2, Y: box.Y + p.Y*box.Height/2})
	}
	return corners
}

// appendRoundedBox rounds the corners by a radius between yEd's and Graphviz's.
func appendRoundedBox(corners []graph.Point, box graph.Box) []graph.Point {
	const quarter = maxCorners / 4
	radius := min(8, box.Width/4, box.Height/4)
	for i := range 4 {
		side := square[(i+2)%4]
		centre := graph.Point{X: box.X + side.X*(box.Width/2-radius), Y: box.Y + side.Y*(box.Height/2-radius)}
		for j := 0; j <= quarter; j += 2 {
			corners = append(corners, geom.Step(centre, circle[(i*quarter+j)%maxCorners], radius))
		}
	}
	return corners
}
