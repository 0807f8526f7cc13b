package richtext

import (
	"cmp"
	"fmt"
	"html"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// maxDepth bounds the nesting of elements. Deeper tags are passed over.
const maxDepth = 64

// Parse returns the text that markup shows, whatever is wrong with it. Lines that say
// nothing of it have the alignment align. whole is false if something is left out that
// would be seen: an image, or a cell's stretch over several rows.
func Parse(markup, align string) (text Text, whole bool) {
	p := parser{open: []scope{{into: &text, align: align}}}
	for words, tag := range Tokens(markup) {
		p.words(words)
		p.tag(tag)
	}
	p.endLine("", false)
	return pruned(text), !p.lost
}

// Tokens yields each stretch of text in markup, and what stands between the angle brackets
// of the tag or comment after it. Either may be empty.
func Tokens(markup string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for rest := markup; rest != ""; {
			words, after, _ := strings.Cut(rest, "<")
			end := ">"
			if strings.HasPrefix(after, "!--") {
				end = "-->"
			}
			var tag string
			tag, rest, _ = strings.Cut(after, end)
			if !yield(words, tag) {
				return
			}
		}
	}
}

// pruned drops the rows that have no cells, and the tables that have no rows.
func pruned(text Text) Text {
	return slices.DeleteFunc(text, func(line Line) bool {
		t := line.Table
		if t == nil {
			return false
		}
		t.Rows = slices.DeleteFunc(t.Rows, func(row []Cell) bool { return len(row) == 0 })
		for _, row := range t.Rows {
			for i := range row {
				row[i].Text = pruned(row[i].Text)
			}
		}
		return len(t.Rows) == 0
	})
}

// scope is an open element.
type scope struct {
	name     string
	font     Font
	align    string
	fill     string
	into     *Text
	table    *Table
	hidden   bool
	verbatim bool
}

type parser struct {
	open  []scope
	runs  []Run           // of the line so far
	last  strings.Builder // the text of the last run
	space bool            // one is due before the next word
	lost  bool
}

func (p *parser) top() *scope { return &p.open[len(p.open)-1] }

func (p *parser) words(text string) {
	for s := p.top(); text != "" && !s.hidden; {
		separators := " \t\r\n\f"
		if s.verbatim {
			separators = "\n"
		}
		n := strings.IndexAny(text, separators)
		switch {
		case n == 0 && s.verbatim:
			p.endLine("", true)
		case n == 0:
			p.space = true
		case n < 0:
			n = len(text)
			fallthrough
		default:
			p.add(html.UnescapeString(text[:n]))
		}
		text = text[max(n, 1):]
	}
}

func (p *parser) add(word string) {
	if p.space && len(p.runs) > 0 {
		word = " " + word
	}
	if font := p.top().font; len(p.runs) == 0 || p.runs[len(p.runs)-1].Font != font {
		p.runs = append(p.runs, Run{Font: font})
		p.last.Reset()
	}
	p.last.WriteString(word)
	p.runs[len(p.runs)-1].Text, p.space = p.last.String(), false
}

// endLine ends the line so far, unless it is empty and need not be.
func (p *parser) endLine(align string, even bool) {
	s := p.top()
	if len(p.runs) > 0 || even {
		*s.into = append(*s.into, Line{Runs: p.runs, Align: cmp.Or(align, s.align)})
	}
	p.runs, p.space = nil, false
}

var blocks = []string{"p", "div", "center", "pre", "ul", "ol", "li", "dt", "dd", "table", "tr", "td", "th", "h1", "h2", "h3", "h4", "h5", "h6"}

func (p *parser) tag(tag string) {
	body, closing := strings.CutPrefix(tag, "/")
	n := strings.IndexAny(body+" ", " \t\r\n/")
	name, a := strings.ToLower(body[:n]), attributesOf(body[n:])
	if slices.Contains(blocks, name) || name == "hr" {
		p.endLine("", false)
	}
	switch s := p.top(); {
	case closing:
		p.close(name)
	case name == "br":
		p.endLine(a.align(), true)
	case name == "hr" && s.table == nil:
		*s.into = append(*s.into, Line{Rule: true})
	case name == "hr":
		s.table.Rows = append(s.table.Rows, []Cell{{Text: Text{{Rule: true}}, Span: 1}})
	case name == "img":
		p.lost = true
	case name != "" && name[0] != '!' && !strings.HasSuffix(body, "/") && len(p.open) < maxDepth:
		p.enter(name, a)
	}
}

// close closes the innermost element with a name, if the table that is open has one.
func (p *parser) close(name string) {
	for i := len(p.open) - 1; i > 0; i-- {
		if p.open[i].name == name {
			if slices.ContainsFunc(p.open[i:], func(s scope) bool { return slices.Contains(blocks, s.name) }) {
				p.endLine("", false)
			}
			p.open = p.open[:i]
		}
		if i >= len(p.open) || p.open[i].name == "table" {
			return
		}
	}
}

func (p *parser) enter(name string, a attributes) {
	switch name { // these end the one before
	case "tr", "li", "p":
		p.close(name)
	case "td", "th":
		p.close("td")
		p.close("th")
	}
	s := *p.top()
	s.name, s.align, s.fill, s.font = name, cmp.Or(a.align(), s.align), cmp.Or(colorOf(cmp.Or(a["bgcolor"], a["background-color"])), s.fill), a.font(name, s.font)
	switch name {
	case "style", "script", "title":
		s.hidden = true
	case "pre":
		s.verbatim = true
	case "center", "th":
		s.align = cmp.Or(a.align(), "center")
	case "table":
		s.table = &Table{Bordered: cmp.Or(a["cellborder"], a["border"], p.usualBorder()) != "0"}
		s.table.Width, s.table.Height = a.length("width"), a.length("height")
		*s.into, s.align = append(*s.into, Line{Table: s.table, Align: s.align}), p.open[0].align
	}
	if t := s.table; t != nil && (name == "tr" || name == "td" || name == "th") {
		if name == "tr" || len(t.Rows) == 0 {
			t.Rows = append(t.Rows, nil)
		}
		row := &t.Rows[len(t.Rows)-1]
		if name != "tr" {
			span, _ := strconv.Atoi(a["colspan"])
			*row = append(*row, Cell{Span: min(max(span, 1), 100), Fill: s.fill})
			s.into, s.table, p.lost = &(*row)[len(*row)-1].Text, nil, p.lost || cmp.Or(a["rowspan"], "1") != "1"
		}
	}
	p.open = append(p.open, s)
	if name == "li" {
		p.add("• ")
	}
}

// usualBorder is that of a table which states none. Graphviz, whose lines are centred,
// draws one.
func (p *parser) usualBorder() string { return digit(p.open[0].align == "center") }

// attributes are those of a tag, and the declarations of its style, by their names in
// lower case.
type attributes map[string]string

var attributePattern = regexp.MustCompile(`([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))`)

func attributesOf(text string) attributes {
	a := attributes{}
	for _, m := range attributePattern.FindAllStringSubmatch(text, -1) {
		a[strings.ToLower(m[1])] = html.UnescapeString(m[2] + m[3] + m[4])
	}
	for declaration := range strings.SplitSeq(a["style"], ";") {
		if name, value, found := strings.Cut(declaration, ":"); found {
			a[strings.ToLower(strings.TrimSpace(name))] = strings.TrimSpace(value)
		}
	}
	return a
}

func (a attributes) align() string {
	if align := strings.ToLower(cmp.Or(a["text-align"], a["align"], a["balign"])); align == "left" || align == "center" || align == "right" {
		return align
	}
	return ""
}

// sizes are those of HTML's fonts 1 to 7.
var sizes = [...]float64{8, 10, 12, 14, 18, 24, 36}

// font returns the font inside an element.
func (a attributes) font(name string, f Font) Font {
	heading := len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6'
	if heading {
		f.Size = sizes['6'-name[1]]
	}
	f.Bold = f.Bold || heading || name == "b" || name == "strong" || name == "th" || a["font-weight"] == "bold"
	f.Italic = f.Italic || name == "i" || name == "em" || a["font-style"] == "italic"
	f.Underline = f.Underline || name == "u" || name == "a" || a["text-decoration"] == "underline"
	f.Strike = f.Strike || name == "s" || name == "strike" || a["text-decoration"] == "line-through"
	if name == "tt" || name == "code" || name == "pre" {
		f.Name = "Monospaced"
	}
	if name != "table" && name != "td" || a["style"] != "" {
		f.Name, f.Color = cmp.Or(a["font-family"], a["face"], f.Name), cmp.Or(colorOf(a["color"]), f.Color)
	}
	if step, err := strconv.Atoi(a["size"]); err == nil {
		if strings.ContainsAny(a["size"], "+-") {
			step += 3
		}
		f.Size = sizes[min(max(step, 1), len(sizes))-1]
	}
	f.Size = cmp.Or(a.length("point-size"), a.length("font-size"), f.Size)
	return f
}

// length returns an attribute in points or pixels, or 0 if it is none or absurd.
func (a attributes) length(name string) float64 {
	if v, err := strconv.ParseFloat(strings.TrimRight(a[name], "ptx"), 64); err == nil && v >= 1 && v <= 10000 {
		return v
	}
	return 0
}

// NamedColor returns "#rrggbb" for one of SVG's colour names, in lower case, or else "".
func NamedColor(name string) string {
	if c, found := colornames.Map[name]; found {
		return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	return ""
}

// colorOf returns "#rrggbb" for that or the name of a colour, or else "".
func colorOf(text string) string {
	text = strings.ToLower(strings.TrimSpace(text))
	if color := NamedColor(text); color != "" {
		return color
	}
	digits := strings.TrimPrefix(text, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if len(digits) != 6 || strings.Trim(digits, "0123456789abcdef") != "" {
		return ""
	}
	return "#" + digits
}
