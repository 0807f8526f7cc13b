package graphml

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/loss"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// ogdfShapes gives OGDF's name for each shape that it has.
var ogdfShapes = map[graph.Shape]string{
	graph.ShapeRectangle: "rect", graph.ShapeRounded: "rounded-rect", graph.ShapeEllipse: "ellipse",
	graph.ShapeDiamond: "rhomb", graph.ShapeTriangle: "triangle", graph.ShapeInvTriangle: "inv-triangle",
	graph.ShapeHexagon: "hexagon", graph.ShapeOctagon: "octagon", graph.ShapeParallelogram: "parallelogram",
	graph.ShapeTrapezoid: "trapeze", graph.ShapeInvTrapezoid: "inv-trapeze",
}

var plainShapes = func() map[string]graph.Shape {
	shapes := map[string]graph.Shape{"box": graph.ShapeRectangle, "square": graph.ShapeRectangle}
	for shape, name := range ogdfShapes {
		shapes[name] = shape
	}
	return shapes
}()

func plainShape(name string) graph.Shape {
	name = strings.TrimSpace(name)
	return cmp.Or(plainShapes[name], yed.ShapeOf(name))
}

// usable reports whether a datum can be what its key's field says. Text under
// a key such as "x" is an attribute, unless the key promises a number.
func (d *decoder) usable(value *datum) bool {
	switch value.key.field {
	case fieldX, fieldY, fieldWidth, fieldHeight, fieldSize, fieldYUp, fieldRadius:
		if value.key.typ != graph.TypeString {
			return true
		}
		_, _, wellFormed := graphics.Parse(value.text)
		return wellFormed
	case fieldPos:
		list, ok := graphics.ParseList(value.text)
		return ok && len(list) != 1 && len(list) <= 3
	case fieldBends:
		_, ok := graphics.ParsePoints(value.text)
		return ok
	case fieldShape:
		return plainShape(value.text) != ""
	case fieldRed, fieldGreen, fieldBlue:
		_, err := strconv.ParseUint(strings.TrimSpace(value.text), 10, 8)
		return err == nil
	case fieldSaturator, fieldInvisible, fieldDirected:
		return conforms(value.text, graph.TypeBool)
	}
	return true
}

func (d *decoder) number(f field) (value float64, found bool) {
	text, given := d.text(f)
	if !given {
		return 0, false
	}
	value, found, wellFormed := graphics.Parse(text)
	if !wellFormed {
		d.numbers.Reject(codec.Excerpt(d.values[f].key.describe()), text)
	}
	return value, found
}

// readPlain sets the appearance that the plain keys of the gathered record give.
func (d *decoder) readPlain(r *record, l *graphics.Appearance) {
	if text, found := d.text(fieldLabel); found {
		l.Label = &graph.Label{Text: text}
	} else if text, _ := d.text(fieldName); text != "" {
		l.Label = &graph.Label{Text: text}
	} else if r.hasLabel {
		l.Label = &graph.Label{Text: r.label}
	}
	if r.domain == forEdge {
		l.Directed = r.directedUnlessTold
		if text, _ := d.text(fieldBends); text != "" {
			points, _ := graphics.ParsePoints(text)
			l.Route = graphics.RouteOrNil(graph.Route{Points: d.keys.upright(points)})
		}
		return
	}
	box, round := d.plainBox()
	// OGDF gives a cluster a corner but no size, which places nothing.
	if box != (graph.Box{}) && (!r.cluster || box.Width > 0 || box.Height > 0) {
		l.Box = new(box)
	}
	if text, found := d.text(fieldShape); found {
		l.Style.Shape = plainShape(text)
	} else if round {
		l.Style.Shape = graph.ShapeEllipse
	}
	if d.values[fieldRed] != nil || d.values[fieldGreen] != nil || d.values[fieldBlue] != nil {
		red, _ := d.number(fieldRed)
		green, _ := d.number(fieldGreen)
		blue, _ := d.number(fieldBlue)
		l.Style.Fill = fmt.Sprintf("#%02x%02x%02x", int(red), int(green), int(blue))
	}
}

// upright turns points over, in place, if the file's y points up.
func (ks *keyset) upright(points []graph.Point) []graph.Point {
	for i := 0; ks.yUp && i < len(points); i++ {
		points[i].Y = 0 - points[i].Y
	}
	return points
}

// plainBox returns the box of a node, and whether it is one of Gephi's discs.
func (d *decoder) plainBox() (b graph.Box, round bool) {
	x, hasX := d.number(fieldX)
	y, hasY := d.number(fieldY)
	if up, found := d.number(fieldYUp); found {
		y, hasY = 0-up, true
	}
	if d.halfPlace = hasX != hasY; hasX && hasY {
		b.X, b.Y, b.Placed = x, y, true
	} else if text, _ := d.text(fieldPos); text != "" {
		if list, _ := graphics.ParseList(text); len(list) >= 2 {
			b.X, b.Y, b.Placed = list[0], list[1], true
		}
	}
	width, hasWidth := d.number(fieldWidth)
	height, hasHeight := d.number(fieldHeight)
	if size, found := d.number(fieldSize); found && !hasWidth && !hasHeight {
		width, height, round = size, size, true
	} else if radius, found := d.number(fieldRadius); found && !hasWidth && !hasHeight {
		width, height, round = 2*radius, 2*radius, true
	}
	b.Width, b.Height = max(width, 0), max(height, 0)
	return b, round
}

// writePlain makes the plain keys of an element show an appearance as nearly as they
// can, changing only what differs.
func (e *edit) writePlain(want *graphics.Appearance) {
	was := e.writePlainLabel(want)
	switch e.domain {
	case forEdge:
		if bends := plainBends(want.Route, e.span); !graphics.SameRoute(was.Route, &graph.Route{Points: bends}) {
			e.setOrDrop(fieldBends, graphics.FormatPoints(e.w.keys.upright(bends)...), len(bends) > 0)
		}
	case forNode:
		moved := !graphics.SameBox(was.Box, want.Box)
		if moved {
			e.writePlainBox(want.Box)
		}
		if name := ogdfShapes[want.Style.Shape]; was.Style.Shape != want.Style.Shape || moved && name != "" {
			e.setOrDrop(fieldShape, name, name != "")
		}
		if was.Style.Fill != want.Style.Fill {
			e.writePlainFill(want.Style.Fill)
		}
	}
}

// writePlainLabel is writePlain for the label alone. It returns the appearance that
// the plain keys gave before.
func (e *edit) writePlainLabel(want *graphics.Appearance) graphics.Appearance {
	var was graphics.Appearance
	e.gather()
	e.w.readPlain(&e.record, &was)
	if (was.Label == nil) != (want.Label == nil) || was.Text() != want.Text() || e.hasLabel && e.w.flat {
		dom.Unset(e.el, "label")
		e.setOrDrop(fieldLabel, want.Text(), want.Label != nil)
	}
	return was
}

// plainBends returns a route as bends alone, with its ports among them.
func plainBends(route *graph.Route, ends graphics.Ends) []graph.Point {
	if route == nil {
		return nil
	}
	r := ends.Drawable(route)
	var bends []graph.Point
	if r.Start != nil {
		bends = append(bends, *r.Start)
	}
	bends = append(bends, r.Points...)
	if r.End != nil {
		bends = append(bends, *r.End)
	}
	return bends
}

func (e *edit) writePlainBox(box *graph.Box) {
	var b graph.Box
	if box != nil {
		b = *box
	}
	if e.w.keyWith(fieldPos, forNode) != nil {
		e.setOrDrop(fieldPos, graphics.FormatList(", ", b.X, b.Y), b.Placed)
	} else {
		e.setOrDrop(fieldX, graphics.Format(b.X), b.Placed)
		if e.w.keyWith(fieldYUp, forNode) != nil {
			e.setOrDrop(fieldYUp, graphics.Format(-b.Y), b.Placed)
		} else {
			e.setOrDrop(fieldY, graphics.Format(b.Y), b.Placed)
		}
	}
	size := max(b.Width, b.Height)
	if e.w.keyWith(fieldRadius, forNode) != nil {
		e.setOrDrop(fieldRadius, graphics.Format(size/2), size > 0)
		return
	}
	e.setOrDrop(fieldWidth, graphics.Format(b.Width), b.Width > 0)
	e.setOrDrop(fieldHeight, graphics.Format(b.Height), b.Height > 0)
	e.setOrDrop(fieldSize, graphics.Format(size), size > 0 && e.w.keyWith(fieldSize, forNode) != nil)
}

func (e *edit) writePlainFill(color string) {
	painted := yed.ColorOf(color) != "" && !yed.Unpainted(color)
	for i, f := range []field{fieldRed, fieldGreen, fieldBlue} {
		var level uint64
		if painted {
			level, _ = strconv.ParseUint(color[1+2*i:3+2*i], 16, 8)
		}
		e.setOrDrop(f, strconv.FormatUint(level, 10), painted)
	}
}

// warnOfStyles reports the styles that plain keys cannot give, unless the source
// did not show them either.
func (w *writer) warnOfStyles() {
	if w.doc.flat {
		return
	}
	loss.Warn(w.out, w.g, loss.Dialect{Name: "plain GraphML"})
	check := func(s *graph.Style, more bool, line int) {
		if more || s != nil && (s.Stroke != "" || s.Dash != "" || s.LineWidth != 0 ||
			s.FontName != "" || s.FontSize != 0 || s.FontColor != "" || s.Bold || s.Italic) {
			w.out.Warn("plain-style", line, "plain GraphML has no line styles, arrowheads, fonts or closed groups: only cpconv reads them back")
		}
	}
	for i := range w.g.Clusters {
		c := &w.g.Clusters[i]
		check(c.Style, c.Closed, c.Line)
	}
	for i := range w.g.Nodes {
		check(w.g.Nodes[i].Style, false, w.g.Nodes[i].Line)
	}
	for i := range w.g.Edges {
		e := &w.g.Edges[i]
		source, target := e.Arrows()
		usualSource, usualTarget := (&graph.Edge{Directed: e.Directed}).Arrows()
		check(e.Style, source != usualSource || target != usualTarget, e.Line)
	}
}
