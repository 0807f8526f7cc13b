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

// recentStyle is the style of the last node, group or edge that had no notes, and the
// pairs that gave it. Most elements look like the one before.
type recentStyle struct {
	pairs  list
	role   role
	style  graph.Style
	shared [2]*graph.Style // less its usual arrowheads: undirected and directed
}

// style returns e's style, which the next call may overwrite.
func (r *reader) style(e *element) *recentStyle {
	recent, same, n := &r.recent, true, 0
	note := func(p *pair) {
		same = same && n < len(recent.pairs) && recent.pairs[n].key == p.key && recent.pairs[n].text == p.text
		if !same {
			recent.pairs = append(recent.pairs[:n], *p)
		}
		n++
	}
	for p, inside := range e.all() {
		if p.kind != kindList || p.key != "graphics" && p.key != "LabelGraphics" {
			continue
		}
		note(p)
		for child := range inside.all() {
			switch child.key {
			case "x", "y", "w", "h", "Line", "contentWidth", "contentHeight":
			case "text":
				note(new(flagPair(child.key, showsText(inside))))
			default:
				note(child)
			}
		}
	}
	if !same || n != len(recent.pairs) || n == 0 || e.role != recent.role || e.has(slotExtension) {
		*recent = recentStyle{pairs: recent.pairs[:n], role: e.role, style: e.style()}
	}
	if e.has(slotExtension) {
		recent.pairs = recent.pairs[:0]
	}
	return recent
}

// share returns the one copy of a recent style.
func (r *reader) share(recent *recentStyle, directed bool) *graph.Style {
	shared := &recent.shared[0]
	if directed {
		shared = &recent.shared[1]
	}
	if *shared == nil {
		*shared = r.styles.Share(codec.WithoutUsualArrows(recent.style, directed))
	}
	return *shared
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
