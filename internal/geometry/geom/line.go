package geom

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// Length returns the length of a line.
func Length(line []graph.Point) (sum float64) {
	for i := 1; i < len(line); i++ {
		sum += Distance(line[i-1], line[i])
	}
	return sum
}

// PointAlong returns the point so far along a line, or else its nearer end, and the
// line's direction there as a unit vector.
func PointAlong(line []graph.Point, along float64) (at, heading graph.Point) {
	at, heading, along = line[0], graph.Point{X: 1}, max(0, along)
	for _, next := range line[1:] {
		length := Distance(at, next)
		if length == 0 {
			continue
		}
		heading = graph.Point{X: (next.X - at.X) / length, Y: (next.Y - at.Y) / length}
		if along <= length {
			return Mix(at, next, along/length), heading
		}
		at, along = next, along-length
	}
	return at, heading
}

// Nearest returns how far along a line it first comes nearest to p, and how near.
func Nearest(line []graph.Point, p graph.Point) (along, apart float64) {
	apart, passed := math.Inf(1), 0.0
	for i := 1; i < len(line); i++ {
		length := Distance(line[i-1], line[i])
		at, t := Closest(p, line[i-1], line[i])
		if d := Distance(p, at); d < apart {
			along, apart = passed+t*length, d
		}
		passed += length
	}
	return along, apart
}

// Thinned returns those points of a line that keep it within a distance of its course, by
// the method of Douglas and Peucker.
func Thinned(line []graph.Point, distance float64) []graph.Point {
	return AppendThinned([]graph.Point{line[0]}, line, distance, 0)
}

// AppendThinned appends what Thinned keeps of a line, but for its first point. Distances
// that differ by less than tie count as equal.
func AppendThinned(kept, line []graph.Point, distance, tie float64) []graph.Point {
	last := len(line) - 1
	chord, heading := Minus(line[last], line[0]), graph.Point{}
	length := math.Sqrt(Dot(chord, chord))
	if length > 0 {
		heading = graph.Point{X: chord.X / length, Y: chord.Y / length}
	}
	farthest, most := 0, distance*(distance+2*tie) // the square to exceed
	for i := 1; i < last; i++ {
		off := Minus(line[i], line[0])
		off = Step(off, heading, -min(length, max(0, Dot(off, heading))))
		if square := Dot(off, off); square > most {
			farthest, most = i, square+2*tie*math.Sqrt(square)
		}
	}
	if farthest == 0 {
		return append(kept, line[last])
	}
	kept = AppendThinned(kept, line[:farthest+1], distance, tie)
	return AppendThinned(kept, line[farthest:], distance, tie)
}

// MeetsLine reports whether a line has a point in r.
func (r Rect) MeetsLine(line []graph.Point) bool {
	for i := 1; i < len(line); i++ {
		if r.MeetsSegment(line[i-1], line[i]) {
			return true
		}
	}
	return false
}
