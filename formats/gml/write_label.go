package gml

import (
	"slices"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// labelUnchanged reports whether the old element's label and LabelGraphics still
// show the model's text, and so may keep their markup and their number.
func (w *writer) labelUnchanged() bool {
	if len(w.old.list) == 0 || !w.sameDialect() {
		return false
	}
	text, ok := w.old.shownText()
	return ok == (w.label != nil) && (!ok || text == w.label.Text)
}

// addLabel adds the pair "label". In yEd's dialect every node has one, since
// networkx demands it.
func (w *writer) addLabel() {
	switch {
	case w.label != nil && w.old.has(slotLabel) && w.labelUnchanged():
		w.pairs.addCopy(w.old.pair(slotLabel), nil)
		quoteReals(w.pairs[len(w.pairs)-1:])
	case w.label != nil:
		w.pairs.addString("label", w.label.Text)
	case w.role == roleNode && !w.dialect.ogdf:
		w.pairs.addString("label", w.id)
	}
}

// labelGraphicsText returns the text for LabelGraphics, if it is to have one,
// and whether "label" alone would show something else or read back differently.
func (w *writer) labelGraphicsText() (text string, has, needed bool) {
	switch {
	case w.label != nil:
		text = yed.Quote(w.label.Text)
		return text, true, text != w.label.Text || w.role == roleNode && text == w.id
	case w.role != roleNode:
		return "", false, false
	case w.group || w.old.dialect.yFiles: // yEd showed nothing, and is not to show the id
		return "", true, true
	case yed.IsHTML(w.id):
		return yed.Quote(w.id), true, true
	}
	return "", false, false
}

var labelPlaceKeys = []string{"model", "position", "configuration", "x", "y", "contentWidth", "contentHeight"}

// addLabelGraphics adds the label's text, font and place as yEd has them.
func (w *writer) addLabelGraphics() {
	if w.dialect.ogdf {
		return
	}
	main, old := w.old.mainLabel()
	unchanged := w.labelUnchanged()
	text, has, needed := w.labelGraphicsText()
	at := w.pairs.open("LabelGraphics")
	if p := old.scalar("text"); p != nil && unchanged {
		w.pairs.addCopy(p, nil)
	} else if has {
		w.pairs.addString("text", text)
	}
	bare := len(w.pairs)
	w.addProperties(fontProperties, old, &w.style)
	moved := w.addLabelPlace()
	for p, inside := range old.all() {
		stale := p.key == "text" || p.key == "visible" && !unchanged || moved && slices.Contains(labelPlaceKeys, p.key)
		if !stale && !usesKey(fontProperties, p.key) {
			w.pairs.addCopy(p, inside)
		}
	}
	if main == nil && w.group {
		w.pairs.addString("anchor", "t")
	}
	if main == nil && w.role == roleNode && w.style.Shape == graph.ShapePoint {
		w.pairs.addInt("visible", 0)
	}
	if w.pairs.close(at); len(w.pairs) == bare && main == nil && !needed {
		w.pairs = w.pairs[:at]
	}
	for p, inside := range w.old.all() {
		if p != main && w.old.role.slotOf(p) == slotLabelGraphics && (unchanged || !showsText(inside)) {
			w.pairs.addCopy(p, inside)
		}
	}
	quoteReals(w.pairs[at:])
}

// quoteReals turns into strings the texts that were written as reals, which
// would be spelled anew.
func quoteReals(l list) {
	for i := range l {
		if p := &l[i]; p.kind == kindReal && (p.key == "label" || p.key == "text" || p.key == "fontName") {
			p.kind = kindString
		}
	}
}

// addLabelPlace adds the box of an edge's label, and reports whether that
// replaces the old place.
func (w *writer) addLabelPlace() (moved bool) {
	if w.role != roleEdge || w.label == nil {
		return false
	}
	b, was := w.label.Box, w.old.shownLabelBox()
	if b == nil || !b.Placed {
		return was != nil
	}
	if was != nil && sameBox(*b, *was) {
		return false
	}
	w.pairs.addString("model", "free")
	w.pairs.addReal("x", b.X-b.Width/2)
	w.pairs.addReal("y", b.Y-b.Height/2)
	w.pairs.addSize("contentWidth", b.Width)
	w.pairs.addSize("contentHeight", b.Height)
	return true
}

// noteLabel notes what the label has beyond what is shown.
func (w *writer) noteLabel() {
	text, shown := w.shown.shownText()
	if w.label == nil && !shown {
		return
	}
	at := w.notes.open("label")
	if w.label == nil {
		w.notes.addInt("absent", 1)
	} else {
		if !shown || text != w.label.Text {
			w.notes.addString("text", w.label.Text)
		}
		if markup := int(w.label.Markup); markup > 0 && markup < len(markupNames) {
			w.notes.addString("markup", markupNames[markup])
			w.notes.addString("source", w.label.Source)
		}
	}
	if len(w.notes) == at+1 {
		w.notes = w.notes[:at]
	} else {
		w.notes.addString("for", fingerprint(text))
		w.notes.close(at)
	}
	if w.label != nil && w.label.Box != nil && w.shown.shownLabelBox() == nil {
		at = w.notes.open("labelBox")
		w.notes.addNotedBox(*w.label.Box)
		w.notes.close(at)
	}
}
