// Package measure finds the room that nodes and labels need.
package measure

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
)

// Lengths in points.
const (
	leastWidth, leastHeight = 54, 36
	padX, padY              = 12, 6 // round a node's text, both sides together
	boxPadX, boxPadY        = 4, 2  // more in a box, whose sides run along the text
	largestDot              = 24    // a round node with no text stays small up to this size
)

// Graph returns the sizes of g's elements. A node from DOT has the size that dot gives it.
// Any other is at least 54 by 36, unless it has no text or wraps it, and no smaller than the
// file has it. Graphviz is asked about labels with markup, and about the nodes of a DOT file
// that the model does not fully describe.
func Graph(ctx context.Context, g *graph.Graph) (*layout.Sizes, error) {
	sizes := &layout.Sizes{Nodes: make([]layout.NodeSize, len(g.Nodes)), Clusters: make([]graph.Size, len(g.Clusters))}
	sizes.Edges, sizes.EdgeEnds = make([]graph.Size, len(g.Edges)), make([][2]graph.Size, len(g.Edges))
	sizes.Lanes = make([][]graph.Size, len(g.Clusters))
	m := measurer{g: g, sheet: newSheet(g), contours: map[graph.Shape]contour.Contour{}, viewer: settings.ViewerOf(g)}
	named := namedFields(g)
	for i := range g.Nodes {
		n, need := &g.Nodes[i], &sizes.Nodes[i]
		switch {
		case arranged(n) && (!m.viewer.Graphviz || n.Label.Shown() != nil):
			*need = m.asArranged(n)
		case wraps(n):
			*need = m.asStated(n)
			need.Growth = layout.Fixed
		case hasMarkup(n.Label) || m.viewer.Graphviz && !ordinary(g, n):
			m.askFor(need, n, named[i], g.Direction())
		case m.sizedByDot(n) && (model.Placed(n.Box) || model.StyleOf(n.Style).Shape == graph.ShapePoint):
			*need = m.holding(m.asStated(n), n)
		case m.sizedByDot(n):
			*need = m.byDotsRule(n)
		default:
			*need = m.enlarge(m.asStated(n), n)
		}
	}
	for i := range g.Edges {
		m.edge(i, sizes)
	}
	for i := range g.Clusters {
		c := &g.Clusters[i]
		m.label(&sizes.Clusters[i], c.Label, c.Style, true)
		if c.Table != nil {
			sizes.Lanes[i] = m.headers(m.headers(nil, c.Table.Rows), c.Table.Columns)
		}
	}
	m.label(&sizes.Title, g.Label, g.Style, false)
	return sizes, m.sheet.measure(ctx)
}

type measurer struct {
	g        *graph.Graph
	ruler    typeface.Ruler
	sheet    *sheet
	contours map[graph.Shape]contour.Contour
	viewer   settings.Viewer
}

func hasMarkup(label *graph.Label) bool { return label != nil && label.Markup != graph.MarkupPlain }

func blank(text string) bool { return strings.TrimSpace(text) == "" }

func (m *measurer) contour(shape graph.Shape) contour.Contour {
	if m.contours[shape] == nil {
		m.contours[shape] = contour.Of(shape)
	}
	return m.contours[shape]
}

// asStated returns a node's size and outline by the model alone.
func (m *measurer) asStated(n *graph.Node) layout.NodeSize {
	style := model.StyleOf(n.Style)
	shape := style.Shape
	node := layout.NodeSize{Outline: m.contour(shape)}
	if n.Box != nil {
		node.Size = graph.Size{Width: n.Box.Width, Height: n.Box.Height}
	}
	if shape == graph.ShapePoint && (node.Width <= 0 || node.Height <= 0) {
		side := cmp.Or(max(node.Width, node.Height), m.viewer.PointSize)
		node.Size = graph.Size{Width: side, Height: side}
	}
	if node.Width > 0 && node.Height > 0 && !m.viewer.Graphviz {
		box := (graph.Box{Width: node.Width, Height: node.Height})
		if style.Symbol != "" {
			drawing, _ := outline.Of(n.Style, box)
			node.Outline = contour.Within(drawing.Border.Flattened(), box)
		}
		if style.Image.Data != "" {
			node.Growth = layout.Proportional
		}
	}
	if shape == graph.ShapeEllipse && node.Width > 0 && node.Width == node.Height {
		// A circle stays one unless its text calls for a longer shape.
		if text := m.text(n); math.Hypot(text.Width, text.Height) <= max(node.Width, leastWidth) || settings.SizingOf(n).Regular {
			node.Growth = layout.Proportional
		}
	}
	return node
}

// text returns the room for a node's plain text, padding included.
func (m *measurer) text(n *graph.Node) graph.Size {
	if n.Class != nil {
		return m.class(n)
	}
	if hasMarkup(n.Label) || blank(n.Text()) {
		return graph.Size{}
	}
	w, h := m.ruler.Measure(typeface.In(m.g, n.Style), n.Text())
	if parts := n.Label.Shown(); parts != nil {
		size := stacked(parts, true, m.extent)
		w, h = size.Width-partPadding, size.Height-partPadding
	}
	if shape := model.StyleOf(n.Style).Shape; shape == "" || shape == graph.ShapeRectangle || shape == graph.ShapeRounded {
		w, h = w+boxPadX, h+boxPadY
	}
	return graph.Size{Width: w + padX, Height: h + padY}
}

// isSign reports whether a node has no text and a size that its file gives, as a fork bar or an icon has.
func isSign(n *graph.Node) bool {
	return blank(n.Text()) && !hasMarkup(n.Label) && n.Class == nil && n.Box != nil && n.Box.Width+n.Box.Height > 0
}

// wraps reports whether a node has a size, to which its text is broken.
func wraps(n *graph.Node) bool {
	wrapping := func(p graph.Part) bool { return p.Style.Symbol == labels.Wrapping }
	return n.Class == nil && n.Box != nil && curve.HasArea(*n.Box) && slices.ContainsFunc(n.Label.Shown(), wrapping)
}

// enlarge grows a node to the least size, and until its text fits.
func (m *measurer) enlarge(node layout.NodeSize, n *graph.Node) layout.NodeSize {
	shape := model.StyleOf(n.Style).Shape
	isDot := shape == graph.ShapeEllipse && node.Growth == layout.Proportional && node.Width <= largestDot && blank(n.Text())
	if shape == graph.ShapePoint || isDot || isSign(n) {
		node.Size = graph.Size{Width: cmp.Or(node.Width, leastWidth), Height: cmp.Or(node.Height, leastHeight)}
		node.Growth = layout.Fixed
		return node
	}
	text, before := m.text(n), node.Size
	switch node.Growth {
	case layout.Proportional:
		const step = 1.05 // a finer one would fit closer, in more rounds
		scale := max(1, leastWidth/before.Width, leastHeight/before.Height)
		for ; ; scale *= step {
			node.Size = graph.Size{Width: before.Width * scale, Height: before.Height * scale}
			if w, h := contour.Contour(node.Outline).Fit(node.Width, node.Height, text.Width, text.Height); !(w > node.Width || h > node.Height) {
				break
			}
		}
	default:
		node.Width, node.Height = contour.Contour(node.Outline).Fit(max(node.Width, leastWidth), max(node.Height, leastHeight), text.Width, text.Height)
	}
	// Even sizes keep centres and sides on whole points.
	node.Size = graph.Size{Width: 2 * math.Ceil(node.Width/2-0.01), Height: 2 * math.Ceil(node.Height/2-0.01)}
	if node.Growth == layout.Fixed {
		node.Outline = contour.Within(node.Outline, graph.Box{Width: 2 * node.Width / before.Width, Height: 2 * node.Height / before.Height})
	}
	return node
}
