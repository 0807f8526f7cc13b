package yed

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// ObeyLabelloc returns g or, if it is from DOT, a copy in which each node's label that
// labelloc moves has a box. yEd knows no such attribute.
func ObeyLabelloc(g *graph.Graph) *graph.Graph {
	if g == nil || !settings.ViewerOf(g).ObeysAttrs {
		return g
	}
	out := g
	for i := range g.Nodes {
		n := &g.Nodes[i]
		if settings.OfNode(g, n).Label.Lean() == 0 || !model.Placed(n.Box) {
			continue
		}
		label := graph.Label{Text: n.Text()}
		if n.Label != nil {
			label = *n.Label
		}
		if label.Markup != graph.MarkupPlain || label.Text == "" || model.Placed(label.Box) {
			continue
		}
		if out == g {
			out = g.Clone()
		}
		width, height := TextSize(label.Text, model.StyleOf(n.Style).FontSize)
		at := labels.Within(g, n, height)
		label.Box = &graph.Box{X: at.X, Y: at.Y, Width: width, Height: height, Placed: true}
		out.Nodes[i].Label = &label
	}
	return out
}
