// Package engine says what a layout engine reads and returns: a Problem and a Drawing.
// Both are pure geometry, in points, with y growing downward. An index of no node or
// cluster is graph.None.
package engine

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Problem is what to draw. An engine does not change it.
type Problem struct {
	Nodes     []Node
	Edges     []Edge
	Clusters  []Cluster // each after its parent
	Direction graph.Direction
	Spacing   Spacing
	Effort    int // the work of the search doubles with each step from 1 to 9
}

// Spacing has least distances, in whole points. Zero leaves one to the engine.
type Spacing struct {
	Node int // between nodes that are side by side
	Rank int // between a node and the next along an edge
}

// Node is a box to place.
type Node struct {
	Size     graph.Size
	Core     float64   // of its contour: the share of each side at which edges may end
	Elastic  bool      // it may be stretched to hold its edges
	Caption  graph.Box // a label that needs room beside it, from its centre
	Cluster  int
	Phase    int // of the nearest cluster round it that has phases
	Rank     graph.Rank
	Ordering graph.Ordering
}

// Share returns the part of a side, about its middle, from which edges can go straight
// on to the outline and stay apart.
func (n *Node) Share() float64 {
	const (
		boxCore = 0.999 // and more is a box, but for rounding
		safe    = 0.9   // of the core: more lets edges meet a round outline at a graze
	)
	if n.Core < boxCore {
		return safe * n.Core
	}
	return 1
}

// Cluster is a box round nodes and other clusters.
type Cluster struct {
	Parent     int
	Title      graph.Size // is given room inside the border
	TitlePlace port.Title
	Insets     graph.Insets // are kept clear, besides the usual margin
	Least      graph.Size

	// Lane says that it is a swimlane along the flow: as long as its parent, and
	// beside the other lanes in their order.
	Lane bool
	// Phases has the least length of each swimlane across the flow, in the order of the flow.
	Phases []float64
	// Phase is as for a node. It counts if the cluster has phases itself, or is empty.
	Phase int
	// Clusters with the same Span, unless it is 0, start and end in the same layers.
	Span int
	// Piece says that those clusters are the pieces, in lanes side by side, of one that
	// is their hull. Their siblings stay out of those layers.
	Piece bool
}

// TitleAt returns the room that the cluster's title takes at one of its sides.
func (c *Cluster) TitleAt(side port.Side) graph.Size {
	if c.TitlePlace.Side != side {
		return graph.Size{}
	}
	return c.Title
}

// TitleUpright reports whether the title is at the left or the right border.
func (c *Cluster) TitleUpright() bool {
	return c.TitlePlace.Side == port.West || c.TitlePlace.Side == port.East
}

// Edge joins a source and a target.
type Edge struct {
	Ends   [2]End
	Label  graph.Size
	Length int  // the least number of layers that it should descend
	Weight int  // of its being short and straight
	Loose  bool // it may run in any direction
	Hidden bool // it only steers the layout
}

// IsLoop reports whether both ends are at the same node or cluster.
func (e *Edge) IsLoop() bool {
	return e.Ends[0].Node == e.Ends[1].Node && (e.Ends[0].Node != graph.None || e.Ends[0].Cluster == e.Ends[1].Cluster)
}

// End is at a node, or else on a cluster's border.
type End struct {
	Node, Cluster int
	Spans         []port.Span // where it may meet the node; nil is anywhere
	Label         graph.Size
}

// Item returns the index of an end among so many nodes and then the clusters.
func (e End) Item(nodes int) int {
	if e.Node == graph.None {
		return nodes + e.Cluster
	}
	return e.Node
}
