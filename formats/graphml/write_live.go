package graphml

import (
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
)

// portWork is what the edges of a yEd Live file have done to its ports.
type portWork struct {
	added     map[string][]newPort // by node
	inUse     map[portName]bool    // false for a port that its edges have left
	portNames map[string]bool      // all that the source has
}

type newPort struct {
	name string
	port live.Port
}

// liveFolders has what precedes a key's name in its URI.
var liveFolders = map[live.Part]string{live.Expanded: "folding/", live.ViewState: "folding/1.1/"}

// liveKey returns the key for a part of yEd Live's, declaring it if need be.
func (w *writer) liveKey(part live.Part, d domain) *key {
	for _, k := range w.keys.list {
		if k.field == fieldLive && k.part == part && k.domain&d != 0 && w.keys.find(k.id, d) == k {
			return k
		}
	}
	name := liveNames[part][0]
	if d == forEdge {
		name = liveNames[part][1]
	}
	k := w.newKey(&key{name: name, title: name, domain: d, field: fieldLive, part: part})
	if part == live.Expanded {
		k.setKind("boolean")
	}
	w.declaration[k] = w.declare(k)
	w.declaration[k].CreateAttr(w.livePrefixes.Common+"attr.uri", liveCommon+"2.0/"+liveFolders[part]+name)
	return k
}

// liveEditor returns an editor for the element as it is now.
func (e *edit) liveEditor() *live.Editor {
	e.gather()
	holds := func(part live.Part) func(*datum) bool {
		return func(value *datum) bool { return value.key.field == fieldLive && value.key.part == part }
	}
	return &live.Editor{
		Shared: e.w.shared, Prefixes: e.w.livePrefixes, Parts: e.w.parts,
		Data: func(part live.Part) *etree.Element {
			for i := range e.data {
				if holds(part)(&e.data[i]) {
					return e.data[i].el
				}
			}
			return e.addData(e.w.liveKey(part, e.domain), "")
		},
		Drop: func(part live.Part) { e.dropData(holds(part)) },
	}
}

func (e *edit) writeLiveNode(want *graphics.Appearance, at graphics.Owner) {
	editor := e.liveEditor()
	if e.w.closed != want.Closed {
		editor.Drop(live.Expanded)
		editor.Data(live.Expanded).SetText(strconv.FormatBool(!want.Closed))
	}
	editor.WriteNode(want, at, e.fresh)

	w := e.w
	dom.RemoveIf(e.el, func(el *etree.Element) bool {
		used, known := w.inUse[portName{at.ID, dom.Attr(el, "name")}]
		return w.is(el, "port") && known && !used && w.onlyPlace(el)
	})
	for _, p := range w.added[at.ID] {
		port := dom.Add(e.el, "port", "name", p.name)
		w.livePrefixes.WritePort(dom.Add(port, "data", "key", w.liveKey(live.PortLocation, forPort).id), p.port)
	}
}

// onlyPlace reports whether a port says nothing but where it is.
func (w *writer) onlyPlace(port *etree.Element) bool {
	for child := range dom.Children(port, "") {
		if k := w.keyOf(child, forPort); k == nil || k.field != fieldLive || k.part != live.PortLocation {
			return false
		}
	}
	return true
}

// writeLiveEdge edits an edge, and gives it new ports where its old ones, which
// other edges may share, are no longer right.
func (e *edit) writeLiveEdge(want *graphics.Appearance) {
	w, editor := e.w, e.liveEditor()
	if w.inUse == nil {
		w.added, w.inUse, w.portNames = map[string][]newPort{}, map[portName]bool{}, map[string]bool{}
		for name := range w.doc.ports {
			w.portNames[name.port] = true
		}
	}
	had := w.doc.portsOf(&e.record)
	e.livePorts = editor.WriteEdge(want, had, e.span, e.fresh)
	for i, port := range e.livePorts {
		old := portName{e.ends[i], e.ports[i]}
		w.inUse[old] = w.inUse[old] || port == had[i]
		if port == had[i] {
			continue
		}
		name := "p" + strconv.Itoa(len(w.portNames)+len(w.added[old.node]))
		for w.portNames[name] {
			name += "_"
		}
		w.added[old.node] = append(w.added[old.node], newPort{name, port})
		dom.Set(e.el, portNames[i], name)
	}
}
