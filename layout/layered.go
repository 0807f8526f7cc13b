package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/layered"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// drawLayered returns a copy of the graph that is drawn in layers, with the given kinds
// of constraint kept as far as they do not contradict each other. With asDrawn, an edge
// descends only if it does in the graph's own drawing.
func (j *job) drawLayered(ctx context.Context, keep Constraints, asDrawn bool) (*graph.Graph, error) {
	limited, cancel := j.limit(ctx)
	defer cancel()
	narrow := map[int]bool{}
	l := j.newLayering(keep, narrow, asDrawn)
	d := layered.Layout(limited, l.in)
	for len(d.Crowded) > 0 { // a cluster would have to hold a stranger, which is worse than a wrong lane
		narrow[slices.IndexFunc(l.pieces, func(pieces []int) bool { return slices.Contains(pieces, d.Crowded[0]) })] = true
		l = j.newLayering(keep, narrow, asDrawn)
		d = layered.Layout(limited, l.in)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	out := j.Graph.Clone()
	l.placeClusters(out, d)
	l.placeNodes(out, d)
	model.Enclose(out, 0)
	for i := range out.Edges {
		j.placeEdge(out, i, d.Routes[i], d.Labels[i], d.Ends[i])
	}
	placeTitle(out, j.sizes.Title, d.Size)
	j.writeRotations(out)
	return out, nil
}

// writeRotations makes the rotation attributes, if there are any, describe a drawing.
func (j *job) writeRotations(out *graph.Graph) {
	if !j.HasRotations() {
		return
	}
	around, next := make([][]int32, j.Instance.Vertices()), make([]int32, len(j.Instance.Ends))
	for h, v := range j.Instance.Ends {
		around[v] = append(around[v], int32(h))
	}
	angle := func(h int32) float64 {
		e := &out.Edges[j.Edges[h/2]]
		_, box := curve.ShapeAt(out, endsOf(e)[h%2])
		return math.Atan2(routeEnds(e)[h%2].Y-box.Y, routeEnds(e)[h%2].X-box.X)
	}
	for _, rotation := range around {
		slices.SortFunc(rotation, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
		clustered.Link(next, rotation)
	}
	j.WriteRotations(out, next)
}

// placedBox returns nil for a box that has no place.
func placedBox(box graph.Box) *graph.Box {
	if !box.Placed {
		return nil
	}
	return &box
}

func (l *layering) placeClusters(out *graph.Graph, d *layered.Drawing) {
	for i, pieces := range l.pieces {
		c := &out.Clusters[i]
		c.Closed, c.Box, c.Outline, c.Label = false, nil, nil, model.LabelAt(c.Label, nil)
		if pieces == nil {
			continue
		}
		c.Box = d.Clusters[pieces[0]].Box()
		moveTitle(c, placedBox(d.Titles[pieces[0]]))
		if lanes := l.lanes[i]; lanes != nil {
			var cuts [2][]float64
			for _, lane := range lanes {
				cuts[l.across()] = append(cuts[l.across()], [2]float64{d.Clusters[lane].Max.X, d.Clusters[lane].Max.Y}[l.across()])
			}
			cuts[1-l.across()] = slices.Sorted(slices.Values(d.Phases[pieces[0]]))
			c.Table = divided(l.tables[i], *c.Box, cuts)
		}
	}
}

// placeNodes sets the nodes' boxes, and carries the routes on to their outlines.
func (l *layering) placeNodes(out *graph.Graph, d *layered.Drawing) {
	halves := make([][]int, len(l.in.Nodes))
	for i, e := range l.in.Edges {
		for k, end := range e.Ends {
			if end.Node != graph.None && d.Routes[i] != nil {
				halves[end.Node] = append(halves[end.Node], 2*i+k)
			}
		}
	}
	for i, v := range l.nodes {
		n, need := &out.Nodes[i], l.sizes.Nodes[i]
		if v == graph.None { // it goes into the margin of its cluster, where nothing else is
			const size = 2
			lane, _ := l.place(n.Box, n.Cluster)
			corner := graph.Point{X: -2 * size, Y: -2 * size}
			if c := l.holder(n.Cluster, lane); c != graph.None {
				corner = d.Clusters[c].Min
			}
			n.Label, n.Box = model.LabelAt(n.Label, nil), &graph.Box{X: corner.X + size, Y: corner.Y + size, Width: size, Height: size, Placed: true}
			continue
		}
		box := d.Nodes[v]
		box.Placed = true
		moveNode(n, need, box)
		feet := make([]graph.Point, len(halves[v]))
		for k, h := range halves[v] {
			feet[k] = d.Routes[h/2][h%2*(len(d.Routes[h/2])-1)]
		}
		for k, end := range need.contour().Attach(box, d.Rooms[v], feet) {
			h := halves[v][k]
			d.Routes[h/2] = lengthened(d.Routes[h/2], h%2, intoField(end, box, l.in.Edges[h/2].Ends[h%2].Spans))
		}
	}
}

// intoField carries an end on from a node's outline to a field that does not touch that.
func intoField(end graph.Point, box graph.Box, spans []port.Span) graph.Point {
	const touching = 9
	for _, s := range spans {
		out, onSide := s.Side.Outward(), s.At(box, 0)
		depth := s.Depth - (onSide.X-end.X)*out.X - (onSide.Y-end.Y)*out.Y
		if depth > touching && s.Holds(box, end) {
			return graph.Point{X: end.X - out.X*depth, Y: end.Y - out.Y*depth}
		}
	}
	return end
}

// lengthened returns a route that goes on to a point from its source, for 0, or its target.
func lengthened(route []graph.Point, end int, to graph.Point) []graph.Point {
	to = graph.Point{X: math.Round(to.X*100) / 100, Y: math.Round(to.Y*100) / 100}
	last, before := end*(len(route)-1), 1+end*(len(route)-3)
	if p, q := route[last], route[before]; p == to || q.X == p.X && to.X == p.X || q.Y == p.Y && to.Y == p.Y {
		route[last] = to
		return route
	}
	return slices.Insert(route, end*len(route), to)
}

// routeThrough returns a polyline as a route, or nil for no line.
func routeThrough(line []graph.Point) *graph.Route {
	last := len(line) - 1
	if last < 1 {
		return nil
	}
	return &graph.Route{Start: &line[0], Points: line[1:last:last], End: &line[last]}
}

// lineOf is the reverse of routeThrough.
func lineOf(e *graph.Edge) []graph.Point {
	if e.Route == nil {
		return nil
	}
	return slices.Concat([]graph.Point{*e.Route.Start}, e.Route.Points, []graph.Point{*e.Route.End})
}

// placeEdge gives edge i its route and the boxes of its labels. One with no route is straight.
func (j *job) placeEdge(out *graph.Graph, i int, route []graph.Point, label graph.Box, atEnds [2]graph.Box) {
	e := &out.Edges[i]
	e.Route = routeThrough(route)
	if e.Label == nil && label.Placed {
		e.Label = &graph.Label{} // to hold the place
	}
	e.Label = model.LabelAt(e.Label, placedBox(label))
	e.SourceLabel, e.TargetLabel = model.LabelAt(e.SourceLabel, placedBox(atEnds[0])), model.LabelAt(e.TargetLabel, placedBox(atEnds[1]))
}
