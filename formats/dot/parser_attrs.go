package dot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// attrLists reads any number of bracketed lists into p.list.
func (p *parser) attrLists() {
	p.list, p.assignments = p.list[:0], p.assignments[:0]
	for p.tok == '[' {
		open := p.tokLine
		for p.next(); p.tok == tokID; {
			name, start := p.value, p.start
			p.next()
			if p.tok != '=' && p.tokLine > open {
				p.expected(fmt.Sprintf(`"=" after the attribute %s, or before it the "]" for the "[" of line %d`, codec.Excerpt(name), open))
			}
			p.assignment(name, start, ",;")
		}
		if p.tok != ']' {
			p.expected(`an attribute or "]"` + when(p.tokLine > open, fmt.Sprintf(` for the "[" of line %d`, open)))
		}
		p.next()
	}
}

// assignment reads "=", a value and perhaps one of some separators, and adds the
// attribute, whose name is at start, to p.list.
func (p *parser) assignment(name string, start int, separators string) {
	if p.tok != '=' {
		p.expected(`"=" after the attribute ` + codec.Excerpt(name))
		return
	}
	if rest := p.text[p.pos:]; len(rest) > 2 && (rest[0] == '#' && wordByte[rest[1]] || rest[1] == '#' && rest[0] == ' ' && wordByte[rest[2]]) {
		p.failSyntax(p.pos, `a value that starts with "#", as a colour does, needs quotes: without them it is a comment`)
		return
	}
	p.next()
	if p.tok != tokID {
		p.expected("a value for the attribute " + codec.Excerpt(name))
		return
	}
	if p.form == formQuoted && isKeywordLike(name) {
		p.in.CheckName(p.tokLine, p.value)
	}
	p.list = append(p.list, attr{name, p.value, p.form})
	value := p.start
	p.next()
	end := p.end
	if strings.IndexByte(separators, byte(p.tok)) >= 0 {
		p.next()
	}
	if p.syntax != nil {
		p.assignments = append(p.assignments, assignment{span{start, end}, name, value, p.end})
	}
}

func (p *parser) defaultsStatement(within *braces) {
	target, word := p.tok, p.value
	p.next()
	if p.tok != '[' {
		p.expected(fmt.Sprintf(`"[" after the keyword %q (quote it to use it as a name)`, word))
		return
	}
	p.attrLists()
	switch target {
	case tokGraph:
		p.scope.setAttrs(p.list)
		within.attrs = append(within.attrs, p.assignments...)
	case tokNode:
		p.scope.edit().node.putAll(p.list)
		p.scope.node = p.override(p.scope.node, p.list)
	default:
		p.list = slices.DeleteFunc(p.list, func(a attr) bool { return a.name == "key" }) // it names one edge, and is no default
		p.scope.edit().edge.putAll(p.list)
		p.scope.edge = p.override(p.scope.edge, p.list)
	}
}
