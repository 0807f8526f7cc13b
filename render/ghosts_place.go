package render

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// placeGhosts puts each ghost where it stood, or as near as is free, in the drawing of a view.
func (o *overlay) placeGhosts(now *graph.Graph) {
	was, room := indices(o.old.Graph), newRoom(now)
	drift, steady := o.drifts(now)
	o.aligned = steady
	for _, change := range o.comparison.Changes {
		gone := element{change.Kind, change.Old}
		ghost, found := o.ghosts[gone]
		if change.Type != diff.Removed || !found {
			continue
		}
		switch i := was[gone]; change.Kind {
		case diff.Cluster:
			old, c, shift := &o.old.Clusters[i], &o.Clusters[ghost], drift(graph.AtCluster(i))
			c.Box, c.Label = shift.Box(old.Box), shiftedLike(c.Label, old.Label, shift)
		case diff.Node:
			old, n, shift := &o.old.Nodes[i], &o.Nodes[ghost], drift(graph.AtNode(i))
			if n.Style.Visible() {
				// In a drawing that has stayed, any cluster round the old place is the author's doing.
				foreign := func(c int) bool { return !steady && !curve.Holds(o.Graph, graph.AtCluster(c), graph.AtNode(ghost)) }
				shift = room.takeNear(geom.RectOf(*old.Box), shift, foreign)
			}
			n.Box, n.Label = shift.Box(old.Box), shiftedLike(n.Label, old.Label, shift)
		case diff.Edge:
			o.routeGhost(&o.Edges[ghost], &o.old.Edges[i], room)
		}
	}
}

// shiftedLike returns a ghost's label where the older one was, after a shift.
func shiftedLike(label, old *graph.Label, shift model.Shift) *graph.Label {
	if old == nil {
		return label
	}
	return model.LabelAt(label, shift.Box(old.Box))
}

// samePlace is the distance within which two places count as one, since files round them.
const samePlace = 1

// drifts returns how far the place of an older node or cluster has moved. That is as far as the
// whole drawing if most nodes have moved alike, which it reports, and else as far as its
// neighbours or members.
func (o *overlay) drifts(now *graph.Graph) (drift func(graph.End) model.Shift, steady bool) {
	is, moves := indices(now), map[graph.End]graph.Point{}
	var all []graph.Point
	near := map[graph.End][]graph.Point{}
	for i := range o.old.Nodes {
		old := &o.old.Nodes[i]
		id, kept := o.comparison.Kept[old.ID]
		if !kept {
			continue
		}
		if n := &now.Nodes[is[element{diff.Node, id}]]; n.Style.Visible() && old.Style.Visible() {
			move := moveOf(*old.Box, *n.Box)
			moves[graph.AtNode(i)], all = move, append(all, move)
			near[graph.AtCluster(old.Cluster)] = append(near[graph.AtCluster(old.Cluster)], move)
		}
	}
	for _, e := range o.old.Edges {
		for _, ends := range [][2]graph.End{{e.Source, e.Target}, {e.Target, e.Source}} {
			if move, kept := moves[ends[1]]; kept {
				near[ends[0]] = append(near[ends[0]], move)
			}
		}
	}
	whole, strayed := median(all), 0
	for _, move := range all {
		if geom.Distance(move, whole) > samePlace {
			strayed++
		}
	}
	steady = 2*strayed <= len(all)
	return func(end graph.End) model.Shift {
		if steady || len(near[end]) == 0 {
			return model.Shift(whole)
		}
		return model.Shift(median(near[end]))
	}, steady
}

func moveOf(from, to graph.Box) graph.Point { return graph.Point{X: to.X - from.X, Y: to.Y - from.Y} }

// median returns that of each coordinate, or the origin.
func median(points []graph.Point) graph.Point {
	if len(points) == 0 {
		return graph.Point{}
	}
	var xs, ys []float64
	for _, p := range points {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return graph.Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
}

// routeGhost gives an edge its old route, if its ends have moved alike and that is still free.
// Else it gets the best of a straight line and some bows.
func (o *overlay) routeGhost(e, old *graph.Edge, room *room) {
	_, oldSource := curve.ShapeAt(o.old.Graph, old.Source)
	_, oldTarget := curve.ShapeAt(o.old.Graph, old.Target)
	_, source := curve.ShapeAt(o.Graph, e.Source)
	_, target := curve.ShapeAt(o.Graph, e.Target)
	shift := model.Shift(moveOf(oldSource, source))
	var routes []*graph.Route
	if old.Route != nil && geom.Distance(graph.Point(shift), moveOf(oldTarget, target)) <= samePlace {
		routes = append(routes, shift.Route(old.Route))
	}
	former := len(routes) > 0
	routes = append(routes, curve.PlainRoute(o.Graph, e))
	if from, to := geom.RectOf(source).Centre(), geom.RectOf(target).Centre(); from != to {
		for _, height := range []float64{16, -16, 40, -40, 80, -80} {
			routes = append(routes, &graph.Route{Curve: graph.CurveSpline, Points: []graph.Point{curve.Apex(from, to, height)}})
		}
	}
	best, least := 0, math.MaxInt
	for k := 0; k < len(routes) && least > 0; k++ {
		e.Route = routes[k]
		if clashes := room.clashes(curve.Visible(o.Graph, e)); clashes < least {
			best, least = k, clashes
		}
	}
	e.Route = routes[best]
	if former && best == 0 {
		e.Label = shiftedLike(e.Label, old.Label, shift)
	}
}
