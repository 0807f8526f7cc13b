// Package lettering says what the labels of a drawing cover, as our pictures set them,
// and what each collides with. Finding such faults and mending them both go by it.
//
// Only the lines of text count, each as a rectangle from its capitals' tops to its
// descenders: not a label's padding or background, nor the empty part of a title band.
package lettering

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
)

// Element is an edge, or else a node or cluster.
type Element struct {
	Edge int // or graph.None
	End  graph.End
}

// AtEdge returns the element that is an edge.
func AtEdge(i int) Element { return Element{Edge: i} }

// AtEnd returns the element that is a node or cluster.
func AtEnd(end graph.End) Element { return Element{graph.None, end} }

// IsEdge reports whether the element is an edge.
func (e Element) IsEdge() bool { return e.Edge != graph.None }

// Kind is a kind of label.
type Kind uint8

// The kinds.
const (
	OnEdge   Kind = iota
	Caption       // of a node or closed cluster, outside it
	Title         // of an open cluster
	External      // the attribute xlabel
	Inner         // within its node: other labels may collide with it, but it is never at fault
)

// Label is one part of an element's label.
type Label struct {
	Owner Element
	Kind  Kind
	Role  labels.Role // of a label on an edge
	Part  graph.Part  // in the graph's coordinates
	Index int         // among its label's parts

	Ink   geom.Rect // round its text
	Frame geom.Rect // round that and what is painted behind it, unless that is a band

	rows  []row
	graze float64
}

// row is the corners of a line of text, clockwise.
type row [4]graph.Point

// Shift moves the label.
func (l *Label) Shift(by graph.Point) {
	l.Ink, l.Frame = l.Ink.Moved(by), l.Frame.Moved(by)
	l.Part.Box.X, l.Part.Box.Y = l.Part.Box.X+by.X, l.Part.Box.Y+by.Y
	rows := make([]row, len(l.rows))
	for i := range rows {
		rows[i] = l.rows[i].moved(by)
	}
	l.rows = rows
}

// IsOneLine reports whether the label has a single line of text.
func (l *Label) IsOneLine() bool { return len(l.rows) == 1 }

func (r row) moved(by graph.Point) row {
	for i := range r {
		r[i] = geom.Plus(r[i], by)
	}
	return r
}

// Sheet is the labels of a drawing, and what they may collide with.
type Sheet struct {
	Labels    []Label
	Lines     [][]graph.Point // by edge; nil if it is invisible
	Obstacles []obstacle.Obstacle

	g        *graph.Graph
	index    *geom.Index // of the obstacles
	intent   *obstacle.Intent
	outlines []geom.Convex // by obstacle, once they are needed
}

// Read returns the sheet of a drawing whose closed clusters are folded, and in which every
// node that shows has a position.
func Read(g *graph.Graph) *Sheet {
	s := &Sheet{g: g, Lines: make([][]graph.Point, len(g.Edges)), Obstacles: obstacle.All(g)}
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Style.Visible() {
			if line := curve.Visible(g, e); len(line) > 1 {
				s.Lines[i] = line
			}
		}
	}
	_, s.index = obstacle.Index(s.Obstacles)
	s.intent = obstacle.ReadIntent(g, s.Obstacles, s.index)
	s.outlines = make([]geom.Convex, len(s.Obstacles))
	s.Labels = setLabels(g, s.Lines)
	return s
}

// IsSolid reports whether an obstacle is one on which no foreign label belongs. An open
// cluster, a frame and a band are only backgrounds, and bare text is a label.
func (s *Sheet) IsSolid(o *obstacle.Obstacle) bool {
	if !o.IsNode() {
		return s.g.Clusters[o.End.Cluster].Closed
	}
	v := o.End.Node
	return curve.HasArea(o.Box) && !s.intent.IsFrame(v) && !s.intent.IsBand(v) && !obstacle.IsBareText(&s.g.Nodes[v])
}
