package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file puts back on a finished drawing what a restatement left out.

// asideGap is the room, in points, between a diagram and what stands outside it.
const asideGap = 24

// extent returns the bounds of a new drawing.
func extent(g *graph.Graph) geom.Rect {
	all := geom.Nowhere()
	add := func(box *graph.Box) {
		if model.Placed(box) && curve.HasArea(*box) {
			all = all.Union(geom.RectOf(*box))
		}
	}
	labels := []*graph.Label{g.Label}
	for _, n := range g.Nodes {
		add(n.Box)
		labels = append(labels, n.Label)
	}
	for _, c := range g.Clusters {
		add(c.Box)
	}
	for _, e := range g.Edges {
		all = all.With(lineOf(&e)...)
		labels = append(labels, e.Label, e.SourceLabel, e.TargetLabel)
	}
	for _, label := range labels {
		if label != nil {
			add(label.Box)
		}
	}
	return all
}

// shareOf returns how far a point lies from the start of a rectangle towards its end, along an axis.
func shareOf(r geom.Rect, p graph.Point, axis int) float64 {
	from, to := *coordinate(&r.Min, axis), *coordinate(&r.Max, axis)
	return (*coordinate(&p, axis) - from) / max(to-from, 1)
}

// alike returns the point that is to one rectangle as p is to another. Beyond that, it keeps its distance.
func alike(p graph.Point, from, to geom.Rect) graph.Point {
	inside := from.Closest(p)
	x, y := geom.Mix(to.Min, to.Max, shareOf(from, inside, 0)).X, geom.Mix(to.Min, to.Max, shareOf(from, inside, 1)).Y
	return geom.Plus(graph.Point{X: x, Y: y}, geom.Minus(p, inside))
}

// placeRiders puts each mark as far along its edge or border as it was.
func (s *restatement) placeRiders(out *graph.Graph) {
	if len(s.riders) == 0 {
		return
	}
	var taken []geom.Rect
	for v := range out.Nodes {
		if is, found := s.ends[graph.AtNode(v)]; found && is.Cluster == graph.None {
			taken = append(taken, geom.RectOf(*out.Nodes[v].Box))
		}
	}
	nodes := geom.NewIndex(taken)
	for edge, marks := range s.riders {
		var seated []geom.Rect
		isFree := func(room geom.Rect) bool {
			free := !slices.ContainsFunc(seated, room.Meets)
			nodes.Search(room.Meets, func(int) { free = false })
			return free
		}
		for _, mark := range marks {
			n := &out.Nodes[mark.Node]
			if edge == graph.None {
				_, from := curve.ShapeAt(s.whole, mark.Subject)
				_, to := curve.ShapeAt(out, mark.Subject)
				centreNode(n, alike(*centreOf(n.Box), geom.RectOf(from), geom.RectOf(to)))
			} else {
				centreNode(n, s.seat(out, mark, isFree))
			}
			seated = append(seated, geom.RectOf(*n.Box))
		}
	}
}

// seat returns the nearest place to a mark's old one on its edge that is free, and in its holder.
func (s *restatement) seat(out *graph.Graph, mark obstacle.Tie, isFree func(geom.Rect) bool) graph.Point {
	const steps = 40 // along the edge; more finds narrower gaps
	box := s.whole.Nodes[mark.Node].Box
	before, line := curve.Visible(s.whole, &s.whole.Edges[mark.Edge]), curve.Visible(out, &out.Edges[mark.Edge])
	if len(line) < 2 {
		return *centreOf(box)
	}
	along, _ := geom.Nearest(before, *centreOf(box))
	share, length := along/max(geom.Length(before), 1), geom.Length(line)
	best, _ := geom.PointAlong(line, share*length)
	least, holder := math.Inf(1), s.Holder(graph.AtNode(mark.Node))
	for k := 1; k < steps; k++ {
		at, _ := geom.PointAlong(line, length*float64(k)/steps)
		room, off := geom.RectAt(at, graph.Size{Width: box.Width, Height: box.Height}), math.Abs(float64(k)/steps-share)
		if off < least && isInside(out, room, holder) && isFree(room) {
			best, least = at, off
		}
	}
	return best
}

// isInside reports whether a rectangle lies in a holder, but for a graze.
func isInside(g *graph.Graph, r geom.Rect, holder graph.End) bool {
	const graze = 2
	if holder == obstacle.Top {
		return true
	}
	_, box := curve.ShapeAt(g, holder)
	room := geom.RectOf(box).Grown(graze)
	return room.Union(r) == room
}

// placeDividers draws each dividing line right across a body, and returns the bounds with them.
func (s *restatement) placeDividers(out *graph.Graph, body geom.Rect) geom.Rect {
	all := body
	across := func(old geom.Rect) geom.Rect {
		axis, line := crossAxis(old), body.Grown(asideGap)
		at, half := s.cut(out, old, body), (*coordinate(&old.Max, axis)-*coordinate(&old.Min, axis))/2
		*coordinate(&line.Min, axis), *coordinate(&line.Max, axis) = at-half, at+half
		all = all.Union(line)
		return line
	}
	for _, i := range s.Dividers {
		e := &out.Edges[i]
		old := dividerOf(e)
		line := across(old)
		anchor := old.Centre()
		if e.Label != nil && model.Placed(e.Label.Box) {
			anchor = *centreOf(e.Label.Box)
		}
		shiftEdge(e, model.Shift(geom.Minus(alike(anchor, old, line), anchor)))
		e.Route = &graph.Route{Start: &line.Min, End: &line.Max}
	}
	for _, v := range s.Rules {
		moveNode(&out.Nodes[v], NodeSize{}, *across(geom.RectOf(*out.Nodes[v].Box)).Box())
	}
	return all
}

// dividerOf returns the level or upright line that a dividing edge comes nearest to.
func dividerOf(e *graph.Edge) geom.Rect {
	r := geom.Bounds(*e.Route.Start, *e.Route.End)
	axis, centre := crossAxis(r), r.Centre()
	*coordinate(&r.Min, axis), *coordinate(&r.Max, axis) = *coordinate(&centre, axis), *coordinate(&centre, axis)
	return r
}

// crossAxis returns the axis along which a thin rectangle parts things.
func crossAxis(r geom.Rect) int {
	if width, height := r.Size(); width > height {
		return 1
	}
	return 0
}

// isBefore reports whether the centre of a box comes before a dividing line.
func isBefore(box *graph.Box, line geom.Rect) bool {
	return *coordinate(centreOf(box), crossAxis(line)) < *coordinate(new(line.Centre()), crossAxis(line))
}

// cut returns where a dividing line runs between the nodes, with most on the side that they were on.
func (s *restatement) cut(out *graph.Graph, old, body geom.Rect) float64 {
	type stretch struct {
		from, to float64
		before   bool
	}
	axis := crossAxis(old)
	var nodes []stretch
	for v := range out.Nodes {
		if is, found := s.ends[graph.AtNode(v)]; found && is.Cluster == graph.None && model.Placed(s.whole.Nodes[v].Box) {
			r := geom.RectOf(*out.Nodes[v].Box)
			nodes = append(nodes, stretch{*coordinate(&r.Min, axis), *coordinate(&r.Max, axis), isBefore(s.whole.Nodes[v].Box, old)})
		}
	}
	slices.SortFunc(nodes, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	room := body.Grown(asideGap)
	nodes = append(nodes, stretch{from: *coordinate(&room.Max, axis)})
	// Lines that come to share a gap keep their order, in its middle half.
	share := 0.25 + 0.5*min(max(shareOf(s.Body, old.Centre(), axis), 0), 1)
	reached, agreeing, most, at := *coordinate(&room.Min, axis), 0, math.MinInt, 0.0
	for _, n := range nodes {
		if n.from > reached && agreeing > most {
			most, at = agreeing, reached+share*(n.from-reached)
		}
		reached = max(reached, n.to)
		if n.before {
			agreeing++
		} else {
			agreeing--
		}
	}
	return at
}

// sideOf returns the side of a body on which a rectangle outside it stands.
func sideOf(r, body geom.Rect) port.Side {
	for _, side := range []port.Side{port.North, port.South, port.West} {
		if isBeyond(r, body, side) {
			return side
		}
	}
	return port.East
}

// isBeyond reports whether a rectangle lies wholly beyond one side of a body.
func isBeyond(r, body geom.Rect, side port.Side) bool {
	axis := side.Axis()
	if side == port.North || side == port.West {
		return *coordinate(&r.Max, axis) <= *coordinate(&body.Min, axis)
	}
	return *coordinate(&r.Min, axis) >= *coordinate(&body.Max, axis)
}

// placeAsides puts titles and legends on the sides of a body where they stood. Those of one side move together.
func (s *restatement) placeAsides(out *graph.Graph, body geom.Rect) {
	shifts, all := map[graph.End]model.Shift{}, body
	for _, side := range []port.Side{port.West, port.East, port.North, port.South} {
		var ends []graph.End
		group := geom.Nowhere()
		for _, end := range s.Asides() {
			if o, _ := obstacle.Of(s.whole, end); sideOf(o.Rect(), s.Body) == side {
				_, box := curve.ShapeAt(s.whole, end)
				ends, group = append(ends, end), group.Union(geom.RectOf(box))
			}
		}
		if ends == nil {
			continue
		}
		axis, clearance := side.Axis(), all.Grown(asideGap)
		by := geom.Minus(alike(s.Body.Closest(group.Centre()), s.Body, body), group.Centre())
		*coordinate(&by, axis) = *coordinate(&clearance.Max, axis) - *coordinate(&group.Min, axis)
		if side == port.North || side == port.West {
			*coordinate(&by, axis) = *coordinate(&clearance.Min, axis) - *coordinate(&group.Max, axis)
		}
		all = all.Union(group.Moved(by))
		for _, end := range ends {
			shifts[end] = model.Shift(by)
		}
	}
	if len(shifts) > 0 {
		s.shiftAsides(out, shifts)
	}
}

func (s *restatement) shiftAsides(out *graph.Graph, shifts map[graph.End]model.Shift) {
	for v := range out.Nodes {
		shiftNode(&out.Nodes[v], shifts[s.Outermost(graph.AtNode(v))])
	}
	for i := range out.Clusters {
		if by, found := shifts[s.Outermost(graph.AtCluster(i))]; found {
			c := &out.Clusters[i]
			c.Box, c.Label, c.Outline = by.Box(c.Box), by.Label(c.Label), nil
		}
	}
	for i := range out.Edges {
		if !slices.Contains(s.Dividers, i) {
			shiftEdge(&out.Edges[i], shifts[s.Outermost(out.Edges[i].Source)])
		}
	}
}
