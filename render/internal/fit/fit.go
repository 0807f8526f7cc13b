// Package fit finds the room that nodes and labels need.
package fit

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/figure"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// Lengths in points.
const (
	leastWidth, leastHeight = 54, 36
	padX, padY              = 12, 6 // round a node's text, both sides together
	boxPadX, boxPadY        = 4, 2  // more in a box, whose sides run along the text
	largestDot              = 24    // a round node with no text stays small up to this size
	defaultDot              = 8
)

// Size is a width and a height.
type Size struct {
	Width, Height float64
}

// Node is the least size of a node, and its outline.
type Node struct {
	Size
	Figure figure.Figure
	Manner Manner
}

// Manner says how a node may grow.
type Manner uint8

// The manners.
const (
	Elastic      Manner = iota // either way
	Proportional               // both ways alike, as a circle does
	Fixed                      // not at all, as a dot or a bare table
)

// Needs holds the sizes of a graph's nodes and of its other labels, which are
// zero where there is nothing to show.
type Needs struct {
	Nodes           []Node
	Edges, Clusters []Size
	EdgeEnds        [][2]Size // tail and head
	Title           Size
}

// Measure returns what g needs. A node is at least 54 by 36, unless it is a dot,
// and no smaller than the file has it. Graphviz is asked about labels with markup,
// and about the nodes of a DOT file that the model does not fully describe.
func Measure(ctx context.Context, g *graph.Graph) (*Needs, error) {
	needs := &Needs{Nodes: make([]Node, len(g.Nodes)), Clusters: make([]Size, len(g.Clusters))}
	needs.Edges, needs.EdgeEnds = make([]Size, len(g.Edges)), make([][2]Size, len(g.Edges))
	m := measurer{sheet: newSheet(g), figures: map[graph.Shape]figure.Figure{}}
	for i := range g.Nodes {
		n, need := &g.Nodes[i], &needs.Nodes[i]
		if hasMarkup(n.Label) || picture.FromDOT(g) && !ordinary(n) {
			m.sheet.addNode(n, func(drawn Node) { *need = m.enlarge(drawn, n) })
		} else {
			*need = m.enlarge(m.asStated(n), n)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		m.label(&needs.Edges[i], e.Label, e.Style)
		if outside := picture.OutsideLabel(g, e); outside != nil {
			m.label(&needs.Edges[i], outside, e.Style)
		}
		labels, style := picture.EndLabels(g, e)
		for end, label := range labels {
			m.label(&needs.EdgeEnds[i][end], label, style)
		}
	}
	for i := range g.Clusters {
		m.label(&needs.Clusters[i], g.Clusters[i].Label, g.Clusters[i].Style)
	}
	m.label(&needs.Title, g.Label, g.Style)
	return needs, m.sheet.measure(ctx)
}

type measurer struct {
	ruler   typeface.Ruler
	sheet   *sheet
	figures map[graph.Shape]figure.Figure
}

func hasMarkup(label *graph.Label) bool { return label != nil && label.Markup != graph.MarkupPlain }

// ordinary reports whether a DOT node is a plain box or ellipse.
func ordinary(n *graph.Node) bool {
	native, ok := n.Native.(interface{ Shape() string })
	return ok && slices.Contains([]string{"", "ellipse", "oval", "box", "rect", "rectangle"}, native.Shape()) &&
		!slices.ContainsFunc(n.Attrs, func(a graph.Attr) bool {
			return slices.Contains([]string{"margin", "orientation", "peripheries", "regular"}, a.Name)
		})
}

func blank(text string) bool { return strings.TrimSpace(text) == "" }

func (m *measurer) label(size *Size, label *graph.Label, style *graph.Style) {
	switch {
	case label == nil || !style.Visible():
	case label.Markup == graph.MarkupHTML:
		m.sheet.addLabel(label, style, size)
	case !blank(label.Text):
		w, h := m.ruler.Measure(picture.Font(style), label.Text)
		*size = Size{math.Ceil(w), math.Ceil(h)}
	}
}

// asStated returns a node's size and outline by the model alone.
func (m *measurer) asStated(n *graph.Node) Node {
	shape := picture.StyleOf(n.Style).Shape
	if m.figures[shape] == nil {
		m.figures[shape] = figure.Of(shape)
	}
	node := Node{Figure: m.figures[shape]}
	if n.Box != nil {
		node.Size = Size{n.Box.Width, n.Box.Height}
	}
	if shape == graph.ShapePoint && node.Width <= 0 {
		node.Size = Size{defaultDot, defaultDot}
	}
	if shape == graph.ShapeEllipse && node.Width > 0 && node.Width == node.Height {
		// A circle stays one unless its text calls for a longer shape.
		if text := m.text(n); math.Hypot(text.Width, text.Height) <= max(node.Width, leastWidth) {
			node.Manner = Proportional
		}
	}
	return node
}

// text returns the room for a node's plain text, padding included.
func (m *measurer) text(n *graph.Node) Size {
	if hasMarkup(n.Label) || blank(n.Text()) {
		return Size{}
	}
	w, h := m.ruler.Measure(picture.Font(n.Style), n.Text())
	if shape := picture.StyleOf(n.Style).Shape; shape == "" || shape == graph.ShapeRectangle || shape == graph.ShapeRounded {
		w, h = w+boxPadX, h+boxPadY
	}
	return Size{w + padX, h + padY}
}

// enlarge grows a node to the least size, and until its text fits.
func (m *measurer) enlarge(node Node, n *graph.Node) Node {
	shape := picture.StyleOf(n.Style).Shape
	if shape == graph.ShapePoint ||
		shape == graph.ShapeEllipse && node.Manner == Proportional && node.Width <= largestDot && blank(n.Text()) {
		node.Manner = Fixed
		return node
	}
	text, before := m.text(n), node.Size
	switch node.Manner {
	case Proportional:
		scale := max(1, leastWidth/before.Width, leastHeight/before.Height)
		for ; ; scale *= 1.05 {
			node.Size = Size{before.Width * scale, before.Height * scale}
			if w, h := node.Figure.Fit(node.Width, node.Height, text.Width, text.Height); !(w > node.Width || h > node.Height) {
				break
			}
		}
	default:
		node.Width, node.Height = node.Figure.Fit(max(node.Width, leastWidth), max(node.Height, leastHeight), text.Width, text.Height)
	}
	// Even sizes keep centres and sides on whole points.
	node.Size = Size{2 * math.Ceil(node.Width/2-0.01), 2 * math.Ceil(node.Height/2-0.01)}
	if node.Manner == Fixed {
		node.Figure = figure.Within(node.Figure, graph.Box{Width: 2 * node.Width / before.Width, Height: 2 * node.Height / before.Height})
	}
	return node
}
