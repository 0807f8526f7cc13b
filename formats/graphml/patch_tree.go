package graphml

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
)

// tagged is an XML element, and where it lies in its text.
type tagged struct {
	name     string
	attrs    []xmlscan.Attr
	text     string // directly inside it
	parent   *tagged
	children []*tagged // but for edges
	removed  bool
	oneTag   bool // as in <node/>

	start, end         int
	content, endOfText int // between its tags; before the slash if it has only one
}

// tree is one graph of a file, and all that lies outside any.
type tree struct {
	text        string
	root, graph *tagged
	edges       []*tagged // of any depth
}

// treeOf returns that of the nth graph of a text, or nil if there is a fault.
func treeOf(text string, n int) *tree {
	t, s := &tree{text: text}, xmlscan.New(text)
	if s.Child() {
		t.root = t.element(s, nil)
	}
	if s.Err() != nil || t.root == nil {
		return nil
	}
	graphs := 0
	t.root.children = slices.DeleteFunc(t.root.children, func(child *tagged) bool {
		if !child.is("graph") {
			return false
		}
		graphs++
		if graphs == n {
			t.graph = child
		}
		return graphs != n
	})
	if t.graph == nil {
		return nil
	}
	t.edges = slices.DeleteFunc(t.edges, func(e *tagged) bool { return e.start < t.graph.start || e.start >= t.graph.end })
	return t
}

func (t *tree) element(s *xmlscan.Scanner, parent *tagged) *tagged {
	el := &tagged{name: s.Name, attrs: slices.Clone(s.Attrs), parent: parent, start: s.Start, content: s.Pos}
	var text strings.Builder
	for {
		switch s.Next() {
		case xmlscan.Open:
			if child := t.element(s, el); child.is("edge") && el.is("graph") && el.inSkeleton() {
				t.edges = append(t.edges, child)
			} else {
				el.children = append(el.children, child)
			}
		case xmlscan.Text, xmlscan.CData:
			text.WriteString(s.Text)
		case xmlscan.Close, xmlscan.Done:
			el.text, el.endOfText, el.end = text.String(), s.Start, s.Pos
			el.oneTag = el.content == el.end
			if el.oneTag {
				el.content = el.end - len("/>")
				el.endOfText = el.content
			}
			return el
		}
	}
}

func (t *tree) source(el *tagged) string { return t.text[el.start:el.end] }

func (el *tagged) is(local string) bool {
	_, own := xmlscan.Split(el.name)
	return own == local
}

// inSkeleton reports whether an element lies in no data.
func (el *tagged) inSkeleton() bool {
	return el == nil || !el.is("data") && el.parent.inSkeleton()
}

// hasText reports whether an element holds words of its own, as a label does.
func (el *tagged) hasText() bool { return !el.inSkeleton() && strings.TrimSpace(el.text) != "" }

// beforeChildren returns where a new first child goes, which is after the element's text.
func (el *tagged) beforeChildren() int {
	switch {
	case !el.hasText():
		return el.content
	case el.children == nil:
		return el.endOfText
	}
	return el.children[0].start
}

func (el *tagged) isRemoved() bool { return el != nil && (el.removed || el.parent.isRemoved()) }

func (el *tagged) attr(name string) (value string, found bool) { return xmlscan.Lookup(el.attrs, name) }

// identity tells an element from its siblings in any writing of a file.
type identity struct {
	name   string
	marks  [2]string
	repeat int // how many with the same name and marks come before
}

// marks are the attributes that tell GraphML's own elements apart.
var marks = map[string][]string{
	"key": {"id", "for"}, "data": {"key"}, "node": {"id"}, "port": {"name"}, "edge": {"source", "target"},
}

// identify returns the identity of each of some siblings, and the reverse.
func identify(siblings []*tagged) ([]identity, map[identity]*tagged) {
	ids, elements := make([]identity, len(siblings)), make(map[identity]*tagged, len(siblings))
	repeats := map[identity]int{}
	for i, el := range siblings {
		var id identity
		_, id.name = xmlscan.Split(el.name)
		for k, name := range marks[id.name] {
			id.marks[k], _ = el.attr(name)
		}
		ids[i] = id
		ids[i].repeat = repeats[id]
		repeats[id]++
		elements[ids[i]] = el
	}
	return ids, elements
}
