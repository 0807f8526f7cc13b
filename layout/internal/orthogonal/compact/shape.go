// Package compact gives coordinates to an orthogonal shape. It finds a first
// drawing by cutting the faces into rectangles, then improves it along one axis
// at a time, keeping the order of the things that face each other (Klau, Klein
// and Mutzel, "An experimental comparison of orthogonal compaction algorithms").
package compact

import "github.com/cpconv/cpconv/layout/internal/port"

// Heading is a direction on screen. It is named by the side of a box that faces that way.
type Heading = port.Side

// The headings.
const (
	Down  = port.South
	Left  = port.West
	Up    = port.North
	Right = port.East
)

// Headings lists them in the order of a box's lines: clockwise from the usual flow.
var Headings = [4]Heading{Down, Left, Up, Right}

// Turns returns how many right turns lead from Down to h.
func Turns(h Heading) int { return int(h-Down) & 3 }

// The axes, which index sizes and points.
const (
	X = 0
	Y = 1
)

// rising reports whether the coordinate grows along h.
func rising(h Heading) bool { return h == Down || h == Right }

// The headings towards the low and the high end of each axis.
var (
	low  = [2]Heading{Left, Up}
	high = [2]Heading{Right, Down}
)

// Line is one coordinate: that of a side of a box, or of a segment of a path.
type Line = int32

// Side returns the line of the side of a box that faces h.
func Side(box int32, h Heading) Line { return 4*box + int32(Turns(h)) }

// Kind says what a box stands for.
type Kind uint8

// The kinds of box.
const (
	Node    Kind = iota
	Cluster      // holds other boxes; paths may cross its sides
	Cargo        // has no ports, and lies anywhere inside the cluster Within
)

// Box is a rectangle of the shape.
type Box struct {
	Kind  Kind
	Size  [2]int  // the least size
	Share float64 // the middle part of each side of a node that ports may use
	Rigid bool    // stretching the node costs more
	Round bool    // the corners of the node are rounded
	Title [2]int  // the size of a cluster's label
	// TitleSide is the side along which the title stands. If there are
	// any TitleBeside, no path comes between it and one of those sides.
	TitleSide   Heading
	TitleBeside []Heading
	TitleFlush  bool      // it stands close to the first of those
	Pad         int       // the least inside a cluster
	Within      int32     // the box that holds cargo
	Ports       [4][]Line // the segments that meet or cross each side, clockwise
	Bar         bool      // the node may be stretched to any length
	// Ranges has, for each port of a side, the offsets clockwise along it between which
	// the port must lie. A node that has any is not stretched if that can be avoided.
	Ranges [4][][2]int
}

// Segment is a straight part of a path.
type Segment struct {
	Line    Line
	Heading Heading
	Crosses []Line // the sides and segments that it crosses, in order
	open    bool   // it is a step that may yet lead either way
	jog     bool   // it is the middle of a jog
}

// Path is the route of an edge between the sides of two boxes.
type Path struct {
	Ends      [2]Line
	Segments  []Segment
	Arrow     [2]bool // which ends carry an arrowhead
	Label     [2]int
	EndLabels [2][2]int // the room to keep beside each end
	Flows     bool      // its target should lie beyond its source, in the shape's Flow
}

// span returns the lines on which segment i starts and ends.
func (p *Path) span(i int) (from, to Line) {
	from, to = p.Ends[0], p.Ends[1]
	if i > 0 {
		from = p.Segments[i-1].Line
	}
	if i+1 < len(p.Segments) {
		to = p.Segments[i+1].Line
	}
	return from, to
}

// Outer returns the line on which a path comes to an end, before any jog there.
func (p *Path) Outer(end int) Line {
	k, way := end*(len(p.Segments)-1), 1-2*end
	for uint(k+2*way) < uint(len(p.Segments)) && p.Segments[k+way].jog {
		k += 2 * way
	}
	return p.Segments[k].Line
}

// Wall is a straight part of a face's boundary, walked with the face on the left.
type Wall struct {
	Line    Line
	Heading Heading
}

// Shape is a connected orthogonal shape: every heading is fixed, no length is.
// The boxes' sides are the first lines, and the segments' follow.
type Shape struct {
	Boxes []Box
	Paths []Path
	Faces [][]Wall // those that a path borders; each wall turns from the last
	Lines int
	Flow  Heading
	Spacing
}

// Placement holds the coordinates of a shape, which fills the rectangle from
// the origin to Size.
type Placement struct {
	*Shape
	Passes    int   // that it took
	At        []int // by line
	Size      [2]int
	Labels    [][2]int    // by path, the top left corner of its label
	EndLabels [][2][2]int // by path and end, the same
	Titles    [][2]int    // by box, the same
}

// Bounds returns the top left corner and the size of a box.
func (p *Placement) Bounds(box int32) (corner, size [2]int) {
	for axis := range 2 {
		corner[axis] = p.At[Side(box, low[axis])]
		size[axis] = p.At[Side(box, high[axis])] - corner[axis]
	}
	return corner, size
}

// Points appends the ends and bends of a path to points, in order.
func (p *Placement) Points(points [][2]int, path *Path) [][2]int {
	var at [2]int
	for i, s := range path.Segments {
		from, to := path.span(i)
		axis := s.Heading.Axis()
		if i == 0 {
			at[axis], at[1-axis] = p.At[from], p.At[s.Line]
			points = append(points, at)
		}
		at[axis] = p.At[to]
		points = append(points, at)
	}
	return points
}
