package gml

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/richtext"
)

// property is how a graphics or LabelGraphics list says one field of a style.
type property struct {
	*field
	keys      []string                    // all that any dialect uses for it
	read      func(list) string           // understands them all
	yEd, ogdf func(l *list, value string) // write a value that is said; nil if the dialect cannot
}

// graphicsProperties holds the properties of the graphics list, by role.
var graphicsProperties = [...][]property{
	roleNode: {
		shapeProperty("type", writeOGDFShape),
		paint(fieldFill, "hasFill", "fill"),
		paint(fieldStroke, "hasOutline", "outline", "line"),
		lineWidth("outlineWidth"), dash("outlineStyle"), invisibility, gradient, dropShadow,
	},
	roleCluster: {
		shapeProperty("style", nil),
		paint(fieldFill, "hasFill", "fill"),
		paint(fieldStroke, "hasOutline", "color"),
		lineWidth("outlineWidth"), dash("outlineStyle"), invisibility,
	},
	roleEdge:  {lineWidth("width"), dash("style"), paint(fieldStroke, "", "fill"), arrowheads, invisibility, smoothBends},
	roleGraph: nil,
}

// fontProperties are those of LabelGraphics, which only yEd has.
var fontProperties = []property{
	{fieldFontColor, []string{"color"}, func(l list) string { return colorOf(l.text("color")) }, writeColor("color"), nil},
	{fieldFontSize, []string{"fontSize"}, readLength("fontSize"), writeWhole("fontSize"), nil},
	{
		fieldFontStyle, []string{"fontStyle"},
		func(l list) string { return fontStyleText(yed.FontStyleOf(l.text("fontStyle"))) }, writeString("fontStyle"), nil,
	},
	{fieldFontName, []string{"fontName"}, func(l list) string { return l.text("fontName") }, writeString("fontName"), nil},
}

var invisibility = property{
	fieldInvisible, []string{"visible"},
	func(l list) string { return flagText(l.says("visible", false)) },
	func(l *list, _ string) { l.addInt("visible", 0) }, nil,
}

// style returns how the element looks. The arrowheads of an edge are either
// both said or both not.
func (e *element) style() graph.Style {
	s := e.shownStyle()
	for p, note := range e.content(slotExtension).all() {
		i := slices.IndexFunc(fields, func(f *field) bool { return f.name == p.key })
		if i >= 0 && note.text("for") == fields[i].get(s) {
			fields[i].set(s, note.text("value"))
		}
	}
	return *s
}

// shownStyle returns the style as other programs see it. The next call
// overwrites the result.
func (e *element) shownStyle() *graph.Style {
	s := &e.shown
	*s = graph.Style{}
	if e.has(slotGraphics) {
		readProperties(s, e.content(slotGraphics), graphicsProperties[e.role])
		if e.role == roleEdge && s.SourceArrow == "" && e.dialect.yEdish {
			fieldArrows.set(s, noArrows)
		}
		if e.role == roleNode && s.Shape == "" && e.dialect.gephi {
			s.Shape = graph.ShapeEllipse
		}
	}
	_, main := e.mainLabel()
	readProperties(s, main, fontProperties)
	return s
}

func readProperties(s *graph.Style, l list, properties []property) {
	if len(l) == 0 {
		return
	}
	for i := range properties {
		if value := properties[i].read(l); value != "" {
			properties[i].set(s, value)
		}
	}
}

func writeString(key string) func(*list, string) {
	return func(l *list, value string) { l.addString(key, value) }
}

func writeColor(key string) func(*list, string) {
	return func(l *list, color string) { l.addString(key, yed.ColorName(color)) }
}

// writeWhole writes a length as yEd wants font sizes and line widths: whole.
func writeWhole(key string) func(*list, string) {
	return func(l *list, value string) {
		v, _ := parseLength(value)
		l.addInt(key, int(min(max(math.Round(v), 1), math.MaxInt16)))
	}
}

func readLength(keys ...string) func(list) string {
	return func(l list) string { return positiveText(sizeOf(l, keys...)) }
}

// paint is a colour under keys, the first of which is written. yEd sets flag,
// if there is one, to 0 for no paint.
func paint(f *field, flag string, keys ...string) property {
	read := func(l list) string {
		if l.says(flag, false) {
			return yed.NoPaint
		}
		return colorOf(l.text(keys...))
	}
	forYEd := func(l *list, color string) {
		if flag != "" && yed.Unpainted(color) {
			l.addInt(flag, 0)
		} else {
			l.addString(keys[0], yed.ColorName(color))
		}
	}
	forOGDF := func(l *list, color string) {
		if !yed.Unpainted(color) {
			l.addString(keys[0], yed.ColorName(color[:len("#rrggbb")]))
		}
	}
	return property{f, append([]string{flag}, keys...), read, forYEd, forOGDF}
}

// colorOf reads #rgb, #rrggbb, #rrggbbaa or a name from SVG, and returns "" for
// anything else.
func colorOf(text string) string {
	if len(text) == len("#rgb") && text[0] == '#' {
		text = string([]byte{'#', text[1], text[1], text[2], text[2], text[3], text[3]})
	}
	if color := yed.ColorOf(text); color != "" || text == "" {
		return color
	}
	return richtext.NamedColor(strings.ToLower(text))
}

// lineWidth is a width under yEd's key or, more exactly, under OGDF's or
// Cytoscape's.
func lineWidth(key string) property {
	keys := []string{"lineWidth", "outline_width", key}
	forOGDF := func(l *list, value string) { *l = append(*l, pair{key: "lineWidth", text: value, kind: kindReal}) }
	return property{fieldLineWidth, keys, readLength(keys...), writeWhole(key), forOGDF}
}

// dash is a line pattern under yEd's key or OGDF's stipple.
func dash(key string) property {
	read := func(l list) string {
		if l.scalar("stipple") == nil {
			return string(yed.DashOf(l.text(key)))
		}
		return string(ogdfDashes.Value(strings.ToLower(l.text("stipple"))))
	}
	forYEd := func(l *list, value string) { l.addString(key, yed.DashName(graph.Dash(value))) }
	forOGDF := func(l *list, value string) { l.addSaid("stipple", ogdfDashes.Word(graph.Dash(value))) }
	return property{fieldDash, []string{key, "stipple"}, read, forYEd, forOGDF}
}
