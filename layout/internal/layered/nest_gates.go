package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file chooses where the edges from outside pass the border of a nest.

// fitStandIn gives the stand-in the size of the drawn cluster, and each visit its ports.
func (n *nest) fitStandIn(inside *engine.Drawing) {
	r := &inside.Clusters[0]
	width, height := r.Size()
	size := graph.Size{Width: float64(2 * ceil(width/2)), Height: float64(2 * ceil(height/2))} // so that its corners are whole
	r.Max = geom.Plus(r.Min, graph.Point{X: size.Width, Y: size.Height})
	n.outer.Nodes[n.standIn].Size = size
	n.clearTitle(inside)
	downstream := port.Downstream(n.outer.Direction)
	for _, e := range n.visits {
		if edge := &n.outer.Edges[e.edge]; !edge.Hidden {
			edge.Ends[e.k].Spans = []port.Span{n.gate(inside, e, downstream), n.gate(inside, e, downstream.Opposite())}
		}
	}
}

// shadow returns the stretch of a side of the cluster, from its middle, that a rectangle lies behind.
func shadow(inside *engine.Drawing, r geom.Rect, side port.Side) port.Span {
	r = r.Moved(geom.Scaled(inside.Clusters[0].Centre(), -1))
	if beside(side) {
		return port.Span{Side: side, From: r.Min.Y, To: r.Max.Y}
	}
	return port.Span{Side: side, From: r.Min.X, To: r.Max.X}
}

// goal returns the middle of the box at which a visit ends, from where it can go straight in.
func (n *nest) goal(inside *engine.Drawing, e visit) geom.Rect {
	const share = 0.6 // more spreads the edges at a node, and lets them graze it
	var box graph.Box
	if e.Node == graph.None {
		box = *inside.Clusters[e.Cluster].Box()
	} else {
		box = inside.Nodes[e.Node]
	}
	box.Width, box.Height = share*box.Width, share*box.Height
	return geom.RectOf(box)
}

// gate returns where a visit may pass one side of the cluster: in the nearest lane to its goal
// that nothing blocks, or else before that.
func (n *nest) gate(inside *engine.Drawing, e visit, side port.Side) port.Span {
	const widest = 2 * trackGap // of a gate beside its goal: more lets more edges in, and further off
	goal := shadow(inside, n.goal(inside, e), side)
	best, least := goal, math.Inf(1)
	for _, lane := range n.lanes(inside, e, side) {
		off := max(lane.From-goal.To, goal.From-lane.To)
		switch {
		case off >= least:
			continue
		case lane.To <= goal.From:
			lane.From = max(lane.From, lane.To-widest)
		case lane.From >= goal.To:
			lane.To = min(lane.To, lane.From+widest)
		default:
			lane.From, lane.To = max(lane.From, goal.From), min(lane.To, goal.To)
		}
		best, least = lane, off
	}
	return best
}

// lanes returns the stretches of a side from which the way straight in is free as far as a visit's goal.
func (n *nest) lanes(inside *engine.Drawing, e visit, side port.Side) (lanes []port.Span) {
	goal, out := n.goal(inside, e), side.Outward()
	var blocked []port.Span
	block := func(r geom.Rect) {
		ahead := max(geom.Dot(r.Min, out), geom.Dot(r.Max, out)) > max(geom.Dot(goal.Min, out), geom.Dot(goal.Max, out))
		if ahead && !r.Meets(goal) {
			blocked = append(blocked, shadow(inside, r.Grown(labelGap), side))
		}
	}
	for _, box := range slices.Concat(inside.Rooms, inside.Captions, inside.Titles, inside.Labels) {
		if box.Placed {
			block(geom.RectOf(box))
		}
	}
	for _, r := range inside.Clusters {
		block(r)
	}
	slices.SortFunc(blocked, func(a, b port.Span) int { return cmp.Compare(a.From, b.From) })
	whole := shadow(inside, inside.Clusters[0].Grown(-labelGap), side)
	from := whole.From
	for _, b := range append(blocked, port.Span{From: whole.To}) {
		if b.From > from {
			lanes = append(lanes, port.Span{Side: side, From: from, To: b.From})
		}
		from = max(from, b.To)
	}
	return lanes
}

// clearTitle moves a title that may stand anywhere along the top or the bottom to the nearest
// place before no goal of the edges that come by that side. If there is none, it stays.
func (n *nest) clearTitle(inside *engine.Drawing) {
	const stride = 4
	place, title := n.inner.Clusters[0].TitlePlace, &inside.Titles[0]
	downstream := port.Downstream(n.outer.Direction)
	if place.Beside != nil || beside(place.Side) || beside(downstream) {
		return
	}
	var taken []geom.Rect
	for _, e := range n.visits {
		if (e.k == 0) == (place.Side == downstream) && !n.outer.Edges[e.edge].Hidden {
			taken = append(taken, n.goal(inside, e).Grown(labelGap))
		}
	}
	strip := geom.RectOf(*title)
	strip.Min.X, strip.Max.X = inside.Clusters[0].Min.X, inside.Clusters[0].Max.X
	for _, line := range inside.Routes {
		if strip.MeetsLine(line) {
			taken = append(taken, geom.Nowhere().With(line...))
		}
	}
	room := shadow(inside, inside.Clusters[0], place.Side).To - title.Width/2 - titleMargin
	for off := 0.0; off <= room; off += stride {
		for _, x := range [2]float64{inside.Clusters[0].Centre().X - off, inside.Clusters[0].Centre().X + off} {
			if !slices.ContainsFunc(taken, func(r geom.Rect) bool { return r.Min.X < x+title.Width/2 && r.Max.X > x-title.Width/2 }) {
				title.X = x
				return
			}
		}
	}
}
