// Package route draws edges among boxes that are already placed. A route goes
// round nodes and foreign clusters, at the least cost in length, bends, crossings
// and passages that a search near its ends can find.
//
// A Router keeps a drawing from one change to the next. Its callers decide what to rip up.
package route

import (
	"cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Kind says what a box is to the routes that do not end at it.
type Kind uint8

// The kinds of box.
const (
	Node    Kind = iota // entered only if there is no other way
	Cluster             // each needless entry or exit costs a passage
	Label               // avoided where that costs less than a crossing
	Absent              // no obstacle
)

// Box is a node, cluster or label.
type Box struct {
	Rect   geom.Rect
	Kind   Kind
	Shape  graph.Shape // routes end on this outline; empty is a rectangle
	Parent int         // the cluster among the boxes that holds it, or graph.None
}

// Port is a span of a side, which a route leaves at a right angle.
type Port struct {
	Side     port.Side
	From, To float64 // x on the top or bottom, else y, in the drawing's coordinates; equal for a point
	Cost     float64 // added to a route that uses it, to prefer other ports
}

// End is where a route must end.
type End struct {
	Box   int
	Ports []Port // any one of these; none is anywhere on the outline
	Stem  Path   // if it has points, how the route must start from this end, in place of Ports
}

// Style is the look of a route.
type Style uint8

// The styles.
const (
	Orthogonal Style = iota
	Polyline
	Smooth
)

// Path is the way an edge takes, from its source's outline to its target's.
type Path struct {
	Points   []graph.Point // the ends and bends; of a curve, the curve flattened
	Controls []graph.Point // of a curve, the 3k+1 controls of k cubic Béziers; else nil
}

// Edge is a route to find, or one to keep.
type Edge struct {
	Source, Target End
	Style          Style
	Path           Path // the route to start from, if any; it is replaced only by a cheaper one
}

// The usual distances, which suit nodes of 36 points. Greater ones look airier, and find fewer ways.
const (
	UsualClearance = 12
	UsualGap       = 8
	UsualBend      = 30
)

// Options are the distances and costs of routing. All are in points, and a
// point of length costs one. Zero takes the usual value.
type Options struct {
	Clearance float64 // kept from boxes where there is room
	Gap       float64 // kept between parallel routes where there is room
	Bend      float64 // the cost of a right angle
	Crossing  float64
	Passage   float64
	Cells     int // about the most places that one search considers
}

func (o Options) withDefaults() Options {
	const (
		usualCrossing = 300    // more avoids more crossings and passages, by longer detours
		usualCells    = 20_000 // more finds narrower ways, and takes longer
	)
	return Options{
		Clearance: cmp.Or(o.Clearance, UsualClearance), Gap: cmp.Or(o.Gap, UsualGap), Bend: cmp.Or(o.Bend, UsualBend),
		Crossing: cmp.Or(o.Crossing, usualCrossing), Passage: cmp.Or(o.Passage, usualCrossing),
		Cells: cmp.Or(o.Cells, usualCells),
	}
}

// Length returns the length of a line as costs count it, to the last bit.
func Length(line []graph.Point) float64 {
	length := 0.0
	for i := 1; i < len(line); i++ {
		length += distance(line[i-1], line[i])
	}
	return length
}
