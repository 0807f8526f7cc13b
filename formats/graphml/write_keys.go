package graphml

import (
	"cmp"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// keyWork is what a writer knows of keys, besides its decoder's set of them.
type keyWork struct {
	dropped     keyset // of a dialect that is not being written
	declaration map[*key]*etree.Element
	byField     map[fieldUse]*key
	byName      map[nameUse][]*key
	hintKeys    map[nameUse]*key
	attrTypes   map[nameUse]graph.AttrType // what a new key must hold
	nextID      int
}

type fieldUse struct {
	field  field
	domain domain
}

type nameUse struct {
	name   string
	domain domain
}

// adoptKeys takes the declarations out of the root and makes copies of the
// source's keys, which the writer is free to change.
func (w *writer) adoptKeys() {
	w.keys, w.declaration = &keyset{yUp: w.doc.keys.yUp}, map[*key]*etree.Element{}
	w.byField, w.byName, w.hintKeys = map[fieldUse]*key{}, map[nameUse][]*key{}, map[nameUse]*key{}
	elements := map[*key]*etree.Element{}
	dom.RemoveIf(w.root, func(el *etree.Element) bool {
		if !w.is(el, "key") {
			return false
		}
		read := readKey(el, w.doc.hintPrefix)
		for _, k := range w.doc.keys.byID[read.id] {
			if k.domain == read.domain && elements[k] == nil {
				elements[k] = el
			}
		}
		return true
	})
	for _, original := range w.doc.keys.list {
		k := new(*original)
		if k.fallback != nil {
			k.fallback = new(*k.fallback)
			k.fallback.key = k
		}
		if (k.field == fieldRealizer || k.field == fieldDesktop) && !w.desktop || k.field == fieldLive && !w.live {
			w.dropped.add(k)
		} else {
			w.addKey(k, elements[original])
		}
	}
	if len(w.dropped.list) > 0 {
		w.dropData(w.root, forFile, 0)
	}
}

func (w *writer) addKey(k *key, declaration *etree.Element) *key {
	w.keys.add(k)
	w.declaration[k] = declaration
	for _, d := range []domain{forNode, forEdge, forGraph} {
		if k.domain&d == 0 || w.keys.find(k.id, d) != k {
			continue
		}
		switch {
		case k.field == fieldCustom:
			w.byName[nameUse{k.name, d}] = append(w.byName[nameUse{k.name, d}], k)
		case k.field == fieldHint:
			w.hintKeys[nameUse{k.name, d}] = k
		case w.byField[fieldUse{k.field, d}] == nil:
			w.byField[fieldUse{k.field, d}] = k
		}
	}
	return k
}

// dropData removes the data of dropped keys from an element, its ports and the
// graph inside it.
func (w *writer) dropData(el *etree.Element, d domain, line int) {
	lost := false
	dom.RemoveIf(el, func(child *etree.Element) bool {
		switch id := dom.Attr(child, "key"); {
		case w.is(child, "port"):
			w.dropData(child, forPort, line)
			return w.doc.usesLive && len(child.ChildElements()) == 0
		case w.is(child, "graph") && d == forNode:
			w.dropData(child, forGraph, line)
		case w.is(child, "data"):
			if k := w.doc.keys.find(id, d); k != nil && w.dropped.find(id, k.domain) != nil && (w.keys.find(id, d) == nil || k.field != w.keys.find(id, d).field) {
				lost = lost || dom.Child(dom.Child(child, ""), "") != nil
				return true
			}
		}
		return false
	})
	if d == forEdge && w.doc.usesLive && !w.live {
		dom.Unset(el, portNames[:]...)
	}
	if lost {
		w.out.Warn("dialect-details", line, "yEd's own data does not carry over to this dialect; shapes, colours and labels do, but not images and finer styling")
	}
}

// keyWith returns the key that the document has for a field, or nil.
func (w *writer) keyWith(f field, d domain) *key { return w.byField[fieldUse{f, d}] }

// keyFor is keyWith that declares a key if need be.
func (w *writer) keyFor(f field, d domain) *key {
	if k := w.keyWith(f, d); k != nil {
		return k
	}
	k := &key{name: fields[f].name, title: fields[f].name, domain: d, field: f}
	k.setKind(fields[f].kind)
	// Gephi and OGDF know their keys by id.
	if f.plain() && d != forGraph {
		k.id = k.name
		if f == fieldLabel && d == forEdge {
			k.id = "edgelabel"
		}
	}
	return w.newKey(k)
}

func (w *writer) newKey(k *key) *key {
	if !w.isFree(k.id) {
		k.id = w.freeKeyID()
	}
	return w.addKey(k, nil)
}

func (w *writer) isFree(id string) bool {
	return id != "" && w.keys.byID[id] == nil && w.dropped.byID[id] == nil
}

func (w *writer) freeKeyID() (id string) {
	for ; !w.isFree(id); w.nextID++ {
		id = "d" + strconv.Itoa(w.nextID)
	}
	return id
}

// keyForAttr returns a key that can hold an attribute. A new one has a type
// that suits all attributes of that name, since other tools want one key each.
func (w *writer) keyForAttr(a graph.Attr, d domain) *key {
	use := nameUse{a.Name, d}
	for _, k := range w.byName[use] {
		if conforms(a.Value, k.typ) {
			return k
		}
	}
	if w.attrTypes == nil {
		w.surveyAttrs()
	}
	k := &key{name: a.Name, title: a.Name, domain: d}
	k.setKind(typeNames[w.attrTypes[use]])
	if !conforms(a.Value, k.typ) {
		k.setKind("string")
	}
	return w.newKey(k)
}

func (w *writer) surveyAttrs() {
	w.attrTypes = map[nameUse]graph.AttrType{}
	for e := range codec.Elements(w.g) {
		d := cmp.Or(domains.Value(e.Kind), forNode) // a cluster is a node
		for _, a := range e.Attrs {
			use, typ := nameUse{a.Name, d}, a.Type
			if !conforms(a.Value, typ) {
				typ = graph.TypeString
			}
			if before, seen := w.attrTypes[use]; seen {
				typ = wider(before, typ)
			}
			w.attrTypes[use] = typ
		}
	}
}

// admit changes the declared type of a field's key if it cannot hold a text.
func (k *key) admit(text string) {
	if k.typ != graph.TypeString && !conforms(text, k.typ) {
		k.retyped = true
	}
}

// declarations returns the key elements of the output.
func (w *writer) declarations() []*etree.Element {
	w.renameClashes()
	if w.flat {
		w.tokenTitles()
	}
	final := make([]*key, len(w.keys.list))
	for i, k := range w.keys.list {
		final[i] = new(*k)
		if k.retyped {
			final[i].setKind(fields[k.field].kind)
		}
	}
	guesser := newGuesser(final, origin{drawn: w.desktop || w.live, ours: true})
	elements := make([]*etree.Element, len(final))
	for i, k := range final {
		el := w.declaration[w.keys.list[i]]
		if el == nil {
			el = w.declare(k)
		}
		elements[i] = el
		if k.field == fieldRealizer || k.field == fieldDesktop || k.field == fieldLive {
			continue
		}
		dom.Set(el, "attr.name", k.title)
		// A type of one tool's own, such as graph-tool's vectors, stops the others.
		standard := k.kind == "int" || k.kind == "float" || k.kind == typeNames[k.typ]
		if k.retyped {
			dom.Set(el, "attr.type", k.kind)
		} else if k.kind == "" || !standard && w.out.Dialect != "" {
			dom.Set(el, "attr.type", typeNames[k.typ])
		}
		w.dropHint(el, "name")
		if k.title != k.name {
			w.setHint(el, "name", k.name)
		}
		w.dropHint(el, "field")
		if guesser.guess(k) != k.field {
			w.setHint(el, "field", fields[k.field].name)
		}
		if w.flat {
			dom.Set(el, "id", w.keyID(w.keys.list[i]))
			w.conformChildren(el, k.domain)
			w.keyHintsToDesc(el)
		}
	}
	return elements
}

func (w *writer) declare(k *key) *etree.Element {
	el := dom.New(w.root.Space, "key", "id", k.id, "for", domains.Word(k.domain))
	if k.field == fieldRealizer {
		dom.Set(el, "yfiles.type", domains.Word(k.domain)+"graphics")
	} else {
		dom.Set(el, "attr.name", k.title)
		dom.SetOrUnset(el, "attr.type", k.kind)
	}
	return el
}

// renameClashes gives an attribute's key another attr.name if the key of a
// field needs that name. Other tools know their data by name alone. Geographic
// x and y keep their names, and the keys of positions give way.
func (w *writer) renameClashes() {
	taken := map[string]domain{}
	isMap := w.byName[nameUse{"x", forNode}] != nil && codec.HasMapCoordinates(w.g)
	for _, k := range w.keys.list {
		if isMap && (k.field == fieldX || k.field == fieldY) {
			k.name = hintKeyPrefix + fields[k.field].name
			k.title = k.name
		}
		if k.field >= fieldRotation {
			taken[k.title] |= k.domain
		}
	}
	for _, k := range w.keys.list {
		if k.field != fieldCustom || taken[k.title]&k.domain == 0 {
			continue
		}
		for clash := true; clash; clash = w.byName[nameUse{k.title, k.domain}] != nil {
			k.title += "_"
		}
	}
}
