package gml

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// field is one part of a style, as a text that is empty for "not said". set
// takes any text it does not know for that.
type field struct {
	name string // in the extension
	get  func(*graph.Style) string
	set  func(*graph.Style, string)
}

var (
	shapes = []graph.Shape{
		graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle,
		graph.ShapeInvTriangle, graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram, graph.ShapeTrapezoid,
		graph.ShapeInvTrapezoid, graph.ShapeCylinder, graph.ShapeNote, graph.ShapePoint, graph.ShapeText,
	}
	dashes = []graph.Dash{graph.DashSolid, graph.DashDashed, graph.DashDotted, graph.DashDashDot}
	arrows = []graph.Arrow{
		graph.ArrowNone, graph.ArrowNormal, graph.ArrowHollow, graph.ArrowVee, graph.ArrowDiamond,
		graph.ArrowHollowDiamond, graph.ArrowDot, graph.ArrowHollowDot, graph.ArrowTee, graph.ArrowCrow,
		graph.ArrowZeroOrOne, graph.ArrowExactlyOne, graph.ArrowZeroOrMany, graph.ArrowOneOrMany,
	}
)

func oneOf[T ~string](known []T, text string) T {
	if known == nil || slices.Contains(known, T(text)) {
		return T(text)
	}
	return ""
}

var (
	fieldShape     = wordField("shape", shapes, func(s *graph.Style) *graph.Shape { return &s.Shape })
	fieldDash      = wordField("dash", dashes, func(s *graph.Style) *graph.Dash { return &s.Dash })
	fieldFontName  = wordField("fontName", nil, func(s *graph.Style) *string { return &s.FontName })
	fieldFontStyle = &field{
		"fontStyle",
		func(s *graph.Style) string { return fontStyleText(s.Bold, s.Italic) },
		func(s *graph.Style, v string) { s.Bold, s.Italic = yed.FontStyleOf(v) },
	}
	// fieldArrows holds both ends, as one key of GML may.
	fieldArrows = &field{
		"arrows",
		func(s *graph.Style) string { return arrowsText(s.SourceArrow, s.TargetArrow) },
		func(s *graph.Style, v string) { s.SourceArrow, s.TargetArrow = parseArrows(v) },
	}
	fieldInvisible    = flagField("invisible", func(s *graph.Style) *bool { return &s.Invisible })
	fieldDoubleBorder = flagField("doubleBorder", func(s *graph.Style) *bool { return &s.DoubleBorder })
	fieldShadowOffset = &field{
		"shadowOffset",
		func(s *graph.Style) string {
			if s.ShadowOffset == (graph.Point{}) {
				return ""
			}
			return pointsText(s.ShadowOffset)
		},
		func(s *graph.Style, v string) { s.ShadowOffset = append(parsePoints(v), graph.Point{})[0] },
	}
	fieldSymbol       = wordField("symbol", nil, func(s *graph.Style) *graph.Symbol { return &s.Symbol })
	fieldSourceSymbol = wordField("sourceSymbol", nil, func(s *graph.Style) *graph.Symbol { return &s.SourceSymbol })
	fieldTargetSymbol = wordField("targetSymbol", nil, func(s *graph.Style) *graph.Symbol { return &s.TargetSymbol })
	fieldGradient     = colorField("gradient", func(s *graph.Style) *string { return &s.Gradient })
	fieldShadow       = colorField("shadow", func(s *graph.Style) *string { return &s.Shadow })
	fieldFill         = colorField("fill", func(s *graph.Style) *string { return &s.Fill })
	fieldStroke       = colorField("stroke", func(s *graph.Style) *string { return &s.Stroke })
	fieldFontColor    = colorField("fontColor", func(s *graph.Style) *string { return &s.FontColor })
	fieldLineWidth    = lengthField("lineWidth", func(s *graph.Style) *float64 { return &s.LineWidth })
	fieldFontSize     = lengthField("fontSize", func(s *graph.Style) *float64 { return &s.FontSize })

	fields = []*field{
		fieldShape, fieldFill, fieldStroke, fieldDash, fieldLineWidth,
		fieldFontName, fieldFontSize, fieldFontColor, fieldFontStyle, fieldArrows, fieldInvisible,
		fieldGradient, fieldShadow, fieldShadowOffset, fieldDoubleBorder, fieldSymbol, fieldSourceSymbol, fieldTargetSymbol,
	}
)

func colorField(name string, part func(*graph.Style) *string) *field {
	return &field{
		name,
		func(s *graph.Style) string { return yed.ColorOf(*part(s)) },
		func(s *graph.Style, v string) { *part(s) = yed.ColorOf(v) },
	}
}

// wordField takes only the known words, or any if those are nil.
func wordField[T ~string](name string, known []T, part func(*graph.Style) *T) *field {
	return &field{
		name,
		func(s *graph.Style) string { return string(*part(s)) },
		func(s *graph.Style, v string) { *part(s) = oneOf(known, v) },
	}
}

func flagField(name string, part func(*graph.Style) *bool) *field {
	return &field{
		name,
		func(s *graph.Style) string { return flagText(*part(s)) },
		func(s *graph.Style, v string) { *part(s) = v == flagText(true) },
	}
}

func lengthField(name string, part func(*graph.Style) *float64) *field {
	return &field{
		name,
		func(s *graph.Style) string { return positiveText(*part(s)) },
		func(s *graph.Style, v string) {
			length, _ := parseLength(v)
			*part(s) = max(length, 0)
		},
	}
}

func positiveText(v float64) string {
	if v > 0 && v <= maxLength {
		return formatLength(v)
	}
	return ""
}

func flagText(on bool) string {
	if on {
		return "true"
	}
	return ""
}

func fontStyleText(bold, italic bool) string {
	if !bold && !italic {
		return ""
	}
	return yed.FontStyleName(bold, italic)
}

const (
	noArrows   = string(graph.ArrowNone + " " + graph.ArrowNone)
	plainArrow = string(graph.ArrowNone + " " + graph.ArrowNormal)
)

func arrowsText(source, target graph.Arrow) string {
	switch {
	case source == "" && target == "":
		return ""
	case source == graph.ArrowNone && target == graph.ArrowNormal:
		return plainArrow
	}
	return string(source + " " + target)
}

func parseArrows(text string) (source, target graph.Arrow) {
	before, after, _ := strings.Cut(text, " ")
	source, target = oneOf(arrows, before), oneOf(arrows, after)
	if source == "" || target == "" {
		return "", ""
	}
	return source, target
}
