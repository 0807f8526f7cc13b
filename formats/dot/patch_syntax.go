package dot

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// syntax is where the parts of one graph lie in its text. The parser notes it only for a
// text that is to be edited.
type syntax struct {
	statements []*statement // in the order in which they end
	bodies     map[*subgraph][]braces
}

// span is the text between two offsets.
type span struct{ from, to int }

// assignment is where an attribute is set.
type assignment struct {
	span      // from its name to the end of its value
	name      string
	value     int // where that starts
	separated int // the end of the comma or semicolon after it, or else its own
}

// statement is where nodes, edges or a subgraph are stated.
type statement struct {
	span         // with its lists
	closed   int // the end of its semicolon, or else its own
	operands []operand
	nodes    []nodeRef // that it names outside any braces
	attrs    []assignment
	bracket  int  // just inside its first list, or 0
	inEdge   bool // it lies in an operand of another
	made     []madeEdge
}

func (s *statement) hasArrows() bool { return len(s.operands) > 1 }

// madeEdge is an edge that a statement makes or restates at one of its arrows.
type madeEdge struct {
	edge, arrow int
	tail, head  nodeRef
	spare       bool // without the statement, its nodes would be just as they are
}

// braces is one opening of the graph or of a subgraph.
type braces struct {
	head  span // the keyword and the name
	attrs []assignment
	last  int    // the end of the last token inside
	end   int    // of the closing brace
	lead  string // the line end and indentation of its last statement that starts a line
}

// noteStatement records the statement that has just been read from an offset.
func (p *parser) noteStatement(start, bracket int, operands []operand, nodes []nodeRef) {
	s := &statement{
		span: span{start, p.end}, closed: p.end, bracket: bracket,
		operands: slices.Clone(operands), nodes: slices.Clone(nodes), attrs: slices.Clone(p.assignments),
	}
	if p.tok == ';' {
		s.closed = p.pos
	}
	for _, nested := range slices.Backward(p.syntax.statements) {
		if !s.hasArrows() || nested.from < start {
			break
		}
		nested.inEdge = true
	}
	p.syntax.statements = append(p.syntax.statements, s)
}

// commentsIn returns the comments among some tokens.
func commentsIn(tokens string) string {
	var comments strings.Builder
	l := lexer{text: tokens, in: &codec.Input{}}
	for {
		l.next()
		if gap := tokens[l.end:l.start]; strings.TrimSpace(gap) != "" {
			comments.WriteString(gap)
		}
		if l.tok == tokEnd {
			return comments.String()
		}
	}
}
