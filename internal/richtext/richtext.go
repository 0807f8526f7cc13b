// Package richtext is formatted text as labels have it. It reads the simple HTML of yEd
// and the HTML-like labels of Graphviz with one lenient parser, and writes either.
package richtext

import (
	"cmp"
	"html"
	"strconv"
	"strings"
)

// Text is lines, one below another.
type Text []Line

// Line is a line of text, a table, or a horizontal rule.
type Line struct {
	Runs  []Run
	Align string // "left", "center" or "right"
	Table *Table
	Rule  bool
}

// Run is a stretch of text in one font.
type Run struct {
	Text string
	Font Font
}

// Font says how a run differs from its label's font.
type Font struct {
	Name, Color                     string // the colour is "#rrggbb"
	Size                            float64
	Bold, Italic, Underline, Strike bool
}

// Table is a grid of cells.
type Table struct {
	Rows          [][]Cell
	Bordered      bool
	Width, Height float64 // at least; 0 is that of the cells
}

// Cell is one of a table, or a row's stretch of several.
type Cell struct {
	Text Text
	Span int // the number of columns, at least 1
	Fill string
}

// Plain reports whether a text is at most one line, with no formatting.
func (t Text) Plain() bool {
	return len(t) == 0 || len(t) == 1 && t[0].Table == nil && !t[0].Rule &&
		(len(t[0].Runs) == 0 || len(t[0].Runs) == 1 && t[0].Runs[0].Font == Font{})
}

// Size returns the room that a text needs, given that of each line of words. Columns
// are not lined up, so a table may be somewhat wider.
func (t Text) Size(measure func(words string) (width, height float64)) (width, height float64) {
	const margin = 4 // round a cell's text, or a rule
	for _, line := range t {
		w, h := 0.0, float64(margin)
		if line.Table == nil && !line.Rule {
			var words strings.Builder
			for _, run := range line.Runs {
				words.WriteString(run.Text)
			}
			w, h = measure(words.String())
		}
		for _, row := range cmp.Or(line.Table, &Table{}).Rows {
			across, down := 0.0, 0.0
			for _, cell := range row {
				cw, ch := cell.Text.Size(measure)
				across, down = across+cw+margin, max(down, ch+margin)
			}
			w, h = max(w, across), h+down
		}
		width, height = max(width, w), height+h
	}
	return width, height
}

// HTML returns the text as the body of a label of yEd's.
func (t Text) HTML() string {
	var b strings.Builder
	for _, line := range t {
		switch {
		case line.Rule:
			b.WriteString("<hr>")
		case line.Table != nil:
			line.Table.write(&b, `border="`+digit(line.Table.Bordered)+`"`, Text.HTML)
		default:
			b.WriteString(`<div align="` + line.Align + `">`)
			writeRuns(&b, line.Runs, ` style="font-size:`, `pt"`)
			if len(line.Runs) == 0 {
				b.WriteString("<br>")
			}
			b.WriteString("</div>")
		}
	}
	return b.String()
}

// Graphviz returns the text as an HTML-like label. There a table stands alone, so text
// that has one, or a rule, among its lines becomes a table itself.
func (t Text) Graphviz() string {
	var b strings.Builder
	mixed := false
	for _, line := range t {
		mixed = mixed || line.Table != nil || line.Rule
	}
	switch {
	case len(t) == 1 && t[0].Table != nil:
		t[0].Table.write(&b, `border="0" cellborder="`+digit(t[0].Table.Bordered)+`"`, Text.Graphviz)
	case mixed:
		b.WriteString(`<table border="0" cellspacing="0" cellpadding="0">`)
		for i, line := range t {
			if !line.Rule {
				b.WriteString(`<tr><td align="` + cmp.Or(line.Align, "center") + `">` + t[i:i+1].Graphviz() + "</td></tr>")
			} else if i > 0 && i < len(t)-1 && !t[i+1].Rule {
				b.WriteString("<hr/>")
			}
		}
		b.WriteString("</table>")
	default:
		for _, line := range t {
			writeRuns(&b, line.Runs, ` point-size="`, `"`)
			b.WriteString(`<br align="` + line.Align + `"/>`)
		}
	}
	return b.String()
}

func digit(set bool) string {
	if set {
		return "1"
	}
	return "0"
}

func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + html.EscapeString(value) + `"`
}

func (t *Table) write(b *strings.Builder, borders string, content func(Text) string) {
	if t.Width >= 1 && t.Height >= 1 {
		borders += attribute("width", strconv.Itoa(int(t.Width))) + attribute("height", strconv.Itoa(int(t.Height)))
	}
	b.WriteString("<table " + borders + ` cellspacing="0" cellpadding="2">`)
	for _, row := range t.Rows {
		b.WriteString("<tr>")
		for _, cell := range row {
			b.WriteString("<td" + attribute("bgcolor", cell.Fill))
			if cell.Span > 1 {
				b.WriteString(attribute("colspan", strconv.Itoa(cell.Span)))
			}
			b.WriteString(">" + content(cell.Text) + "</td>")
		}
		b.WriteString("</tr>")
	}
	b.WriteString("</table>")
}

// writeRuns writes runs, with a font's size between two texts.
func writeRuns(b *strings.Builder, runs []Run, beforeSize, afterSize string) {
	for _, run := range runs {
		f, text := run.Font, html.EscapeString(run.Text)
		for i, set := range [...]bool{f.Strike, f.Underline, f.Italic, f.Bold} {
			tag := "suib"[i : i+1]
			if set {
				text = "<" + tag + ">" + text + "</" + tag + ">"
			}
		}
		attributes := attribute("face", f.Name) + attribute("color", f.Color)
		if f.Size > 0 {
			attributes += beforeSize + strconv.FormatFloat(f.Size, 'f', -1, 64) + afterSize
		}
		if attributes != "" {
			text = "<font" + attributes + ">" + text + "</font>"
		}
		b.WriteString(text)
	}
}
