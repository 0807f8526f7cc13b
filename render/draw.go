package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/pdf"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/raster"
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
	// HTML is one page round the SVG, to pan, zoom and search in. It loads nothing.
	HTML Format = "html"
)

// WriteOptions steer [Write]. The zero value gives SVG of a graph as it stands.
type WriteOptions struct {
	Format Format
	// Scale is the number of pixels a point in a PNG; 0 is the default. One that would
	// make over 128 million pixels is reduced, with a warning. In SVG and PDF it is the
	// factor by which the page is enlarged.
	Scale float64
	// Images is the folder, or a list like PATH, with the images that a DOT file names.
	// No file outside is read, and with "" none at all. See also [FitImages].
	Images string

	// Dress adds what a redrawing shows where the graph leaves it open: a soft tint on
	// clusters with no colours, their ids if none has a label, and a legend for
	// saturator edges.
	Dress bool
	// Faults, as [lint.Check] found them, are ringed and their elements outlined in red.
	// The first 15 are numbered, and explained below the drawing.
	Faults []lint.Fault
	// Obstruction is shown in red, with the rest dimmed and its message below. The positions
	// are the graph's if they show every node, else dot's, or those of [Sketch] where dot would
	// be slow. If the embedding was free, a panel has the obstruction alone, drawn as cleanly as
	// it can be, with what is left ringed. Of a very large graph the picture has only the
	// obstruction. It cannot be combined with Faults.
	Obstruction *checker.Obstruction
	// Before is an earlier drawing of the same graph. What has changed since is marked; in
	// HTML only if most nodes have stayed, and there the page switches between the two.
	Before *graph.Graph
	// Changes are those by which [layout.Mend] made the graph from Before. An HTML page lists them.
	Changes []layout.Change
	// Comparison is that of an older version with the graph. Its changes are marked, and what was
	// removed is shown as ghosts. A graph with no positions is laid out, like the older one.
	// It cannot be combined with other marks.
	Comparison *diff.Comparison
	// Heading is the outcome in a few words, for the top of an HTML page. The default is the
	// verdict of Result or Obstruction.
	Heading string
	// Result is a check of the graph. With it an Obstruction is shown in the embedding that was
	// tested, if one was given. If it has the trace of the paper's algorithm, an HTML page steps
	// through that.
	Result *checker.Result
	// Step, unless nil, shows instead the run of the paper's algorithm in Result, after so many
	// steps of its trace: each con-edge between its corners, and the multigraph that the last
	// of those steps reasons about. An HTML page is as it would be without, but opens at that step.
	Step *int
	// KeepPositions draws steps on the positions of the graph that was checked, as [CPlanarInPlace] does.
	KeepPositions bool
}

// Write writes a picture of g as it is placed, and returns a warning for each kind of
// thing that it could not show. Closed clusters show as one box.
//
// The error is a *graph.InputError if a node has no position, unless an obstruction is
// shown; [Place], [Layout] and [CPlanar] give it one.
func Write(ctx context.Context, w io.Writer, g *graph.Graph, opts WriteOptions) ([]formats.Warning, error) {
	switch {
	case !slices.Contains([]Format{"", SVG, PNG, PDF, HTML}, opts.Format):
		return nil, fmt.Errorf("unknown picture format %q", opts.Format)
	case !(opts.Scale >= 0) || math.IsInf(opts.Scale, 0):
		return nil, fmt.Errorf("a picture cannot have the scale %g", opts.Scale)
	case opts.Obstruction != nil && len(opts.Faults) > 0:
		return nil, errors.New("a picture shows faults or an obstruction, not both")
	case opts.Comparison != nil && (opts.Obstruction != nil || len(opts.Faults) > 0 || opts.Before != nil || opts.Result != nil):
		return nil, errors.New("a picture of a comparison has no other marks")
	}
	if err := cmp.Or(g.Validate(), opts.checkStep()); err != nil {
		return nil, err
	}
	images, err := artwork.Open(opts.Images)
	if err != nil {
		return nil, err
	}
	defer images.Close()
	c := composer{WriteOptions: opts, images: images, tested: sync.OnceValue(opts.Result.WithRotations)}
	shown := picture.FitImages(g, images)
	if opts.Comparison != nil {
		if c, shown, err = c.withOverlay(ctx, shown); err != nil {
			return nil, err
		}
	}
	v, p, err := c.compose(ctx, shown)
	if err == nil && opts.Format == HTML {
		err = c.writePage(ctx, w, g, v, p)
	} else if err == nil {
		err = encode(ctx, w, p, p.Page(), opts)
	}
	if err != nil {
		return nil, err
	}
	return model.WarningsAs[formats.Warning](p.List), nil
}

// encode writes a page of a picture in a format, and adds to its warnings.
func encode(ctx context.Context, w io.Writer, p *picture.Picture, page geom.Rect, opts WriteOptions) (err error) {
	var setter typeface.Setter
	switch opts.Format {
	case PNG:
		scale := raster.Scale(page, opts.Scale)
		if scale < opts.Scale {
			p.Warn("scale", 0, fmt.Sprintf("at the scale %g the PNG would be too large, so it has the scale %.3g", opts.Scale, scale))
		}
		err = raster.Write(ctx, w, &p.Scene, page, scale, &setter)
	case PDF:
		err = pdf.Write(ctx, w, &p.Scene, page, cmp.Or(opts.Scale, 1), &setter)
	default:
		err = p.WriteSVG(w, page, cmp.Or(opts.Scale, 1))
	}
	if c := setter.Missing; c != 0 {
		p.Warn("missing-glyph", 0, fmt.Sprintf("no installed font has an outline for %q (%U), so it is shown as a box", c, c))
	}
	return err
}

// composer puts pictures together.
type composer struct {
	WriteOptions
	images  *artwork.Library
	tested  func() *graph.Graph // Result.WithRotations, copied once
	overlay *overlay            // of the Comparison
}

// compose returns the view of a valid graph, and its picture with the marks.
func (c composer) compose(ctx context.Context, g *graph.Graph) (*view, *picture.Picture, error) {
	switch {
	case c.Step != nil && c.Format != HTML:
		return c.step(ctx)
	case c.Obstruction != nil && c.Result != nil && c.tested() != nil:
		return c.embeddedObstruction(ctx)
	case c.Obstruction != nil:
		return c.obstruction(ctx, g)
	}
	if len(c.Faults) > 0 {
		g = namedInFaults(g, c.Faults)
	}
	v, p, err := c.depict(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	if c.overlay != nil {
		c.overlay.mark(v, p)
		return v, p, nil
	}
	if c.Before != nil && (c.Format != HTML || c.aligned(g)) {
		changed := markChanges(v, p, c.Before, g, c.Changes)
		if changed && c.Format != HTML { // the page has a legend of its own
			addChangesLegend(&p.Scene)
		}
	}
	switch {
	case len(c.Faults) > 0:
		markFaults(v, p, c.Faults)
	case c.Dress && slices.ContainsFunc(v.Edges, func(e graph.Edge) bool { return e.Saturator && e.Style.Visible() }):
		addSaturatorLegend(&p.Scene)
	}
	if len(c.Faults) == 0 {
		obeyOutputOrder(g, p)
	}
	return v, p, nil
}

// obeyOutputOrder puts the edges behind the nodes if g asks for that. It comes last, since the
// picture's groups can then no longer be found by their indices.
func obeyOutputOrder(g *graph.Graph, p *picture.Picture) {
	if settings.OfGraph(g).EdgesFirst {
		both := p.Groups[len(g.Clusters):][:len(g.Nodes)+len(g.Edges)]
		copy(both, slices.Concat(both[len(g.Nodes):], both[:len(g.Nodes)]))
	}
}

// depict returns the view of a placed graph and its picture, with no marks.
func (c composer) depict(ctx context.Context, g *graph.Graph) (*view, *picture.Picture, error) {
	v, err := newView(g, c.Dress)
	if err != nil {
		return nil, nil, err
	}
	p, err := picture.Of(ctx, v.Graph, c.images)
	return v, p, err
}

// FitImages returns g, or a copy, with room for the images that it names, if it is from
// DOT. It comes before a layout that is to be pictured; the copy is not for saving. folder
// is as Images in [WriteOptions]. An image that cannot be read gets room for its name.
func FitImages(g *graph.Graph, folder string) *graph.Graph {
	images, _ := artwork.Open(folder) // Write reports that; the library then reads nothing
	defer images.Close()
	return picture.FitImages(g, images)
}
