package render

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/picture"
)

// Format is a kind of picture file.
type Format string

// The formats.
const (
	// SVG has a <g> for each cluster, node and edge, with that word as its class
	// and the element's id. Saturator edges also have the class "saturator".
	SVG Format = "svg"
	// PNG has two pixels a point, or fewer to stay within 24 million pixels.
	PNG Format = "png"
)

// Draw writes a picture of g as it is placed, with a legend if it has saturator
// edges. Closed clusters show as one box, and those with no colours get a soft
// tint. No image or other file that g names is read.
//
// The error is a *graph.InputError if a node has no position; [Redraw] and
// [Arrange] give it one.
func Draw(ctx context.Context, w io.Writer, g *graph.Graph, format Format) error {
	return draw(ctx, w, g, format, func(v *view, p *picture.Picture) {
		if slices.ContainsFunc(v.Edges, func(e graph.Edge) bool { return e.Saturator && e.Style.Visible() }) {
			addLegend(&p.Scene)
		}
	})
}

// draw writes the picture of g once annotate has added to it.
func draw(ctx context.Context, w io.Writer, g *graph.Graph, format Format, annotate func(*view, *picture.Picture)) error {
	if format != SVG && format != PNG {
		return fmt.Errorf("unknown picture format %q", format)
	}
	v, err := newView(g)
	if err != nil {
		return err
	}
	p, err := picture.Of(ctx, v.Graph)
	if err != nil {
		return err
	}
	annotate(v, p)
	if format == PNG {
		return p.WritePNG(ctx, w)
	}
	return p.WriteSVG(w)
}
