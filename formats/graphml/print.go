package graphml

import (
	"bufio"
	"bytes"
	"slices"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
)

// canonical makes etree escape all that a parser would otherwise change.
var canonical = &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}

// printer gathers XML in memory. It indents GraphML's own elements and yEd's,
// and leaves all others as they are, since their white space may matter.
type printer struct {
	bytes.Buffer
	w    *writer
	full [][]byte // earlier text, in pieces that never have to grow
}

const pieceSize = 1 << 20

// element prints a node, cluster or edge. members, if not nil, prints what goes
// into its graph.
func (p *printer) element(e *edit, depth int, members func()) {
	p.comments(e.comments, depth)
	p.skeleton(e.el, e.domain, depth, members)
	p.w.spare = e
	p.setAside()
}

// setAside empties the buffer if it is full.
func (p *printer) setAside() {
	if p.Len() >= pieceSize {
		p.full = append(p.full, bytes.Clone(p.Bytes()))
		p.Reset()
	}
}

// drain moves all the text to a writer.
func (p *printer) drain(to *bufio.Writer) {
	for _, piece := range p.full {
		to.Write(piece)
	}
	to.Write(p.Bytes())
	p.full = nil
	p.Reset()
}

// skeleton prints one of GraphML's own elements, with its graph last.
func (p *printer) skeleton(el *etree.Element, d domain, depth int, members func()) {
	if !slices.ContainsFunc(el.Child, isMarkup) {
		p.startTag(el, depth, "/>\n")
		return
	}
	var nested *etree.Element
	if members != nil {
		nested = p.w.child(el, "graph")
	}
	p.startTag(el, depth, ">\n")
	for _, token := range el.Child {
		if token != etree.Token(nested) {
			p.content(token, d, depth+1)
		}
	}
	if nested != nil {
		p.graph(nested, depth+1, members)
	}
	p.endTag(el, depth)
}

func (p *printer) graph(el *etree.Element, depth int, members func()) {
	p.startTag(el, depth, ">\n")
	for _, token := range el.Child {
		p.content(token, forGraph, depth+1)
	}
	members()
	p.endTag(el, depth)
}

func isMarkup(token etree.Token) bool {
	_, text := token.(*etree.CharData)
	return !text
}

// content prints a child of one of GraphML's own elements. Text there means
// nothing.
func (p *printer) content(token etree.Token, d domain, depth int) {
	if el, ok := token.(*etree.Element); ok {
		if p.w.is(el, "port") {
			p.skeleton(el, forPort, depth, nil)
			return
		}
		if k := p.w.keyOf(el, d); k != nil && (k.field == fieldRealizer || k.field == fieldLive && k.part != live.Other) {
			p.indented(el, depth)
			return
		}
	}
	if isMarkup(token) {
		p.verbatim(token, depth)
	}
}

// indented prints an element of yEd's with each child on a line of its own,
// unless it holds text.
func (p *printer) indented(token etree.Token, depth int) {
	el, ok := token.(*etree.Element)
	if ok && len(el.Child) == 0 {
		p.startTag(el, depth, "/>\n")
		return
	}
	if !ok || !onlyElements(el) {
		p.verbatim(token, depth)
		return
	}
	p.startTag(el, depth, ">\n")
	for _, child := range el.Child {
		if isMarkup(child) {
			p.indented(child, depth+1)
		}
	}
	p.endTag(el, depth)
}

func onlyElements(el *etree.Element) bool {
	if dom.Child(el, "") == nil || el.Tag == "NodeLabel" || el.Tag == "EdgeLabel" {
		return false
	}
	for _, token := range el.Child {
		if text, ok := token.(*etree.CharData); ok && !graphics.Blank(text.Data) {
			return false
		}
	}
	return true
}

func (p *printer) verbatim(token etree.Token, depth int) {
	p.indent(depth)
	token.WriteTo(&p.Buffer, canonical)
	p.WriteByte('\n')
}

func (p *printer) comments(texts []string, depth int) {
	for _, text := range texts {
		p.verbatim(etree.NewComment(text), depth)
	}
}

func (p *printer) startTag(el *etree.Element, depth int, end string) {
	p.openTag(el.Space, el.Tag, depth)
	for i := range el.Attr {
		p.attr(el.Attr[i].Space, el.Attr[i].Key, el.Attr[i].Value)
	}
	p.WriteString(end)
}

func (p *printer) openTag(prefix, tag string, depth int) {
	p.indent(depth)
	p.WriteByte('<')
	p.name(prefix, tag)
}

func (p *printer) attr(prefix, name, value string) {
	p.WriteByte(' ')
	for i := range len(value) {
		if c := value[i]; c < ' ' || c == '"' || c == '&' || c == '<' {
			(&etree.Attr{Space: prefix, Key: name, Value: value}).WriteTo(&p.Buffer, canonical)
			return
		}
	}
	p.name(prefix, name)
	p.WriteString(`="`)
	p.WriteString(value)
	p.WriteByte('"')
}

func (p *printer) endTag(el *etree.Element, depth int) {
	p.indent(depth)
	p.WriteString("</")
	p.name(el.Space, el.Tag)
	p.WriteString(">\n")
}

func (p *printer) name(prefix, name string) {
	if prefix != "" {
		p.WriteString(prefix)
		p.WriteByte(':')
	}
	p.WriteString(name)
}

// indent starts a line. Depth beyond a screen's width would only add bytes.
func (p *printer) indent(depth int) {
	const spaces = "                                                            "
	p.WriteString(spaces[:min(2*depth, len(spaces))])
}
