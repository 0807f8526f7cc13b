package lint

import (
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// graze is how far, in points, one thing may reach into another unreported. For
// a small figure it is an eighth of its lesser side instead.
const graze = 2

// figure is a node or cluster that can be seen. A node may be a point.
type figure struct {
	end   graph.End
	shape graph.Shape
	box   graph.Box
}

// figuresOf returns the clusters that have a box, then the nodes, in order.
func figuresOf(g *graph.Graph) []figure {
	figures := make([]figure, 0, len(g.Clusters)+len(g.Nodes))
	for i := range g.Clusters {
		end := graph.AtCluster(i)
		if shape, box := curve.Figure(g, end); showsCluster(&g.Clusters[i]) && box.Placed && curve.HasArea(box) {
			figures = append(figures, figure{end, shape, box})
		}
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		shape, box := curve.Figure(g, graph.AtNode(i))
		shown := n.Style.Visible()
		switch {
		case !curve.HasArea(box):
			box.Width, box.Height = 0, 0
		case shown && isBareText(n):
			box, shown = textBox(n, box)
		case g.Native != nil && g.Native.Format() == "dot":
			box = graphvizBox(shape, box)
		}
		if shown {
			figures = append(figures, figure{graph.AtNode(i), shape, box})
		}
	}
	return figures
}

func indexOf(figures []figure) ([]geom.Rect, *geom.Index) {
	rects := make([]geom.Rect, len(figures))
	for i := range figures {
		rects[i] = geom.RectOf(figures[i].box)
	}
	return rects, geom.NewIndex(rects)
}

func (f *figure) isNode() bool { return f.end.Cluster == graph.None }

func (f *figure) centre() graph.Point { return graph.Point{X: f.box.X, Y: f.box.Y} }

func (f *figure) outline() geom.Convex { return curve.Outline(f.shape, f.box) }

func (f *figure) slack() float64 { return min(graze, f.box.Width/8, f.box.Height/8) }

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

// isBareText reports whether a node shows nothing but a line or more of text.
func isBareText(n *graph.Node) bool {
	s := n.Style
	if s == nil || n.Label != nil && n.Label.Markup != graph.MarkupPlain {
		return false
	}
	if s.Shape == graph.ShapeText {
		return s.Fill == "" || isClear(s.Fill)
	}
	return isClear(s.Stroke) && isClear(s.Fill)
}

// showsEdge reports whether an edge has a line that can be seen.
func showsEdge(e *graph.Edge) bool {
	return e.Style == nil || e.Style.Visible() && !isClear(e.Style.Stroke)
}

// showsCluster reports whether a cluster has a border, a fill or a label.
func showsCluster(c *graph.Cluster) bool {
	if s := c.Style; s != nil && isClear(s.Stroke) && (s.Fill == "" || isClear(s.Fill)) {
		return s.Visible() && c.Label != nil && strings.TrimSpace(c.Label.Text) != ""
	}
	return c.Style.Visible()
}

func isClear(colour string) bool {
	return len(colour) == len("#rrggbbaa") && strings.HasSuffix(colour, "00")
}

// textBox returns the part of a node's box that its text covers for certain, by
// a low estimate of the letters' size, and whether there is any text.
func textBox(n *graph.Node, box graph.Box) (graph.Box, bool) {
	const letterWidth, lineHeight = 0.45, 1.1 // in font sizes
	size, text := n.Style.FontSize, strings.TrimSpace(n.Text())
	if !(size > 0) {
		size = 12
	}
	letters, lines := 0, 0
	for line := range strings.SplitSeq(text, "\n") {
		letters, lines = max(letters, utf8.RuneCountInString(line)), lines+1
	}
	box.Width = min(box.Width, float64(letters)*letterWidth*size)
	box.Height = min(box.Height, float64(lines)*lineHeight*size)
	return box, text != ""
}

// id returns the id of a figure, and where the file declares it.
func (l *linter) id(f *figure) (id string, line int) {
	if f.isNode() {
		return l.g.Nodes[f.end.Node].ID, l.g.Nodes[f.end.Node].Line
	}
	return l.g.Clusters[f.end.Cluster].ID, l.g.Clusters[f.end.Cluster].Line
}

// name words a figure for a message.
func (l *linter) name(f *figure) string {
	if f.isNode() {
		return "node " + l.names.Node(f.end.Node)
	}
	return l.names.End(f.end)
}
