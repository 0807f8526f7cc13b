// Package layered draws a clustered graph in layers, with orthogonal edges. It keeps
// what is hard to hold in a planarisation: nodes that must be level, edges that must
// leave in order, and swimlanes. docs/constraints.md describes the method.
//
// All but frame.go works in one frame, in which edges run downward.
package layered

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Input is what Layout draws. Indices of no node or cluster are graph.None.
type Input struct {
	Nodes     []Node
	Edges     []Edge
	Clusters  []Cluster // each after its parent
	Direction graph.Direction
	Effort    int // the work of the search doubles with each step from 1 to 9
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

// Edge joins a source and a target.
type Edge struct {
	Ends   [2]End
	Label  graph.Size
	Length int  // the least number of layers that it should descend
	Weight int  // of its being short and straight
	Loose  bool // it may run in any direction
	Hidden bool // it only steers the layout
}

// End is at a node, or else on a cluster's border.
type End struct {
	Node, Cluster int
	Spans         []port.Span // where it may meet the node; nil is anywhere
	Label         graph.Size
}

// Drawing is indexed like the input.
type Drawing struct {
	Nodes []graph.Box
	// Rooms has a box round each node, on whose border its routes end. It is larger than
	// the node where they must converge from there.
	Rooms    []graph.Box
	Captions []graph.Box
	Clusters []geom.Rect
	Titles   []graph.Box
	Phases   [][]float64 // by cluster, the coordinates between its phases, in the order of the flow
	Crowded  []int       // the pieces whose siblings could not be kept out
	Routes   [][]graph.Point
	Labels   []graph.Box
	Ends     [][2]graph.Box // the labels at each edge's ends
	Size     graph.Size     // it reaches from the origin to here
}

// Distances, in points.
const (
	nodeGap    = 24 // between nodes
	clusterGap = 20 // between clusters
	clearance  = 14 // between a node or border and anything else
	trackGap   = 10 // between edges
	stub       = 18 // the straight end of an edge, which holds its arrowhead
	labelGap   = 4
)

// layout is the state that the steps hand on.
type layout struct {
	Input
	effort float64 // 1 is usual
	depth  []int   // of each cluster; 1 at the top level

	ranks
	layers    []int // the slot of each layer
	blocks    []block
	brackets  [][2]int32 // the blocks of each cluster's left and right border
	paths     []path     // of each edge
	cells     []cell     // of each node
	order     []int32    // the blocks from left to right
	position  []int32    // of each block in order
	rows      [][]int32  // the blocks of each layer, from left to right
	x         []int      // of each block
	titleGaps [][2]*pin  // by cluster, the edges or borders between which its title stands
	tracks    []int      // how many there are in the channel below each layer
	heights
}

// Layout returns a drawing in which no edge runs through a node or along another. If
// ctx ends, it stops searching and finishes the best drawing so far.
func Layout(ctx context.Context, in Input) *Drawing {
	parts := split(frame(in.Direction).input(in))
	drawings := make([]*Drawing, len(parts))
	for k, p := range parts {
		drawings[k] = draw(ctx, p.Input, float64(1+len(p.Edges))/float64(1+len(in.Edges)))
	}
	return gather(in, parts, drawings)
}

// draw lays out a part with its share of the work.
func draw(ctx context.Context, in Input, share float64) *Drawing {
	l := &layout{Input: in, effort: share * float64(int(1)<<in.Effort) / 32, depth: make([]int, len(in.Clusters))}
	for c, cluster := range l.Clusters {
		l.depth[c] = l.depthOf(cluster.Parent) + 1
	}
	finish := context.WithoutCancel(ctx)
	l.rank(finish)
	l.makeBlocks()
	l.link()
	l.arrange(ctx)
	l.flatten()
	l.attach()
	l.place(finish)
	if l.hasChoices() {
		l.attach() // now that it is known on which hand each edge leads away
		l.place(finish)
	}
	l.straighten()
	l.assignTracks()
	l.stack()
	d := l.drawing()
	l.labelEnds(d)
	l.reroute(ctx, d)
	return d
}

func (l *layout) depthOf(cluster int) int {
	if cluster == graph.None {
		return 0
	}
	return l.depth[cluster]
}

// common returns the innermost cluster that holds or is both a and b.
func (l *layout) common(a, b int) int {
	for a != b {
		if l.depthOf(a) < l.depthOf(b) {
			a, b = b, a
		}
		a = l.Clusters[a].Parent
	}
	return a
}

// home returns the cluster of an end's node, or the one that it ends at.
func (l *layout) home(end End) int {
	if end.Node == graph.None {
		return end.Cluster
	}
	return l.Nodes[end.Node].Cluster
}

// inward reports whether end k of an edge is on the border of a cluster that holds the other.
func (l *layout) inward(e *Edge, k int) bool {
	return e.Ends[k].Node == graph.None && l.common(e.Ends[k].Cluster, l.home(e.Ends[1-k])) == e.Ends[k].Cluster
}

func (e *Edge) isLoop() bool {
	return e.Ends[0].Node == e.Ends[1].Node && (e.Ends[0].Node != graph.None || e.Ends[0].Cluster == e.Ends[1].Cluster)
}
