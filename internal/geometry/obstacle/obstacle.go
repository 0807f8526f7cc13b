// Package obstacle says what the nodes and clusters of a drawing cover, when one
// is in the way of another or of an edge, and which overlaps the author meant.
// Finding faults and mending them both go by it.
package obstacle

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// graze is how far, in points, one thing may reach into another unreported. For
// a small obstacle it is an eighth of its lesser side instead.
const graze = 2

// Obstacle is a node or cluster that can be seen. A node may be a point.
type Obstacle struct {
	End   graph.End
	Shape graph.Shape
	Box   graph.Box
}

// All returns the clusters that have a box, then the nodes, in order.
func All(g *graph.Graph) []Obstacle {
	obstacles := make([]Obstacle, 0, len(g.Clusters)+len(g.Nodes))
	for i := range g.Clusters {
		if o, shown := Of(g, graph.AtCluster(i)); shown {
			obstacles = append(obstacles, o)
		}
	}
	for i := range g.Nodes {
		if o, shown := Of(g, graph.AtNode(i)); shown {
			obstacles = append(obstacles, o)
		}
	}
	return obstacles
}

// Of returns what a node or cluster covers, and whether it can be seen.
func Of(g *graph.Graph, end graph.End) (Obstacle, bool) {
	shape, box := curve.ShapeAt(g, end)
	if end.Cluster != graph.None {
		return Obstacle{end, shape, box}, showsCluster(&g.Clusters[end.Cluster]) && box.Placed && curve.HasArea(box)
	}
	n := &g.Nodes[end.Node]
	shown := n.Style.Visible()
	switch {
	case !curve.HasArea(box):
		box.Width, box.Height = 0, 0
	case shown && IsBareText(n):
		box, shown = textBox(n, box)
	case settings.ViewerOf(g).Graphviz:
		box = graphvizBox(shape, box)
	}
	return Obstacle{end, shape, box}, shown
}

// Index returns the obstacles' rectangles, and an index of them.
func Index(obstacles []Obstacle) ([]geom.Rect, *geom.Index) {
	rects := make([]geom.Rect, len(obstacles))
	for i := range obstacles {
		rects[i] = obstacles[i].Rect()
	}
	return rects, geom.NewIndex(rects)
}

// IsNode reports whether the obstacle is a node.
func (o *Obstacle) IsNode() bool { return o.End.Cluster == graph.None }

// Rect returns the rectangle that the obstacle fills.
func (o *Obstacle) Rect() geom.Rect { return geom.RectOf(o.Box) }

// Centre returns the middle of the obstacle.
func (o *Obstacle) Centre() graph.Point { return graph.Point{X: o.Box.X, Y: o.Box.Y} }

func (o *Obstacle) outline() geom.Convex { return curve.Outline(o.Shape, o.Box) }

func (o *Obstacle) slack() float64 { return min(graze, o.Box.Width/8, o.Box.Height/8) }

// Overlaps reports whether two obstacles overlap by more than a graze.
func (o *Obstacle) Overlaps(other *Obstacle) bool {
	slack := min(o.slack(), other.slack())
	if slack == 0 {
		slack = max(o.slack(), other.slack())
	}
	return o.outline().Overlap(other.outline()) >= slack
}

// Holds reports whether the box of another obstacle sticks out of this one's by
// no more than a graze.
func (o *Obstacle) Holds(other *Obstacle) bool {
	inner, outer := other.Rect(), o.Rect()
	return max(outer.Min.X-inner.Min.X, inner.Max.X-outer.Max.X, outer.Min.Y-inner.Min.Y, inner.Max.Y-outer.Max.Y) <= o.slack()
}

// graphvizBox returns the part of its box that Graphviz gives a shape: it leaves
// the quarter beyond a triangle's base empty.
func graphvizBox(shape graph.Shape, box graph.Box) graph.Box {
	switch shape {
	case graph.ShapeTriangle:
		box.Y, box.Height = box.Y-box.Height/8, box.Height*0.75
	case graph.ShapeInvTriangle:
		box.Y, box.Height = box.Y+box.Height/8, box.Height*0.75
	}
	return box
}

// IsBareText reports whether a node shows nothing but a line or more of text.
func IsBareText(n *graph.Node) bool {
	s := n.Style
	if s == nil || s.Image != (graph.Image{}) || s.Symbol != "" || n.Label != nil && n.Label.Markup != graph.MarkupPlain {
		return false
	}
	if s.Shape == graph.ShapeText {
		return s.Fill == "" || IsClear(s.Fill)
	}
	return IsClear(s.Stroke) && IsClear(s.Fill)
}

// ShowsEdge reports whether an edge has a line that can be seen.
func ShowsEdge(e *graph.Edge) bool {
	return e.Style == nil || e.Style.Visible() && !IsClear(e.Style.Stroke)
}

// showsCluster reports whether a cluster has a border, a fill or a label.
func showsCluster(c *graph.Cluster) bool {
	return c.Style.Visible() && (isPainted(c) || c.Label != nil && strings.TrimSpace(c.Label.Text) != "")
}

// isPainted reports whether a cluster has a border or a fill.
func isPainted(c *graph.Cluster) bool {
	s := c.Style
	return s == nil || !IsClear(s.Stroke) || s.Fill != "" && !IsClear(s.Fill)
}

// IsClear reports whether a colour is wholly transparent.
func IsClear(colour string) bool {
	return len(colour) == len("#rrggbbaa") && strings.HasSuffix(colour, "00")
}

// textBox returns the part of a node's box that its text covers for certain, by
// a low estimate of the letters' size, and whether there is any text.
func textBox(n *graph.Node, box graph.Box) (graph.Box, bool) {
	const letterWidth, lineHeight = 0.45, 1.1 // in font sizes
	text := textSize(n, letterWidth, lineHeight)
	box.Width, box.Height = min(box.Width, text.Width), min(box.Height, text.Height)
	return box, text.Width > 0
}

// TextRoom returns the size that the file gives a node's text, or else a high estimate.
func TextRoom(n *graph.Node) graph.Size {
	const letterWidth, lineHeight = 0.65, 1.4 // in font sizes
	room := textSize(n, letterWidth, lineHeight)
	if room.Width == 0 || n.Label == nil || n.Label.Box == nil || !curve.HasArea(*n.Label.Box) {
		return room
	}
	given := graph.Size{Width: n.Label.Box.Width, Height: n.Label.Box.Height}
	if IsFilledByLabel(n) {
		return graph.Size{Width: min(given.Width, room.Width), Height: room.Height}
	}
	return given
}

// IsFilledByLabel reports whether the box of a node's label is simply the node's, whatever its text.
func IsFilledByLabel(n *graph.Node) bool {
	if n.Box == nil || n.Label == nil || n.Label.Box == nil {
		return false
	}
	return max(math.Abs(n.Label.Box.Width-n.Box.Width), math.Abs(n.Label.Box.Height-n.Box.Height)) <= graze
}

// textSize returns the size of a node's text if each letter had a given one, in font sizes.
func textSize(n *graph.Node, letterWidth, lineHeight float64) graph.Size {
	size, text := model.StyleOf(n.Style).FontSize, strings.TrimSpace(n.Text())
	if !(size > 0) {
		size = 12
	}
	letters, lines := 0, 0
	for line := range strings.Lines(text) {
		letters, lines = max(letters, utf8.RuneCountInString(strings.TrimSuffix(line, "\n"))), lines+1
	}
	return graph.Size{Width: float64(letters) * letterWidth * size, Height: float64(lines) * lineHeight * size}
}
