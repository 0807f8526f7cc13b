package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file leads slanted edges up to their nodes.

// chamfer is how far from a corner of its lead a slanted edge turns.
const chamfer = stub * 2 / 3

// aimed reports whether a pin's edge may meet its node anywhere on the half that faces its channel.
func (pl *placement) aimed(p *pin) bool {
	return pl.slanted() && pl.blocks[p.block].kind == nodeBlock && p.plain() && p.spans == nil && !pl.hasPortedLoop(p.block)
}

// start returns the point from which the stretch at a pin is first pulled.
func (sl *slanter) start(p *pin) graph.Point {
	if sl.aimed(p) {
		return exact(sl.centre(p.block))
	}
	way := sl.wayOut(p)
	at := way[len(way)-1]
	if b := &sl.blocks[p.block]; b.kind == borderEnd {
		for k := range 2 {
			if sl.wires[b.edge].end(k) == p.block && sl.inward(&sl.Edges[b.edge], k) {
				at.Y = float64(sl.clusterY[b.cluster][k])
			}
		}
	}
	return at
}

// wayOut returns the lead of a pin with its corners cut, up to where it turns towards its channel.
func (sl *slanter) wayOut(p *pin) []graph.Point {
	corners := sl.lead(p)
	lead := tidy(corners)
	if len(corners) == 1 || beside(p.side) {
		return lead[:1]
	}
	way := chamfered(append(lead, geom.Step(lead[len(lead)-1], p.exit().Outward(), 2*chamfer)), chamfer)
	return slices.Delete(way[:len(way)-1], 1, 2) // it may curve from its foot on
}

// chamfered returns a line with its corners cut, so far from each or half way to the next.
func chamfered(line []graph.Point, reach float64) []graph.Point {
	toward := func(from, to graph.Point) graph.Point {
		return geom.Rounded(geom.Mix(from, to, min(reach/geom.Distance(from, to), 0.5)))
	}
	cut := line[:1:1]
	for k := 1; k+1 < len(line); k++ {
		cut = append(cut, toward(line[k], line[k-1]), toward(line[k], line[k+1]))
	}
	return slices.Compact(append(cut, line[len(line)-1]))
}

// appendOwnPosts adds those that keep an edge off what is at the sides of its node or, if it goes
// round that, off the node.
func (sl *slanter) appendOwnPosts(posts []post, p *pin) []post {
	if p == nil || sl.blocks[p.block].kind != nodeBlock {
		return posts
	}
	if p.plain() {
		return sl.appendSidePosts(posts, p)
	}
	x, dy := float64(sl.at(p)), signOf(p.down)
	from := sl.start(p).Y + dy*chamfer
	to, _ := sl.edgeOf(p.block, sl.blocks[p.block].top, p.down)
	posts = append(posts, post{Point: graph.Point{X: x, Y: from}, hand: -p.hand})
	if dy*(to-from) > 0 {
		posts = append(posts, post{Point: graph.Point{X: x, Y: to}, hand: -p.hand})
	}
	return posts
}

func (sl *slanter) appendSidePosts(posts []post, p *pin) []post {
	y, _ := sl.edgeOf(p.block, sl.blocks[p.block].top, p.down)
	for _, hand := range [2]int{-1, 1} {
		if sl.occupied(p.block, hand) {
			x := sl.x[p.block] + hand*sl.cells[p.block].room.X
			posts = append(posts, post{Point: graph.Point{X: float64(x), Y: y + signOf(p.down)}, hand: hand})
		}
	}
	return posts
}

// occupied reports whether node v has a loop, a caption or an edge on one hand.
func (sl *slanter) occupied(v int32, hand int) bool {
	c := &sl.cells[v]
	return max(hand*c.extent.Min.X, hand*c.extent.Max.X) > c.room.X || sl.hasDirect(v, hand)
}

// nodeRim is the half of a node's box that faces a channel. A place on it is the length along it from
// the middle, to the right.
type nodeRim struct {
	centre graph.Point
	a, b   float64 // half the box's width and height
	dy     float64 // 1 if it faces down, and else -1
}

// toward returns the place at which the line from the centre to a point leaves the box.
func (r nodeRim) toward(p graph.Point) float64 {
	x, y := p.X-r.centre.X, r.dy*(p.Y-r.centre.Y)
	switch {
	case x == 0:
		return 0
	case math.Abs(x)*r.b < y*r.a:
		return x * r.b / y
	}
	return math.Copysign(r.a+r.b-y*r.a/math.Abs(x), x)
}

func (r nodeRim) at(place float64) graph.Point {
	beyond := max(0, math.Abs(place)-r.a)
	return graph.Point{X: r.centre.X + max(-r.a, min(place, r.a)), Y: r.centre.Y + r.dy*(r.b-beyond)}
}

// aimAtCentres undoes spreadEnds.
func (sl *slanter) aimAtCentres() {
	for j := range sl.stretches {
		for k, p := range sl.stretches[j].pins {
			if p != nil {
				sl.stretches[j].ends[k] = sl.start(p)
			}
		}
	}
}

// spreadEnds moves the aimed ends from the centres of their nodes to the outlines, in their order
// and so far apart that arrowheads do not overlap.
func (sl *slanter) spreadEnds() {
	const (
		pitch     = 12  // wider than an arrowhead, as they may come at a slant
		sideShare = 0.8 // of the way up its sides that a node is used
	)
	type end struct {
		*stretch
		k int
	}
	ends := map[*pin]end{}
	for j := range sl.stretches {
		for k, p := range sl.stretches[j].pins {
			ends[p] = end{&sl.stretches[j], k}
		}
	}
	for v, c := range sl.cells {
		for _, down := range []bool{false, true} {
			pins := slices.DeleteFunc(slices.Clone(c.pins), func(p *pin) bool { return p.down != down || !p.plain() || p.direct })
			r := nodeRim{exact(sl.centre(int32(v))), c.size.Width / 2, c.size.Height / 2, signOf(down)}
			left, right := -r.a, r.a
			if !sl.occupied(int32(v), -1) {
				left -= sideShare * r.b
			}
			if !sl.occupied(int32(v), 1) {
				right += sideShare * r.b
			}
			var wanted []float64
			for _, p := range pins {
				place := float64(p.along)
				if sl.aimed(p) {
					place = sl.wantedPlace(r, v, ends[p].line, ends[p].k)
				}
				wanted = append(wanted, place)
			}
			for j, place := range spaced(wanted, min(pitch, (right-left)/float64(len(pins))), left, right) {
				if e := ends[pins[j]]; sl.aimed(pins[j]) {
					e.ends[e.k] = sl.Nodes[v].Outline.Meet(boxAt(sl.centre(int32(v)), c.size), r.at(place), r.centre)
				}
			}
		}
	}
}

// wantedPlace returns where end k of a line should meet the rim of node v. That is on the way to
// the centre, unless a neighbour is in that way, and a place further round lets it stay straight.
func (sl *slanter) wantedPlace(r nodeRim, v int, line []graph.Point, k int) float64 {
	next := fromEnd(line, k, 1)
	place := r.toward(next)
	if len(line) == 2 || r.dy*(next.Y-r.centre.Y) > r.b+2*berthAlong {
		return place
	}
	onward := geom.Minus(fromEnd(line, k, 2), next)
	if math.Abs(onward.X)*math.Abs(next.Y-r.centre.Y) <= math.Abs(onward.Y)*math.Abs(next.X-r.centre.X) || onward.X*place < 0 {
		return place
	}
	x := next.X - r.centre.X + (r.centre.Y+r.dy*r.b-next.Y)*onward.X/onward.Y
	most := r.a * sl.Nodes[v].Share()
	if x*place < 0 {
		return 0
	}
	return max(-most, min(x, most))
}

// finishEnd makes a line that starts at a pin's stretch start on the outline of its node.
func (sl *slanter) finishEnd(line []graph.Point, p *pin, d *engine.Drawing) []graph.Point {
	if sl.blocks[p.block].kind != nodeBlock || len(line) < 2 {
		return line
	}
	if sl.aimed(p) {
		line[0] = sl.Nodes[p.block].Outline.Meet(d.Nodes[p.block], line[1], line[0])
		return line
	}
	line = slices.Concat(sl.wayOut(p), line[1:])
	line[0] = sl.onOutline(int(p.block), line[0], d)
	return line
}

// onOutline carries an end on from the room of node v to its outline.
func (in *problem) onOutline(v int, foot graph.Point, d *engine.Drawing) graph.Point {
	return in.Nodes[v].Outline.Attach(d.Nodes[v], d.Rooms[v], []graph.Point{foot})[0]
}
