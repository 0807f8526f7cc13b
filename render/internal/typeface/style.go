package typeface

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

const defaultSize = 14

// Of returns the font of an element with the given style, which may be nil.
func Of(style *graph.Style) Font {
	s := model.StyleOf(style)
	return Font{Name: s.FontName, Size: cmp.Or(s.FontSize, defaultSize), Bold: s.Bold, Italic: s.Italic}
}

// In is like Of for an element of g. What a file other than DOT leaves unsaid is as in yEd.
func In(g *graph.Graph, style *graph.Style) Font {
	font := Of(style)
	s := model.StyleOf(style)
	if g.Native != nil && !model.FromDOT(g) {
		font.Name, font.Size = cmp.Or(s.FontName, "Dialog"), cmp.Or(s.FontSize, 12)
	}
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
