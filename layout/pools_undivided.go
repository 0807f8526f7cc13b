package layout

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// A pool with one row and one column constrains nothing. It only needs room for its
// headers, which this file makes in a finished drawing.

// drawUndivided returns the drawing that free gives, with room for the headers of its pools.
// It returns nil if some pool has several lanes, or a node is in the way.
func (j *job) drawUndivided(ctx context.Context, free drawFunc) (*graph.Graph, error) {
	const inside = 0.5 // a cut is so far within a border, so that only the border is beyond it
	p, titles := poolsOf(j.Graph), j.sizes.Clusters
	for _, leaves := range p.leaves {
		if len(leaves[0]) > 1 || len(leaves[1]) > 1 {
			return nil, nil
		}
	}
	j.sizes.Clusters = slices.Clone(titles)
	defer func() { j.sizes.Clusters = titles }()
	for c := range p.leaves {
		j.sizes.Clusters[c] = graph.Size{} // its title has its place among the headers
	}
	out, err := free(ctx)
	if err != nil {
		return nil, err
	}
	for c := range out.Clusters {
		if p.nearest(c) != c {
			continue
		}
		cluster := &out.Clusters[c]
		table, least := withRoom(cluster.Table, j.sizes.laneTexts(c))
		in := headerInsets(table)
		for axis, insets := range [2][2]float64{{in.Left, in.Right}, {in.Top, in.Bottom}} {
			r := geom.RectOf(*cluster.Box)
			from, to := *coordinate(&r.Min, axis), *coordinate(&r.Max, axis)
			title := *coordinate(&graph.Point{X: titles[c].Width, Y: titles[c].Height}, axis)
			short := max(0, slices.Max(append(least[axis], title))-(to-from))
			if !widen(out, axis, to-inside, insets[1]+short) || !widen(out, axis, from+inside, insets[0]) {
				return nil, nil
			}
		}
		cluster.Table, cluster.Label = divided(table, *cluster.Box, [2][]float64{}), model.LabelAt(cluster.Label, nil)
	}
	return out, nil
}

// widen cuts a drawing at a coordinate and moves all beyond it further on. Nodes and labels
// on the cut go with their centres. It fails if that would tear an edge from a node.
func widen(g *graph.Graph, axis int, at, by float64) bool {
	if by == 0 {
		return true
	}
	move := func(p graph.Point) graph.Point {
		if *coordinate(&p, axis) > at {
			*coordinate(&p, axis) += by
		}
		return p
	}
	moveBox := func(b *graph.Box) *graph.Box {
		if !model.Placed(b) {
			return b
		}
		centre := move(graph.Point{X: b.X, Y: b.Y})
		return &graph.Box{X: centre.X, Y: centre.Y, Width: b.Width, Height: b.Height, Placed: true}
	}
	moveLabels := func(labels ...**graph.Label) {
		for _, l := range labels {
			if *l != nil {
				*l = model.LabelAt(*l, moveBox((*l).Box))
			}
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		line := lineOf(e)
		for k, end := range endsOf(e) {
			if line == nil || end.Cluster != graph.None {
				continue
			}
			if centre := geom.RectOf(*g.Nodes[end.Node].Box).Centre(); (move(centre) == centre) != (move(routeEnds(e)[k]) == routeEnds(e)[k]) {
				return false
			}
		}
		for k, p := range line {
			line[k] = move(p)
		}
		e.Route = routeThrough(line)
		moveLabels(&e.Label, &e.SourceLabel, &e.TargetLabel)
	}
	for v := range g.Nodes {
		n, old := &g.Nodes[v], *g.Nodes[v].Box
		n.Box = moveBox(n.Box)
		if n.Label != nil && model.Placed(n.Label.Box) {
			label := *n.Label.Box
			label.X, label.Y = label.X+n.Box.X-old.X, label.Y+n.Box.Y-old.Y
			n.Label = model.LabelAt(n.Label, &label)
		}
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; model.Placed(c.Box) {
			r := geom.RectOf(*c.Box)
			c.Box = geom.Bounds(move(r.Min), move(r.Max)).Box()
			moveLabels(&c.Label)
		}
	}
	moveLabels(&g.Label)
	return true
}
