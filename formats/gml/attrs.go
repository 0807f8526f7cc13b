package gml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// maxPath bounds the name of an attribute made from nested lists. Values that
// lie deeper survive only in GML.
const maxPath = 200

// typeNames are the attribute types as the extension names them.
var typeNames = []string{graph.TypeString: "string", graph.TypeInt: "int", graph.TypeFloat: "float", graph.TypeBool: "bool"}

// attrGatherer turns the user's own pairs into attributes.
type attrGatherer struct {
	attrs []graph.Attr
	names codec.Names
}

// gather returns e's attributes, in a buffer that the next call reuses. The
// value of "a [ b 1 ]" is called "a.b", and a second "a" is called "a.2".
func (a *attrGatherer) gather(e *element) []graph.Attr {
	a.attrs = a.attrs[:0]
	a.names.Reset()
	notes := attrNotes(e)
	for p, inside := range e.all() {
		if e.role.slotOf(p) != slotCustom {
			continue
		}
		if note, noted := notes[p.key]; noted && p.kind != kindList {
			a.add(notedAttr(p, note))
		} else {
			a.flatten(p.key, p, inside)
		}
	}
	return a.attrs
}

func (a *attrGatherer) add(attr graph.Attr) {
	attr.Name = a.names.Numbered(attr.Name, ".")
	a.attrs = append(a.attrs, attr)
}

func (a *attrGatherer) flatten(name string, p *pair, inside list) {
	if p.kind != kindList {
		a.add(attrOf(name, p))
	} else if len(name) < maxPath {
		for child, deeper := range inside.all() {
			a.flatten(name+"."+child.key, child, deeper)
		}
	}
}

// attrOf returns the attribute that a number or string gives.
func attrOf(name string, p *pair) graph.Attr {
	switch p.kind {
	case kindInt:
		return graph.Attr{Name: name, Value: strings.TrimPrefix(p.text, "+"), Type: graph.TypeInt}
	case kindReal:
		value := realText(p.text)
		switch value { // as XML Schema spells them
		case "NAN":
			value = "NaN"
		case "+INF":
			value = "INF"
		}
		return graph.Attr{Name: name, Value: value, Type: graph.TypeFloat}
	}
	return graph.Attr{Name: name, Value: p.text}
}

// attrNotes returns, by key, what the extension says of attributes whose name
// or type GML cannot show.
func attrNotes(e *element) map[string]list {
	var notes map[string]list
	for p, note := range e.content(slotExtension).all() {
		if p.key == "attribute" {
			if notes == nil {
				notes = map[string]list{}
			}
			notes[note.text("key")] = note
		}
	}
	return notes
}

func notedAttr(p *pair, note list) graph.Attr {
	attr := attrOf(p.key, p)
	if name := note.scalar("name"); name != nil {
		attr.Name = name.text
	}
	switch t := slices.Index(typeNames, note.text("type")); {
	case t == int(graph.TypeBool) && p.isFlag():
		value, _ := p.truth()
		attr.Value, attr.Type = strconv.FormatBool(value), graph.TypeBool
	case t >= 0 && t != int(graph.TypeBool):
		attr.Type = graph.AttrType(t)
	}
	return attr
}

// withAttr returns attrs with one more, unless its name is taken.
func withAttr(attrs []graph.Attr, attr graph.Attr) []graph.Attr {
	if slices.ContainsFunc(attrs, func(a graph.Attr) bool { return a.Name == attr.Name }) {
		return attrs
	}
	return append(slices.Clip(attrs), attr)
}
