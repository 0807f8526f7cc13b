package yed

import (
	"regexp"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/richtext"
)

// Host is what the markup of a label from DOT depends on.
type Host struct {
	Name     string     // of the node, which the label may call \N
	Sideways bool       // the graph runs from left to right or back, which turns its records
	Size     graph.Size // of the node, which a record fills; may be zero
}

var (
	otherNames  = regexp.MustCompile(`\\[GETHL]`) // DOT's escapes for the names of graphs and edges
	fieldQuoter = strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`, "|", `\|`, "<", `\<`)
)

// Formatted returns the formatted text of some markup, or nil if plain text shows it as
// well as yEd can. whole is false if yEd cannot show all of it.
func (h Host) Formatted(markup graph.Markup, source string) (text richtext.Text, whole bool) {
	switch {
	case markup == graph.MarkupPlain:
		return nil, true
	case otherNames.MatchString(source):
	case markup == graph.MarkupRecord:
		text, whole = richtext.ParseRecord(strings.ReplaceAll(source, `\N`, fieldQuoter.Replace(h.Name)), h.Sideways), true
		if len(text) == 1 && text[0].Table != nil {
			text[0].Table.Width, text[0].Table.Height = h.Size.Width, h.Size.Height
		}
	default:
		text, whole = richtext.Parse(strings.ReplaceAll(source, `\N`, Escape(h.Name)), "center")
	}
	if text.Plain() {
		return nil, whole
	}
	return text, whole
}

// Stored returns the text of a part as yEd stores it. NewPart reverses it.
func (h Host) Stored(p *graph.Part) string {
	if text, _ := h.Formatted(p.Markup, p.Source); text != nil {
		return htmlMark + text.HTML() + "</html>"
	}
	return Quote(p.Text)
}

// TextSize is the function TextSize for a label, which may have markup.
func (h Host) TextSize(l *graph.Label, fontSize float64) (width, height float64) {
	text, _ := h.Formatted(l.Markup, l.Source)
	if text == nil {
		return TextSize(l.Text, fontSize)
	}
	return text.Size(func(words string) (float64, float64) {
		width, height := TextSize(words, fontSize)
		return width, height - textPadding
	})
}

// Escape returns the HTML-like label that shows a text.
func Escape(text string) string { return strings.ReplaceAll(quoter.Replace(text), "<br>", "<br/>") }
