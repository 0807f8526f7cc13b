package scene

import (
	"context"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"strings"

	"github.com/fogleman/gg"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// A picture has fullScale pixels a point, or fewer to stay within these limits.
const (
	fullScale = 2
	maxPixels = 24_000_000
	maxSide   = 16_000
)

// WritePNG writes the scene as a PNG file.
func (s *Scene) WritePNG(ctx context.Context, out io.Writer) error {
	page := s.page()
	w, h := page.Size()
	scale := min(fullScale, math.Sqrt(maxPixels/(w*h)), maxSide/max(w, h))
	pixels := image.NewRGBA(image.Rect(0, 0, max(1, int(w*scale)), max(1, int(h*scale))))
	p := painter{Context: gg.NewContextForRGBA(pixels), scale: scale}
	p.Scale(scale, scale)
	p.Translate(-page.Min.X, -page.Min.Y)
	p.SetLineCapButt()
	if s.Background.Gradient != nil {
		p.shape(&Item{Kind: Polygon, Points: page.Corners(), Fill: s.Background})
	} else {
		draw.Draw(pixels, pixels.Rect, image.NewUniform(s.Background.Color), image.Point{}, draw.Src)
	}
	for _, g := range s.Groups {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := range g.Items {
			if it := &g.Items[i]; it.Kind == Text {
				p.text(it)
			} else if it.Kind != Image {
				p.shape(it)
			}
		}
	}
	encoder := png.Encoder{}
	if len(pixels.Pix)/4 > maxPixels/4 {
		encoder.CompressionLevel = png.BestSpeed
	}
	return encoder.Encode(out, pixels)
}

// painter draws items. Its points are the scene's, but line widths, dashes and
// gradients are in pixels.
type painter struct {
	*gg.Context
	scale  float64
	setter typeface.Setter
}

func (p *painter) shape(it *Item) {
	p.trace(it)
	if it.Fill.Visible() {
		p.SetFillStyle(p.pattern(it))
		p.FillPreserve()
	}
	if it.Stroke.Visible() && it.LineWidth > 0 {
		// Lines stay visible in a picture that is much reduced.
		const thinnest, shortestDash = 0.4, 1
		dashes := make([]float64, len(it.Dash))
		for i, length := range it.Dash {
			dashes[i] = max(shortestDash, length*p.scale)
		}
		p.SetDash(dashes...)
		p.SetLineWidth(max(thinnest, it.LineWidth*p.scale))
		p.SetColor(it.Stroke.Color)
		p.StrokePreserve()
	}
	p.ClearPath()
}

func (p *painter) trace(it *Item) {
	points := it.Points
	if it.Kind == Path {
		for op, c := range it.Steps() {
			switch op {
			case MoveTo:
				p.MoveTo(c[0].X, c[0].Y)
			case LineTo:
				p.LineTo(c[0].X, c[0].Y)
			case CubicTo:
				p.CubicTo(c[0].X, c[0].Y, c[1].X, c[1].Y, c[2].X, c[2].Y)
			case Close:
				p.ClosePath()
			}
		}
		return
	}
	if it.Kind == Ellipse {
		w, h := geom.Bounds(points[0], points[1]).Size()
		p.DrawEllipse(points[0].X+w/2, points[0].Y+h/2, w/2, h/2)
		return
	}
	p.MoveTo(points[0].X, points[0].Y)
	for ; it.Kind == Curve && len(points) > 3; points = points[3:] {
		if c := points; upright(c[:4]) {
			p.LineTo(c[3].X, c[3].Y)
		} else {
			p.CubicTo(c[1].X, c[1].Y, c[2].X, c[2].Y, c[3].X, c[3].Y)
		}
	}
	for _, q := range points[1:] {
		p.LineTo(q.X, q.Y)
	}
	if it.Kind == Polygon {
		p.ClosePath()
	}
}

// upright reports whether points lie on one horizontal or vertical line. gg would
// cut such a curve into a piece for each pixel.
func upright(points []graph.Point) bool {
	w, h := geom.Nowhere().With(points...).Size()
	return w == 0 || h == 0
}

func (p *painter) pattern(it *Item) gg.Pattern {
	g := it.Fill.Gradient
	if g == nil {
		return gg.NewSolidPattern(it.Fill.Color)
	}
	var pattern gg.Gradient
	if g.Radial {
		box := geom.Nowhere().With(it.Points...)
		w, h := box.Size()
		x, y := p.TransformPoint(box.Min.X+w/2, box.Min.Y+h/2)
		pattern = gg.NewRadialGradient(x, y, 0, x, y, 0.75*max(w, h)*p.scale)
	} else {
		x0, y0 := p.TransformPoint(g.From.X, g.From.Y)
		x1, y1 := p.TransformPoint(g.To.X, g.To.Y)
		pattern = gg.NewLinearGradient(x0, y0, x1, y1)
	}
	for _, stop := range g.Stops {
		pattern.AddColorStop(stop.Offset, stop.Color)
	}
	return pattern
}

func (p *painter) text(it *Item) {
	line, size := p.setter.Set(it.Font, it.Text), it.Font.Size
	x, y := it.Points[0].X-it.Align*line.Width, it.Points[0].Y
	p.Push()
	defer p.Pop()
	p.RotateAbout(gg.Radians(it.Angle), it.Points[0].X, y)
	p.SetColor(it.Fill.Color)
	line.Trace(p, x, y)
	p.Fill()
	for _, rule := range []struct {
		name   string
		height float64 // above the baseline, in ems
	}{{"underline", -0.1}, {"line-through", 0.3}, {"overline", 0.85}} {
		if strings.Contains(it.Decoration, rule.name) {
			p.DrawRectangle(x, y-rule.height*size, line.Width, size/16)
			p.Fill()
		}
	}
}
