package gml

import (
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// This file has the notes of labels, classes and tables, each beside its reader. None has
// the key x, y, w or fill with a plain value, which Gephi takes for the node's in any list.

// markupNames are the kinds of markup as the extension names them.
var markupNames = []string{graph.MarkupPlain: "plain", graph.MarkupHTML: "html", graph.MarkupRecord: "record"}

var labelNoteKeys = [...]string{labels.Middle: "label", labels.Source: "sourceLabel", labels.Target: "targetLabel"}

// label returns one of the element's labels, if it has it.
func (e *element) label(role labels.Role) (label graph.Label, ok bool) {
	label, ok = e.shownLabel(role)
	extension := e.content(slotExtension)
	if note := extension.block(labelNoteKeys[role]); note != nil && note.text("for") == fingerprint(label.Text) {
		ok = (ok || note.scalar("text") != nil) && !note.says("absent", true)
		note.refine(&label)
	}
	if l := extension.block("labelBox"); l != nil && role == labels.Middle && (label.Box == nil || e.role != roleEdge) {
		label.Box = new(l.box())
	}
	return label, ok
}

// noteLabel notes what a label, which may be nil, has beyond what is shown.
func (w *writer) noteLabel(role labels.Role, want *graph.Label) {
	shown, ok := w.shown.shownLabel(role)
	if want == nil && !ok {
		return
	}
	at := w.notes.open(labelNoteKeys[role])
	if want == nil {
		w.notes.addInt("absent", 1)
	} else {
		w.notes.addRefinement(&shown, want, !ok)
	}
	if len(w.notes) == at+1 {
		w.notes = w.notes[:at]
		return
	}
	w.notes.addString("for", fingerprint(shown.Text))
	w.notes.close(at)
}

// addRefinement adds what refine needs to make one label another.
func (l *list) addRefinement(from, to *graph.Label, withText bool) {
	retexted := withText || from.Text != to.Text
	if retexted {
		l.addString("text", to.Text)
	}
	l.addMarkup(to.Markup, to.Source)
	if !sameLabelBox(from, to) {
		l.addBoxNote("box", codec.OrZero(to.Box))
	}
	if sameParts(from, to) && (!retexted || to.Shown() == nil) {
		return
	}
	at := l.open("parts")
	if to.Shown() != nil && to.Parts.Frame != (graph.Box{}) {
		l.addBoxNote("frame", to.Parts.Frame)
	}
	for _, p := range to.Shown() {
		l.addPart(&p)
	}
	l.close(at)
}

func (l list) refine(label *graph.Label) {
	if text := l.scalar("text"); text != nil {
		label.Text = text.text
	}
	label.Markup, label.Source = l.markup()
	if box := l.block("box"); len(box) > 0 {
		label.Box = new(box.box())
	} else if box != nil {
		label.Box = nil
	}
	parts := l.block("parts")
	if parts == nil {
		return
	}
	label.Parts = &graph.Parts{Text: label.Text, Frame: parts.block("frame").box()}
	for p, inside := range parts.all() {
		if p.key == "part" {
			label.Parts.List = append(label.Parts.List, inside.part())
		}
	}
	if len(label.Parts.List) == 0 {
		label.Parts = nil
	}
}

func (l *list) addMarkup(markup graph.Markup, source string) {
	if markup > 0 && int(markup) < len(markupNames) {
		l.addString("markup", markupNames[markup])
		l.addString("source", source)
	}
}

func (l list) markup() (markup graph.Markup, source string) {
	if i := slices.Index(markupNames, l.text("markup")); i > 0 {
		return graph.Markup(i), l.text("source")
	}
	return graph.MarkupPlain, ""
}

func (l *list) addBoxNote(key string, b graph.Box) {
	at := l.open(key)
	l.addBox(b, "centreX", "centreY", "width", "height")
	l.close(at)
}

// box returns what addBoxNote wrote, or a box under the keys of graphics.
func (l list) box() graph.Box {
	b := graph.Box{Width: sizeOf(l, "width", "w"), Height: sizeOf(l, "height", "h")}
	x, okX := l.number("centreX", "x")
	y, okY := l.number("centreY", "y")
	if okX && okY {
		b.X, b.Y, b.Placed = x, y, true
	}
	return b
}

func (l *list) addPart(p *graph.Part) {
	at := l.open("part")
	l.addSaid("text", p.Text)
	l.addMarkup(p.Markup, p.Source)
	l.addBoxNote("box", p.Box)
	if p.Angle != 0 {
		l.addReal("angle", p.Angle)
	}
	if p.Align != graph.AlignCentre {
		l.addString("align", yed.AlignName(p.Align))
	}
	l.addSaid("underline", flagText(p.Underline))
	l.addSaid("band", flagText(p.Band))
	l.addStyle(&p.Style)
	l.close(at)
}

func (l list) part() graph.Part {
	p := graph.Part{
		Text: l.text("text"), Box: l.block("box").box(), Align: yed.AlignOf(l.text("align")),
		Underline: l.says("underline", true), Band: l.says("band", true), Style: codec.OrZero(l.style()),
	}
	p.Markup, p.Source = l.markup()
	p.Angle, _ = l.number("angle")
	return p
}

// styleKey starts the key of each field in a noted style.
const styleKey = "style_"

func (l *list) addStyle(s *graph.Style) {
	for _, f := range fields {
		if s != nil {
			l.addSaid(styleKey+f.name, f.get(s))
		}
	}
}

func (l list) style() (s *graph.Style) {
	for _, f := range fields {
		if p := l.scalar(styleKey + f.name); p != nil {
			s = new(codec.OrZero(s))
			f.set(s, p.text)
		}
	}
	return s
}

// noteNode notes a node's rank and class. The class lapses with the label that shows it.
func (w *writer) noteNode(n *graph.Node) {
	if n.Rank != 0 {
		w.notes.addInt("rank", int(n.Rank))
	}
	if c := n.Class; c != nil {
		at := w.notes.open("class")
		for i, text := range classTexts(c) {
			w.notes.addSaid(classKeys[i], *text)
		}
		w.notes.addString("for", fingerprint(codec.OrZero(n.Label).Text))
		w.notes.close(at)
	}
}

var classKeys = [...]string{"name", "stereotype", "constraint", "attributes", "methods"}

func classTexts(c *graph.Class) [len(classKeys)]*string {
	return [...]*string{&c.Name, &c.Stereotype, &c.Constraint, &c.Attributes, &c.Methods}
}

// readNodeNotes reverses noteNode, for a node that has its label.
func (l list) readNodeNotes(n *graph.Node) {
	if rank, err := strconv.ParseInt(l.text("rank"), 10, 32); err == nil {
		n.Rank = graph.Rank(rank)
	}
	if note := l.block("class"); note != nil && note.text("for") == fingerprint(codec.OrZero(n.Label).Text) {
		n.Class = &graph.Class{}
		for i, text := range classTexts(n.Class) {
			*text = note.text(classKeys[i])
		}
	}
}

func (l *list) addTable(t *graph.Table) {
	if t == nil {
		return
	}
	at := l.open("table")
	l.addInsets(t.Insets)
	l.addLanes("row", t.Rows)
	l.addLanes("column", t.Columns)
	l.close(at)
}

func (l list) table() *graph.Table {
	note := l.block("table")
	if note == nil {
		return nil
	}
	return &graph.Table{Insets: note.insets(), Rows: note.lanes("row"), Columns: note.lanes("column")}
}

func (l *list) addInsets(in graph.Insets) {
	l.addSize("top", in.Top)
	l.addSize("left", in.Left)
	l.addSize("bottom", in.Bottom)
	l.addSize("right", in.Right)
}

func (l list) insets() graph.Insets {
	return graph.Insets{Top: sizeOf(l, "top"), Left: sizeOf(l, "left"), Bottom: sizeOf(l, "bottom"), Right: sizeOf(l, "right")}
}

func (l *list) addLanes(key string, lanes []graph.Lane) {
	for i := range lanes {
		lane, at := &lanes[i], l.open(key)
		l.addSaid("name", lane.ID)
		l.addSize("size", lane.Size)
		l.addInsets(lane.Insets)
		l.addSaid("header", lane.Header)
		l.addStyle(lane.Style)
		if lane.Label != nil {
			label := l.open("label")
			l.addRefinement(&graph.Label{}, lane.Label, true)
			l.close(label)
		}
		l.addLanes(key, lane.Lanes)
		l.close(at)
	}
}

func (l list) lanes(key string) (lanes []graph.Lane) {
	for p, note := range l.all() {
		if p.key != key {
			continue
		}
		lane := graph.Lane{
			ID: note.text("name"), Size: sizeOf(note, "size"), Insets: note.insets(),
			Header: yed.ColorOf(note.text("header")), Style: note.style(), Lanes: note.lanes(key),
		}
		if label := note.block("label"); label != nil {
			lane.Label = &graph.Label{}
			label.refine(lane.Label)
		}
		lanes = append(lanes, lane)
	}
	return lanes
}
