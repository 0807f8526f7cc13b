package labels

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Text returns the texts of parts, one below another.
func Text(parts []graph.Part) string {
	var texts []string
	for i := range parts {
		if parts[i].Text != "" {
			texts = append(texts, parts[i].Text)
		}
	}
	return strings.Join(texts, "\n")
}

// ClassText returns the text of the label of a class.
func ClassText(c *graph.Class) string {
	return strings.Join(slices.DeleteFunc([]string{c.Name, c.Attributes, c.Methods}, func(s string) bool { return s == "" }), "\n")
}

// ClassOf returns the class that a node with a label shows; either may be nil. If the
// label has been given another text, that is the name, and there are no members.
func ClassOf(l *graph.Label, c *graph.Class) *graph.Class {
	if c == nil || l == nil || l.Markup != graph.MarkupPlain || l.Text == ClassText(c) {
		return c
	}
	return &graph.Class{Name: l.Text, Stereotype: c.Stereotype, Constraint: c.Constraint}
}

var lineBreaks = strings.NewReplacer(`\n`, "\n", `\l`, "\n", `\r`, "\n", `\\`, `\`)

// External returns the text of the attribute xlabel, which is shown beside its element.
func External(attrs []graph.Attr) string {
	for i := range attrs {
		if attrs[i].Name == "xlabel" {
			return strings.TrimSuffix(lineBreaks.Replace(attrs[i].Value), "\n")
		}
	}
	return ""
}

// ExternalOf is External for an element with an id, which DOT's \N stands for.
func ExternalOf(id string, attrs []graph.Attr) string {
	return strings.ReplaceAll(External(attrs), `\N`, id)
}

// Wrapping is the symbol of a part whose lines are broken to fit its box.
const Wrapping graph.Symbol = "wrapped"

// Wrapped breaks the lines of a text between words, so that they fit a width.
func Wrapped(text string, width float64, widthOf func(word string) float64) string {
	var broken []string
	for row := range strings.SplitSeq(text, "\n") {
		start, end, used := 0, 0, 0.0
		for word := range strings.SplitAfterSeq(row, " ") {
			w := widthOf(word)
			if used+w > width && end > start {
				broken, start, used = append(broken, strings.TrimSpace(row[start:end])), end, 0
			}
			end, used = end+len(word), used+w
		}
		broken = append(broken, row[start:])
	}
	return strings.Join(broken, "\n")
}

// IsBlank reports whether a label, which may be nil, shows nothing.
func IsBlank(label *graph.Label) bool {
	return label == nil || label.Markup == graph.MarkupPlain && strings.TrimSpace(label.Text) == ""
}

// IsArranged reports whether a label has parts with boxes of their own, as one from yEd does.
func IsArranged(label *graph.Label) bool {
	parts := label.Shown()
	return len(parts) > 0 && parts[0].Box.Width > 0 && label.Markup == graph.MarkupPlain
}
