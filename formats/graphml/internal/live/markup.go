// Package live reads and edits the markup in which yEd Live, and yFiles for
// HTML, store the appearance of nodes, ports and edges.
//
// In that markup a property of an object is an attribute or a child named
// Object.Property, and either may refer to an object in the shared data.
package live

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/internal/richtext"
)

// Part is one of the keys that yEd Live declares.
type Part uint8

// The parts of an element. Nodes and edges each have their own key for the
// first four.
const (
	Labels Part = iota
	Geometry
	Style
	ViewState
	Expanded
	PortLocation
	SharedData
	Other // of no concern to the model
)

// Parts holds the object in each data element of a node or an edge, or nil.
type Parts [ViewState + 1]*etree.Element

// Shared holds the objects of the shared data by their keys.
type Shared map[string]*etree.Element

// Add takes in the objects inside a SharedData element.
func (s Shared) Add(data *etree.Element) {
	for object := range dom.Children(data, "") {
		if key := object.SelectAttr("Key"); key != nil {
			s[key.Value] = object
		}
	}
}

// object returns el, or the object that it refers to, or nil.
func (s Shared) object(el *etree.Element) *etree.Element {
	if el != nil && el.Tag == "GraphMLReference" {
		return s[dom.Attr(el, "ResourceKey")]
	}
	return el
}

// property returns a property of el, which may be nil, as text or as an object.
// The name may start in upper or lower case.
func (s Shared) property(el *etree.Element, name string) (string, *etree.Element) {
	if el == nil {
		return "", nil
	}
	for _, a := range el.Attr {
		if a.Space == "" && strings.EqualFold(a.Key, name) {
			return s.extension(a.Value)
		}
	}
	for child := range dom.Children(el, "") {
		if holds(child, name) {
			if inner := dom.Child(child, ""); inner != nil {
				return s.simple(s.object(inner))
			}
			return child.Text(), nil
		}
	}
	return "", nil
}

func holds(child *etree.Element, name string) bool {
	_, property, found := strings.Cut(child.Tag, ".")
	return found && strings.EqualFold(property, name)
}

// extension resolves an attribute such as "{y:GraphMLReference 7}".
func (s Shared) extension(value string) (string, *etree.Element) {
	if text, escaped := strings.CutPrefix(value, "{}"); escaped {
		return text, nil
	}
	if !strings.HasPrefix(value, "{") || !strings.HasSuffix(value, "}") {
		return value, nil
	}
	kind, argument, _ := strings.Cut(value[1:len(value)-1], " ")
	switch kind[strings.IndexByte(kind, ':')+1:] {
	case "GraphMLReference":
		return s.simple(s[argument])
	case "Static":
		return member(argument), nil
	case "Null":
		return null, nil
	}
	return value, nil
}

// null is the text of a property that is set to nothing.
const null = "{x:Null}"

// simple returns the text of an object that is only a name or a string, or else
// the object.
func (Shared) simple(el *etree.Element) (string, *etree.Element) {
	switch {
	case el == nil:
		return "", nil
	case el.Tag == "Static":
		return member(dom.Attr(el, "Member")), nil
	case el.Tag == "Null":
		return null, nil
	case el.Tag == "String" && dom.Child(el, "") == nil:
		return el.Text(), nil
	}
	return "", el
}

func member(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

func (s Shared) text(el *etree.Element, name string) string {
	text, _ := s.property(el, name)
	return text
}

func (s Shared) number(el *etree.Element, name string) float64 {
	value, _, _ := graphics.Parse(s.text(el, name))
	return value
}

// items returns the objects in a list.
func (s Shared) items(list *etree.Element) []*etree.Element {
	var items []*etree.Element
	for item := range dom.Children(s.object(list), "") {
		item = s.object(item)
		if item != nil {
			items = append(items, item)
		}
	}
	return items
}

// color returns the colour of a property that is a colour, a fill or a
// gradient, or "".
func (s Shared) color(el *etree.Element, name string) string {
	const mostLinks = 4 // enough for a gradient's stop, and ends a ring of references
	for range mostLinks {
		text, object := s.property(el, name)
		if object == nil {
			return colorOf(text)
		}
		el, name = object, "color"
		if el.Tag == "Color" {
			name = "value"
		} else if stop := dom.Child(el, "GradientStop"); stop != nil {
			el = stop
		}
	}
	return ""
}

// colorOf reads "#AARRGGBB", "#RRGGBB" and names such as DARK_ORANGE.
func colorOf(text string) string {
	if len(text) == 9 && text[0] == '#' {
		return yed.ColorOf("#" + text[3:] + text[1:3])
	}
	name := word(text)
	if color := richtext.NamedColor(name); color != "" {
		return color
	}
	if text == null || name == "transparent" {
		return yed.NoPaint
	}
	return yed.ColorOf(text)
}

func colorName(color string) string {
	if len(color) == 9 {
		return yed.ColorName("#" + color[7:] + color[1:7])
	}
	return yed.ColorName("#ff" + strings.TrimPrefix(color, "#"))
}

// word returns a name in lower case and with no separators, since the versions
// of yFiles spell ROUND_RECTANGLE, RoundRectangle and round-rectangle.
func word(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(name), "_", ""), "-", "")
}

// unset removes a property in either form.
func unset(el *etree.Element, name string) {
	for _, a := range el.Attr {
		if a.Space == "" && strings.EqualFold(a.Key, name) {
			dom.Unset(el, a.Key)
			break
		}
	}
	dom.RemoveIf(el, func(child *etree.Element) bool { return holds(child, name) })
}

// setText sets a property to an attribute's text, or removes it for "".
func setText(el *etree.Element, name, text string) {
	unset(el, name)
	dom.SetOrUnset(el, name, text)
}

// setObject sets a property to a new object, which it returns.
func setObject(el *etree.Element, name, tag string, attrs ...string) *etree.Element {
	unset(el, name)
	object := dom.Add(el, el.Tag+"."+name).CreateElement(tag)
	dom.Set(object, attrs...)
	return object
}

// own returns the object inside parent, after replacing a reference by a copy
// that can be changed. If there is no such object it adds one with a tag.
func (s Shared) own(parent *etree.Element, tag string) *etree.Element {
	held := dom.Child(parent, "")
	object := s.object(held)
	if object == nil || object.Tag == "Static" || object.Tag == "Null" {
		dom.Clear(parent)
		return parent.CreateElement(tag)
	}
	if object != held {
		dom.Clear(parent)
		object = unshared(object)
		parent.AddChild(object)
	}
	return object
}

func unshared(object *etree.Element) *etree.Element {
	object = object.Copy()
	object.RemoveAttr("Key")
	return object
}
