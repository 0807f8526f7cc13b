package typeface

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

const defaultSize = 14

// Of returns the font of an element with the given style, which may be nil.
func Of(style *graph.Style) Font {
	s := model.StyleOf(style)
	return Font{Name: s.FontName, Size: cmp.Or(s.FontSize, defaultSize), Bold: s.Bold, Italic: s.Italic}
}

// In is like Of for an element of g. What its style leaves unsaid is as in g's viewer.
func In(g *graph.Graph, style *graph.Style) Font {
	font, viewer := Of(style), settings.ViewerOf(g)
	font.Name = cmp.Or(font.Name, viewer.FontName)
	font.Size = cmp.Or(model.StyleOf(style).FontSize, viewer.FontSize, defaultSize)
	return font
}

// knownToGraphviz are the fonts, besides the standard three, whose widths are built
// into Graphviz. It takes any other for Times.
var knownToGraphviz = []string{"calibri", "consolas", "dejavu sans", "open sans", "trebuchet ms", "verdana"}

// Alias returns the name under which Graphviz measures the font best.
func (f Font) Alias() string {
	if f.Name == "" || slices.Contains(knownToGraphviz, strings.ToLower(f.Name)) {
		return f.Name
	}
	return f.Family().Standard()
}

// Lettering returns the part of a style, which may be nil, that sets text.
func Lettering(style *graph.Style) graph.Style {
	s := model.StyleOf(style)
	return graph.Style{FontName: s.FontName, FontSize: s.FontSize, FontColor: s.FontColor, Bold: s.Bold, Italic: s.Italic}
}
