package labels

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Role says which part of an edge a label belongs to.
type Role uint8

// The roles.
const (
	Middle Role = iota
	Source
	Target
)

// Roles lists them all.
var Roles = [...]Role{Middle, Source, Target}

// RoleAt returns the role of a label at p by the third of a line that it is nearest to.
func RoleAt(line []graph.Point, p graph.Point) Role {
	total := geom.Length(line)
	along, _ := geom.Nearest(line, p)
	switch {
	case along < total/3:
		return Source
	case along > total*2/3:
		return Target
	}
	return Middle
}

// Usual returns the centre of a label that has no place of its own: halfway along a line
// of two or more points, or beside one of its ends.
func Usual(line []graph.Point, role Role, size graph.Size) graph.Point {
	const clearance = 14 // of the node and the arrowhead
	switch last := len(line) - 1; role {
	case Source:
		return beside(line[0], line[1], clearance, size)
	case Target:
		return beside(line[last], line[last-1], clearance, size)
	}
	middle, _ := halfway(line)
	return middle
}

// Aside returns the centre of a label that lies beside the middle of a line.
func Aside(line []graph.Point, size graph.Size) graph.Point {
	from, to := halfway(line)
	length := geom.Distance(from, to)
	if length == 0 {
		return from
	}
	return beside(from, to, -(math.Abs(to.X-from.X)*size.Width+math.Abs(to.Y-from.Y)*size.Height)/length/2, size)
}

// Unplaced returns where a picture in yEd's manner centres a label that has no place.
func Unplaced(line []graph.Point, role Role, l *graph.Label, size graph.Size) graph.Point {
	if role == Middle && (l.Shown() == nil || l.Shown()[0].Style.Fill == "") {
		return Aside(line, size) // the line would strike it through
	}
	return Usual(line, role, size)
}

// Opposite is Unplaced for an xlabel, which leaves its side to the edge's label, if any.
func Opposite(line []graph.Point, taken *graph.Label, size graph.Size) graph.Point {
	aside := Aside(line, size)
	if taken != nil && taken.Text != "" {
		return geom.Mix(aside, Usual(line, Middle, size), 2)
	}
	return aside
}

// halfway returns the middle of a line, and the next point on it.
func halfway(line []graph.Point) (middle, next graph.Point) {
	left := geom.Length(line) / 2
	for i := 1; i < len(line); i++ {
		length := geom.Distance(line[i-1], line[i])
		if left < length {
			return geom.Mix(line[i-1], line[i], left/length), line[i]
		}
		left -= length
	}
	return line[0], line[0]
}

// beside returns the centre of a label that starts so far along the way from one point
// to another, and lies above it or to its right.
func beside(from, to graph.Point, along float64, size graph.Size) graph.Point {
	const gap = 2
	length := geom.Distance(from, to)
	if length == 0 {
		return from
	}
	dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
	along += Reach(size, graph.Point{X: dx, Y: dy})
	across := gap + Reach(size, graph.Point{X: dy, Y: -dx})
	if dy+dx < 0 {
		across = -across
	}
	return graph.Point{X: from.X + along*dx + across*dy, Y: from.Y + along*dy - across*dx}
}
