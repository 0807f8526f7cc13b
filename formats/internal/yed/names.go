// Package yed translates between the model and the words that yEd uses, in
// GraphML and GML alike, for shapes, arrows, lines, colours and labels.
package yed

import (
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// ShapeOf returns the shape nearest to a shape type of yEd, or "" for a type
// that yEd does not have.
func ShapeOf(name string) graph.Shape {
	switch name {
	case "rectangle", "rectangle3d":
		return graph.ShapeRectangle
	case "roundrectangle":
		return graph.ShapeRounded
	case "ellipse", "oval", "circle", "star5", "star6", "star8":
		return graph.ShapeEllipse
	case "diamond":
		return graph.ShapeDiamond
	case "triangle":
		return graph.ShapeTriangle
	case "triangle2":
		return graph.ShapeInvTriangle
	case "hexagon", "fatarrow", "fatarrow2":
		return graph.ShapeHexagon
	case "octagon":
		return graph.ShapeOctagon
	case "parallelogram", "parallelogram2":
		return graph.ShapeParallelogram
	case "trapezoid":
		return graph.ShapeTrapezoid
	case "trapezoid2":
		return graph.ShapeInvTrapezoid
	}
	return ""
}

// ShapeName returns yEd's shape type nearest to a shape. See also
// ConfigurationName.
func ShapeName(shape graph.Shape) string {
	switch shape {
	case graph.ShapeRounded, graph.ShapeCylinder:
		return "roundrectangle"
	case graph.ShapePoint:
		return "ellipse"
	case graph.ShapeInvTriangle:
		return "triangle2"
	case graph.ShapeInvTrapezoid:
		return "trapezoid2"
	case graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle, graph.ShapeHexagon,
		graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid:
		return string(shape)
	}
	return "rectangle"
}

// ConfigurationShape returns the shape nearest to a node of yEd's palettes,
// such as "com.yworks.flowchart.decision", or "" if it is a rectangle or not
// known. The last word alone will do, in any case.
func ConfigurationShape(configuration string) graph.Shape {
	name := strings.TrimSuffix(configuration, ".withShadow")
	name = strings.ToLower(name[strings.LastIndexByte(name, '.')+1:])
	switch name {
	case "decision", "gateway", "relationship", "weakrelationship":
		return graph.ShapeDiamond
	case "start1", "start2", "onpagereference", "sequentialdata", "cloud", "event", "attribute",
		"unspecifiedentity", "emptyset", "association", "dissociation", "operator":
		return graph.ShapeEllipse
	case "terminator", "activity", "macromolecule", "simplechemical", "statevariable":
		return graph.ShapeRounded
	case "data":
		return graph.ShapeParallelogram
	case "preparation", "conversation", "phenotype":
		return graph.ShapeHexagon
	case "manualoperation":
		return graph.ShapeInvTrapezoid
	case "database", "directdata":
		return graph.ShapeCylinder
	case "document", "card", "artifact":
		return graph.ShapeNote
	}
	if strings.HasPrefix(name, "bevelnode") || strings.HasPrefix(name, "shinyplatenode") {
		return graph.ShapeRounded
	}
	return ""
}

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

// ArrowOf returns the arrowhead nearest to one of yEd's. An unknown one is
// ArrowNormal, and "" is ArrowNone.
func ArrowOf(name string) graph.Arrow {
	switch name {
	case "", "none":
		return graph.ArrowNone
	case "white_delta", "white_delta_bar":
		return graph.ArrowHollow
	case "plain", "concave", "convex":
		return graph.ArrowVee
	case "diamond":
		return graph.ArrowDiamond
	case "white_diamond":
		return graph.ArrowHollowDiamond
	case "circle":
		return graph.ArrowDot
	case "transparent_circle", "white_circle", "crows_foot_optional":
		return graph.ArrowHollowDot
	case "t_shape", "dash", "skewed_dash", "crows_foot_one":
		return graph.ArrowTee
	case "crows_foot_many":
		return graph.ArrowCrow
	case "crows_foot_one_optional":
		return graph.ArrowZeroOrOne
	case "crows_foot_one_mandatory":
		return graph.ArrowExactlyOne
	case "crows_foot_many_optional":
		return graph.ArrowZeroOrMany
	case "crows_foot_many_mandatory":
		return graph.ArrowOneOrMany
	}
	return graph.ArrowNormal
}

// ArrowName returns yEd's name for an arrowhead. ArrowOf reverses it.
func ArrowName(arrow graph.Arrow) string {
	switch arrow {
	case "", graph.ArrowNone:
		return "none"
	case graph.ArrowHollow:
		return "white_delta"
	case graph.ArrowVee:
		return "plain"
	case graph.ArrowDiamond:
		return "diamond"
	case graph.ArrowHollowDiamond:
		return "white_diamond"
	case graph.ArrowDot:
		return "circle"
	case graph.ArrowHollowDot:
		return "transparent_circle"
	case graph.ArrowTee:
		return "t_shape"
	case graph.ArrowCrow:
		return "crows_foot_many"
	case graph.ArrowZeroOrOne:
		return "crows_foot_one_optional"
	case graph.ArrowExactlyOne:
		return "crows_foot_one_mandatory"
	case graph.ArrowZeroOrMany:
		return "crows_foot_many_optional"
	case graph.ArrowOneOrMany:
		return "crows_foot_many_mandatory"
	}
	return "standard"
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

// DashOf returns the pattern nearest to a line type of yEd, or "" for a type
// that yEd does not have.
func DashOf(name string) graph.Dash {
	switch name {
	case "line":
		return graph.DashSolid
	case "dashed":
		return graph.DashDashed
	case "dashed_dotted":
		return graph.DashDashDot
	case "dotted":
		return graph.DashDotted
	}
	return ""
}

// DashName returns yEd's line type for a pattern.
func DashName(dash graph.Dash) string {
	switch dash {
	case graph.DashDashed, graph.DashDotted:
		return string(dash)
	case graph.DashDashDot:
		return "dashed_dotted"
	}
	return "line"
}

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
