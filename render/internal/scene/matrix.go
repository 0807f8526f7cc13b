package scene

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Matrix is an affine map, as in SVG and PDF: x becomes Ax+Cy+E, and y becomes Bx+Dy+F.
type Matrix struct {
	A, B, C, D, E, F float64
}

// Identity is the map that moves nothing.
var Identity = Matrix{A: 1, D: 1}

// Translation returns the map that shifts the plane.
func Translation(dx, dy float64) Matrix { return Matrix{A: 1, D: 1, E: dx, F: dy} }

// Scaling returns the map that stretches the plane from the origin.
func Scaling(x, y float64) Matrix { return Matrix{A: x, D: y} }

// Rotation returns the map that turns the plane about a point, in degrees clockwise.
func Rotation(degrees float64, about graph.Point) Matrix {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Translation(-about.X, -about.Y).Then(Matrix{A: cos, B: sin, C: -sin, D: cos, E: about.X, F: about.Y})
}

// Then returns the map that applies m and then n.
func (m Matrix) Then(n Matrix) Matrix {
	return Matrix{
		A: n.A*m.A + n.C*m.B, B: n.B*m.A + n.D*m.B,
		C: n.A*m.C + n.C*m.D, D: n.B*m.C + n.D*m.D,
		E: n.A*m.E + n.C*m.F + n.E, F: n.B*m.E + n.D*m.F + n.F,
	}
}

// Apply returns the image of a point.
func (m Matrix) Apply(p graph.Point) graph.Point {
	return graph.Point{X: m.A*p.X + m.C*p.Y + m.E, Y: m.B*p.X + m.D*p.Y + m.F}
}

// ApplyAll returns the images of points, in a new slice.
func (m Matrix) ApplyAll(points []graph.Point) []graph.Point {
	images := make([]graph.Point, len(points))
	for i, p := range points {
		images[i] = m.Apply(p)
	}
	return images
}

// Mapping returns the map that stretches one rectangle, which has an area, onto another.
func Mapping(from, to geom.Rect) Matrix {
	fromW, fromH := from.Size()
	toW, toH := to.Size()
	return Translation(-from.Min.X, -from.Min.Y).Then(Scaling(toW/fromW, toH/fromH)).Then(Translation(to.Min.X, to.Min.Y))
}

// Inverse returns the map that undoes m. Where there is none, it has no finite numbers.
func (m Matrix) Inverse() Matrix {
	det := m.A*m.D - m.B*m.C
	return Translation(-m.E, -m.F).Then(Matrix{A: m.D / det, B: -m.B / det, C: -m.C / det, D: m.A / det})
}

// Zoom returns the factor by which m lengthens lines, in the mean of all directions.
func (m Matrix) Zoom() float64 { return math.Sqrt(math.Abs(m.A*m.D - m.B*m.C)) }
