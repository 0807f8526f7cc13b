// Package orthogonal draws a c-plane embedding orthogonally: nodes as boxes, clusters
// as nested rectangles, and edges as horizontal and vertical segments that cross
// only where the embedding says. It is pure geometry, in points, with y
// growing downward. docs/layout.md describes the method.
package orthogonal

import (
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
	nodeport "github.com/cpconv/cpconv/layout/internal/port"
)

// Input is what Layout draws. Nodes, Edges and Clusters are indexed like the
// instance's; each may be nil, which stands for zero values.
type Input struct {
	// Instance is the clustered graph. If its Next is set, every clockwise order
	// of its own edges is kept; if it is nil, Layout may move to another embedding.
	Instance *clustered.Instance
	// Solution must pass clustered.Verify, for Planarized if that is set.
	Solution *clustered.Solution
	// Planarized, if set, is the instance with a further vertex of degree 4 for each
	// crossing, and of degree 2 wherever an edge must turn within a foreign cluster.
	// Chains then lists the pieces of each edge from source to target, by their even
	// half-edges, and no saturator is drawn.
	Planarized *clustered.Instance
	Chains     [][]int32
	// Saturator asks for routes for the saturator's edges, except those that join
	// things only at the top level and those that end at a hidden leaf. Each
	// keeps its corners, even if the embedding is free.
	Saturator bool

	Nodes    []Node
	Edges    []Edge // the instance's edges, without the saturator's
	Clusters []Cluster

	// Outer lists half-edges of the instance whose corners lay in the outer face
	// of the original drawing, if that had no crossing; any number for each
	// component. If the embedding is given, Layout keeps them outside where the
	// clusters allow it; if it is free, unless that is much less tidy.
	Outer []int32
	// Flow is the way that directed edges should run.
	Flow Direction

	// Effort scales the work of the search; zero means 1.
	Effort float64
	// Deadline, unless zero, ends the search once it has a drawing.
	Deadline time.Time
}

// Direction is a heading on screen.
type Direction = compact.Heading

// The headings, in clockwise order.
const (
	Down  = compact.Down
	Left  = compact.Left
	Up    = compact.Up
	Right = compact.Right
)

// Node describes a vertex.
type Node struct {
	// Size is the least size, which is rounded up to even numbers; a zero Size
	// means 54 by 36.
	Size graph.Size
	// PortShare is the part of each side, about its middle, where edges may end:
	// 1 for a rectangle, less for outlines that fall away from their box. Zero
	// means 1. On a stretched node it is an aim, but ends are never nearer to a
	// corner than at the least size.
	PortShare float64
	// Rounded asks that edges keep off the corners of a side that has room to spare.
	Rounded bool
	// Rigid marks a node that should not be stretched, such as a point or a
	// circle. Its box still grows if its edges do not fit otherwise; the caller
	// may then draw the node at its own size in the middle of the box.
	Rigid bool
	// Origin is the node's centre in the original drawing, or nil. An edge between
	// two such nodes should run as it did there, whatever the Flow.
	Origin *graph.Point
	// Hidden marks a leaf that is not drawn and stands for a cluster's border.
	Hidden Hidden
	// Border is the cluster on whose border a hidden leaf's edge ends.
	Border int32
}

// Hidden says on which side of its Border a hidden leaf lies. Such a leaf has
// exactly one edge in the instance. An edge between two HiddenInside leaves of
// the same Border is drawn as a small loop on that border.
type Hidden uint8

// The kinds of vertex.
const (
	Visible       Hidden = iota
	HiddenInside         // the leaf's cluster is Border; the edge arrives from outside
	HiddenOutside        // the leaf's cluster is Border's parent; the edge arrives from inside
	Absent               // not a leaf: it has no edge in the instance, takes no room and gets no box
)

// Edge describes an edge of the instance.
type Edge struct {
	Label graph.Size
	// EndLabels asks for room near the source and the target: above a level end, or to
	// the right of an upright one.
	EndLabels [2]graph.Size
	// Directed edges should run with the flow, from source to target.
	Directed bool
	// SourceArrow and TargetArrow ask for a straight end of at least ArrowRoom.
	SourceArrow, TargetArrow bool
	// Spans lists where on its node the source, and the target, may lie; none means
	// anywhere. An end misses them only if the order of the node's edges leaves no choice.
	Spans [2][]Span
}

// Span is a stretch of a side of a node. Unless it is a whole side of a box that
// may be stretched, the node keeps its size and its ports close up to fit.
type Span = nodeport.Span

// ArrowRoom is the least length of a route's end that carries an arrowhead.
const ArrowRoom = compact.ArrowRoom

// Cluster describes a cluster.
type Cluster struct {
	Label      graph.Size
	LabelPlace nodeport.Title
	Size       graph.Size // the least size if the cluster is empty; a zero Size means 54 by 36
}

// Drawing is a drawing that fills the rectangle from the origin to
// Size, with no margin. Unrelated things are at least 8 points apart.
type Drawing struct {
	Size graph.Size
	// Nodes has a box for each vertex. That of a hidden leaf has no size and
	// lies where its edge meets the border.
	Nodes    []geom.Rect
	Clusters []geom.Rect
	// ClusterLabels has a box of the size asked for, inside its cluster and along
	// its side, that nothing else touches; the zero Rect where there is no label.
	ClusterLabels []geom.Rect
	// Routes has an entry for each edge of the instance and the saturator: its corners from the
	// source's box to the target's, both ends included, or nil for a saturator
	// edge that is not drawn.
	Routes [][]graph.Point
	// EdgeLabels has an entry for each edge of the instance: a box of the size
	// asked for beside its route, or the zero Rect where there is no label.
	EdgeLabels []geom.Rect
	// EndLabels has the same for the labels at each edge's source and target.
	EndLabels [][2]geom.Rect
}
