package gml

import (
	"fmt"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

func (r *reader) label(e *element, role labels.Role) *graph.Label {
	if !e.has(slotLabel) && !e.drawn() {
		return nil
	}
	label, ok := e.label(role)
	if !ok {
		return nil
	}
	return r.labels.Put(label)
}

// customAttrs returns an element's attributes, and warns of what it drops.
func (r *reader) customAttrs(e *element, line int) []graph.Attr {
	if e.repeat != nil {
		r.warnings.Warn("repeated-key", line, fmt.Sprintf("%s is given twice in one list; the first counts", e.repeat.key))
	}
	if !e.has(slotCustom) {
		return nil
	}
	for p := range e.all() {
		if p.kind == kindList && e.role != roleGraph && e.role.slotOf(p) == slotCustom {
			r.checkCustomList(p)
		}
	}
	return r.attrs.Clone(r.gatherer.gather(e))
}

// checkLengths warns of each of keys whose value is not a number.
func (r *reader) checkLengths(l list, line int, keys ...string) {
	for _, key := range keys {
		if p := l.scalar(key); p != nil && p.kind == kindString && kindOfWord(p.text) == kindString {
			r.warnings.Warn("bad-geometry", line, fmt.Sprintf("%s %s is ignored: it is not a number", key, codec.Excerpt(p.text)))
		}
	}
}

func (r *reader) native(e *element, offset int, number string) graph.Native {
	if r.in.Lean {
		return nil
	}
	return r.natives.Put(nativeText{r.source, offset, number, e.content(slotGraphics).scalar("image") != nil})
}
