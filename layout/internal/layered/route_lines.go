package layered

import (
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// tracer draws the edges of a sheet along their tracks.
type tracer struct {
	*sheet
	nets map[*pin]*net
}

// drawEdges adds the routes between different ends, and their labels, to a drawing that has its boxes.
func (t *tracer) drawEdges(d *engine.Drawing) {
	for v, c := range t.cells {
		for _, p := range c.pins {
			d.Ends[p.edge][p.end] = boxAt(t.centre(int32(v)).Add(c.endLabel(p, p.label)), p.label)
		}
	}
	for i, w := range t.wires {
		if w.pins != nil {
			d.Routes[i], d.Labels[i] = t.clip(&t.Edges[i], tidy(t.route(i)), d.Clusters), t.label(i)
		}
	}
	t.labelEnds(d)
}

// drawLoops adds the loops and their labels to a drawing that has its boxes.
func (s *sheet) drawLoops(d *engine.Drawing) {
	for v, c := range s.cells {
		centre := s.centre(int32(v))
		for k, i := range c.loops {
			d.Routes[i], d.Labels[i] = tidy(moved(c.rounds[k].route, centre)), boxAt(centre.Add(c.rounds[k].label), s.Edges[i].Label)
		}
	}
	loops := make([]int, len(s.Clusters))
	for i, e := range s.Edges {
		if c := e.Ends[0].Cluster; !e.Hidden && e.IsLoop() && e.Ends[0].Node == graph.None {
			d.Routes[i], d.Labels[i] = clusterLoop(d.Clusters[c], loops[c], e.Label)
			loops[c]++
		}
	}
}

func moved(points []point, by point) []point {
	out := make([]point, len(points))
	for i, p := range points {
		out[i] = p.Add(by)
	}
	return out
}

// lead returns the way from a pin's block to where it goes straight into its channel.
func (t *tracer) lead(p *pin) []point {
	b, centre := &t.blocks[p.block], t.centre(p.block)
	switch b.kind {
	case nodeBlock:
		return moved(p.lead, centre)
	case apex: // the edge passes its label on the side of its ends
		return []point{centre.Add(image.Pt(p.x, p.dy()*(ceil(t.Edges[b.edge].Label.Height/2)+labelGap)))}
	}
	return []point{centre}
}

func (t *tracer) route(i int) (route []point) {
	p := &t.wires[i]
	for k := 0; k < len(p.pins); k += 2 {
		from, to := p.pins[k], p.pins[k+1]
		route = append(route, t.lead(from)...)
		if n := t.nets[from]; n != nil {
			top := t.firstTrack[t.channelOf(from)]
			first, second := top+trackGap*n.track[0], top+trackGap*n.track[1]
			route = append(route, image.Pt(t.at(from), first), image.Pt(n.dogleg, first), image.Pt(n.dogleg, second), image.Pt(t.at(to), second))
		}
		back := t.lead(to)
		slices.Reverse(back)
		route = append(route, back...)
	}
	return route
}

// tidy drops the points of a line at which it does not turn.
func tidy(line []point) []graph.Point {
	out := make([]graph.Point, len(line))
	for k, p := range line {
		out[k] = exact(p)
	}
	return geom.Thinned(out, 0)
}

func (t *tracer) label(i int) graph.Box {
	p, size := &t.wires[i], t.Edges[i].Label
	switch {
	case size == graph.Size{}:
		return graph.Box{}
	case p.direct:
		a, b := p.pins[0], p.pins[1]
		if a.side == port.West {
			a, b = b, a
		}
		x := (t.x[a.block] + t.cells[a.block].extent.Max.X + t.x[b.block] + t.cells[b.block].extent.Min.X) / 2
		away := ceil(size.Height/2) + labelGap
		if a.along <= 0 {
			away = -away
		}
		return boxAt(image.Pt(x, t.centre(a.block).Y+a.along+away), size)
	case p.labelLayer != graph.None:
		return boxAt(image.Pt(t.x[p.blocks[1]]+labelGap+ceil(size.Width/2), t.middle[p.labelLayer]), size)
	}
	return boxAt(t.centre(p.blocks[1]), size)
}

// clip ends a route where it first meets the border of each cluster that its edge ends at.
func (t *tracer) clip(e *engine.Edge, route []graph.Point, clusters []geom.Rect) []graph.Point {
	for _, k := range [2]int{1, 0} {
		end := &route[len(route)-1]
		if t.inward(e, k) {
			r := clusters[e.Ends[k].Cluster]
			end.Y = r.Min.Y
			if k == 1 {
				end.Y = r.Max.Y
			}
		}
		slices.Reverse(route)
	}
	for _, k := range [2]int{1, 0} {
		if e.Ends[k].Node == graph.None {
			route = upToBorder(route, clusters[e.Ends[k].Cluster])
		}
		slices.Reverse(route)
	}
	return route
}

// upToBorder returns a route as far as the first point after its start that is on the border of r.
func upToBorder(route []graph.Point, r geom.Rect) []graph.Point {
	for k := 1; k < len(route); k++ {
		enters, leaves, meets := geom.Convex(r.Corners()).Span(route[k-1], route[k], 0)
		if r.Holds(route[k-1]) {
			enters = leaves
		}
		if at := geom.Rounded(geom.Mix(route[k-1], route[k], enters)); meets && enters > 0 && !r.Grown(-0.1).Holds(at) {
			return append(route[:k], at)
		}
	}
	return route
}

// clusterLoop returns the k-th loop in the gap at the right of a cluster, and its label just inside.
func clusterLoop(r geom.Rect, k int, label graph.Size) ([]graph.Point, graph.Box) {
	top := r.Min.Y + float64(labelGap+k*(padding+labelGap))
	x, out, bottom := r.Max.X, r.Max.X+padding-1, top+padding
	return []graph.Point{{X: x, Y: top}, {X: out, Y: top}, {X: out, Y: bottom}, {X: x, Y: bottom}},
		boxAt(image.Pt(int(x-labelGap-label.Width/2), int(top+label.Height/2)), label)
}

// labelEnds puts each end label that has had no room kept for it beside its end.
func (t *tracer) labelEnds(d *engine.Drawing) {
	for i, route := range d.Routes {
		for k, end := range t.Edges[i].Ends {
			if route == nil || d.Ends[i][k].Placed || end.Label == (graph.Size{}) {
				continue
			}
			at, next, other := fromEnd(route, k, 0), fromEnd(route, k, 1), fromEnd(route, 1-k, 0)
			away := graph.Point{X: next.X - at.X, Y: at.Y - other.Y} // from the node, and from the other end
			if next.X == at.X {
				away = graph.Point{X: at.X - other.X, Y: next.Y - at.Y}
			}
			d.Ends[i][k] = graph.Box{
				X: at.X + math.Copysign(labelGap+end.Label.Width/2, away.X), Y: at.Y + math.Copysign(labelGap+end.Label.Height/2, away.Y),
				Width: end.Label.Width, Height: end.Label.Height, Placed: true,
			}
		}
	}
}
