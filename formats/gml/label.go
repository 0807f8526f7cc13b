package gml

import (
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// markupNames are the kinds of markup as the extension names them.
var markupNames = []string{graph.MarkupPlain: "plain", graph.MarkupHTML: "html", graph.MarkupRecord: "record"}

// mainLabel returns the LabelGraphics that the model describes: the first that
// shows a text, or else the first. The pair is nil if there is none.
func (e *element) mainLabel() (*pair, list) {
	if !e.has(slotLabelGraphics) {
		return nil, nil
	}
	for p, inside := range e.all() {
		if e.role.slotOf(p) == slotLabelGraphics && showsText(inside) {
			return p, inside
		}
	}
	return e.pair(slotLabelGraphics), e.content(slotLabelGraphics)
}

func showsText(labelGraphics list) bool {
	return strings.TrimSpace(labelGraphics.text("text")) != "" && !labelGraphics.says("visible", false)
}

// graphicsText returns the texts of every LabelGraphics that shows one, each on
// lines of its own.
func (e *element) graphicsText() string {
	var texts []string
	for p, inside := range e.all() {
		if e.role.slotOf(p) == slotLabelGraphics && showsText(inside) {
			texts = append(texts, plainText(inside.text("text")))
		}
	}
	return strings.Join(texts, "\n")
}

// shownText returns the element's label as other programs see it.
func (e *element) shownText() (text string, ok bool) {
	_, main := e.mainLabel()
	switch text = e.value(slotLabel); {
	case showsText(main):
		return e.graphicsText(), true
	case !e.has(slotLabel):
		if main.says("visible", false) {
			return "", false
		}
		return main.text("text"), main.scalar("text") != nil
	case e.dialect.ours && e.dialect.yEdish && e.role == roleNode && text == e.ownID():
		return "", false // only there because networkx wants a label on every node
	case text == "" && !e.dialect.ours && (e.role == roleGraph || e.dialect.ogdf && e.role != roleNode):
		return "", false // written whether or not there is a label
	}
	return plainText(text), true
}

// ownID returns the id of an element whose name is known to be distinct.
func (e *element) ownID() string {
	if e.has(slotName) {
		return e.value(slotName)
	}
	return e.value(slotID)
}

// label returns the element's label, if it has one.
func (e *element) label() (label graph.Label, ok bool) {
	label.Text, ok = e.shownText()
	label.Box = e.shownLabelBox()
	extension := e.content(slotExtension)
	note := extension.block("label")
	if note != nil && note.text("for") == fingerprint(label.Text) {
		if text := note.scalar("text"); text != nil {
			label.Text, ok = text.text, true
		}
		if markup := slices.Index(markupNames, note.text("markup")); markup > 0 {
			label.Markup, label.Source = graph.Markup(markup), note.text("source")
		}
		ok = ok && !note.says("absent", true)
	}
	if l := extension.block("labelBox"); l != nil && label.Box == nil {
		label.Box = new(notedBox(l))
	}
	return label, ok
}

// notedBox returns the box that addNotedBox wrote, or one under the keys of graphics.
func notedBox(l list) graph.Box {
	b := graph.Box{Width: sizeOf(l, "width", "w"), Height: sizeOf(l, "height", "h")}
	x, okX := l.number("centreX", "x")
	y, okY := l.number("centreY", "y")
	if okX && okY {
		b.X, b.Y, b.Placed = x, y, true
	}
	return b
}

// addNotedBox avoids the keys x, y and w, which Gephi takes for the node's in any list.
func (l *list) addNotedBox(b graph.Box) {
	if b.Placed {
		l.addReal("centreX", b.X)
		l.addReal("centreY", b.Y)
	}
	l.addSize("width", b.Width)
	l.addSize("height", b.Height)
}

// shownLabelBox returns the box of an edge label that yEd places freely, by its
// top left corner.
func (e *element) shownLabelBox() *graph.Box {
	if e.role != roleEdge {
		return nil
	}
	_, main := e.mainLabel()
	x, y, ok := placeOf(main)
	if !ok {
		return nil
	}
	w, h := sizeOf(main, "contentWidth"), sizeOf(main, "contentHeight")
	return &graph.Box{X: x + w/2, Y: y + h/2, Width: w, Height: h, Placed: true}
}

// fingerprint stands for a text that other programs see. A note in the
// extension carries it, and lapses when the text is edited.
func fingerprint(text string) string {
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(text))), 36)
}

// plainText returns the text that a label shows. It may be HTML, as yEd allows,
// or the XML of OGDF's editor.
func plainText(text string) string {
	if strings.HasPrefix(text, "<label ") && strings.HasSuffix(text, "</label>") {
		text = "<html>" + strings.ReplaceAll(text, "\n", "<br>")
	}
	return yed.Shown(text)
}
