package layered

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// frame maps the screen, on which edges run in its direction, to the plane in which
// they run downward, and back. Left is left or top on the screen.
type frame graph.Direction

func (f frame) sideways() bool { return f%2 == 1 }

func (f frame) backward() bool { return f >= 2 }

func (f frame) size(s graph.Size) graph.Size {
	if f.sideways() {
		return graph.Size{Width: s.Height, Height: s.Width}
	}
	return s
}

func (f frame) fromScreen(p graph.Point) graph.Point {
	if f.sideways() {
		p.X, p.Y = p.Y, p.X
	}
	if f.backward() {
		p.Y = -p.Y
	}
	return p
}

func (f frame) toScreen(p graph.Point) graph.Point {
	if f.backward() {
		p.Y = -p.Y
	}
	if f.sideways() {
		p.X, p.Y = p.Y, p.X
	}
	return p
}

func (f frame) box(b graph.Box, move func(graph.Point) graph.Point) graph.Box {
	centre, size := move(graph.Point{X: b.X, Y: b.Y}), f.size(graph.Size{Width: b.Width, Height: b.Height})
	return graph.Box{X: centre.X, Y: centre.Y, Width: size.Width, Height: size.Height, Placed: b.Placed}
}

// rect returns what a rectangle becomes on the screen.
func (f frame) rect(r geom.Rect) geom.Rect { return geom.Bounds(f.toScreen(r.Min), f.toScreen(r.Max)) }

// side returns what a side on the screen becomes.
func (f frame) side(s port.Side) port.Side {
	turned := port.North
	for turned.Outward() != f.fromScreen(s.Outward()) {
		turned++
	}
	return turned
}

func (f frame) spans(spans []port.Span) []port.Span {
	spans = slices.Clone(spans)
	for i := range spans {
		s := &spans[i]
		s.Side = f.side(s.Side)
		if f.backward() && beside(s.Side) {
			s.From, s.To = -s.To, -s.From
		}
	}
	return spans
}

func (f frame) insets(in graph.Insets) graph.Insets {
	var by [4]float64
	for side, inset := range [...]float64{in.Top, in.Right, in.Bottom, in.Left} {
		by[f.side(port.Side(side))] = inset
	}
	return graph.Insets{Top: by[port.North], Right: by[port.East], Bottom: by[port.South], Left: by[port.West]}
}

// line returns a copy of some points, from the screen.
func (f frame) line(points []graph.Point) []graph.Point {
	points = slices.Clone(points)
	for k, p := range points {
		points[k] = f.fromScreen(p)
	}
	return points
}

// place is fromScreen for a point that may be nil.
func (f frame) place(p *graph.Point) *graph.Point {
	if p == nil {
		return nil
	}
	return new(f.fromScreen(*p))
}

// input returns a copy of in whose edges run downward.
func (f frame) input(in engine.Problem) engine.Problem {
	in.Nodes, in.Edges, in.Clusters = slices.Clone(in.Nodes), slices.Clone(in.Edges), slices.Clone(in.Clusters)
	for i := range in.Nodes {
		n := &in.Nodes[i]
		n.Size, n.Caption = f.size(n.Size), f.box(n.Caption, f.fromScreen)
		n.Outline, n.Former = f.line(n.Outline), f.place(n.Former)
	}
	for i := range in.Edges {
		e := &in.Edges[i]
		e.Label, e.Former = f.size(e.Label), f.line(e.Former)
		for k := range e.Ends {
			e.Ends[k].Label, e.Ends[k].Spans = f.size(e.Ends[k].Label), f.spans(e.Ends[k].Spans)
			if f.sideways() != f.backward() { // a mirror image
				e.Ends[k].LabelAt.Y *= -1
			}
		}
	}
	for i := range in.Clusters {
		c := &in.Clusters[i]
		c.Title, c.Least, c.Insets = f.size(c.Title), f.size(c.Least), f.insets(c.Insets)
		c.TitlePlace, c.Former = f.title(c.TitlePlace), f.place(c.Former)
	}
	return in
}

// drawing turns d to the screen, and shifts it there.
func (f frame) drawing(d *engine.Drawing, shift graph.Point) {
	move := func(p graph.Point) graph.Point {
		p = f.toScreen(p)
		return graph.Point{X: p.X + shift.X, Y: p.Y + shift.Y}
	}
	for _, boxes := range d.Boxes() {
		for i, b := range boxes {
			boxes[i] = f.box(b, move)
		}
	}
	for i, r := range d.Clusters {
		d.Clusters[i] = geom.Bounds(move(r.Min), move(r.Max))
		for k, at := range d.Phases[i] {
			p := move(graph.Point{Y: at})
			d.Phases[i][k] = p.Y
			if f.sideways() {
				d.Phases[i][k] = p.X
			}
		}
	}
	for _, route := range d.Routes {
		for i, p := range route {
			route[i] = move(p)
		}
	}
}

func (f frame) title(place port.Title) port.Title {
	turned := port.Title{Side: f.side(place.Side), Flush: place.Flush}
	for _, side := range place.Beside {
		turned.Beside = append(turned.Beside, f.side(side))
	}
	return turned
}
