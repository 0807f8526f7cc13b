// Package raster writes a scene as a PNG file.
//
// Curves and strokes become polygons, whose exact coverage of each pixel is summed from
// their sides. The canvas keeps a stretch of one colour as that colour alone, so the time
// goes with the length of the outlines and hardly with their area.
package raster

import (
	"context"
	"image"
	"io"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// The size of a picture. By default it is one that any viewer opens.
const (
	defaultScale               = 2 // pixels a point: sharp on a dense screen, for four times the pixels
	defaultPixels, defaultSide = 24e6, 16_000.0
	maxPixels, maxSide         = 128e6, 65_000.0 // when a scale is asked for; they bound the memory
)

// Scale returns the pixels a point that a page gets when so many are wanted. 0 asks for
// the default.
func Scale(page geom.Rect, wanted float64) float64 {
	pixels, side := maxPixels, maxSide
	if wanted == 0 {
		wanted, pixels, side = defaultScale, defaultPixels, defaultSide
	}
	w, h := page.Size()
	return min(wanted, math.Sqrt(pixels/(w*h)), side/max(w, h))
}

// Write writes a part of a scene, with the pixels a point that [Scale] gave. The part's
// top left corner is that of the first pixel.
func Write(ctx context.Context, out io.Writer, s *scene.Scene, page geom.Rect, scale float64, setter *typeface.Setter) error {
	w, h := page.Size()
	width, height := max(1, int(w*scale)), max(1, int(h*scale))
	p := painter{
		canvas: newCanvas(width, height), coverage: newCoverage(width, height), setter: setter, opacity: 1,
		glyphs: map[typeface.Glyph]*scene.Item{}, reductions: map[reduction]*image.RGBA{},
	}
	m := scene.Translation(-page.Min.X, -page.Min.Y).Then(scene.Scaling(scale, scale))
	p.item(ctx, &scene.Item{Kind: scene.Polygon, Points: page.Grown(blockWidth / scale).Corners(), Fill: s.Background}, m)
	for _, g := range s.Groups {
		for i := range g.Items {
			p.item(ctx, &g.Items[i], m)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return p.canvas.encode(out, scale, s.Background.Color.A == 255)
}

// painter paints items on a canvas.
type painter struct {
	canvas   *canvas
	coverage *coverage
	setter   *typeface.Setter
	mask     *image.Alpha // how much each pixel may be painted; nil for all in full
	opacity  float64

	glyphs     map[typeface.Glyph]*scene.Item
	reductions map[reduction]*image.RGBA
}

// item paints one that m takes to pixels.
func (p *painter) item(ctx context.Context, it *scene.Item, m scene.Matrix) {
	switch {
	case it.Kind == scene.Text:
		p.text(it, m)
	case it.Kind == scene.Image && it.Artwork != nil:
		p.image(ctx, it, m)
	case it.Kind != scene.Image:
		if it.Fill.Visible() {
			p.cover(it, m)
			p.paint(it.Fill, m, it.EvenOdd)
		}
		if it.Stroke.Visible() && it.LineWidth > 0 {
			stroke(p.coverage, it, m)
			p.paint(it.Stroke, m, false)
		}
	}
}

// cover adds a shape's inside to what is painted next.
func (p *painter) cover(it *scene.Item, m scene.Matrix) {
	subpaths(it, m.Zoom(), func(line []graph.Point, _ bool) { p.coverage.polygon(m, line...) })
}

// paint paints what is covered.
func (p *painter) paint(paint scene.Paint, m scene.Matrix, evenOdd bool) {
	switch colour := pixelOf(paint.Color); {
	case paint.Gradient != nil && paint.Gradient.Opaque() && p.mask == nil && p.opacity == 1:
		p.canvas.shaders = append(p.canvas.shaders, gradientShader(paint.Gradient, m))
		p.coverage.sweep(evenOdd, p.canvas.shade)
	case paint.Gradient != nil:
		p.shade(gradientShader(paint.Gradient, m), evenOdd)
	case p.mask != nil || p.opacity < 1:
		p.shade(func(graph.Point) pixel { return colour }, evenOdd)
	default:
		p.coverage.sweep(evenOdd, func(y, from, to int, cover uint32) { p.canvas.fill(y, from, to, colour.times(cover)) })
	}
}

func (p *painter) shade(colourAt shader, evenOdd bool) {
	p.coverage.sweep(evenOdd, func(y, from, to int, cover uint32) {
		cover = uint32(float64(cover)*p.opacity + 0.5)
		if p.mask != nil {
			from, to = max(from, p.mask.Rect.Min.X), min(to, p.mask.Rect.Max.X)
		}
		for x := from; x < to; x++ {
			p.canvas.dot(x, y, colourAt.at(x, y).times(masked(cover, p.mask, x, y)))
		}
	})
}

// masked returns what a mask, which may be nil, lets through of a pixel's cover.
func masked(cover uint32, mask *image.Alpha, x, y int) uint32 {
	if mask == nil {
		return cover
	}
	return cover * uint32(mask.AlphaAt(x, y).A) / 255
}

func (p *painter) text(it *scene.Item, m scene.Matrix) {
	line, size := p.setter.Set(it.Font, it.Text), it.Font.Size
	start := it.Baseline(line.Width * size).Then(m)
	ems := scene.Scaling(size, size).Then(start)
	for _, g := range line.Glyphs {
		p.cover(p.outline(g.Glyph), scene.Translation(g.X, g.Y).Then(ems))
	}
	p.paint(it.Fill, m, false)
	for _, rule := range it.Rules(line.Width * size) {
		p.coverage.polygon(start, rule.Corners()...)
		p.paint(it.Fill, m, false)
	}
}

// outline returns a glyph as a path, in ems.
func (p *painter) outline(g typeface.Glyph) *scene.Item {
	if p.glyphs[g] == nil {
		var pen scene.Pen
		for starts, points := range g.Outline() {
			switch {
			case starts:
				pen.Move(points[0])
			case len(points) == 1:
				pen.Line(points[0])
			case len(points) == 2:
				pen.Quadratic(points[0], points[1])
			default:
				pen.Cubic(points[0], points[1], points[2])
			}
		}
		p.glyphs[g] = new(pen.Item())
	}
	return p.glyphs[g]
}

func (p *painter) image(ctx context.Context, it *scene.Item, m scene.Matrix) {
	defer func(mask *image.Alpha, opacity float64) { p.mask, p.opacity = mask, opacity }(p.mask, p.opacity)
	p.opacity *= 1 - it.Fade
	plane := it.Placement().Then(m)
	if !(plane.Zoom() > 0) {
		return
	}
	if it.Artwork.Pixels != nil {
		p.cover(it, m)
		p.shade(p.bitmapShader(it.Artwork.Pixels, plane), false)
	}
	shown := geom.Nowhere().With(m.ApplyAll(it.Extent().Corners())...).Grown(1)
	bounds := image.Rect(int(shown.Min.X), int(shown.Min.Y), int(shown.Max.X), int(shown.Max.Y)).Intersect(image.Rect(0, 0, p.canvas.width, p.canvas.height))
	var masks maskStack
	for i := 0; i < len(it.Artwork.Layers) && ctx.Err() == nil; i++ {
		layer := &it.Artwork.Layers[i]
		p.mask = p.maskOf(layer.Clip, plane, bounds, &masks)
		p.item(ctx, &layer.Item, layer.Transform.Then(plane))
	}
}

// maskStack holds the masks of a clip and of those round it, outermost first.
type maskStack []clipMask

type clipMask struct {
	clip *scene.Clip
	mask *image.Alpha
}

// maskOf returns that of a clip, which may be nil, within some bounds.
func (p *painter) maskOf(clip *scene.Clip, plane scene.Matrix, bounds image.Rectangle, stack *maskStack) *image.Alpha {
	if clip == nil {
		*stack = nil
		return nil
	}
	for i, known := range *stack {
		if known.clip == clip {
			*stack = (*stack)[:i+1]
			return known.mask
		}
	}
	outer, mask := p.maskOf(clip.Outer, plane, bounds, stack), image.NewAlpha(bounds)
	p.cover(&clip.Shape, plane)
	p.coverage.sweep(clip.Shape.EvenOdd, func(y, from, to int, cover uint32) {
		for x := max(from, bounds.Min.X); x < min(to, bounds.Max.X) && bounds.Min.Y <= y && y < bounds.Max.Y; x++ {
			mask.Pix[mask.PixOffset(x, y)] = uint8(masked(cover, outer, x, y))
		}
	})
	*stack = append(*stack, clipMask{clip, mask})
	return mask
}
