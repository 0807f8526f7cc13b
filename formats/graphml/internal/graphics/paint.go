package graphics

import (
	"cmp"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// Painted returns a style that says with colours alone what yEd has no word
// for: that an element is invisible, a dot, or bare text.
func Painted(s graph.Style) graph.Style {
	switch {
	case s.Invisible:
		s.Fill, s.Stroke, s.FontColor = yed.NoPaint, yed.NoPaint, yed.NoPaint
	case s.Shape == graph.ShapePoint:
		s.Fill, s.FontColor = cmp.Or(s.Fill, s.Stroke, "#000000"), yed.NoPaint
	case s.Shape == graph.ShapeText:
		s.Fill, s.Stroke = cmp.Or(s.Fill, yed.NoPaint), yed.NoPaint
	}
	return s
}

// SameLine reports whether two styles draw lines alike.
func SameLine(a, b *graph.Style) bool {
	return a.Stroke == b.Stroke && a.Dash == b.Dash && a.LineWidth == b.LineWidth
}

// SameFont reports whether two styles set text alike.
func SameFont(a, b *graph.Style) bool { return yed.Font(a) == yed.Font(b) }

// FormatLength returns a length as text, or "" for 0, which is "not said".
func FormatLength(v float64) string {
	if v == 0 {
		return ""
	}
	return Format(v)
}
