package layout

import (
	"context"

	"github.com/cpconv/cpconv/graph"
)

// InPlace adds the saturator and the clusters' regions to a copy of g's own drawing.
//
// Deprecated: Use [CPlanarInPlace] with a nil result.
func InPlace(ctx context.Context, g *graph.Graph, sizes *Sizes, opts CPlanarOptions) (*graph.Graph, error) {
	r, err := CPlanarInPlace(ctx, g, nil, sizes, opts)
	if err != nil {
		return nil, err
	}
	return r.Graph, nil
}
