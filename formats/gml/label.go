package gml

import (
	"cmp"
	"hash/crc32"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// externalKey marks the LabelGraphics that only shows the attribute xlabel.
const externalKey = "xlabel"

// labelRole returns which of the element's labels a pair is part of, if of any.
func (e *element) labelRole(p *pair, inside list) (role labels.Role, ok bool) {
	if p.kind != kindList || p.key != "LabelGraphics" || inside.scalar(externalKey) != nil {
		return labels.Middle, false
	}
	if e.role == roleEdge {
		role, _ = yed.StatedRole(inside.text("position"), "")
	}
	return role, true
}

// shownGraphics appends each LabelGraphics that shows a text in a role.
func (e *element) shownGraphics(to []list, role labels.Role) []list {
	if !e.has(slotLabelGraphics) {
		return to
	}
	for p, inside := range e.all() {
		if own, ok := e.labelRole(p, inside); ok && own == role && showsText(inside) {
			to = append(to, inside)
		}
	}
	return to
}

// mainLabel returns the LabelGraphics that the element's label and font describe: the
// first that shows a text, or else the first. The pair is nil if there is none, and the
// list is then that of a label at an end, if there is one.
func (e *element) mainLabel() (main *pair, content list) {
	if !e.has(slotLabelGraphics) {
		return nil, nil
	}
	for p, inside := range e.all() {
		switch role, ok := e.labelRole(p, inside); {
		case !ok:
		case role == labels.Middle && showsText(inside):
			return p, inside
		case role == labels.Middle && main == nil:
			main, content = p, inside
		case main == nil && content == nil:
			content = inside
		}
	}
	return main, content
}

func showsText(labelGraphics list) bool {
	return strings.TrimSpace(labelGraphics.text("text")) != "" && !labelGraphics.says("visible", false)
}

// bareText returns the element's label as other programs see it if no LabelGraphics
// shows a text for it.
func (e *element) bareText() (text string, ok bool) {
	p, main := e.mainLabel()
	switch text = e.value(slotLabel); {
	case p == nil && main != nil && text == main.text("text"):
		return "", false // yEd repeats the first label, even that of an end
	case !e.has(slotLabel):
		if main.says("visible", false) {
			return "", false
		}
		return main.text("text"), main.scalar("text") != nil && p != nil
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

// shownLabel returns one of the element's labels as other programs see it.
func (e *element) shownLabel(role labels.Role) (label graph.Label, ok bool) {
	var buffer [2]list
	shown := e.shownGraphics(buffer[:0], role)
	switch {
	case len(shown) == 0 && role != labels.Middle:
		return label, false
	case len(shown) == 0:
		label.Text, ok = e.bareText()
		if e.role == roleEdge {
			_, main := e.mainLabel()
			label.Box = freeBox(main)
		}
		return label, ok
	case len(shown) == 1 && role == labels.Middle && e.isUsual(shown[0]):
		label.Text = plainText(shown[0].text("text"))
		if e.role == roleEdge {
			label.Box = freeBox(shown[0])
		}
		return label, true
	}
	var owner graph.Box
	var font graph.Style
	_, main := e.mainLabel()
	readProperties(&font, main, fontProperties)
	if e.role != roleEdge {
		owner = e.box()
	}
	parts, placed := make([]graph.Part, len(shown)), true
	for i, l := range shown {
		parts[i] = e.part(l, owner)
		placed = placed && parts[i].Box.Placed
	}
	for i := 1; i < len(parts) && !placed && e.role == roleEdge; i++ {
		above := parts[i-1].Box
		parts[i].Box.X, parts[i].Box.Y = above.X, above.Y+(above.Height+parts[i].Box.Height)/2
	}
	return *yed.LabelOf(parts, &font, owner, placed), true
}

// usualAnchor is where the label of a node or group stands unless the model says more.
func (e *element) usualAnchor() string {
	if e.flag(slotIsGroup) || e.has(slotMember) {
		return "t"
	}
	return "c"
}

// isUsual reports whether a LabelGraphics gives no more than a text, its font, and on an
// edge its place.
func (e *element) isUsual(l list) bool {
	for i := range l {
		switch p := &l[i]; p.key {
		case "fill", "outline", "rotationAngle", "underlineText", "autoSizePolicy":
			return false
		case "configuration":
			if p.text == yed.Cropping {
				return false
			}
		case "alignment":
			if strings.Contains(l.text("text"), "\n") {
				return false
			}
		case "anchor":
			if p.text != e.usualAnchor() {
				return false
			}
		case "x":
			if e.role != roleEdge {
				return false
			}
		}
	}
	return true
}

// freeBox returns the box of a label that yEd places freely, by its top left corner.
func freeBox(l list) *graph.Box {
	x, y, ok := placeOf(l)
	if !ok {
		return nil
	}
	w, h := sizeOf(l, "contentWidth"), sizeOf(l, "contentHeight")
	return &graph.Box{X: x + w/2, Y: y + h/2, Width: w, Height: h, Placed: true}
}

// part returns what a LabelGraphics shows on an owner, which is zero for an edge.
func (e *element) part(l list, owner graph.Box) graph.Part {
	p := graph.Part{Text: plainText(l.text("text")), Align: yed.AlignOf(l.text("alignment")), Underline: l.says("underlineText", true)}
	readProperties(&p.Style, l, fontProperties)
	p.Style.Fill, p.Style.Stroke = colorOf(l.text("fill")), colorOf(l.text("outline"))
	if l.text("configuration") == yed.Cropping {
		p.Style.Symbol = yed.Wrapped
	}
	angle, _ := l.number("rotationAngle")
	p.Angle = math.Remainder(angle, 360)
	width, height := yed.TextSize(p.Text, p.Style.FontSize)
	p.Box.Width, p.Box.Height = cmp.Or(sizeOf(l, "contentWidth"), math.Ceil(width)), cmp.Or(sizeOf(l, "contentHeight"), math.Ceil(height))
	switch policy := l.text("autoSizePolicy"); {
	case policy == "node_size" && owner.Width > 0 && p.Angle == 0:
		p.Band, p.Box.Width, p.Box.Height = true, owner.Width, owner.Height
	case policy == "node_width" && owner.Width > 0 && p.Angle == 0:
		p.Band, p.Box.Width = true, owner.Width
	case policy == "node_height" && owner.Height > 0 && p.Angle != 0:
		p.Band, p.Box.Width = true, owner.Height
	}
	extent := labels.Extent(&p)
	if x, y, free := placeOf(l); free {
		p.Box.X, p.Box.Y, p.Box.Placed = x+extent.Width/2, y+extent.Height/2, true
		return p
	}
	if e.role == roleEdge {
		return p
	}
	at := anchor{model: l.text("model"), position: cmp.Or(l.text("anchor"), e.usualAnchor()), distance: usualDistance}
	if distance, given := l.number("borderDistance"); given {
		at.distance = distance
	}
	offset := at.offset(extent, owner)
	p.Box.X, p.Box.Y, p.Box.Placed = owner.X+offset.X, owner.Y+offset.Y, owner.Placed && owner.Width > 0
	return p
}

// anchor is one of yEd's places for the label of a node.
type anchor struct {
	model, position string
	distance        float64 // from the border
}

const usualDistance = 4

// offset returns where the anchor puts the centre of a label, from that of its owner.
func (a anchor) offset(label, owner graph.Box) graph.Point {
	offset, _ := yed.ModelOffset(cmp.Or(a.model, "internal"), a.position, a.distance,
		graph.Size{Width: label.Width, Height: label.Height}, graph.Size{Width: owner.Width, Height: owner.Height})
	return offset
}

// nearestAnchor returns the anchor that puts a label nearest to where it is. On the
// middle of a side it may have any distance.
func nearestAnchor(label, owner graph.Box) (best anchor) {
	const tie = 2 // points; the earlier anchor is the more usual
	want, least := graph.Point{X: label.X - owner.X, Y: label.Y - owner.Y}, math.Inf(1)
	try := func(a anchor) {
		got := a.offset(label, owner)
		if miss := math.Hypot(got.X-want.X, got.Y-want.Y); miss < least-tie {
			best, least = a, miss
		}
	}
	for _, free := range [...]bool{false, true} {
		for i, position := range [...]string{"c", "t", "b", "l", "r", "tl", "tr", "bl", "br", "n", "s", "w", "e", "nw", "ne", "sw", "se"} {
			a := anchor{position: position, distance: usualDistance}
			if strings.ContainsAny(position, "nswe") {
				a.model = "eight_pos"
			}
			if free && i > 0 && len(position) == 1 {
				touching, apart := anchor{a.model, position, 0}.offset(label, owner), anchor{a.model, position, 1}.offset(label, owner)
				a.distance = max(math.Round((want.X-touching.X)*(apart.X-touching.X)+(want.Y-touching.Y)*(apart.Y-touching.Y)), 0)
			}
			try(a)
		}
	}
	return best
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
