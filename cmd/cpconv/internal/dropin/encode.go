package dropin

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"image"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/render"
)

// The formats, by how they are made. The last are written by Graphviz, from the layout.
var (
	pictureFormats = []string{"svg", "png", "pdf", "cmapx", "cmapx_np", "cmap", "imap", "imap_np"}
	recodedFormats = []string{"svgz", "svg_inline", "jpg", "jpeg", "jpe", "gif"}
	dotFormats     = []string{"dot", "gv", "canon"}
	drawnFormats   = []string{"json", "json0", "dot_json", "xdot_json", "plain", "plain-ext", "xdot", "xdot1.2", "xdot1.4", "ps", "ps2", "eps", "fig", "pic"}
)

func formatNames() []string {
	return slices.Sorted(slices.Values(slices.Concat(pictureFormats, recodedFormats, dotFormats, drawnFormats)))
}

// encode returns the graph in a format.
func (d *drawing) encode(ctx context.Context, format string) ([]byte, error) {
	switch {
	case slices.Contains(recodedFormats, format):
		return d.recode(ctx, format)
	case format == "canon":
		return asDOT(d.g)
	case d.chosen != graphviz.Dot && !slices.Contains(pictureFormats, format):
		// Graphviz can do all of this, unless it misses an image.
		if out, err := graphviz.Run(ctx, graphviz.Job{Source: []byte(d.text), Engine: d.chosen, Format: graphviz.Format(format)}); err == nil {
			return out, nil
		}
	}
	g, err := d.layOut(ctx)
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(dotFormats, format):
		return asDOT(d.withOwnLabels(g))
	case slices.Contains(pictureFormats, format):
		var out bytes.Buffer
		warnings, err := render.WriteAsDot(ctx, &out, g, format, d.Images)
		d.warn(warnings...)
		return out.Bytes(), err
	}
	text, err := asDOT(g)
	if err != nil {
		return nil, err
	}
	out, err := graphviz.Run(ctx, graphviz.Job{Source: text, Engine: graphviz.Keep, Format: graphviz.Format(format)})
	if err != nil {
		return nil, &graph.InputError{Cause: err.Error()}
	}
	return out, nil
}

// jpegQuality keeps thin lines and text clean, at the cost of a larger file.
const jpegQuality = 92

// recode returns a format that is made from the SVG or the PNG.
func (d *drawing) recode(ctx context.Context, format string) ([]byte, error) {
	var out bytes.Buffer
	if format == "svg_inline" {
		svg, err := d.encode(ctx, "svg")
		return svg[max(0, bytes.Index(svg, []byte("<svg "))):], err
	}
	if format == "svgz" {
		svg, err := d.encode(ctx, "svg")
		packer := gzip.NewWriter(&out)
		_, writeErr := packer.Write(svg)
		err = errors.Join(err, writeErr, packer.Close())
		return out.Bytes(), err
	}
	data, err := d.encode(ctx, "png")
	if err != nil {
		return nil, err
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	opaque := image.NewRGBA(picture.Bounds())
	draw.Draw(opaque, opaque.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(opaque, opaque.Rect, picture, image.Point{}, draw.Over)
	if format == "gif" {
		err = gif.Encode(&out, opaque, &gif.Options{NumColors: 256, Drawer: draw.Src})
	} else {
		err = jpeg.Encode(&out, opaque, &jpeg.Options{Quality: jpegQuality})
	}
	return out.Bytes(), err
}
