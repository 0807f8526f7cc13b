package gml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// labelUnchanged reports whether the old element still shows a label of the model, which
// may be nil, and so may keep its pairs for that with their markup and their number.
func (w *writer) labelUnchanged(role labels.Role, want *graph.Label) bool {
	if len(w.old.list) == 0 || !w.sameDialect() {
		return false
	}
	was, ok := w.old.shownLabel(role)
	if !ok || want == nil {
		return ok == (want != nil)
	}
	return was.Text == want.Text && (want.Shown() == nil || w.role != roleEdge && sameParts(&was, want) ||
		sameParts(&was, want) && (sameLabelBox(&was, want) || !codec.OrZero(want.Box).Placed))
}

// addLabel adds the pair "label". In yEd's dialect every node has one, since
// networkx demands it.
func (w *writer) addLabel() {
	w.labelKept = w.class == nil && w.labelUnchanged(labels.Middle, w.label)
	switch {
	case w.label != nil && w.old.has(slotLabel) && w.labelKept:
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
	case w.class != nil:
		return classLabel(labels.ClassOf(w.label, w.class)), true, true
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

// classLabel returns the HTML that shows the compartments of a class.
func classLabel(c *graph.Class) string {
	escape := func(text string) string { return strings.ReplaceAll(yed.Escape(text), "<br/>", "<br>") }
	heading := "<b>" + escape(c.Name) + "</b>"
	if c.Stereotype != "" {
		heading = "«" + escape(c.Stereotype) + "»<br>" + heading
	}
	if c.Constraint != "" {
		heading += "<br>{" + escape(c.Constraint) + "}"
	}
	return "<html><center>" + heading + "</center><hr>" + escape(c.Attributes) + "<hr>" + escape(c.Methods) + "</html>"
}

// addLabelGraphics adds the labels' texts, fonts and places as yEd has them.
func (w *writer) addLabelGraphics(attrs []graph.Attr) {
	if w.dialect.ogdf || w.role == roleEdge && !w.styled && w.label == nil && w.ends == [2]*graph.Label{} && len(attrs) == 0 && !w.old.drawn() {
		return
	}
	start := len(w.pairs)
	main, _ := w.old.mainLabel()
	switch {
	case w.label.Shown() != nil && !w.labelKept && w.class == nil:
		w.addParts()
	case w.label != nil || main != nil || w.ends == [2]*graph.Label{}:
		w.addMainLabel()
	}
	for p, inside := range w.old.all() {
		if role, ok := w.old.labelRole(p, inside); ok && role == labels.Middle && p != main && (w.labelKept || !showsText(inside)) {
			w.pairs.addCopy(p, inside)
		}
	}
	if w.role == roleEdge && (w.ends != [2]*graph.Label{} || w.old.has(slotLabelGraphics)) {
		w.addEndLabel(labels.Source, w.ends[0], "stail")
		w.addEndLabel(labels.Target, w.ends[1], "ttail")
	}
	if text := labels.External(attrs); text != "" {
		w.addPart(&graph.Part{Text: text, Style: yed.Font(&w.style)}, func() {
			w.pairs.addInt(externalKey, 1)
			if w.role == roleEdge {
				w.addPosition("head")
			} else {
				w.addAnchor(anchor{"eight_pos", "nw", usualDistance})
			}
		})
	}
	quoteReals(w.pairs[start:])
}

var labelPlaceKeys = []string{"model", "position", "configuration", "x", "y", "contentWidth", "contentHeight"}

// addMainLabel adds the one LabelGraphics that has the label's text and the element's font.
func (w *writer) addMainLabel() {
	main, old := w.old.mainLabel()
	if main == nil {
		old = nil
	}
	text, has, needed := w.labelGraphicsText()
	at := w.pairs.open("LabelGraphics")
	if p := old.scalar("text"); p != nil && w.labelKept {
		w.pairs.addCopy(p, nil)
	} else if has {
		w.pairs.addString("text", text)
	}
	bare := len(w.pairs)
	if w.styled || old != nil {
		w.addProperties(fontProperties, old, &w.style)
	}
	moved := w.addLabelPlace(old)
	for p, inside := range old.all() {
		stale := p.key == "text" || p.key == "visible" && !w.labelKept || moved && slices.Contains(labelPlaceKeys, p.key)
		if !stale && !usesKey(fontProperties, p.key) {
			w.pairs.addCopy(p, inside)
		}
	}
	if main == nil && w.role == roleNode {
		w.addFirstPlace()
	}
	w.pairs.close(at)
	if len(w.pairs) == bare && main == nil && !needed {
		w.pairs = w.pairs[:at]
	}
}

// addFirstPlace says how the label of a node or group is shown, which yEd has not said yet.
func (w *writer) addFirstPlace() {
	at := anchor{position: "c", distance: usualDistance}
	if b := codec.OrZero(codec.OrZero(w.label).Box); b.Placed && w.box.Placed && w.class == nil {
		at = nearestAnchor(b, w.box)
	} else if w.group {
		at.position = "t"
	}
	if at.position != "c" || w.group {
		w.addAnchor(at)
	}
	if w.class != nil {
		w.pairs.addString("alignment", "left")
	}
	if w.style.Shape == graph.ShapePoint {
		w.pairs.addInt("visible", 0)
	}
}

func (w *writer) addAnchor(at anchor) {
	w.pairs.addSaid("model", at.model)
	w.pairs.addString("anchor", at.position)
	if at.distance != usualDistance {
		w.pairs.addReal("borderDistance", at.distance)
	}
}

func (w *writer) addPosition(position string) {
	w.pairs.addString("model", "six_pos")
	w.pairs.addString("position", position)
}

// addFreePlace puts a label where a box is. Gephi would take that for a node's own place.
func (w *writer) addFreePlace(extent, size graph.Box) {
	w.pairs.addString("model", "free")
	size.X, size.Y, size.Placed = extent.X-extent.Width/2, extent.Y-extent.Height/2, true
	w.pairs.addBox(size, "x", "y", "contentWidth", "contentHeight")
}

// addLabelPlace adds the box of an edge's label, and reports whether that
// replaces the old place.
func (w *writer) addLabelPlace(old list) (moved bool) {
	if w.role != roleEdge || w.label == nil || w.labelKept && w.label.Shown() != nil {
		return false
	}
	b, was := codec.OrZero(w.label.Box), freeBox(old)
	if !b.Placed {
		return was != nil
	}
	if was != nil && sameBox(b, *was) {
		return false
	}
	w.addFreePlace(b, b)
	return true
}

// addParts adds a LabelGraphics for each text of the label.
func (w *writer) addParts() {
	parts := labels.On(w.label, w.box)
	if w.role == roleEdge {
		parts = labels.At(w.label, graph.Point{})
	}
	for i := range parts {
		w.addPart(&parts[i], func() {
			switch p := &parts[i]; {
			case w.role != roleEdge:
				w.addAnchor(nearestAnchor(labels.Extent(p), w.box))
			case codec.OrZero(w.label.Box).Placed:
				w.addFreePlace(labels.Extent(p), p.Box)
			case i%2 == 0:
				w.addPosition("head")
			default:
				w.addPosition("tail")
			}
		})
	}
}

// addEndLabel adds the label of one end of an edge, which may be nil, as one text.
func (w *writer) addEndLabel(role labels.Role, label *graph.Label, position string) {
	if w.labelUnchanged(role, label) {
		for p, inside := range w.old.all() {
			if own, ok := w.old.labelRole(p, inside); ok && own == role {
				w.pairs.addCopy(p, inside)
			}
		}
		return
	}
	if label == nil {
		return
	}
	p := graph.Part{Style: yed.Font(&w.style)}
	if parts := label.Shown(); parts != nil {
		p = parts[0]
	}
	p.Text = label.Text
	w.addPart(&p, func() { w.addPosition(position) })
}

// addPart adds the LabelGraphics of a part that has a text. place adds where it stands.
func (w *writer) addPart(p *graph.Part, place func()) {
	if p.Text == "" {
		return
	}
	at := w.pairs.open("LabelGraphics")
	w.pairs.addString("text", yed.Host{}.Stored(p))
	w.addProperties(fontProperties, nil, &p.Style)
	w.pairs.addSaid("fill", yed.ColorName(yed.ColorOf(p.Style.Fill)))
	w.pairs.addSaid("outline", yed.ColorName(yed.ColorOf(p.Style.Stroke)))
	if p.Align != graph.AlignCentre {
		w.pairs.addString("alignment", yed.AlignName(p.Align))
	}
	if p.Underline {
		w.pairs.addInt("underlineText", 1)
	}
	if p.Style.Symbol == yed.Wrapped {
		w.pairs.addString("configuration", yed.Cropping)
	}
	policy := "node_width"
	if p.Angle != 0 {
		policy = "node_height"
		w.pairs.addReal("rotationAngle", cmp.Or(max(p.Angle, 0), p.Angle+360))
	}
	if p.Band {
		w.pairs.addString("autoSizePolicy", policy)
	}
	place()
	w.pairs.close(at)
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
