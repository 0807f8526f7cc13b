package gml

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// addAttrs adds the user's attributes. Those that are as they were read keep
// their nested lists and repeated keys.
func (w *writer) addAttrs(attrs []graph.Attr) {
	w.keys.Reset()
	if w.canCopyAttrs() {
		if was := w.gatherer.gather(&w.old); len(was) <= len(attrs) && slices.Equal(was, attrs[:len(was)]) {
			attrs = attrs[len(was):]
			for p, inside := range w.old.all() {
				if w.old.role.slotOf(p) == slotCustom {
					w.pairs.addCopy(p, inside)
					w.keys.Add(p.key)
				}
			}
		}
	}
	for _, attr := range attrs {
		w.addAttr(attr)
	}
}

// canCopyAttrs reports whether the old element's own pairs mean the same where
// they are going, to every reader.
func (w *writer) canCopyAttrs() bool {
	if !w.old.has(slotCustom) || attrNotes(&w.old) != nil {
		return false
	}
	unfit := func(p pair) bool { return !isKey(p.key) || w.quoting.needsQuotes(&p) }
	for p, inside := range w.old.all() {
		if w.old.role.slotOf(p) == slotCustom && (w.role.slotOf(p) != slotCustom || unfit(*p) || slices.ContainsFunc(inside, unfit)) {
			return false
		}
	}
	return true
}

// addAttr adds one attribute under the nearest key that is free, with a note if
// that is not its name or if its value does not show its type.
func (w *writer) addAttr(attr graph.Attr) {
	p, typed := valueOf(attr)
	if w.quoting.needsQuotes(&p) {
		p.kind, typed = kindString, false
	}
	p.key = attr.Name
	if !isKey(p.key) {
		p.key = nearestKey(p.key)
	}
	if w.reserved(p.key) && !w.harmless(attr) {
		p.key += "_"
	}
	p.key = w.keys.Numbered(p.key, "_")
	w.pairs.addCopy(&p, nil)
	if typed && p.key == attr.Name {
		return
	}
	at := w.notes.open("attribute")
	w.notes.addString("key", p.key)
	if p.key != attr.Name {
		w.notes.addString("name", attr.Name)
		w.warn("attribute-renamed", "GML cannot have an attribute called "+codec.Excerpt(attr.Name)+" here: other programs see it as "+p.key)
	}
	if !typed {
		w.notes.addString("type", typeNames[attr.Type])
	}
	w.notes.close(at)
}

// valueOf returns an attribute's value, and whether it reads back with its type.
func valueOf(attr graph.Attr) (value pair, typed bool) {
	value = pair{text: attr.Value, kind: kindString}
	switch attr.Type {
	case graph.TypeInt:
		typed = kindOfWord(attr.Value) == kindInt
		if typed {
			value.kind = kindInt
		}
	case graph.TypeFloat:
		typed = kindOfWord(attr.Value) != kindString
		if typed {
			value.kind = kindReal
		}
	case graph.TypeBool:
		if on, ok := value.truth(); ok {
			value = flagPair("", on)
		}
	default:
		typed = true
	}
	return value, typed
}

// isKey reports whether every reader of GML takes a name for a key.
func isKey(name string) bool {
	for i := range len(name) {
		if !keyBytes[name[i]] {
			return false
		}
	}
	return name != "" && len(name) <= longestWord && isLetter(name[0])
}

func nearestKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if r < 0x80 && keyBytes[r] {
			return r
		}
		return '_'
	}, name)
	key = key[:min(len(key), longestWord/2)]
	if !isKey(key) {
		return "attr" + key
	}
	return key
}

// reserved reports whether a key has a meaning of its own with any value.
func (w *writer) reserved(key string) bool {
	for _, k := range []kind{kindInt, kindString, kindList} {
		if w.role.slotOf(&pair{key: key, text: "1", kind: k}) != slotCustom {
			return true
		}
	}
	return key == "key" && w.role == roleEdge && w.multigraph // networkx tells parallel edges apart by it
}

// harmless reports whether an attribute under a reserved key will still be read
// as an attribute.
func (w *writer) harmless(attr graph.Attr) bool {
	if attr.Name == "graph" { // only as a list is it a folder
		return true
	}
	if attr.Name == "key" { // it has always been networkx's
		return w.old.scalar("key") != nil
	}
	if attr.Name == "name" && attr.Type == graph.TypeString {
		return w.role == roleNode && !w.group && w.ids.nodeNames[attr.Value] > 1 ||
			w.role == roleEdge && w.ids.edgeNames[attr.Value] > 1
	}
	if attr.Name != "x" && attr.Name != "y" || !w.box.Placed || w.old.placedPlainly() {
		return false
	}
	value, typed := valueOf(attr)
	v, ok := parseLength(value.text)
	return typed && ok && (attr.Name == "x" && v != w.box.X || attr.Name == "y" && v != w.box.Y)
}
