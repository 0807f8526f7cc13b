package render

import (
	"context"
	"errors"
	"io"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
)

// Draw writes a picture of g, and drops the warnings.
//
// Deprecated: Use [Write] with Dress set.
func Draw(ctx context.Context, w io.Writer, g *graph.Graph, format Format) error {
	return writeDressed(ctx, w, g, WriteOptions{Format: format})
}

// DrawFaults is [Draw] with faults marked.
//
// Deprecated: Use [Write] with Dress and Faults set.
func DrawFaults(ctx context.Context, w io.Writer, g *graph.Graph, faults []lint.Fault, format Format) error {
	return writeDressed(ctx, w, g, WriteOptions{Format: format, Faults: faults})
}

// DrawObstruction is [Draw] with an obstruction marked.
//
// Deprecated: Use [Write] with Dress and Obstruction set.
func DrawObstruction(ctx context.Context, w io.Writer, g *graph.Graph, o *checker.Obstruction, format Format) error {
	if o == nil {
		return errNoObstruction
	}
	return writeDressed(ctx, w, g, WriteOptions{Format: format, Obstruction: o})
}

func writeDressed(ctx context.Context, w io.Writer, g *graph.Graph, opts WriteOptions) error {
	if opts.Format == "" {
		return errors.New(`unknown picture format ""`)
	}
	opts.Dress = true
	_, err := Write(ctx, w, g, opts)
	return err
}

// Redraw returns a copy of g that is drawn with no crossing.
//
// Deprecated: Use [CPlanar], which also returns the warnings.
func Redraw(ctx context.Context, g *graph.Graph, res *checker.Result, opts Options) (*graph.Graph, error) {
	return graphOf(CPlanar(ctx, g, res, opts))
}

// InPlace adds the saturator and the clusters' regions to a copy of g's own drawing.
//
// Deprecated: Use [CPlanarInPlace] with a nil result.
func InPlace(ctx context.Context, g *graph.Graph, opts Options) (*graph.Graph, error) {
	return graphOf(CPlanarInPlace(ctx, g, nil, opts))
}

func graphOf(r *layout.Result, err error) (*graph.Graph, error) {
	if err != nil {
		return nil, err
	}
	return r.Graph, nil
}

// Arrange returns a copy of g as dot lays it out, within the limits of [Place].
//
// Deprecated: Use [Place], or [ArrangeBy] to replace a drawing that g holds.
func Arrange(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	placed, err := arrange(ctx, g, graphviz.Dot)
	return placed.Graph, err
}
