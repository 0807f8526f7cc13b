package graphml

import (
	"strconv"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/loss"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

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
		if name := ogdfShapes.Word(want.Style.Shape); was.Style.Shape != want.Style.Shape || moved && name != "" {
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
	b := codec.OrZero(box)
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
		if more || s != nil && (s.Stroke != "" || s.Dash != "" || s.LineWidth != 0 || yed.Font(s) != graph.Style{}) {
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
