package measure

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
)

// This file gives a node of a DOT file the size that dot gives it, with its text as we draw it.

// Graphviz's lengths, in points.
const (
	tiniest = 0.72 // side of a node
	ringGap = 4    // between two outlines
)

// The shapes of Graphviz that need not be asked about, by how they hold their text.
var (
	boxShapes   = []string{"box", "rect", "rectangle", "square", "plaintext", "none", "plain", "note", "tab", "folder", "box3d", "component"}
	roundShapes = []string{"", "ellipse", "oval", "circle", "doublecircle"}
)

// ordinary reports whether a DOT node can be measured by the model alone.
func ordinary(g *graph.Graph, n *graph.Node) bool {
	native, ok := n.Native.(interface{ Shape() string })
	if !ok || settings.OfNode(g, n).Turned {
		return false
	}
	shape := native.Shape()
	if shape == "diamond" || shape == "point" {
		return settings.SizingOf(n).Rings == 0
	}
	return slices.Contains(boxShapes, shape) || slices.Contains(roundShapes, shape)
}

// sizedByDot reports whether dot's rules size a node: it is from DOT, and has none of yEd's notation.
func (m *measurer) sizedByDot(n *graph.Node) bool {
	return m.viewer.Graphviz && n.Native != nil && n.Class == nil && (hasMarkup(n.Label) || n.Label.Shown() == nil)
}

// least returns the size of a node's innermost outline before it grows to hold its label.
func least(n *graph.Node, said settings.Sizing) graph.Size {
	if said.Bare {
		return graph.Size{Width: tiniest, Height: tiniest}
	}
	var size graph.Size
	if n.Box != nil {
		size = graph.Size{Width: n.Box.Width, Height: n.Box.Height}
	}
	if said.Regular {
		side := max(size.Width, size.Height)
		if side == 0 && !said.StatesWidth && !said.StatesHeight {
			side = leastHeight
		}
		side = max(side, tiniest)
		return graph.Size{Width: side, Height: side}
	}
	if size.Width == 0 && !said.StatesWidth {
		size.Width = leastWidth
	}
	if size.Height == 0 && !said.StatesHeight {
		size.Height = leastHeight
	}
	return graph.Size{Width: max(size.Width, tiniest), Height: max(size.Height, tiniest)}
}

// bareText returns the size of a node's plain text, with no room round it.
func (m *measurer) bareText(n *graph.Node) (size graph.Size) {
	if !hasMarkup(n.Label) && model.StyleOf(n.Style).Shape != graph.ShapePoint {
		size.Width, size.Height = m.ruler.Measure(typeface.In(m.g, n.Style), n.Text())
	}
	return size
}

// byDotsRule measures an ordinary node that has no place yet.
func (m *measurer) byDotsRule(n *graph.Node) layout.NodeSize {
	said, shape := settings.SizingOf(n), model.StyleOf(n.Style).Shape
	node := layout.NodeSize{Size: least(n, said), Outline: m.contour(shape)}
	stated := node.Size
	if text := m.bareText(n); text.Height > 0 && !said.Fixed {
		w, h := text.Width+2*said.Margin.Width, text.Height+2*said.Margin.Height
		if shape == graph.ShapeEllipse || shape == graph.ShapeDiamond {
			// The ellipse through the text's corners, which is flatter if there is height to spare.
			if node.Height > h*math.Sqrt2 && settings.OfNode(m.g, n).Label.Lean() == 0 {
				w /= math.Sqrt(1 - h*h/(node.Height*node.Height))
			} else {
				w, h = w*math.Sqrt2, h*math.Sqrt2
			}
		}
		if shape == graph.ShapeDiamond {
			w, h = w*math.Sqrt2, h*math.Sqrt2
		}
		node.Size = graph.Size{Width: grown(node.Width, w), Height: grown(node.Height, h)}
	}
	if said.Regular {
		side := max(node.Width, node.Height)
		node.Size = graph.Size{Width: side, Height: side}
	}
	node.Growth = growth(said, stated, node.Size)
	rings := 2 * ringGap * said.Rings
	node.Size = graph.Size{Width: node.Width + rings, Height: node.Height + rings}
	return node
}

// grown returns a length, or else the least even one that meets a need. That keeps centres and
// sides on whole points.
func grown(length, need float64) float64 {
	if need <= length {
		return length
	}
	return 2 * math.Ceil(need/2-0.01)
}

// growth lets a layout enlarge a node unless it has a size that its file chose.
func growth(said settings.Sizing, stated, size graph.Size) layout.Growth {
	const rounding = 0.1
	switch {
	case said.Fixed,
		said.StatesWidth && size.Width < stated.Width+rounding,
		said.StatesHeight && size.Height < stated.Height+rounding:
		return layout.Fixed
	case said.Regular:
		return layout.Proportional
	}
	return layout.Elastic
}

// holding returns a node at the size that it has, if its text fits, and else enlarged.
func (m *measurer) holding(node layout.NodeSize, n *graph.Node) layout.NodeSize {
	if !(node.Width > 0 && node.Height > 0) || model.StyleOf(n.Style).Shape == graph.ShapePoint || isSign(n) {
		return m.enlarge(node, n)
	}
	text := m.bareText(n)
	if !contour.Contour(node.Outline).Holds(text.Width/node.Width, text.Height/node.Height) {
		return m.enlarge(node, n)
	}
	return node
}
