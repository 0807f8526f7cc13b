// Package yed translates between the model and the words that yEd uses, in
// GraphML and GML alike, for shapes, arrows, lines, colours and labels.
package yed

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

var shapes = codec.NewVocabulary(map[graph.Shape]string{
	graph.ShapeRectangle:     "rectangle rectangle3d",
	graph.ShapeRounded:       "roundrectangle",
	graph.ShapeEllipse:       "ellipse oval circle star5 star6 star8",
	graph.ShapeDiamond:       "diamond",
	graph.ShapeTriangle:      "triangle",
	graph.ShapeInvTriangle:   "triangle2",
	graph.ShapeHexagon:       "hexagon fatarrow fatarrow2",
	graph.ShapeOctagon:       "octagon",
	graph.ShapeParallelogram: "parallelogram parallelogram2",
	graph.ShapeTrapezoid:     "trapezoid",
	graph.ShapeInvTrapezoid:  "trapezoid2",
})

// ShapeOf returns the shape nearest to a shape type of yEd, or "" for a type
// that yEd does not have.
func ShapeOf(name string) graph.Shape { return shapes.Value(name) }

// Nearest returns a shape, or a simpler one in place of those that only Graphviz has.
func Nearest(shape graph.Shape) graph.Shape {
	switch shape {
	case graph.ShapeCylinder:
		return graph.ShapeRounded
	case graph.ShapePoint:
		return graph.ShapeEllipse
	}
	return shape
}

// ConfigurationShape returns the shape nearest to a node of yEd's palettes,
// such as "com.yworks.flowchart.decision", or "" if it is a rectangle or not
// known. The last word alone will do, in any case.
func ConfigurationShape(configuration string) graph.Shape {
	name := strings.TrimSuffix(configuration, ".withShadow")
	name = strings.ToLower(name[strings.LastIndexByte(name, '.')+1:])
	if strings.HasPrefix(name, "bevelnode") || strings.HasPrefix(name, "shinyplatenode") {
		return graph.ShapeRounded
	}
	return paletteShapes.Value(name)
}

// paletteShapes has the last words of configurations, in lower case.
var paletteShapes = codec.NewVocabulary(map[graph.Shape]string{
	graph.ShapeDiamond: "decision gateway relationship weakrelationship",
	graph.ShapeEllipse: "start1 start2 onpagereference sequentialdata cloud event attribute " +
		"unspecifiedentity emptyset association dissociation operator",
	graph.ShapeRounded:       "terminator activity macromolecule simplechemical statevariable",
	graph.ShapeParallelogram: "data",
	graph.ShapeHexagon:       "preparation conversation phenotype",
	graph.ShapeInvTrapezoid:  "manualoperation",
	graph.ShapeCylinder:      "database directdata",
	graph.ShapeNote:          "document card artifact",
})

// ConfigurationName returns the palette node that shows a shape better than any
// shape type does, or "" if there is none.
func ConfigurationName(shape graph.Shape) string {
	switch shape {
	case graph.ShapeCylinder:
		return "com.yworks.flowchart.dataBase"
	case graph.ShapeNote:
		return "com.yworks.flowchart.document"
	}
	return ""
}

// arrows has, after the word for each arrowhead, those of the symbols that come near to it.
var arrows = codec.NewVocabulary(map[graph.Arrow]string{
	graph.ArrowNone:          "none",
	graph.ArrowNormal:        "standard delta short",
	graph.ArrowHollow:        "white_delta white_delta_bar",
	graph.ArrowVee:           "plain concave convex",
	graph.ArrowDiamond:       "diamond",
	graph.ArrowHollowDiamond: "white_diamond",
	graph.ArrowDot:           "circle",
	graph.ArrowHollowDot:     "transparent_circle white_circle crows_foot_optional",
	graph.ArrowTee:           "t_shape dash skewed_dash crows_foot_one",
	graph.ArrowCrow:          "crows_foot_many",
	graph.ArrowZeroOrOne:     "crows_foot_one_optional",
	graph.ArrowExactlyOne:    "crows_foot_one_mandatory",
	graph.ArrowZeroOrMany:    "crows_foot_many_optional",
	graph.ArrowOneOrMany:     "crows_foot_many_mandatory",
})

// ArrowOf returns the arrowhead nearest to one of yEd's. An unknown one is
// ArrowNormal, and "" is ArrowNone.
func ArrowOf(name string) graph.Arrow {
	return cmp.Or(arrows.Value(cmp.Or(name, "none")), graph.ArrowNormal)
}

// Coarse returns a style with only the arrowheads and dashes that every version of
// cpconv tells apart. Checksums in files are of that.
func Coarse(s graph.Style) graph.Style {
	for _, arrow := range []*graph.Arrow{&s.SourceArrow, &s.TargetArrow} {
		switch *arrow {
		case graph.ArrowZeroOrOne:
			*arrow = graph.ArrowHollowDot
		case graph.ArrowExactlyOne:
			*arrow = graph.ArrowTee
		case graph.ArrowZeroOrMany, graph.ArrowOneOrMany:
			*arrow = graph.ArrowCrow
		}
	}
	if s.Dash == graph.DashDashDot {
		s.Dash = graph.DashDashed
	}
	return s
}

var dashes = codec.NewVocabulary(map[graph.Dash]string{
	graph.DashSolid:   "line",
	graph.DashDashed:  "dashed",
	graph.DashDashDot: "dashed_dotted",
	graph.DashDotted:  "dotted",
})

// DashOf returns the pattern nearest to a line type of yEd, or "" for a type
// that yEd does not have.
func DashOf(name string) graph.Dash { return dashes.Value(name) }

// DashName returns yEd's line type for a pattern.
func DashName(dash graph.Dash) string { return cmp.Or(dashes.Word(dash), "line") }

// NoPaint is the model's colour for what yEd does not paint.
const NoPaint = "#00000000"

// ColorOf returns the model's form of "#RRGGBB" or "#RRGGBBAA", or "" for any
// other text.
func ColorOf(text string) string {
	if len(text) != 7 && len(text) != 9 || text[0] != '#' {
		return ""
	}
	for _, c := range []byte(text[1:]) {
		if (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'f') {
			return ""
		}
	}
	color := strings.ToLower(text)
	if color[7:] == "ff" {
		return color[:7]
	}
	return color
}

// ColorName returns a colour of the model as yEd writes it.
func ColorName(color string) string { return strings.ToUpper(color) }

// Unpainted reports whether a colour of the model is wholly transparent.
func Unpainted(color string) bool { return len(color) == 9 && color[7:] == "00" }

// FontStyleOf returns what a font style of yEd, such as "bolditalic", says.
func FontStyleOf(name string) (bold, italic bool) {
	return strings.Contains(name, "bold"), strings.Contains(name, "italic")
}

// FontStyleName returns yEd's name for a font style.
func FontStyleName(bold, italic bool) string {
	switch {
	case bold && italic:
		return "bolditalic"
	case bold:
		return "bold"
	case italic:
		return "italic"
	}
	return "plain"
}
