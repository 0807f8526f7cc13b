package gml

import (
	"bufio"
	"strings"
)

// printer writes pairs, one to a line and indented with tabs as yEd does.
type printer struct {
	w       *bufio.Writer
	quoting quoting
	depth   int
}

// indents bounds the indentation, which would otherwise grow with the square of
// a file's nesting.
const indents = "\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t"

func (p *printer) indented() []byte {
	return append(p.w.AvailableBuffer(), indents[:min(p.depth, len(indents))]...)
}

// begin opens a list.
func (p *printer) begin(key string) {
	p.w.Write(append(append(p.indented(), key...), " [\n"...))
	p.depth++
}

// end closes the list opened last.
func (p *printer) end() {
	p.depth--
	p.w.Write(append(p.indented(), "]\n"...))
}

func (p *printer) print(l list) {
	for one, inside := range l.all() {
		if one.kind == kindList {
			p.printList(one.key, inside)
			continue
		}
		line := append(append(p.indented(), one.key...), ' ')
		p.w.Write(append(p.quoting.appendValue(line, one), '\n'))
	}
}

// appendValue appends a number or string to the start of a line.
func (q quoting) appendValue(line []byte, p *pair) []byte {
	switch {
	case p.kind == kindString || q.needsQuotes(p):
		return q.appendString(line, p.text)
	case p.kind == kindInt:
		return append(line, strings.TrimPrefix(p.text, "+")...)
	}
	return append(line, realText(p.text)...)
}

func (p *printer) printList(key string, inside list) {
	p.begin(key)
	p.print(inside)
	p.end()
}
