package picture

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

const defaultFontSize = 14

// Font returns the font of an element with the given style, which may be nil.
func Font(style *graph.Style) typeface.Font {
	s := model.StyleOf(style)
	return typeface.Font{Name: s.FontName, Size: cmp.Or(s.FontSize, defaultFontSize), Bold: s.Bold, Italic: s.Italic}
}

// measuredFonts are those, besides the standard three, whose widths are built into
// Graphviz. It takes any other for Times.
var measuredFonts = []string{"calibri", "consolas", "dejavu sans", "open sans", "trebuchet ms", "verdana"}

// alias returns the name under which Graphviz measures a font best.
func alias(f typeface.Font) string {
	if f.Name == "" || slices.Contains(measuredFonts, strings.ToLower(f.Name)) {
		return f.Name
	}
	return f.Family().Standard()
}

// measurable returns a style like the given one, with its font under its alias.
func (s *standIn) measurable(style *graph.Style) *graph.Style {
	if style == nil {
		return nil
	}
	if s.fonts[style] == nil {
		plain := *style
		plain.FontName, plain.Bold, plain.Italic = alias(Font(style)), false, false
		s.fonts[style] = &plain
	}
	return s.fonts[style]
}

// shrinkWideText makes text in a record or table smaller where it would overflow
// its cell. Graphviz allows a space for each byte of what is not ASCII, which is
// too little for Chinese, say.
func shrinkWideText(group *scene.Group, label *graph.Label, ruler *typeface.Ruler) {
	const padding = 4
	if label == nil || label.Markup == graph.MarkupPlain {
		return
	}
	for i := range group.Items {
		it := &group.Items[i]
		guessed := []byte(it.Text)
		for k, b := range guessed {
			if b >= utf8.RuneSelf {
				guessed[k] = ' '
			}
		}
		if string(guessed) == it.Text {
			continue
		}
		room, _ := ruler.Measure(it.Font, string(guessed))
		if width, _ := ruler.Measure(it.Font, it.Text); width > room+padding {
			it.Font.Size *= (room + padding) / width
		}
	}
}

// restoreFont undoes measurable for the text in a group.
func restoreFont(group *scene.Group, style *graph.Style) {
	own := Font(style)
	given := cmp.Or(alias(own), typeface.Serif.Standard())
	for i := range group.Items {
		if f := &group.Items[i].Font; strings.HasPrefix(f.Name, given) {
			f.Name, f.Bold, f.Italic = own.Name, f.Bold || own.Bold, f.Italic || own.Italic
		}
	}
}
