// Package dot reads and writes Graphviz's DOT language.
//
// The reader parses straight into the model, and interprets attributes once
// the whole graph is known. The writer starts from the attributes an element
// was read with, if any, and changes those that the model contradicts.
// docs/dot.md lists how the two correspond.
package dot

import (
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// readText parses one graph of a DOT file as Graphviz does, in time linear in the
// text and the edges made. The result's strings share memory with text.
func readText(text string, in *codec.Input) (*graph.Graph, error) {
	l := lexer{text: text, in: in, line: 1}
	l.next()
	var chosen *parser
	count := 0
	for l.tok != tokEnd {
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
