package layout

import (
	"errors"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// Sizes is the room that a graph's elements need, indexed like them. The size of
// a label is zero where there is nothing to show. render.Measure gives the sizes
// that cpconv's own pictures need.
type Sizes struct {
	Nodes           []NodeSize
	Edges, Clusters []graph.Size    // of their labels
	EdgeEnds        [][2]graph.Size // of the labels at each edge's source and target
	Title           graph.Size
	// Lanes has the size of the header text of each swimlane, before it is turned: by
	// cluster, rows before columns, and a lane before those within it. It may be nil.
	Lanes [][]graph.Size
}

// NodeSize is the least size of a node, and its outline.
type NodeSize struct {
	graph.Size
	// Outline is a polygon that scales with the node's box, whose sides are at -1
	// and 1. Nil is the box itself.
	Outline []graph.Point
	Growth  Growth
	// Fields has the record fields and table cells that edges name, measured from the
	// node's centre. A node that has any is Fixed, since growing would move them.
	Fields map[string]graph.Box
	// Label is where the node's label stands, measured from its centre, if that is not
	// within the node. It needs room too, and such a node is Fixed.
	Label graph.Box

	passable bool // edges may cross Label
}

// Growth says how a layout may enlarge a node.
type Growth uint8

// The kinds of growth.
const (
	Elastic      Growth = iota // either way
	Proportional               // both ways alike, as a circle does
	Fixed                      // not at all, as a dot or a bare table
)

// node returns what the size says of a problem's node.
func (n NodeSize) node() *engine.Node {
	return &engine.Node{Size: n.Size, Outline: n.contour(), Core: n.contour().Core(), Growth: engine.Growth(n.Growth), Caption: n.Label, Passable: n.passable, Fields: n.Fields}
}

func (n NodeSize) contour() contour.Contour {
	if n.Outline == nil {
		return contour.Of(graph.ShapeRectangle)
	}
	return n.Outline
}

// spans returns where an edge with the given port may meet the node, or nil for anywhere.
func (n NodeSize) spans(p graph.Port) []port.Span {
	return port.Spans(p, n.Size, n.contour().Core(), n.Fields)
}

func (s *Sizes) laneTexts(cluster int) []graph.Size {
	if cluster >= len(s.Lanes) {
		return nil
	}
	return s.Lanes[cluster]
}

// check returns an error unless g is valid and s has a size for each of its elements.
func (s *Sizes) check(g *graph.Graph) error {
	if s == nil || len(s.Nodes) != len(g.Nodes) || len(s.Clusters) != len(g.Clusters) ||
		len(s.Edges) != len(g.Edges) || len(s.EdgeEnds) != len(g.Edges) {
		return errors.New("the sizes are not those of this graph")
	}
	return g.Validate()
}
