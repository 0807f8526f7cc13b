// Package splice carries the changes between two writings of a GraphML file over to
// the file itself, so that its line ends, order and spacing stay as they are.
package splice

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
)

// GraphML returns file with each <data>, <port> and start tag that differs between before and after
// replaced, added or removed, and with the <key>s that those need. before is the
// file as our writer gives it back, and after the same with changes. It reports
// false if a text is not XML in UTF-8, or a changed element is not in the file.
func GraphML(file, before, after []byte) ([]byte, bool) {
	original, was, is := outlineOf(file), outlineOf(before), outlineOf(after)
	if original == nil || was == nil || is == nil {
		return nil, false
	}
	var edits []edit
	needed := map[string]bool{}
	for _, name := range is.order {
		now, then, own := is.elements[name], was.elements[name], original.elements[name]
		if name.tag == "graphml" {
			continue
		}
		changes, ok := own.edits(then, now, needed)
		if !ok {
			return nil, false
		}
		edits = append(edits, changes...)
	}
	root := name{tag: "graphml"}
	for _, key := range is.elements[root].children {
		if own := original.elements[root]; needed[key.key] && own.child(key.key) == nil {
			edits = append(edits, own.adding(key))
		}
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return a.from - b.from })
	var out []byte
	done, crlf := 0, bytes.Contains(file, []byte("\r\n"))
	for _, e := range edits {
		if crlf {
			e.text = bytes.ReplaceAll(e.text, []byte("\n"), []byte("\r\n"))
		}
		out, done = append(append(out, file[done:e.from]...), e.text...), e.to
	}
	return append(out, file[done:]...), true
}

// edit replaces the text between two offsets.
type edit struct {
	from, to int
	text     []byte
}

// name tells a node, an edge or the root from all others, in any writing of the file.
type name struct {
	tag, id, source, target string
	repeat                  int // how many edges with the same ends come before
}

// element is a node or an edge with its <data> and <port>s, or the root with its <key>s.
type element struct {
	tag      string
	children []child
	start    edit // its start tag
	end      int  // where a child can be added: after the last, or else after the start tag
	empty    bool // its start tag is also its end tag
}

type child struct {
	key  string
	edit // where it is, and its text
	lead []byte
}

func (e *element) child(key string) *child {
	if i := slices.IndexFunc(e.children, func(c child) bool { return c.key == key }); i >= 0 {
		return &e.children[i]
	}
	return nil
}

func (e *element) adding(c child) edit { return edit{e.end, e.end, slices.Concat(c.lead, c.text)} }

// edits returns those that make the change from one element to another in e, and
// notes the keys that they use.
func (e *element) edits(before, after *element, needed map[string]bool) (edits []edit, ok bool) {
	if before == nil {
		return nil, false
	}
	for _, c := range after.children {
		if was := before.child(c.key); was != nil && bytes.Equal(was.text, c.text) {
			continue
		}
		if e == nil {
			return nil, false
		}
		needed[c.key] = true
		if own := e.child(c.key); own != nil {
			edits = append(edits, edit{own.from, own.to, c.text})
		} else {
			edits = append(edits, e.adding(c))
		}
	}
	if len(edits) > 0 && e.empty {
		const slash = len("/>")
		edits = slices.Concat([]edit{{e.end - slash, e.end, []byte(">")}}, edits, []edit{{e.end, e.end, []byte("</" + e.tag + ">")}})
	}
	if e != nil && !e.empty && !after.empty && !bytes.Equal(before.start.text, after.start.text) {
		edits = append(edits, edit{e.start.from, e.start.to, after.start.text})
	}
	for _, c := range before.children {
		if e != nil && after.child(c.key) == nil && e.child(c.key) != nil {
			own := e.child(c.key)
			edits = append(edits, edit{own.from - len(own.lead), own.to, nil})
		}
	}
	return edits, true
}

// outline is the elements of a text.
type outline struct {
	elements map[name]*element
	order    []name
}

// outlineOf returns nil for a text that cannot be read, or has no root.
func outlineOf(text []byte) *outline {
	o, repeats := &outline{elements: map[name]*element{}}, map[name]int{}
	d := xml.NewDecoder(bytes.NewReader(text))
	var open []*element // nil for a tag that is no element of the outline
	for {
		from := int(d.InputOffset())
		token, err := d.Token()
		if errors.Is(err, io.EOF) && o.elements[name{tag: "graphml"}] != nil {
			return o
		} else if err != nil {
			return nil
		}
		start, isStart := token.(xml.StartElement)
		if _, isEnd := token.(xml.EndElement); isEnd {
			open = open[:len(open)-1]
		}
		switch tag := start.Name.Local; {
		case !isStart:
		case tag == "data" || tag == "key" || tag == "port":
			if d.Skip() != nil {
				return nil
			}
			if to := int(d.InputOffset()); len(open) > 0 && open[len(open)-1] != nil && (tag == "key") == (len(open) == 1) {
				e, lead := open[len(open)-1], text[len(bytes.TrimRight(text[:from], " \t\r\n")):from]
				e.children, e.end = append(e.children, child{attr(start, "key") + attr(start, "id") + " " + attr(start, "name"), edit{from, to, text[from:to]}, lead}), to
			}
		case tag == "node" || tag == "edge" || tag == "graphml":
			n := name{tag: tag, source: attr(start, "source"), target: attr(start, "target")}
			if tag == "node" {
				n.id = attr(start, "id")
			}
			repeats[n]++
			n.repeat = repeats[n] - 1
			end := int(d.InputOffset())
			e := &element{tag: tag, start: edit{from, end, text[from:end]}, end: end, empty: bytes.HasSuffix(text[:end], []byte("/>"))}
			o.elements[n], o.order, open = e, append(o.order, n), append(open, e)
		default:
			open = append(open, nil)
		}
	}
}

func attr(start xml.StartElement, local string) string {
	for _, a := range start.Attr {
		if a.Name.Local == local {
			return a.Value
		}
	}
	return ""
}
