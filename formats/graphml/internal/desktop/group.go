package desktop

import (
	"math"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/look"
	"github.com/cpconv/cpconv/graph"
)

// usualInset is the room that yEd leaves around the members of a group.
const usualInset = 15

// newGroup adds a proxy with a realizer for the open group and one for the
// closed folder.
func newGroup(data *etree.Element, prefix string, want *look.Look, at look.Place) {
	proxy := data.CreateElement(prefix + ":ProxyAutoBoundsNode")
	list := look.Add(proxy, "Realizers", "active", "0")
	if want.Closed {
		look.Set(list, "active", "1")
	}
	for _, closed := range []bool{false, true} {
		r, state, place := look.Add(list, "GroupNode"), *want, at
		if closed != want.Closed {
			state = look.Look{Label: &graph.Label{Text: want.Text()}, Style: want.Style, Closed: closed}
			if look.Placed(want.Box) {
				corner, size := look.Corner(want.Box), state.Sized(want.Text())
				state.Box = look.FromCorner(corner.X, corner.Y, size.Width, size.Height)
			}
			place.Content = nil
		}
		dress(r, &state, place, true, true)
		look.Add(r, "State", "closed", strconv.FormatBool(closed), "innerGraphDisplayEnabled", "false")
	}
}

// setClosed makes the active realizer one for an open or a closed group, and
// reports whether it was not.
func setClosed(realizer *etree.Element, want bool) bool {
	if closed(active(realizer)) == want {
		return false
	}
	list, i := look.Child(realizer, "Realizers"), 0
	for r := range look.Children(list, "") {
		if closed(active(r)) == want {
			look.Set(list, "active", strconv.Itoa(i))
			return true
		}
		i++
	}
	look.Set(look.Ensure(active(realizer), "State"), "closed", strconv.FormatBool(want))
	return true
}

// followActive moves the realizers that are not shown to the corner of the one
// that is, so that a group stays in place when it is closed or opened.
func followActive(r *etree.Element, box *graph.Box) {
	if !look.Placed(box) {
		return
	}
	shown, corner := active(r), look.Corner(box)
	var follow func(r *etree.Element)
	follow = func(r *etree.Element) {
		if geometry := look.Child(r, "Geometry"); geometry != nil && r != shown {
			look.Set(geometry, "x", look.Format(corner.X), "y", look.Format(corner.Y))
		}
		for inner := range look.Children(look.Child(r, "Realizers"), "") {
			follow(inner)
		}
	}
	follow(r)
}

var sides = [4]string{"bottom", "left", "right", "top"}

// fitInsets sets the insets of an open group so that the box that yEd computes,
// which is its members, its label and both kinds of inset, is the given one.
func fitInsets(r *etree.Element, box, content *graph.Box, ls labels) {
	room := [4]float64{usualInset, usualInset, usualInset, usualInset}
	if content != nil && box.Placed {
		dx, dy := content.X-box.X, content.Y-box.Y
		across, down := (box.Width-content.Width)/2, (box.Height-content.Height)/2
		bottom, top := ls.bands()
		room = [4]float64{down - dy - bottom, across + dx, across - dx, down + dy - top}
	}
	insets, border := look.Ensure(r, "Insets"), look.Ensure(r, "BorderInsets")
	for i, side := range sides {
		all := min(max(room[i], 0), math.MaxInt32)
		inset := min(all, usualInset)
		setInset(insets, side, inset)
		setInset(border, side, all-inset)
	}
}

func setInset(el *etree.Element, side string, v float64) {
	look.Set(el, side, look.Format(math.Round(v)), side+"F", look.Format(math.Round(v*1e4)/1e4))
}

// bands returns the height that yEd keeps free for the first label, at the
// bottom or the top of a group.
func (ls *labels) bands() (bottom, top float64) {
	if len(ls.shown) == 0 || look.Attr(ls.shown[0], "modelName") != "internal" {
		return 0, 0
	}
	size, _, _ := look.Parse(look.Attr(ls.shown[0], "fontSize"))
	_, height := look.TextSize(ls.texts[0], size)
	switch position := look.Attr(ls.shown[0], "modelPosition"); {
	case strings.HasPrefix(position, "b"):
		return height, 0
	case strings.HasPrefix(position, "t"):
		return 0, height
	}
	return 0, 0
}

// fitTable scales the lanes of a table, which may be nil, to fill a box. yEd
// takes the size of a table from its lanes.
func fitTable(table *etree.Element, box *graph.Box) {
	var n look.Numbers
	insets := look.Child(table, "Insets")
	scaleLanes(look.Child(table, "Columns"), "Column", "width", "minimumWidth", box.Width-n.Length(insets, "left")-n.Length(insets, "right"))
	scaleLanes(look.Child(table, "Rows"), "Row", "height", "minimumHeight", box.Height-n.Length(insets, "top")-n.Length(insets, "bottom"))
}

func scaleLanes(parent *etree.Element, tag, size, least string, room float64) {
	var n look.Numbers
	total := 0.0
	for lane := range look.Children(parent, tag) {
		total += n.Length(lane, size)
	}
	if total == 0 || room <= 0 {
		return
	}
	for lane := range look.Children(parent, tag) {
		scaled := look.Tidy(n.Length(lane, size) / total * room)
		look.Set(lane, size, look.Format(scaled), least, look.Format(min(scaled, n.Length(lane, least))))
		scaleLanes(lane, tag, size, least, scaled)
	}
}
