package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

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
	operands []operandText
	arrows   []span
	attrs    []assignment
	bracket  int  // just inside its first list, or 0
	inEdge   bool // it lies in an operand of another
}

// operandText is a list of nodes, or a subgraph.
type operandText struct {
	span
	names []string // none for a subgraph
	bare  bool     // it does nothing but name nodes
}

// braces is one opening of the graph or of a subgraph.
type braces struct {
	head  span // the keyword and the name
	attrs []assignment
	last  int    // the end of the last token inside
	end   int    // of the closing brace
	lead  string // the line end and indentation of its last statement that starts a line
}

// syntax is where the parts of one graph lie in a text that is known to be valid. What
// they mean is the parser's business.
type syntax struct {
	lexer
	end        int             // of the token before
	statements []*statement    // in the order in which they end
	bodies     map[int]*braces // by the offset at which they start
}

// syntaxOf reads the graph that starts at l's token.
func syntaxOf(l lexer) *syntax {
	x := &syntax{lexer: l, bodies: map[int]*braces{}}
	x.body()
	return x
}

func (x *syntax) advance() {
	x.end = x.tokenEnd()
	x.next()
}

func (l *lexer) tokenEnd() int {
	if l.tok == tokID && l.stringEnd > l.start {
		return l.stringEnd
	}
	return l.pos
}

// body reads the graph or a subgraph, and reports whether it only names nodes.
func (x *syntax) body() (bare bool) {
	b := &braces{head: span{x.start, x.start}}
	x.bodies[x.start], bare = b, x.tok == '{'
	for x.tok != '{' && x.tok != tokEnd {
		x.advance()
		b.head.to = x.end
	}
	for x.advance(); x.tok != '}' && x.tok != tokEnd; {
		if lead := codec.Lead(x.text, x.start); lead != "" {
			b.lead = lead
		}
		switch x.tok {
		case tokGraph, tokNode, tokEdge:
			var defaults statement
			target := x.tok
			x.advance()
			x.lists(&defaults)
			bare = false
			if target == tokGraph {
				b.attrs = append(b.attrs, defaults.attrs...)
			}
		case tokID, tokSubgraph, '{':
			bare = x.statement(b) && bare
		default:
			x.advance()
		}
	}
	b.last = x.end
	x.advance()
	b.end = x.end
	return bare
}

// statement reads one that starts with a name or a subgraph, and reports whether it
// only names nodes.
func (x *syntax) statement(within *braces) (bare bool) {
	ahead := x.lexer
	ahead.next()
	if x.tok == tokID && ahead.tok == '=' {
		within.attrs = append(within.attrs, x.assignment())
		return false
	}
	s, inner := &statement{from: x.start}, len(x.statements)
	s.operands = append(s.operands, x.operand())
	for x.tok == tokArrow || x.tok == tokDashes {
		s.arrows = append(s.arrows, span{x.start, x.pos})
		x.advance()
		s.operands = append(s.operands, x.operand())
	}
	x.lists(s)
	s.to, s.closed = x.end, x.end
	if x.tok == ';' {
		s.closed = x.pos
	}
	if s.arrows != nil {
		for _, nested := range x.statements[inner:] {
			nested.inEdge = true
		}
	}
	x.statements = append(x.statements, s)
	return s.arrows == nil && s.bracket == 0 && s.operands[0].bare
}

func (x *syntax) operand() operandText {
	text := operandText{from: x.start, bare: true}
	if x.tok != tokID {
		text.bare = x.body()
	}
	for more := x.start == text.from && x.tok == tokID; more; {
		text.names = append(text.names, x.value)
		for x.advance(); x.tok == ':'; x.advance() {
			x.advance()
		}
		more = x.tok == ','
		if more {
			x.advance()
		}
	}
	text.to = x.end
	return text
}

func (x *syntax) lists(s *statement) {
	for x.tok == '[' {
		if s.bracket == 0 {
			s.bracket = x.pos
		}
		for x.advance(); x.tok == tokID; {
			s.attrs = append(s.attrs, x.assignment())
		}
		x.advance()
	}
}

func (x *syntax) assignment() assignment {
	a := assignment{from: x.start, name: x.value}
	x.advance()
	x.advance()
	a.value = x.start
	x.advance()
	a.to = x.end
	if x.tok == ',' || x.tok == ';' {
		x.advance()
	}
	a.separated = x.end
	return a
}

// commentsIn returns the comments among some tokens.
func commentsIn(tokens string) string {
	var comments strings.Builder
	l := lexer{text: tokens, in: &codec.Input{}}
	for end := 0; ; end = l.tokenEnd() {
		l.next()
		if gap := tokens[end:l.start]; strings.TrimSpace(gap) != "" {
			comments.WriteString(gap)
		}
		if l.tok == tokEnd {
			return comments.String()
		}
	}
}
