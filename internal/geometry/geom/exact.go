// Package geom is plane geometry for whole drawings: exact predicates on a grid
// of integers, a sweep that finds the segments that meet, an index of
// rectangles, and measures of vectors, lines and convex polygons.
//
// As on a screen, y grows downward.
package geom

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/cpconv/cpconv/graph"
)

// limit bounds the coordinates of a Point, so that a product of three
// differences fits in 128 bits.
const limit = 1e12

// Point is a point of a Grid, or the difference of two.
type Point struct {
	X, Y int64
}

// Grid rounds coordinates to integers. Its step is a power of ten, so points
// that are equal or collinear as a file writes them stay so.
type Grid struct {
	scale float64
}

// NewGrid returns the finest grid for coordinates of magnitude at most reach,
// which must be finite. It keeps twelve digits of reach.
func NewGrid(reach float64) Grid {
	exponent := 30
	for reach*math.Pow10(exponent) > limit {
		exponent--
	}
	return Grid{math.Pow10(exponent)}
}

// Snap returns the grid point nearest p.
func (g Grid) Snap(p graph.Point) Point {
	return Point{int64(math.Round(p.X * g.scale)), int64(math.Round(p.Y * g.scale))}
}

// Place returns where a grid point lies.
func (g Grid) Place(p Point) graph.Point {
	return graph.Point{X: float64(p.X) / g.scale, Y: float64(p.Y) / g.scale}
}

// Sub returns the vector from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Compare orders points by x, then y.
func Compare(p, q Point) int {
	if p.X != q.X {
		return cmp.Compare(p.X, q.X)
	}
	return cmp.Compare(p.Y, q.Y)
}

// Turn is 1 if v points clockwise of u by less than half a turn, -1 if
// anticlockwise, and 0 if they are parallel.
func Turn(u, v Point) int { return Cross(u, v).Sign() }

// Orient is 1 if a, b, c run clockwise, -1 if anticlockwise, and 0 if collinear.
func Orient(a, b, c Point) int { return Turn(b.Sub(a), c.Sub(a)) }

// SameDirection reports whether two vectors other than zero point the same way.
func SameDirection(u, v Point) bool {
	return Compare(u, Point{}) == Compare(v, Point{}) && Turn(u, v) == 0
}

// CompareAngles orders vectors other than zero by their clockwise angle from zero.
func CompareAngles(zero, u, v Point) int {
	half := func(w Point) int {
		if Turn(zero, w) > 0 || SameDirection(zero, w) {
			return 0
		}
		return 1
	}
	if order := half(u) - half(v); order != 0 {
		return order
	}
	return Turn(v, u)
}

// Wide is a signed integer of 128 bits.
type Wide struct {
	hi, lo uint64
}

// Cross returns twice the signed area of the triangle that u and v span.
func Cross(u, v Point) Wide { return widen(u.X).times(v.Y).Sub(widen(u.Y).times(v.X)) }

func widen(n int64) Wide { return Wide{uint64(n >> 63), uint64(n)} }

func (w Wide) times(n int64) Wide {
	hi, lo := bits.Mul64(w.lo, uint64(n))
	return Wide{hi + w.hi*uint64(n) + w.lo*uint64(n>>63), lo}
}

// Add returns w + v.
func (w Wide) Add(v Wide) Wide {
	lo, carry := bits.Add64(w.lo, v.lo, 0)
	return Wide{w.hi + v.hi + carry, lo}
}

// Sub returns w - v.
func (w Wide) Sub(v Wide) Wide {
	lo, borrow := bits.Sub64(w.lo, v.lo, 0)
	return Wide{w.hi - v.hi - borrow, lo}
}

// Sign returns -1, 0 or 1.
func (w Wide) Sign() int {
	switch {
	case int64(w.hi) < 0:
		return -1
	case w.hi|w.lo == 0:
		return 0
	}
	return 1
}

func (w Wide) float() float64 {
	if w.Sign() < 0 {
		return -Wide{}.Sub(w).float()
	}
	return float64(w.hi)*0x1p64 + float64(w.lo)
}
