package graphml

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
)

// GraphML's schema allows no attribute of another namespace. So in the flat form each hint
// of a node, edge or graph is data under a key such as "cpconv.exact", those of its data
// are listed under "cpconv.types", and those of a key end its <desc>. The writer turns
// them into attributes when it takes an element up, and back when it has finished.

const (
	hintKeyPrefix = "cpconv."
	typesHint     = "types"
	keyHintsMark  = "cpconv: "
)

var hintNames = []string{"exact", "unset", "source", "target", "id", typesHint}

func isHintKey(title string) bool {
	name, found := strings.CutPrefix(title, hintKeyPrefix)
	return found && slices.Contains(hintNames, name)
}

func (k *key) hintName() string { return strings.TrimPrefix(k.name, hintKeyPrefix) }

// takeHintData notes the hints that the record has as data.
func (r *record) takeHintData() {
	for i := range r.data {
		if value := &r.data[i]; value.key.field == fieldHint && value.key.hintName() == typesHint {
			r.takeTypes(value.text)
		} else if value.key.field == fieldHint {
			r.takeHint(value.key.hintName(), value.text)
		}
	}
}

// takeTypes reads words of the form name=type, one for each datum of that name.
func (r *record) takeTypes(text string) {
	types := map[string][]string{}
	for word := range strings.FieldsSeq(text) {
		at := max(strings.LastIndexByte(word, '='), 0)
		name := unescapeID(word[:at])
		types[name] = append(types[name], word[at+1:])
	}
	for i := range r.data {
		if value := &r.data[i]; value.key.field != fieldHint && len(types[value.key.name]) > 0 {
			value.typeHint, types[value.key.name] = types[value.key.name][0], types[value.key.name][1:]
		}
	}
}

// hintsFromData turns the hints that a loaded element has as data into attributes.
func (e *edit) hintsFromData() {
	isHint := func(value *datum) bool { return value.key.field == fieldHint }
	if !slices.ContainsFunc(e.data, func(value datum) bool { return isHint(&value) }) {
		return
	}
	e.takeHintData()
	for i := range e.data {
		switch value := &e.data[i]; {
		case !isHint(value) && value.typeHint != "":
			e.w.setHint(value.el, "type", value.typeHint)
		case isHint(value) && value.key.hintName() != typesHint && value.key.hintName() != "id":
			e.w.setHint(e.el, value.key.hintName(), value.text)
		}
	}
	e.dropData(isHint)
}

// hintsToData turns the hints of a finished element into data.
func (e *edit) hintsToData() {
	e.load()
	typed := map[string]bool{}
	for _, value := range e.data {
		if value.typeHint != "" {
			typed[value.key.name] = true
		}
	}
	var types []string
	for _, value := range e.data {
		if typed[value.key.name] {
			types = append(types, escapeID(value.key.name)+"="+value.typeHint)
			e.w.dropHint(value.el, "type")
		}
	}
	if len(types) > 0 {
		e.w.setHint(e.el, typesHint, strings.Join(types, " "))
	}
	e.w.conformChildren(e.el, e.domain)
	for _, a := range e.w.takeHints(e.el) {
		if a.Key == "unset" {
			a.Value = e.w.renameKeysInUnset(a.Value, e.domain)
		}
		if slices.Contains(hintNames, a.Key) {
			k := e.w.hintKey(a.Key, e.domain)
			dom.Set(e.addData(k, a.Value), "key", e.w.keyID(k))
		}
	}
}

// takeHints removes the hints of an element and returns them.
func (w *writer) takeHints(el *etree.Element) (hints []etree.Attr) {
	el.Attr = slices.DeleteFunc(el.Attr, func(a etree.Attr) bool {
		if a.Space == w.doc.hintPrefix {
			hints = append(hints, a)
		}
		return a.Space == w.doc.hintPrefix
	})
	return hints
}

func (w *writer) hintKey(name string, d domain) *key {
	name = hintKeyPrefix + name
	if k := w.hintKeys[nameUse{name, d}]; k != nil {
		return k
	}
	return w.newKey(&key{name: name, title: name, kind: "string", domain: d, field: fieldHint})
}

// keyHintsFromDesc turns the hints in the description of a key into attributes.
func keyHintsFromDesc(el *etree.Element, hintPrefix string) {
	desc := dom.Child(el, "desc")
	if desc == nil {
		return
	}
	text := desc.Text()
	start := strings.LastIndexByte(text, '\n') + 1
	words, found := strings.CutPrefix(text[start:], keyHintsMark)
	if !found {
		return
	}
	for word := range strings.FieldsSeq(words) {
		if name, value, _ := strings.Cut(word, "="); name == "field" || name == "name" {
			el.CreateAttr(hintPrefix+":"+name, unescapeID(value))
		}
	}
	desc.SetText(text[:max(start-1, 0)])
	if start == 0 {
		dom.Remove(el, "desc")
	}
}

// keyHintsToDesc reverses keyHintsFromDesc.
func (w *writer) keyHintsToDesc(el *etree.Element) {
	var words []string
	for _, a := range w.takeHints(el) {
		value := escapeID(a.Value)
		if a.Key == "field" {
			value = a.Value
		}
		words = append(words, a.Key+"="+value)
	}
	if len(words) == 0 {
		return
	}
	text := keyHintsMark + strings.Join(words, " ")
	desc := dom.Child(el, "desc")
	if desc == nil {
		desc = dom.Add(el, "desc")
		el.InsertChildAt(0, desc)
	} else {
		text = desc.Text() + "\n" + text
	}
	desc.SetText(text)
}
