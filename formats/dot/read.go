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
	count, origin := 0, l
	for l.tok != tokEnd {
		if count > 0 && l.tok != tokStrict && l.tok != tokGraph && l.tok != tokDigraph {
			l.failTrailing(origin)
			break
		}
		count, origin = count+1, l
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
	if l.runaway.certain {
		in.Warn("runaway-string", l.runaway.line, l.runaway.String())
	}
	if _, err := in.Choose(count); err != nil {
		return nil, err
	}
	return chosen.finish()
}
