package render

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/raster"
)

// WriteAsDot is [Write] for programs that expect the output of Graphviz's dot -Tformat.
// The format is svg, png or pdf, or a map of the PNG's links: cmapx, cmap or imap. The
// graph's attributes size, dpi, pad and margin set the page, and those that would turn or
// cut it are warned of. An SVG has Graphviz's outer elements and ids.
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
	_, p, err := composer{images: library}.depict(ctx, picture.FitImages(g, library))
	if err != nil {
		return nil, err
	}
	numberGroups(g, p)
	obeyOutputOrder(g, p)
	page := newDotPage(g, p)
	page.warnOfIgnored()
	switch format {
	case "svg":
		err = page.writeSVG(w)
	case "png":
		err = encode(ctx, w, p, page.area, WriteOptions{Format: PNG, Scale: page.pixelsAPoint()})
	case "pdf":
		err = encode(ctx, w, p, page.area, WriteOptions{Format: PDF, Scale: page.zoom})
	case "cmapx", "cmap", "imap":
		_, err = io.WriteString(w, page.linkMap(format))
	default:
		err = fmt.Errorf("unknown picture format %q", format)
	}
	return model.WarningsAs[formats.Warning](p.List), err
}

// dotPage is a picture on the page that Graphviz would give it.
type dotPage struct {
	*picture.Picture
	g    *graph.Graph
	area geom.Rect
	said settings.Page
	zoom float64 // to the size that is said
}

func newDotPage(g *graph.Graph, p *picture.Picture) dotPage {
	said := settings.OfGraph(g).Page
	page := dotPage{Picture: p, g: g, area: p.Bounds(), said: said, zoom: 1}
	page.area.Min.X, page.area.Min.Y = page.area.Min.X-said.Pad.Width, page.area.Min.Y-said.Pad.Height
	w, h := page.area.Size()
	w, h = max(w+said.Pad.Width, 1), max(h+said.Pad.Height, 1)
	if most := said.Size; most.Width > 0 && (said.Fills || w > most.Width || h > most.Height) {
		page.zoom = min(most.Width/w, most.Height/h)
	}
	marginX, marginY := said.Margin.Width/page.zoom, said.Margin.Height/page.zoom
	page.area.Min.X, page.area.Min.Y = page.area.Min.X-marginX, page.area.Min.Y-marginY
	w, h = w+2*marginX, h+2*marginY
	// Programs read a page's size as whole points.
	whole := func(length float64) float64 { return math.Ceil(length*page.zoom-1e-6) / page.zoom }
	page.area.Max = graph.Point{X: page.area.Min.X + whole(w), Y: page.area.Min.Y + whole(h)}
	return page
}

// warnOfIgnored warns of the attributes by which Graphviz would turn or cut the page.
func (p dotPage) warnOfIgnored() {
	if p.said.Turned {
		p.Warn("page-not-turned", 0, "rotate, landscape and orientation are ignored: the picture is upright")
	}
	if p.said.Cut {
		p.Warn("page-not-cut", 0, "viewport is ignored: the picture shows the whole graph")
	}
}

func (p dotPage) pixelsAPoint() float64 {
	const usualDPI = 96
	return raster.Scale(p.area, p.zoom*cmp.Or(p.said.DPI, usualDPI)/settings.PointsPerInch)
}

// numberGroups gives Graphviz's ids to the groups that the file gives none.
func numberGroups(g *graph.Graph, p *picture.Picture) {
	for i := range g.Clusters {
		if settings.AnchorOf(g, g.Clusters[i].Attrs).ID == "" {
			p.Cluster(i).ID = "clust" + strconv.Itoa(i+1)
		}
	}
	for i := range g.Nodes {
		if settings.AnchorOf(g, g.Nodes[i].Attrs).ID == "" {
			p.Node(i).ID = "node" + strconv.Itoa(i+1)
		}
	}
	for i := range g.Edges {
		if g.Edges[i].MadeUpID {
			p.Edge(i).ID = "edge" + strconv.Itoa(i+1)
		}
	}
}

// writeSVG puts the scene's elements into the outer ones that Graphviz writes, which
// programs match line by line.
func (p dotPage) writeSVG(w io.Writer) error {
	p.Title = p.g.ID
	var plain bytes.Buffer
	if err := p.WriteSVG(&plain, p.area, 1); err != nil {
		return err
	}
	_, body, _ := bytes.Cut(plain.Bytes(), []byte("<svg "))
	_, body, _ = bytes.Cut(body, []byte("\n"))
	zoom := p.zoom
	if p.said.DPI != 0 {
		zoom *= p.said.DPI / settings.PointsPerInch
	}
	width, height := p.area.Size()
	_, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<svg width="%.0fpt" height="%.0fpt"
 viewBox="0.00 0.00 %.2[1]f %.2[2]f" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">
<g id="graph0" class="graph" transform="scale(%.6g %.6[3]g) rotate(0) translate(%.2[4]f %.2[5]f)">
%s</g>
</svg>
`, zoom*width, zoom*height, zoom, 0-p.area.Min.X, 0-p.area.Min.Y, bytes.TrimSuffix(body, []byte("</svg>\n")))
	return err
}

// linkMap returns the links and tooltips in the PNG's pixels, the frontmost first.
func (p dotPage) linkMap(format string) string {
	var text strings.Builder
	scale := p.pixelsAPoint()
	pixel := func(at graph.Point) string {
		return fmt.Sprintf("%.0f,%.0f", max(at.X-p.area.Min.X, 0)*scale, max(at.Y-p.area.Min.Y, 0)*scale)
	}
	for _, area := range slices.Backward(p.Areas()) {
		if format == "imap" {
			if area.Link != "" {
				fmt.Fprintf(&text, "rect %s %s %s\n", strings.Join(strings.Fields(area.Link), "%20"), pixel(area.Box.Min), pixel(area.Box.Max))
			}
			continue
		}
		text.WriteString(`<area shape="rect"`)
		for _, a := range [...][2]string{{"href", area.Link}, {"target", area.Target}, {"title", area.Tooltip}} {
			if a[1] != "" {
				fmt.Fprintf(&text, ` %s="%s"`, a[0], strings.ReplaceAll(html.EscapeString(a[1]), "\n", "&#10;"))
			}
		}
		fmt.Fprintf(&text, ` alt="" coords="%s,%s"/>`+"\n", pixel(area.Box.Min), pixel(area.Box.Max))
	}
	switch name := html.EscapeString(p.g.ID); format {
	case "imap":
		return "base referer\n" + text.String()
	case "cmapx":
		if name == "" {
			name = "%3" // as Graphviz has it, which Sphinx knows to replace
		}
		return `<map id="` + name + `" name="` + name + `">` + "\n" + text.String() + "</map>\n"
	}
	return text.String()
}
