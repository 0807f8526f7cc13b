package layered

import (
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/port"
)

func exact(p point) graph.Point { return graph.Point{X: float64(p.X), Y: float64(p.Y)} }

func boxAt(centre point, size graph.Size) graph.Box {
	return graph.Box{X: float64(centre.X), Y: float64(centre.Y), Width: size.Width, Height: size.Height, Placed: size != graph.Size{}}
}

// centre returns the middle of a block in its first layer.
func (l *layout) centre(b int32) point { return image.Pt(l.x[b], l.middle[l.blocks[b].top]) }

// drawing gathers the results of all the steps.
func (l *layout) drawing() *Drawing {
	edges := len(l.Edges)
	d := &Drawing{Routes: make([][]graph.Point, edges), Labels: make([]graph.Box, edges), Ends: make([][2]graph.Box, edges), Crowded: l.crowded}
	for v, c := range l.cells {
		centre := l.centre(int32(v))
		d.Nodes = append(d.Nodes, boxAt(centre, c.size))
		d.Rooms = append(d.Rooms, boxAt(centre, graph.Size{Width: float64(2 * c.room.X), Height: float64(2 * c.room.Y)}))
		caption := l.Nodes[v].Caption
		caption.X, caption.Y = caption.X+float64(centre.X), caption.Y+float64(centre.Y)
		d.Captions = append(d.Captions, caption)
		for k, i := range c.loops {
			d.Routes[i], d.Labels[i] = tidy(moved(c.rounds[k].route, centre)), boxAt(centre.Add(c.rounds[k].label), l.Edges[i].Label)
		}
		for _, p := range c.pins {
			d.Ends[p.edge][p.end] = boxAt(centre.Add(c.endLabel(p, l.endOf(p).Label)), l.endOf(p).Label)
		}
	}
	crossed := l.titleCrossings()
	for c, pair := range l.brackets {
		r := image.Rect(l.x[pair[0]], l.clusterY[c][0], l.x[pair[1]], l.clusterY[c][1])
		_, early := crossed[c]
		d.Clusters, d.Titles = append(d.Clusters, geom.Bounds(exact(r.Min), exact(r.Max))), append(d.Titles, l.title(c, r, early))
		d.Phases = append(d.Phases, nil)
		for _, y := range l.phaseY[c] {
			d.Phases[c] = append(d.Phases[c], float64(y))
		}
	}
	for range 2 {
		for c := range l.Clusters {
			first := l.firstPiece(c)
			d.Clusters[first] = d.Clusters[first].With(d.Clusters[c].Min, d.Clusters[c].Max)
			d.Clusters[c] = d.Clusters[first]
		}
	}
	loops := make([]int, len(l.Clusters))
	for i := range l.Edges {
		switch e := &l.Edges[i]; {
		case e.Hidden || e.IsLoop() && e.Ends[0].Node != graph.None:
		case e.IsLoop():
			d.Routes[i], d.Labels[i] = clusterLoop(d.Clusters[e.Ends[0].Cluster], loops[e.Ends[0].Cluster], e.Label)
			loops[e.Ends[0].Cluster]++
		default:
			d.Routes[i], d.Labels[i] = l.clip(e, tidy(l.route(i)), d.Clusters), l.label(i)
		}
	}
	return d
}

// firstPiece returns the cluster that stands for all the pieces of one. They follow each other.
func (l *layout) firstPiece(c int) int {
	for c > 0 && l.Clusters[c].Piece && l.Clusters[c-1].Span == l.Clusters[c].Span {
		c--
	}
	return c
}

// title returns the box of a cluster's title, as near the middle of its side as edges
// allow. early says that it must come first at the left or right border.
func (l *layout) title(c int, r image.Rectangle, early bool) graph.Box {
	size := l.Clusters[c].Title
	half, centre := image.Pt(ceil(size.Width/2), ceil(size.Height/2)), r.Min.Add(r.Max).Div(2)
	if gap := l.titleGaps[c]; gap[0] != nil {
		const margin = padding/2 + labelGap
		centre.X = min(max(centre.X, l.at(gap[0])+margin+half.X), l.at(gap[1])-margin-half.X)
	}
	switch l.Clusters[c].TitlePlace.Side {
	case port.North:
		centre.Y = r.Min.Y + labelGap + half.Y
	case port.South:
		centre.Y = r.Max.Y - labelGap - half.Y
	case port.West:
		centre.X = r.Min.X + labelGap + half.X
	case port.East:
		centre.X = r.Max.X - labelGap - half.X
	}
	if early {
		centre.Y = r.Min.Y + 2*labelGap + half.Y
	}
	return boxAt(centre, size)
}

func moved(points []point, by point) []point {
	out := make([]point, len(points))
	for i, p := range points {
		out[i] = p.Add(by)
	}
	return out
}

// lead returns the way from a pin's block to where it goes straight into its channel.
func (l *layout) lead(p *pin) []point {
	b, centre := &l.blocks[p.block], l.centre(p.block)
	switch b.kind {
	case nodeBlock:
		return moved(p.lead, centre)
	case apex: // the edge passes its label on the side of its ends
		return []point{centre.Add(image.Pt(p.x, (2*truth(p.down)-1)*(ceil(l.Edges[b.edge].Label.Height/2)+labelGap)))}
	}
	return []point{centre}
}

func (l *layout) route(i int) (route []point) {
	p := &l.paths[i]
	for k := 0; k < len(p.pins); k += 2 {
		from, to := p.pins[k], p.pins[k+1]
		route = append(route, l.lead(from)...)
		if !p.direct && l.at(from) != l.at(to) {
			first, second := l.firstTrack[l.channelOf(from)]+trackGap*from.track[0], l.firstTrack[l.channelOf(from)]+trackGap*from.track[1]
			route = append(route, image.Pt(l.at(from), first), image.Pt(from.dogleg, first), image.Pt(from.dogleg, second), image.Pt(l.at(to), second))
		}
		back := l.lead(to)
		slices.Reverse(back)
		route = append(route, back...)
	}
	return route
}

// tidy drops the points of an orthogonal line at which it does not turn.
func tidy(line []point) (out []graph.Point) {
	for _, p := range line {
		at := exact(p)
		for n := len(out); n > 1 && (out[n-2].X == at.X && out[n-1].X == at.X || out[n-2].Y == at.Y && out[n-1].Y == at.Y); n-- {
			out = out[:n-1]
		}
		if len(out) == 0 || out[len(out)-1] != at {
			out = append(out, at)
		}
	}
	return out
}

func (l *layout) label(i int) graph.Box {
	p, size := &l.paths[i], l.Edges[i].Label
	switch {
	case size == graph.Size{}:
		return graph.Box{}
	case p.direct:
		a, b := p.pins[0], p.pins[1]
		if a.side == port.West {
			a, b = b, a
		}
		x := (l.x[a.block] + l.cells[a.block].extent.Max.X + l.x[b.block] + l.cells[b.block].extent.Min.X) / 2
		return boxAt(image.Pt(x, l.centre(a.block).Y+a.along+(2*truth(a.along > 0)-1)*(ceil(size.Height/2)+labelGap)), size)
	case p.labelLayer != graph.None:
		return boxAt(image.Pt(l.x[p.blocks[1]]+labelGap+ceil(size.Width/2), l.middle[p.labelLayer]), size)
	}
	return boxAt(l.centre(p.blocks[1]), size)
}

// clip ends a route where it first meets the border of each cluster that its edge ends at.
func (l *layout) clip(e *Edge, route []graph.Point, clusters []geom.Rect) []graph.Point {
	for _, k := range [2]int{1, 0} {
		end := &route[len(route)-1]
		if l.inward(e, k) {
			r := clusters[e.Ends[k].Cluster]
			end.Y = [2]float64{r.Min.Y, r.Max.Y}[k]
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

// upToBorder returns an orthogonal route as far as the first point after its start that
// is on the border of r.
func upToBorder(route []graph.Point, r geom.Rect) []graph.Point {
	corners := r.Corners()
	for k := 1; k < len(route); k++ {
		from, found := route[k-1], false
		for side, corner := range corners {
			if stretch, border := geom.Bounds(from, route[k]), geom.Bounds(corner, corners[(side+1)%4]); stretch.Meets(border) {
				route[k], found = stretch.Intersect(border).Centre(), true
			}
		}
		if found {
			return route[:k+1]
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
func (l *layout) labelEnds(d *Drawing) {
	for i, route := range d.Routes {
		for k, end := range l.Edges[i].Ends {
			if route == nil || d.Ends[i][k].Placed || end.Label == (graph.Size{}) {
				continue
			}
			at, next, other := route[k*(len(route)-1)], route[1+k*(len(route)-3)], route[(1-k)*(len(route)-1)]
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
