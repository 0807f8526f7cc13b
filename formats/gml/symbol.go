package gml

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// A shape and its symbol share the keys of graphics, and so do an edge's arrowheads and
// theirs. So the properties take them together, with "|" between them.

var (
	shapeAndSymbol   = joined(fieldShape, fieldSymbol)
	arrowsAndSymbols = joined(fieldArrows, joined(fieldSourceSymbol, fieldTargetSymbol))
)

func joined(first, second *field) *field {
	return &field{
		get: func(s *graph.Style) string { return join(first.get(s), second.get(s)) },
		set: func(s *graph.Style, v string) {
			before, after, _ := strings.Cut(v, "|")
			first.set(s, before)
			second.set(s, after)
		},
	}
}

func join(first, second string) string {
	if second == "" {
		return first
	}
	return first + "|" + second
}

// GML has none of the style properties that choose among the kinds of a configuration.
func noProperty(string) string { return "" }

// configurationOf returns the node of yEd's palettes that shows a shape and a symbol, or "".
func configurationOf(shape graph.Shape, symbol graph.Symbol) string {
	if symbol == "" {
		return yed.ConfigurationName(shape)
	}
	configuration, _ := yed.Configuration(&graph.Style{Shape: shape, Symbol: symbol})
	var shown graph.Style
	yed.SetConfiguration(&shown, configuration, noProperty)
	if shown.Symbol != symbol {
		return yed.ConfigurationName(shape)
	}
	return configuration
}

// showsSymbol reports whether yEd's GML can say a style's symbol.
func showsSymbol(s *graph.Style) bool {
	var l list
	writeYEdShape(&l, shapeAndSymbol.get(s))
	return strings.HasSuffix(readShape(l, "type"), "|"+string(s.Symbol))
}

func shapeProperty(key string, forOGDF func(*list, string)) property {
	return property{shapeAndSymbol, []string{key, "customconfiguration"}, func(l list) string { return readShape(l, key) }, writeYEdShape, forOGDF}
}

func readShape(l list, key string) string {
	name := strings.ToLower(l.text(key))
	shape, symbol := cmp.Or(yed.ShapeOf(name), otherShapes.Value(name)), yed.ShapeSymbol(name)
	if configuration := l.text("customconfiguration"); configuration != "" {
		var palette graph.Style
		yed.SetConfiguration(&palette, configuration, noProperty)
		shape, symbol = cmp.Or(palette.Shape, shape), palette.Symbol
	}
	return join(string(shape), string(symbol))
}

func writeYEdShape(l *list, value string) {
	var s graph.Style
	shape, symbol, _ := strings.Cut(value, "|")
	s.Shape, s.Symbol = graph.Shape(shape), graph.Symbol(symbol)
	l.addSaid("customconfiguration", configurationOf(s.Shape, s.Symbol))
	if s.Shape != "" || s.Symbol == yed.Raised {
		l.addString("type", yed.ShapeType(&s))
	}
}

func writeOGDFShape(l *list, value string) {
	if shape, _, _ := strings.Cut(value, "|"); shape != "" {
		l.addString("type", cmp.Or(otherShapes.Word(yed.Nearest(graph.Shape(shape))), "rectangle"))
	}
}

var arrowheads = property{
	arrowsAndSymbols, []string{"sourceArrow", "targetArrow", "source_arrow", "target_arrow", "arrow"},
	readArrows, writeYEdArrows, writeOGDFArrows,
}

func readArrows(l list) string {
	if l.scalar("sourceArrow", "targetArrow") != nil {
		source, target := l.text("sourceArrow"), l.text("targetArrow")
		return join(arrowsText(yed.ArrowOf(source), yed.ArrowOf(target)), join(string(yed.ArrowSymbol(source)), string(yed.ArrowSymbol(target))))
	}
	if l.scalar("source_arrow", "target_arrow") != nil {
		return arrowsText(cytoscapeArrow(l.text("source_arrow")), cytoscapeArrow(l.text("target_arrow")))
	}
	return ogdfArrows.Value(strings.ToLower(l.text("arrow")))
}

// ogdfArrows names the ends that have OGDF's one arrowhead.
var ogdfArrows = codec.NewVocabulary(map[string]string{
	noArrows:   "none",
	plainArrow: "last",
	arrowsText(graph.ArrowNormal, graph.ArrowNone):   "first",
	arrowsText(graph.ArrowNormal, graph.ArrowNormal): "both",
})

func writeYEdArrows(l *list, value string) {
	heads, symbols, _ := strings.Cut(value, "|")
	source, target := parseArrows(heads)
	sourceSymbol, targetSymbol, _ := strings.Cut(symbols, "|")
	if source != graph.ArrowNone {
		l.addString("sourceArrow", yed.ArrowType(source, graph.Symbol(sourceSymbol)))
	}
	if target != graph.ArrowNone {
		l.addString("targetArrow", yed.ArrowType(target, graph.Symbol(targetSymbol)))
	}
}

func writeOGDFArrows(l *list, value string) {
	heads, _, _ := strings.Cut(value, "|")
	source, target := parseArrows(heads)
	l.addString("arrow", ogdfArrows.Word(arrowsText(ogdfArrow(source), ogdfArrow(target))))
}

func ogdfArrow(a graph.Arrow) graph.Arrow {
	if a == graph.ArrowNone {
		return a
	}
	return graph.ArrowNormal
}

// smoothBends is the one symbol of an edge that GML has.
var smoothBends = property{
	fieldSymbol, []string{"smoothBends"},
	func(l list) string {
		if l.says("smoothBends", true) {
			return string(yed.SmoothBends)
		}
		return ""
	},
	func(l *list, value string) {
		if value == string(yed.SmoothBends) {
			l.addInt("smoothBends", 1)
		}
	}, nil,
}

var gradient = property{fieldGradient, []string{"fill2"}, func(l list) string { return colorOf(l.text("fill2")) }, writeColor("fill2"), nil}

// dropShadow is sharp, so a soft shadow is written with yEd's usual offset.
var dropShadow = property{
	joined(fieldShadow, fieldShadowOffset), []string{"dropShadowColor", "dropShadowOffsetX", "dropShadowOffsetY"},
	func(l list) string {
		color := colorOf(l.text("dropShadowColor"))
		if color == "" {
			return ""
		}
		x, _ := l.number("dropShadowOffsetX")
		y, _ := l.number("dropShadowOffsetY")
		return join(color, fieldShadowOffset.get(&graph.Style{ShadowOffset: graph.Point{X: x, Y: y}}))
	},
	func(l *list, value string) {
		const most = 127 // yEd has a byte for each
		color, offset, _ := strings.Cut(value, "|")
		at := append(parsePoints(offset), graph.Point{X: 3, Y: 3})[0]
		if color != "" {
			l.addString("dropShadowColor", yed.ColorName(color))
			l.addInt("dropShadowOffsetX", int(min(max(at.X, -most), most)))
			l.addInt("dropShadowOffsetY", int(min(max(at.Y, -most), most)))
		}
	}, nil,
}
