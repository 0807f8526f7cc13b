package render

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
)

// Placement is a graph with the drawing that its author gets.
type Placement struct {
	Graph    *graph.Graph
	Engine   string // the Graphviz engine that drew it, or "" if the drawing is the file's
	Warnings []formats.Warning
}

// ErrTooLarge means that Graphviz would not lay a graph out soon, or did not.
var ErrTooLarge = errors.New("the graph is too large for Graphviz")

// Place returns g itself if it holds a drawing, and otherwise a copy that Graphviz
// has laid out. The errors are those of Arrange.
func Place(ctx context.Context, g *graph.Graph) (Placement, error) {
	if err := g.Validate(); err != nil {
		return Placement{}, err
	}
	if !slices.ContainsFunc(curve.Fold(g).Nodes, func(n graph.Node) bool { return n.Style.Visible() && !model.Placed(n.Box) }) {
		return Placement{Graph: g}, nil
	}
	placed, err := Arrange(ctx, g)
	return Placement{Graph: placed, Engine: "dot"}, err
}
