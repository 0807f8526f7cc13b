package render

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/measure"
)

// Measure returns the room that g's nodes and labels take in a picture, for package
// layout. A node from DOT has the size that dot gives it. Any other is at least 54 by 36
// points, holds its label, and is no smaller than the file has it; if it has no text, or
// wraps it, it keeps the file's size.
func Measure(ctx context.Context, g *graph.Graph) (*layout.Sizes, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	labelled := g.Clone()
	for i, label := range clusterLabels(g) {
		labelled.Clusters[i].Label = label
	}
	return measure.Graph(ctx, labelled)
}

// unfixed returns a copy of g in which every node may grow to hold its label. A fixed size
// goes with its margin, which had no say and may be anything.
func unfixed(g *graph.Graph) *graph.Graph {
	out := g.Clone()
	for i := range out.Nodes {
		if n := &out.Nodes[i]; n.Text() != "" && settings.OfNode(g, n).FixedSize {
			n.Attrs = model.Without(n.Attrs, "fixedsize", "margin")
		}
	}
	return out
}
