package render

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/raster"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// WriteAsDot is [Write] for programs that expect the output of Graphviz's dot -Tformat.
// The format is svg, png or pdf, or a map of the PNG's links: cmapx, cmap or imap, or with
// rectangles alone, cmapx_np or imap_np. The graph's attributes size, dpi, pad, margin and
// rotate set the page. An SVG has Graphviz's elements, ids and coordinates.
// images is as Images in [WriteOptions].
func WriteAsDot(ctx context.Context, w io.Writer, g *graph.Graph, format, images string) ([]formats.Warning, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	library, err := artwork.Open(images)
	if err != nil {
		return nil, err
	}
	defer library.Close()
	v, p, err := composer{images: library}.depict(ctx, picture.FitImages(g, library))
	if err != nil {
		return nil, err
	}
	page := newDotPage(v.Graph, p)
	page.identify()
	if page.said.Cut {
		p.Warn("page-not-cut", 0, "viewport is ignored: the picture shows the whole graph")
	}
	switch format {
	case "svg":
		err = page.writeSVG(w)
	case "png":
		err = page.writePage(ctx, w, PNG)
	case "pdf":
		err = page.writePage(ctx, w, PDF)
	case "cmapx", "cmapx_np", "cmap", "imap", "imap_np":
		_, err = io.WriteString(w, page.linkMap(format))
	default:
		err = fmt.Errorf("unknown picture format %q", format)
	}
	return model.WarningsAs[formats.Warning](p.List), err
}

// dotPage is a picture on the page that Graphviz would give it. The origin is at the
// bottom left corner of the drawing, so y is negative.
type dotPage struct {
	*picture.Picture
	g     *graph.Graph
	shift scene.Matrix // from g's plane to the picture's
	area  geom.Rect
	said  settings.Page
	zoom  float64 // to the size that is said
}

func newDotPage(g *graph.Graph, p *picture.Picture) dotPage {
	said := settings.OfGraph(g).Page
	box := extent(g, p)
	page := dotPage{Picture: p, g: g, said: said, zoom: 1, shift: scene.Translation(-box.Min.X, -box.Max.Y)}
	p.Shift(page.shift)
	w, h := box.Size()
	w, h = max(w+2*said.Pad.Width, 1), max(h+2*said.Pad.Height, 1)
	if most := said.Size; most.Width > 0 && (said.Fills || w > most.Width || h > most.Height) {
		page.zoom = min(most.Width/w, most.Height/h)
	}
	marginX, marginY := said.Margin.Width/page.zoom, said.Margin.Height/page.zoom
	if said.Turned {
		marginX, marginY = marginY, marginX
	}
	// Programs read a page's size as whole points, and take the origin to lie by its corner.
	whole := func(length float64) float64 { return math.Ceil(length*page.zoom-1e-6) / page.zoom }
	left, bottom := -said.Pad.Width-marginX, said.Pad.Height+marginY
	page.area.Min = graph.Point{X: left, Y: bottom - whole(h+2*marginY)}
	page.area.Max = graph.Point{X: left + whole(w+2*marginX), Y: bottom}
	return page
}

// extent returns Graphviz's bounding box, which holds what is invisible too, and runs along
// the middle of a plain outline.
func extent(g *graph.Graph, p *picture.Picture) geom.Rect {
	const halfLine = 0.5
	all := geom.Nowhere()
	var ruler typeface.Ruler
	for i := range p.Groups {
		all = all.Union(scene.Bounds(p.Groups[i].Items, &ruler))
	}
	all = all.Grown(-halfLine)
	add := func(box *graph.Box) {
		if model.Placed(box) {
			all = all.Union(geom.RectOf(*box))
		}
	}
	for i := range g.Nodes {
		add(g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		add(g.Clusters[i].Box)
	}
	if g.Label != nil {
		add(g.Label.Box)
	}
	if all.Empty() {
		return geom.Rect{}
	}
	return all
}

// turn returns the map from the picture's plane to the sheet's.
func (p dotPage) turn() scene.Matrix {
	if p.said.Turned {
		return scene.LeftTurn
	}
	return scene.Identity
}

// sheet returns the page as it is seen, upright or on its side.
func (p dotPage) sheet() geom.Rect {
	return geom.Bounds(p.turn().Apply(p.area.Min), p.turn().Apply(p.area.Max))
}

func (p dotPage) pixelsAPoint() float64 {
	const usualDPI = 96
	return raster.Scale(p.area, p.zoom*cmp.Or(p.said.DPI, usualDPI)/settings.PointsPerInch)
}

// writePage writes the PNG or the PDF.
func (p dotPage) writePage(ctx context.Context, w io.Writer, format Format) error {
	obeyOutputOrder(p.g, p.Picture)
	if p.said.Turned {
		p.TurnLeft()
	}
	sheet, scale := p.sheet(), p.zoom
	if format == PNG {
		scale = p.pixelsAPoint()
		// Graphviz rounds to the nearest pixel.
		sheet.Max = graph.Point{X: sheet.Max.X + 0.5/scale, Y: sheet.Max.Y + 0.5/scale}
		scale = raster.Scale(sheet, scale)
	}
	return encode(ctx, w, p.Picture, sheet, WriteOptions{Format: format, Scale: scale})
}

func (p dotPage) writeSVG(w io.Writer) error {
	zoom := p.zoom
	if p.said.DPI != 0 {
		zoom *= p.said.DPI / settings.PointsPerInch
	}
	elements := scene.Scene{Background: p.Background, Groups: p.clusters()}
	for _, e := range p.nodesAndEdges() {
		elements.Groups = append(elements.Groups, *e.Group)
	}
	return elements.WriteDotSVG(w, scene.DotFrame{
		Root: *p.root(), Page: p.area, Zoom: zoom, Turned: p.said.Turned, StyleSheet: settings.OfGraph(p.g).StyleSheet,
	})
}
