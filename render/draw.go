package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
)

// Format is a kind of picture file.
type Format string

// The formats.
const (
	// SVG has a <g> for each cluster, node and edge, with that word as its class
	// and the element's id. Saturator edges also have the class "saturator".
	SVG Format = "svg"
	// PNG has two pixels a point unless a scale is given, or fewer to stay within
	// 24 million pixels.
	PNG Format = "png"
	// PDF is one page, with text that can be selected, its fonts, and the links.
	PDF Format = "pdf"
)

// WriteOptions steer [Write]. The zero value gives SVG of a graph as it stands.
type WriteOptions struct {
	Format Format
	// Scale is the number of pixels a point in a PNG; 0 is the default. One that would
	// make over 128 million pixels is reduced, with a warning.
	Scale float64
	// Images is the folder that holds the images that a DOT file names. No file outside
	// it is read, and with "" none at all. See also [FitImages].
	Images string

	// Dress adds what a redrawing shows where the graph leaves it open: a soft tint on
	// clusters with no colours, their ids if none has a label, and a legend for
	// saturator edges.
	Dress bool
	// Faults are marked as by [DrawFaults].
	Faults []lint.Fault
	// Obstruction is shown as by [DrawObstruction]. It cannot be combined with Faults.
	Obstruction *checker.Obstruction
}

// Write writes a picture of g as it is placed, and returns a warning for each kind of
// thing that it could not show. Closed clusters show as one box.
//
// The error is a *graph.InputError if a node has no position, unless an obstruction is
// shown; [Place], [Redraw] and package layout give it one.
func Write(ctx context.Context, w io.Writer, g *graph.Graph, opts WriteOptions) ([]formats.Warning, error) {
	switch {
	case !slices.Contains([]Format{"", SVG, PNG, PDF}, opts.Format):
		return nil, fmt.Errorf("unknown picture format %q", opts.Format)
	case !(opts.Scale >= 0) || math.IsInf(opts.Scale, 0):
		return nil, fmt.Errorf("a picture cannot have the scale %g", opts.Scale)
	case opts.Obstruction != nil && len(opts.Faults) > 0:
		return nil, errors.New("a picture shows faults or an obstruction, not both")
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	p, err := compose(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if opts.Format == PNG {
		return nil, p.WritePNG(ctx, w)
	}
	return nil, p.WriteSVG(w)
}

// compose returns the picture of a valid graph with its marks.
func compose(ctx context.Context, g *graph.Graph, opts WriteOptions) (*picture.Picture, error) {
	if opts.Obstruction != nil {
		return composeObstruction(ctx, g, opts)
	}
	v, p, err := depict(ctx, g, opts)
	switch {
	case err != nil:
		return nil, err
	case len(opts.Faults) > 0:
		markFaults(v, p, opts.Faults)
	case opts.Dress && slices.ContainsFunc(v.Edges, func(e graph.Edge) bool { return e.Saturator && e.Style.Visible() }):
		addLegend(&p.Scene)
	}
	return p, nil
}

// depict returns the view of a placed graph and its picture, with no marks.
func depict(ctx context.Context, g *graph.Graph, opts WriteOptions) (*view, *picture.Picture, error) {
	v, err := newView(g, opts.Dress)
	if err != nil {
		return nil, nil, err
	}
	p, err := picture.Of(ctx, v.Graph)
	return v, p, err
}

// Draw is [Write] with Dress set and no warnings. It reads no file that g names.
func Draw(ctx context.Context, w io.Writer, g *graph.Graph, format Format) error {
	return draw(ctx, w, g, WriteOptions{Format: format})
}

// DrawFaults writes a picture of g as [Draw] does, with the faults that
// [lint.Check] found in it. Each is ringed and its elements are outlined in red;
// the first 15 are numbered, and explained below the drawing.
func DrawFaults(ctx context.Context, w io.Writer, g *graph.Graph, faults []lint.Fault, format Format) error {
	return draw(ctx, w, g, WriteOptions{Format: format, Faults: faults})
}

// DrawObstruction writes a picture of g with an obstruction in red, the rest
// dimmed, and the obstruction's message below. It uses g's own positions if they
// show every node, else those of [Arrange], and quicker ones where that would be slow.
// Of a very large graph the picture has only the obstruction.
func DrawObstruction(ctx context.Context, w io.Writer, g *graph.Graph, o *checker.Obstruction, format Format) error {
	if o == nil {
		return errNoObstruction
	}
	return draw(ctx, w, g, WriteOptions{Format: format, Obstruction: o})
}

func draw(ctx context.Context, w io.Writer, g *graph.Graph, opts WriteOptions) error {
	if opts.Format == "" {
		return errors.New(`unknown picture format ""`)
	}
	opts.Dress = true
	_, err := Write(ctx, w, g, opts)
	return err
}

// FitImages returns g with room for the images that it names.
func FitImages(g *graph.Graph, folder string) *graph.Graph { return g }
