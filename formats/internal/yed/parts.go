package yed

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/richtext"
)

// The measures of yEd's usual font.
const (
	advance     = 0.6    // ems a character: more fits wide letters, and leaves narrow ones loose
	lineHeight  = 1.2251 // ems
	textPadding = 4      // points, across and down
)

// TextSize estimates the size of a label as yEd sets it. A final newline does not count,
// and a font size of 0 is 12.
func TextSize(text string, fontSize float64) (width, height float64) {
	if fontSize == 0 {
		fontSize = 12
	}
	lines, longest := 0, 0
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		runes := utf8.RuneCountInString(line)
		wide := (len(line) - runes) / 2 // characters of three bytes are mostly twice as wide
		lines, longest = lines+1, max(longest, runes+wide)
	}
	return advance*fontSize*float64(longest) + textPadding, lineHeight*fontSize*float64(lines) + textPadding
}

// NewPart returns the part that shows a label's text as yEd stores it, which may be HTML.
func NewPart(stored string) graph.Part {
	p := graph.Part{Text: Shown(stored)}
	if IsHTML(stored) && Quote(p.Text) != stored {
		if text, _ := richtext.Parse(stored, "left"); !text.Plain() {
			p.Markup, p.Source = graph.MarkupHTML, text.Graphviz()
		}
	}
	return p
}

var aligns = codec.NewVocabulary(map[graph.Align]string{
	graph.AlignCentre: "center",
	graph.AlignLeft:   "left",
	graph.AlignRight:  "right",
})

// AlignOf returns the alignment that yEd calls "left", "center" or "right".
func AlignOf(name string) graph.Align { return aligns.Value(name) }

// AlignName reverses AlignOf.
func AlignName(align graph.Align) string { return cmp.Or(aligns.Word(align), "center") }

// Upright returns the angle at which yEd sets an edge label that would be turned by
// another: it turns text over that would be upside down.
func Upright(angle float64) float64 {
	angle = math.Remainder(angle, 360)
	if angle >= 90 {
		return angle - 180
	} else if angle < -90 {
		return angle + 180
	}
	return angle
}

// ModelOffset returns where one of yEd's models for node labels puts the centre of a
// label, from the centre of its owner. The label's size is that as it is turned.
// distance is from the owner's border.
func ModelOffset(model, position string, distance float64, label, owner graph.Size) (offset graph.Point, known bool) {
	var x, y float64 // -1, 0 or 1
	switch model {
	case "internal":
		if position != "center" {
			x, y = Toward(position, "l", "r"), Toward(position, "t", "b")
		}
		label, distance = graph.Size{Width: -label.Width, Height: -label.Height}, -distance
	case "sides", "sandwich", "corners", "eight_pos":
		x, y = Toward(position, "w", "e"), Toward(position, "n", "s")
	default:
		return offset, false
	}
	return graph.Point{X: x * ((owner.Width+label.Width)/2 + distance), Y: y * ((owner.Height+label.Height)/2 + distance)}, true
}

// Toward returns -1 if a position names the low side of an axis, 1 if the high, or else 0.
func Toward(position, low, high string) float64 {
	if strings.Contains(position, low) {
		return -1
	} else if strings.Contains(position, high) {
		return 1
	}
	return 0
}

// StatedRole returns the part of an edge that a label is said to belong to, by its
// position in one of yEd's models or else by its preferred placement.
func StatedRole(position, preferred string) (role labels.Role, stated bool) {
	switch position {
	case "shead", "stail", "scentr":
		return labels.Source, true
	case "thead", "ttail", "tcentr":
		return labels.Target, true
	case "head", "tail", "center":
		return labels.Middle, true
	}
	for _, role := range labels.Roles {
		if strings.HasPrefix(preferred, RoleName(role)) {
			return role, true
		}
	}
	return labels.Middle, false
}

// RoleName returns the preferred placement that states a role.
func RoleName(role labels.Role) string {
	return [...]string{labels.Middle: "center", labels.Source: "source", labels.Target: "target"}[role]
}

// Font returns the part of a style that sets text.
func Font(s *graph.Style) graph.Style {
	return graph.Style{FontName: s.FontName, FontSize: s.FontSize, FontColor: s.FontColor, Bold: s.Bold, Italic: s.Italic}
}

// SetFont gives a style the font of the first part that has text.
func SetFont(s *graph.Style, parts []graph.Part) {
	for i := range parts {
		from := &parts[i].Style
		if parts[i].Text != "" {
			s.FontName, s.FontSize, s.FontColor, s.Bold, s.Italic = from.FontName, from.FontSize, from.FontColor, from.Bold, from.Italic
			return
		}
	}
}

// plain reports whether parts are one text that its box and its element's style say all about.
func plain(parts []graph.Part, element *graph.Style) bool {
	if len(parts) != 1 {
		return false
	}
	p := &parts[0]
	if p.Style != Font(element) || p.Angle != 0 || p.Underline || p.Markup != graph.MarkupPlain {
		return false
	}
	if _, height := TextSize(p.Text, p.Style.FontSize); p.Band && p.Box.Height > 1.5*height {
		return false
	}
	return p.Align == graph.AlignCentre || !p.Band && !strings.Contains(p.Text, "\n")
}

// LabelOf returns the label that is shown as parts, as for labels.Join, but with no
// Parts if they are plain. It is nil if there are none.
func LabelOf(parts []graph.Part, element *graph.Style, frame graph.Box, placed bool) *graph.Label {
	switch {
	case len(parts) == 0:
		return nil
	case !plain(parts, element):
		return labels.Join(parts, frame, placed)
	case placed:
		return &graph.Label{Text: parts[0].Text, Box: new(labels.Extent(&parts[0]))}
	}
	return &graph.Label{Text: parts[0].Text}
}
