// Package dot reads and writes Graphviz's DOT language.
//
// The reader parses straight into the model, and interprets attributes once
// the whole graph is known. The writer starts from the attributes an element
// was read with, if any, and changes those that the model contradicts.
// docs/dot.md lists how the two correspond.
package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// Read parses one graph of a DOT file as Graphviz does, in time linear in the
// text and the edges made. The result's strings share memory with text.
func Read(text string, in *codec.Input) (*graph.Graph, error) {
	l := lexer{text: text, in: in, line: 1}
	l.next()
	var chosen *parser
	count := 0
	for l.skipWrapper(); l.tok != tokEnd; l.skipWrapper() {
		if count > 0 && l.tok != tokStrict && l.tok != tokGraph && l.tok != tokDigraph {
			l.expected(`the end of the file after the "}" that closes the graph`)
			break
		}
		count++
		p := parse(l, count != max(in.Graph, 1))
		if !p.dry {
			chosen = p
		}
		l, l.in = p.lexer, in
		if l.tok == ';' {
			l.next()
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	if _, err := in.Choose(count); err != nil {
		return nil, err
	}
	return chosen.finish()
}

// skipWrapper passes PlantUML's @startdot and @enddot lines, and the text
// that follows the latter.
func (l *lexer) skipWrapper() {
	for l.tok == '@' {
		rest := l.text[l.start:]
		switch {
		case strings.HasPrefix(rest, "@start"):
			l.pos = lineEnd(l.text, l.start)
		case strings.HasPrefix(rest, "@end"):
			skipped, _, _ := strings.Cut(rest, "@start")
			l.pos = l.start + len(skipped)
			l.line += strings.Count(skipped, "\n")
		default:
			return
		}
		l.next()
	}
}
