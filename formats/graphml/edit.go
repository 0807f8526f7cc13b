package graphml

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/graph"
)

// edit is a node, cluster, edge or graph on its way out.
type edit struct {
	record
	w        *writer
	el       *etree.Element
	comments []string // before it
	fresh    bool     // it has no source
	line     int      // for warnings
}

// begin starts on the element that a Native holds, or on a new one.
func (w *writer) begin(tag string, d domain, native graph.Native, line int) *edit {
	if source, ok := native.(*element); ok && source.doc == w.doc {
		if _, el := w.parse(source.source[source.start:]); el.Tag == tag {
			e := w.resume(el, d, line)
			e.comments = w.commentsIn(source.source[:source.start])
			return e
		}
	}
	e := w.newEdit(dom.New(w.root.Space, tag), d, line)
	e.fresh = true
	return e
}

func (w *writer) newEdit(el *etree.Element, d domain, line int) *edit {
	e := w.spare
	w.spare = nil
	if e == nil {
		e = &edit{}
	}
	*e = edit{record: record{domain: d, data: e.data[:0], livePorts: [2]live.Port{live.Centre, live.Centre}}, w: w, el: el, line: line}
	return e
}

// resume starts on an element of the source, less the data of dropped keys.
func (w *writer) resume(el *etree.Element, d domain, line int) *edit {
	e := w.newEdit(el, d, line)
	if len(w.dropped.list) > 0 {
		w.dropData(el, d, line)
	}
	e.load()
	e.hintsFromData()
	return e
}

// parse returns the root of XML that has been scanned before, and the comments
// that precede it.
func (w *writer) parse(source string) (comments []string, root *etree.Element) {
	s := w.scanner
	for s.Restart(source, 0); ; {
		switch s.Next() {
		case xmlscan.Comment:
			comments = append(comments, s.Text)
		case xmlscan.Open, xmlscan.Done:
			return comments, s.Tree()
		}
	}
}

func (w *writer) commentsIn(content string) (comments []string) {
	if !strings.Contains(content, "<!--") {
		return nil
	}
	_, holder := w.parse("<_>" + content + "</_>")
	for _, token := range holder.Child {
		if comment, ok := token.(*etree.Comment); ok {
			comments = append(comments, comment.Data)
		}
	}
	return comments
}

// is reports whether an element is one of GraphML's own with a tag.
func (w *writer) is(el *etree.Element, tag string) bool { return el.Tag == tag && w.doc.own(el.Space) }

func (w *writer) child(el *etree.Element, tag string) *etree.Element {
	for child := range dom.Children(el, tag) {
		if w.doc.own(child.Space) {
			return child
		}
	}
	return nil
}

// load makes the record say what the element does now.
func (e *edit) load() {
	e.record = record{
		domain: e.domain, cluster: e.cluster, data: e.data[:0],
		span: e.span, livePorts: e.livePorts, directedUnlessTold: e.directedUnlessTold,
	}
	for _, a := range e.el.Attr {
		switch a.Space {
		case "":
			e.take(a.Key, a.Value)
		case e.w.doc.hintPrefix:
			e.takeHint(a.Key, a.Value)
		}
	}
	e.loadData(e.el, e.domain)
}

func (e *edit) loadData(parent *etree.Element, d domain) {
	for el := range dom.Children(parent, "") {
		if e.w.is(el, "graph") && d == forNode {
			e.loadData(el, forGraph)
		} else if k := e.w.keyOf(el, d); k != nil {
			value := datum{key: k, el: el, rich: dom.Child(el, ""), text: ownText(el)}
			value.typeHint, _ = dom.Lookup(el, e.w.doc.hintPrefix, "type")
			e.data = append(e.data, value)
		}
	}
}

// keyOf returns the key of an element if it is data, or else nil.
func (w *writer) keyOf(el *etree.Element, d domain) *key {
	if !w.is(el, "data") {
		return nil
	}
	return w.keys.find(dom.Attr(el, "key"), d)
}

func ownText(el *etree.Element) string {
	var parts []string
	for _, token := range el.Child {
		if text, ok := token.(*etree.CharData); ok {
			if len(el.Child) == 1 {
				return text.Data
			}
			parts = append(parts, text.Data)
		}
	}
	return strings.Join(parts, "")
}

func (e *edit) gather() {
	e.load()
	e.w.gather(&e.record)
}

// addData adds a data element with a text.
func (e *edit) addData(k *key, text string) *etree.Element {
	el := dom.Add(e.el, "data", "key", k.id)
	if text != "" {
		el.CreateText(text)
	}
	e.data = append(e.data, datum{key: k, el: el, text: text})
	return el
}

// dropData removes the data that passes a test.
func (e *edit) dropData(test func(*datum) bool) {
	gone := map[*etree.Element]bool{}
	e.data = slices.DeleteFunc(e.data, func(value datum) bool {
		if test(&value) {
			gone[value.el] = true
		}
		return gone[value.el]
	})
	if len(gone) == 0 {
		return
	}
	dom.RemoveIf(e.el, func(el *etree.Element) bool { return gone[el] })
	for nested := range dom.Children(e.el, "graph") {
		dom.RemoveIf(nested, func(el *etree.Element) bool { return gone[el] })
	}
}

// refuseDefaults keeps the defaults of the keys that pass a test from applying.
func (e *edit) refuseDefaults(test func(*key) bool) {
	if len(e.w.keys.defaults) == 0 {
		return
	}
	settled := map[string]bool{}
	for word := range strings.FieldsSeq(e.unset) {
		settled[unescapeID(word)] = true
	}
	for i := range e.data {
		settled[e.data[i].key.id] = true
	}
	words := strings.Fields(e.unset)
	for _, k := range e.w.keys.defaults {
		if k.domain&e.domain != 0 && !settled[k.id] && test(k) {
			words = append(words, escapeID(k.id))
		}
	}
	if len(words) > 0 {
		e.unset = strings.Join(words, " ")
		e.w.setHint(e.el, "unset", e.unset)
	}
}

// setOrDrop makes a field hold a text, or else makes it absent.
func (e *edit) setOrDrop(f field, text string, present bool) {
	holds := func(value datum) bool { return value.key.field == f && value.rich == nil }
	var kept *etree.Element
	if i := slices.IndexFunc(e.data, holds); i >= 0 && present {
		value := &e.data[i]
		if value.text != text {
			dom.Clear(value.el)
			value.el.CreateText(text)
			value.text = text
		}
		value.key.admit(text)
		kept = value.el
	}
	if !applies(f, &e.record) {
		return
	}
	e.dropData(func(value *datum) bool { return holds(*value) && value.el != kept })
	if present && kept == nil {
		k := e.w.keyFor(f, e.domain)
		k.admit(text)
		e.addData(k, text)
	} else if !present {
		e.refuseDefaults(func(k *key) bool { return k.field == f })
	}
}

// realizerData returns the data element for yEd's realizer.
func (e *edit) realizerData() *etree.Element {
	var empty *etree.Element
	for i := range e.data {
		if value := &e.data[i]; value.key.field == fieldRealizer && value.rich != nil {
			return value.el
		} else if value.key.field == fieldRealizer {
			empty = value.el
		}
	}
	if empty != nil {
		dom.Clear(empty)
		return empty
	}
	// networkx reads a realizer's x and y too, so plain data must come later.
	el := e.addData(e.w.keyFor(fieldRealizer, e.domain), "")
	if e.w.plain && len(e.data) > 1 && e.data[0].el.Parent() == e.el {
		e.el.InsertChildAt(e.data[0].el.Index(), el)
	}
	return el
}

func (w *writer) setHint(el *etree.Element, name, value string) {
	w.hinted = true
	w.dropHint(el, name)
	el.Attr = append(el.Attr, etree.Attr{Space: w.doc.hintPrefix, Key: name, Value: value})
}

func (w *writer) dropHint(el *etree.Element, name string) {
	el.Attr = slices.DeleteFunc(el.Attr, func(a etree.Attr) bool { return a.Key == name && a.Space == w.doc.hintPrefix })
}
