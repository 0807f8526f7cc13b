// Package engine says what a layout engine reads and returns: a Problem and a Drawing.
// Both are pure geometry, in points, with y growing downward. An index of no node or
// cluster is graph.None.
//
// Sizes, ports, labels, the cluster tree and the spacing bind every engine. Ranks, orderings,
// lanes, lengths, weights, packing, proportions and a cluster's direction are read by layered alone, and origins by orthogonal alone.
package engine

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Problem is what to draw. An engine does not change it.
type Problem struct {
	Nodes       []Node
	Edges       []Edge
	Clusters    []Cluster // each after its parent
	Direction   graph.Direction
	Spacing     Spacing
	Lines       Lines
	Ranking     Ranking
	Packing     Packing
	Proportions Proportions
	Effort      int // the work of the search doubles with each step from 1 to 9
}

// Lines is the look of the edges in layers.
type Lines uint8

// The looks.
const (
	RightAngles Lines = iota
	Smooth
	Polylines
	Straight // but for a bend round a node or a label in the way
)

// Packing is how the parts that nothing ties together are arranged.
type Packing struct {
	Kind  PackingKind
	Gap   int // between the parts of a block or a grid; zero leaves it to the engine
	Count int // of the parts in each of the Rows or Columns; zero makes a square
}

// PackingKind is the shape of a Packing.
type PackingKind uint8

// The shapes.
const (
	Block   PackingKind = iota // as tight as a page
	Abreast                    // side by side across the flow, in their order
	Rows                       // a grid that is filled row by row
	Columns
)

// Proportions is the shape to which a drawing is spread. The zero value leaves it as it is.
type Proportions struct {
	Aspect float64    // its height over its width, or 0
	Reach  graph.Size // it then grows both ways alike, until it is this wide or this high
}

// Ranking is the way to choose layers.
type Ranking uint8

// The ways. The last two are dot's, without newrank and with it.
const (
	ShortEdges Ranking = iota // even loose ones; a cluster stretches to keep them so
	ByCluster                 // each cluster by itself first, so that it is compact
	AllAtOnce
)

// DefaultEffort is the usual Effort.
const DefaultEffort = 5

// Absent marks the hidden nodes at which no edge ends. They need no room, unless dot's ranks are asked for.
func (p *Problem) Absent() []bool {
	absent := make([]bool, len(p.Nodes))
	for v := range p.Nodes {
		absent[v] = p.Nodes[v].Hidden && p.Ranking == ShortEdges
	}
	for i := range p.Edges {
		for _, end := range p.Edges[i].Ends {
			if end.Node != graph.None {
				absent[end.Node] = false
			}
		}
	}
	return absent
}

// Spacing has least distances, in whole points. Zero leaves one to the engine.
type Spacing struct {
	Node int // between nodes that are side by side
	Rank int // between a node and the next along an edge

	Equally bool // the middles of the layers of nodes are evenly spaced
}

// Node is a box to place.
type Node struct {
	Size     graph.Size // at least
	Outline  contour.Contour
	Core     float64              // of its contour: the share of each side at which edges may end
	Rounded  bool                 // edges should keep off its corners
	Elastic  bool                 // it may be stretched to hold its edges
	Growth   Growth               // into a room that is larger than it
	Caption  graph.Box            // a label that needs room beside it, from its centre
	Passable bool                 // edges may cross the caption, which is only the rim of a stack
	Fields   map[string]graph.Box // that edges name, from its centre
	Hidden   bool                 // it only steers the layout
	Cluster  int
	Origin   *graph.Point // its centre in an earlier drawing that this one should resemble, or nil
	Former   *graph.Point // its centre in one whose arrangement is to be kept, or nil

	Phase    int // of the nearest cluster round it that has phases
	Rank     graph.Rank
	Extreme  graph.Rank // RankFirst or RankLast if it is so within its own cluster, and else 0
	Shares   bool       // if it is first or last, other nodes may be so too
	Ordering graph.Ordering
}

// Growth says how a node is enlarged.
type Growth uint8

// The kinds of growth.
const (
	Filling      Growth = iota // either way
	Proportional               // both ways alike
	Fixed                      // not at all
)

// Extent returns what the node and its caption cover, measured from the node's centre.
func (n *Node) Extent() geom.Rect {
	r := geom.RectOf(graph.Box{Width: n.Size.Width, Height: n.Size.Height})
	if n.Caption != (graph.Box{}) {
		r = r.With(geom.RectOf(n.Caption).Corners()...)
	}
	return r
}

// Overhung reports whether the node's caption reaches beyond its box.
func (n *Node) Overhung() bool {
	bare := Node{Size: n.Size}
	return n.Extent() != bare.Extent()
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
	Margin     int          // between the border and what it holds; zero leaves it to the engine
	Insets     graph.Insets // are kept clear, besides the margin
	Least      graph.Size
	Hidden     bool         // it is only there for edges to end at
	Origin     *graph.Point // as for a node
	Former     *graph.Point // likewise

	// Direction, unless nil, is that of what it holds, which must include a node and no lanes.
	Direction *graph.Direction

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
	Ends     [2]End
	Label    graph.Size
	Former   []graph.Point // its line in the drawing whose arrangement is to be kept, or nil
	Length   int           // the least number of layers that it should descend
	Weight   int           // of its being short and straight
	Grouped  bool          // it is to be straight above all, which has no bearing on its length
	Directed bool          // it has a direction that a reader sees
	Loose    bool          // it may run in any direction
	Hidden   bool          // it only steers the layout
}

// IsLoop reports whether both ends are at the same node or cluster.
func (e *Edge) IsLoop() bool {
	return e.Ends[0].Node == e.Ends[1].Node && (e.Ends[0].Node != graph.None || e.Ends[0].Cluster == e.Ends[1].Cluster)
}

// End is at a node, or else on a cluster's border.
type End struct {
	Node, Cluster int
	Member        *int        // for an end on a border, the node within by which the edge is ranked, or nil
	Spans         []port.Span // where it may meet the node; nil is anywhere
	Label         graph.Size
	// LabelAt, unless zero, is the best place for the label's middle: X along the edge from this
	// end, and Y clockwise from that.
	LabelAt graph.Point
	Arrow   bool // it needs a straight stretch for an arrowhead
}

// Item returns the index of an end among so many nodes and then the clusters.
func (e End) Item(nodes int) int {
	if e.Node == graph.None {
		return nodes + e.Cluster
	}
	return e.Node
}

// IntoField carries the end on from a point on the outline of its node to a field that does not touch that.
func (e End) IntoField(end graph.Point, box graph.Box) graph.Point {
	const touching = 9 // a field so near the outline is parted from it only by borders and spacing
	for _, s := range e.Spans {
		out, onSide := s.Side.Outward(), s.At(box, 0)
		depth := s.Depth - (onSide.X-end.X)*out.X - (onSide.Y-end.Y)*out.Y
		if depth > touching && s.Holds(box, end) {
			return graph.Point{X: end.X - out.X*depth, Y: end.Y - out.Y*depth}
		}
	}
	return end
}
