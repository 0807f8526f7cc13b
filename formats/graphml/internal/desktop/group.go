package desktop

import (
	"math"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// usualInset is the room that yEd leaves around the members of a group.
const usualInset = 15

// newGroup adds a proxy with a realizer for the open group and one for the
// closed folder.
func (c *Context) newGroup(data *etree.Element, want *graphics.Appearance, at graphics.Owner) {
	proxy := data.CreateElement(c.Prefix + ":ProxyAutoBoundsNode")
	list := dom.Add(proxy, "Realizers", "active", "0")
	if want.Closed {
		dom.Set(list, "active", "1")
	}
	for _, closed := range []bool{false, true} {
		r, state, place := dom.Add(list, "GroupNode"), *want, at
		if closed != want.Closed {
			state = graphics.Appearance{Label: &graph.Label{Text: want.Text()}, Style: want.Style, Closed: closed}
			if model.Placed(want.Box) {
				corner, size := graphics.Corner(want.Box), state.Sized(c.Host)
				state.Box = graphics.FromCorner(corner.X, corner.Y, size.Width, size.Height)
			}
			place.Content = nil
		}
		c.setAppearance(r, &state, place, true, true)
		dom.Add(r, "State", "closed", strconv.FormatBool(closed), "innerGraphDisplayEnabled", "false")
	}
}

// setClosed makes the active realizer one for an open or a closed group, and
// reports whether it was not.
func setClosed(realizer *etree.Element, want bool) bool {
	if closed(active(realizer)) == want {
		return false
	}
	list, i := dom.Child(realizer, "Realizers"), 0
	for r := range dom.Children(list, "") {
		if closed(active(r)) == want {
			dom.Set(list, "active", strconv.Itoa(i))
			return true
		}
		i++
	}
	dom.Set(dom.Ensure(active(realizer), "State"), "closed", strconv.FormatBool(want))
	return true
}

// followActive moves the realizers that are not shown to the corner of the one
// that is, so that a group stays in place when it is closed or opened.
func followActive(r *etree.Element, box *graph.Box) {
	if !model.Placed(box) {
		return
	}
	shown, corner := active(r), graphics.Corner(box)
	var follow func(r *etree.Element)
	follow = func(r *etree.Element) {
		if geometry := dom.Child(r, "Geometry"); geometry != nil && r != shown {
			dom.Set(geometry, "x", graphics.Format(corner.X), "y", graphics.Format(corner.Y))
		}
		for inner := range dom.Children(dom.Child(r, "Realizers"), "") {
			follow(inner)
		}
	}
	follow(r)
}

var sides = [4]string{"bottom", "left", "right", "top"}

// fitInsets sets the insets of an open group so that the box that yEd computes,
// which is its members, its label and both kinds of inset, is the given one.
func fitInsets(r *etree.Element, box, content *graph.Box, ls []label) {
	room := [4]float64{usualInset, usualInset, usualInset, usualInset}
	if content != nil && box.Placed {
		dx, dy := content.X-box.X, content.Y-box.Y
		across, down := (box.Width-content.Width)/2, (box.Height-content.Height)/2
		bottom, top := bands(ls)
		room = [4]float64{down - dy - bottom, across + dx, across - dx, down + dy - top}
	}
	insets, border := dom.Ensure(r, "Insets"), dom.Ensure(r, "BorderInsets")
	for i, side := range sides {
		all := min(max(room[i], 0), math.MaxInt32)
		inset := min(all, usualInset)
		setInset(insets, side, inset)
		setInset(border, side, all-inset)
	}
}

func setInset(el *etree.Element, side string, v float64) {
	dom.Set(el, side, graphics.Format(math.Round(v)), side+"F", graphics.Format(math.Round(v*1e4)/1e4))
}

// bands returns the height that yEd keeps free for the first label, at the
// bottom or the top of a group.
func bands(ls []label) (bottom, top float64) {
	if len(ls) == 0 || dom.Attr(ls[0].el, "modelName") != "internal" {
		return 0, 0
	}
	_, height := yed.TextSize(ls[0].parts[0].Text, ls[0].parts[0].Style.FontSize)
	switch position := dom.Attr(ls[0].el, "modelPosition"); {
	case strings.HasPrefix(position, "b"):
		return height, 0
	case strings.HasPrefix(position, "t"):
		return 0, height
	}
	return 0, 0
}
