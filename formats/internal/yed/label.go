package yed

import (
	"html"
	"strings"

	"github.com/cpconv/cpconv/internal/richtext"
)

const htmlMark = "<html>"

// IsHTML reports whether yEd takes a label's text for HTML.
func IsHTML(label string) bool {
	return len(label) >= len(htmlMark) && strings.EqualFold(label[:len(htmlMark)], htmlMark)
}

var quoter = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\n", "<br>", "\t", "&#9;", "\r", "&#13;", "\f", "&#12;")

// Quote returns the label that shows text as it stands. That is text itself
// unless yEd would take it for HTML. Shown reverses it.
func Quote(text string) string {
	if !IsHTML(text) {
		return text
	}
	quoted := strings.NewReplacer("  ", " &#32;", "<br> ", "<br>&#32;").Replace(quoter.Replace(text))
	quoted = strings.ReplaceAll(quoted, " <br>", "&#32;<br>")
	if rest, found := strings.CutSuffix(quoted, " "); found {
		quoted = rest + "&#32;"
	}
	return htmlMark + quoted + "</html>"
}

// Shown returns the plain text that yEd shows for a label.
func Shown(label string) string {
	if !IsHTML(label) {
		return label
	}
	var p page
	for text, tag := range richtext.Tokens(label) {
		p.words(text)
		p.tag(tag)
	}
	return p.text.String()
}

// page gathers the text of an HTML label.
type page struct {
	text      strings.Builder
	midLine   bool // the current line has text
	space     bool // a space is due before the next word
	lineBreak bool // a new line is due before the next word
	hidden    bool // inside an element whose text is not shown
	verbatim  bool // inside pre
}

func (p *page) words(text string) {
	for text != "" && !p.hidden {
		n := strings.IndexAny(text, " \t\r\n\f")
		if n < 0 || p.verbatim {
			n = len(text)
		}
		if n == 0 {
			p.space, text = true, text[1:]
			continue
		}
		if p.midLine && p.lineBreak {
			p.text.WriteByte('\n')
		} else if p.midLine && p.space {
			p.text.WriteByte(' ')
		}
		p.text.WriteString(html.UnescapeString(text[:n]))
		p.midLine, p.space, p.lineBreak, text = true, false, false, text[n:]
	}
}

func (p *page) tag(tag string) {
	name, closing := strings.CutPrefix(strings.ToLower(tag), "/")
	if n := strings.IndexAny(name, " \t\r\n/"); n >= 0 {
		name = name[:n]
	}
	switch name {
	case "br":
		p.text.WriteByte('\n')
		p.midLine = false
	case "pre":
		p.verbatim, p.lineBreak = !closing, true
	case "p", "div", "tr", "li", "ul", "ol", "dt", "dd", "hr", "table", "center", "h1", "h2", "h3", "h4", "h5", "h6":
		p.lineBreak = true
	case "td", "th":
		p.space = true
	case "style", "script", "title":
		p.hidden = !closing
	}
}
