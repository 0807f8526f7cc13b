// Package dom finds and edits the elements and attributes of an XML tree.
package dom

import (
	"iter"
	"slices"

	"github.com/beevik/etree"
)

// Attr returns the attribute of el that has a name and no prefix, or "". Like
// Child and Children it takes a nil element for an empty one.
func Attr(el *etree.Element, name string) string {
	value, _ := Lookup(el, "", name)
	return value
}

// Lookup returns the attribute with exactly this prefix and name.
func Lookup(el *etree.Element, prefix, name string) (value string, found bool) {
	if el != nil {
		for i := range el.Attr {
			if a := &el.Attr[i]; a.Key == name && a.Space == prefix {
				return a.Value, true
			}
		}
	}
	return "", false
}

// Set sets attributes from pairs of name and value.
func Set(el *etree.Element, pairs ...string) {
	if el.Attr == nil {
		el.Attr = make([]etree.Attr, 0, len(pairs)/2)
	}
	for i := 0; i < len(pairs); i += 2 {
		el.CreateAttr(pairs[i], pairs[i+1])
	}
}

// SetOrUnset sets an attribute, or removes it if the value is empty.
func SetOrUnset(el *etree.Element, name, value string) {
	if value == "" {
		Unset(el, name)
	} else {
		el.CreateAttr(name, value)
	}
}

// Unset removes attributes that have no prefix.
func Unset(el *etree.Element, names ...string) {
	el.Attr = slices.DeleteFunc(el.Attr, func(a etree.Attr) bool { return a.Space == "" && slices.Contains(names, a.Key) })
}

// Children yields the child elements with a tag, under any prefix, or all of
// them for "".
func Children(el *etree.Element, tag string) iter.Seq[*etree.Element] {
	return func(yield func(*etree.Element) bool) {
		if el == nil {
			return
		}
		for _, token := range el.Child {
			if child, ok := token.(*etree.Element); ok && (tag == "" || child.Tag == tag) && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first of Children, or nil.
func Child(el *etree.Element, tag string) *etree.Element {
	for child := range Children(el, tag) {
		return child
	}
	return nil
}

// New returns an element with no parent, and attributes as for Set.
func New(prefix, tag string, pairs ...string) *etree.Element {
	el := etree.NewElement(tag)
	el.Space = prefix
	Set(el, pairs...)
	return el
}

// Add appends a child with the prefix of el, and attributes as for Set.
func Add(el *etree.Element, tag string, pairs ...string) *etree.Element {
	child := New(el.Space, tag, pairs...)
	el.AddChild(child)
	return child
}

// Ensure returns Child, and adds it first if need be.
func Ensure(el *etree.Element, tag string) *etree.Element {
	if child := Child(el, tag); child != nil {
		return child
	}
	return Add(el, tag)
}

// Remove removes the child elements that have one of the tags.
func Remove(el *etree.Element, tags ...string) {
	RemoveIf(el, func(child *etree.Element) bool { return slices.Contains(tags, child.Tag) })
}

// RemoveIf removes the child elements that pass a test, in linear time.
func RemoveIf(el *etree.Element, test func(*etree.Element) bool) {
	before := len(el.Child)
	el.Child = slices.DeleteFunc(el.Child, func(token etree.Token) bool {
		child, ok := token.(*etree.Element)
		return ok && test(child)
	})
	if len(el.Child) != before {
		el.ReindexChildren()
	}
}

// Clear removes everything inside el.
func Clear(el *etree.Element) { el.Child = nil }
