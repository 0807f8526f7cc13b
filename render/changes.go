package render

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

const (
	formerColour  = "#8a8f98"
	changedColour = "#1a9e4b48"
)

// markChanges shows what differs between g and an earlier drawing of the same graph:
// the old line or box dashed in grey, and a green band along the new one.
func markChanges(v *view, p *picture.Picture, before, g *graph.Graph) {
	if len(before.Nodes) != len(g.Nodes) || len(before.Edges) != len(g.Edges) || len(before.Clusters) != len(g.Clusters) {
		return
	}
	before, g = curve.Fold(before), curve.Fold(g)
	mark := func(kind scene.Kind, was, is []graph.Point) {
		if was == nil || is == nil || slices.Equal(was, is) {
			return
		}
		for _, line := range [2][]graph.Point{was, is} {
			for k := range line {
				line[k] = graph.Point{X: line[k].X * v.zoom, Y: line[k].Y * v.zoom}
			}
		}
		p.Groups = append(p.Groups, scene.Group{Class: "change", Items: []scene.Item{
			{Kind: kind, Points: was, Stroke: scene.Paint{Color: scene.ParseColor(formerColour)}, LineWidth: 1.2, Dash: []float64{3, 3}},
			{Kind: kind, Points: is, Stroke: scene.Paint{Color: scene.ParseColor(changedColour)}, LineWidth: 6},
		}})
	}
	corners := func(b *graph.Box) []graph.Point {
		if b == nil || !b.Placed {
			return nil
		}
		return geom.RectOf(*b).Corners()
	}
	for i := range g.Clusters {
		mark(scene.Polygon, corners(before.Clusters[i].Box), corners(g.Clusters[i].Box))
	}
	for i := range g.Nodes {
		mark(scene.Polygon, corners(before.Nodes[i].Box), corners(g.Nodes[i].Box))
	}
	for i := range g.Edges {
		if g.Edges[i].Style.Visible() {
			mark(scene.Polyline, curve.Visible(before, &before.Edges[i]), curve.Visible(g, &g.Edges[i]))
		}
	}
}
