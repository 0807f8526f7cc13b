package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// setLabel makes w.list show a label, and reports whether it had to change.
func (w *writer) setLabel(label *graph.Label, who subject, line int) bool {
	want := graph.Label{Text: who.node}
	if label != nil {
		want = graph.Label{Text: brokenText(label), Markup: label.Markup, Source: label.Source}
	}
	// Graphviz draws nothing for a file with a bad record, so a new drawing mends it.
	if have, fault := readLabel(w.list, who); have == want && (fault == labelSound || !w.moved) {
		return false
	}
	if boxOf(label) == nil {
		w.list.remove("lp")
	}
	switch want.Markup {
	case graph.MarkupHTML:
		if want.Source != "" && fitsInBrackets(want.Source) {
			w.list.put(attr{"label", want.Source, formHTML})
			if who.kind == ofNode && strings.ContainsAny(want.Source, "{|}") { // only the text tells whether these part fields
				if asFields, _ := htmlText(want.Source, who, true); asFields == want.Text {
					w.list.makeRecord()
				} else {
					w.list.unmakeRecord()
				}
			}
			return true
		}
	case graph.MarkupRecord:
		if _, fault := recordLabel(want.Source, who); fault == labelSound && who.kind == ofNode && w.list.makeRecord() {
			w.list.put(attr{"label", want.Source, formQuoted})
			return true
		}
	}
	if want.Markup != graph.MarkupPlain {
		w.out.Warn("label-markup", line, "Graphviz cannot show the label "+codec.Excerpt(want.Text)+" as marked up; it is written as plain text")
	}
	if who.kind == ofNode {
		w.list.unmakeRecord()
	}
	if want.Text == who.node && showsAsIs(who.node) {
		w.list.remove("label")
	} else {
		escaped := escapeLabel(want.Text)
		if parts := label.Shown(); len(parts) == 1 && parts[0].Align == graph.AlignLeft && strings.Contains(want.Text, "\n") {
			escaped = flushLeft(escaped)
		}
		w.list.put(attr{"label", escaped, formQuoted})
	}
	return true
}

// makeRecord turns a box into a record, and reports whether the node is one.
func (l *attrList) makeRecord() bool {
	if !isRecord(*l) {
		switch nodeStyle(*l).Shape {
		case graph.ShapeRectangle:
			l.set("shape", "record")
		case graph.ShapeRounded:
			l.set("shape", "Mrecord")
		}
	}
	return isRecord(*l)
}

func (l *attrList) unmakeRecord() {
	if isRecord(*l) {
		l.setShape(nodeStyle(*l).Shape)
	}
}

// putLabelOut turns a label that lies outside its node into an xlabel, as Graphviz would
// draw it in the middle.
func (w *writer) putLabelOut(n *graph.Node) {
	box := boxOf(n.Label)
	if !model.Placed(box) || !isSized(n.Box) || n.Text() == "" || w.script || geom.RectOf(*n.Box).Meets(geom.Bounds(centre(box))) {
		return
	}
	if w.list.index("xlabel") >= 0 || isRecord(w.list) {
		w.out.Warn("label-place", n.Line, "Graphviz draws the label of "+codec.Excerpt(n.ID)+" inside it, and it was outside")
		return
	}
	label := nameLabel
	if i := w.list.index("label"); i >= 0 {
		label = w.list[i]
	}
	w.list.put(attr{name: "label"})
	w.list.put(attr{"xlabel", label.value, label.form})
	w.setPoint("xlp", centre(box))
}

// takeLabelIn undoes putLabelOut.
func (l *attrList) takeLabelIn() {
	if l.index(attrLabelPos) >= 0 && l.get("xlabel") != "" && l.index("label") >= 0 && l.get("label") == "" {
		l.put(l.asLabel("xlabel")[0])
		l.remove("xlabel")
	}
}
