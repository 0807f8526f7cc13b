package dot

import (
	"cmp"
	"iter"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// What Graphviz fills with when the file names no colour.
const (
	defaultFill = "#d3d3d3"
	pointFill   = "#000000"
)

// styleWords yields the items of a style attribute, such as "dashed" and
// "setlinewidth(2)".
func styleWords(style string) iter.Seq[string] {
	return strings.FieldsFuncSeq(style, func(r rune) bool { return r == ',' || r <= ' ' })
}

// lineStyle reads what nodes, edges and clusters have in common.
func lineStyle(attrs attrList) (s graph.Style, filled, rounded bool) {
	s = fontStyle(attrs)
	s.Stroke = attrs.color("color")
	for word := range styleWords(attrs.get("style")) {
		switch word {
		case "solid", "dashed", "dotted":
			s.Dash = graph.Dash(word)
		case "invis", "invisible":
			s.Invisible = true
		case "bold":
			s.LineWidth = 2
		case "filled", "radial", "striped", "wedged":
			filled = true
		case "rounded":
			rounded = true
		default:
			if width, found := strings.CutPrefix(word, "setlinewidth("); found {
				s.LineWidth, _ = leadingNumber(width)
			}
		}
	}
	if width, ok := attrs.number("penwidth"); ok {
		s.LineWidth = width
		if width <= 0 {
			s.Stroke = yed.NoPaint
		}
	}
	s.LineWidth = max(s.LineWidth, 0)
	return s, filled, rounded
}

func graphStyle(attrs attrList) graph.Style {
	s := fontStyle(attrs)
	s.Fill, s.Gradient = attrs.fill("bgcolor")
	return s
}

func clusterStyle(attrs attrList) graph.Style {
	s, filled, rounded := lineStyle(attrs)
	s.Fill, s.Gradient = attrs.fill("bgcolor")
	if filled {
		s.Fill, s.Gradient = attrs.fill("fillcolor", "color", "bgcolor")
		s.Fill = cmp.Or(s.Fill, defaultFill)
	}
	if s.Stroke != yed.NoPaint || attrs.get("penwidth") == "" {
		s.Stroke = cmp.Or(attrs.color("pencolor"), s.Stroke)
	}
	if isBorderless(attrs) {
		s.Stroke = yed.NoPaint
	}
	if rounded {
		s.Shape = graph.ShapeRounded
	}
	s.Symbol = graph.Symbol(attrs.get(attrSymbol))
	return s
}

func isBorderless(attrs attrList) bool {
	outlines, said := attrs.number("peripheries")
	return said && outlines < 1
}

// hangsOnCustom reports whether a node's style depends on attributes that stay custom.
func hangsOnCustom(attrs attrList) bool {
	return attrs.get("shape") == "polygon" || attrs.index("peripheries") >= 0
}

func nodeStyle(attrs attrList) graph.Style {
	s, filled, rounded := lineStyle(attrs)
	s.Shape = shapeOf(attrs)
	if rounded && s.Shape == graph.ShapeRectangle {
		s.Shape = graph.ShapeRounded
	}
	if s.Shape == graph.ShapePoint {
		s.Fill = cmp.Or(attrs.color("fillcolor"), attrs.color("color"), pointFill)
	} else if filled {
		s.Fill, s.Gradient = attrs.fill("fillcolor", "color")
		s.Fill = cmp.Or(s.Fill, defaultFill)
	}
	s.DoubleBorder, s.Symbol = extraPeripheries(attrs) > 0, symbolOf(attrs)
	return s
}

// edgeStyle also reports whether the edge is directed, which it is unless its
// dir is, or defaults to, none.
func edgeStyle(attrs attrList, digraph bool) (s graph.Style, directed bool) {
	s, _, _ = lineStyle(attrs)
	s.Fill, s.Invisible = attrs.color("fillcolor"), s.Invisible && !attrs.flag(attrHidden)
	tail, head := false, digraph
	switch attrs.get("dir") {
	case "forward":
		head = true
	case "back":
		tail, head = true, false
	case "both":
		tail, head = true, true
	case "none":
		head = false
	}
	directed = tail || head
	if attrs.get(attrDirected) != "" {
		directed = attrs.flag(attrDirected)
	}
	s.SourceArrow, s.TargetArrow = graph.ArrowNone, graph.ArrowNone
	if tail {
		s.SourceArrow = arrowOf(attrs.get("arrowtail"))
	}
	if head {
		s.TargetArrow = arrowOf(attrs.get("arrowhead"))
	}
	return codec.WithoutUsualArrows(s, directed), directed
}
