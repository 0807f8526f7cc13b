package raster

import (
	"image"
	"math"

	"golang.org/x/image/draw"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// shader returns the colour at a point, given in pixels.
type shader func(graph.Point) pixel

// at returns the colour of a pixel.
func (s shader) at(x, y int) pixel { return s(graph.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}) }

// gradientShader returns that of a gradient on an item that m takes to pixels.
func gradientShader(g *scene.Gradient, m scene.Matrix) shader {
	var ramp [256]pixel
	for i, next := 0, 0; i < len(ramp); i++ {
		offset := float64(i) / 255
		for next < len(g.Stops) && g.Stops[next].Offset <= offset {
			next++
		}
		a, b := g.Stops[max(next-1, 0)], g.Stops[min(next, len(g.Stops)-1)]
		share := (offset - a.Offset) / max(b.Offset-a.Offset, 1e-9)
		c := scene.Mix(a.Color, b.Color, min(max(share, 0), 1))
		c.A = uint8(float64(a.Color.A) + share*(float64(b.Color.A)-float64(a.Color.A)) + 0.5)
		ramp[i] = pixelOf(c)
	}
	back := g.Plane().Then(m).Inverse().Then(scene.Translation(-g.From.X, -g.From.Y))
	dx, dy := g.To.X-g.From.X, g.To.Y-g.From.Y
	span := dx*dx + dy*dy
	return func(p graph.Point) pixel {
		p = back.Apply(p)
		along := p.X*dx + p.Y*dy
		offset := along / span
		if g.Radial { // that of the circle through p, among those from the focus to the outer one
			a := g.Radius*g.Radius - span
			offset = (math.Sqrt(along*along+a*(p.X*p.X+p.Y*p.Y)) - along) / a
		}
		if !(offset < 1) {
			return ramp[255]
		}
		return ramp[int(255*max(offset, 0)+0.5)]
	}
}

// reduction is a bitmap at some size.
type reduction struct {
	of   *image.NRGBA
	size image.Point
}

// bitmapShader returns that of a bitmap whose pixels m takes to the picture's. One that is
// shown smaller is first reduced, so that all its pixels count.
func (p *painter) bitmapShader(bitmap *image.NRGBA, m scene.Matrix) shader {
	w, h := float64(bitmap.Rect.Dx()), float64(bitmap.Rect.Dy())
	side := func(length, zoom float64) int { return int(max(1, min(length, math.Ceil(length*zoom)))) }
	key := reduction{bitmap, image.Point{X: side(w, math.Hypot(m.A, m.B)), Y: side(h, math.Hypot(m.C, m.D))}}
	small := p.reductions[key]
	if small == nil {
		small = image.NewRGBA(image.Rectangle{Max: key.size})
		draw.BiLinear.Scale(small, small.Rect, bitmap, bitmap.Rect, draw.Src, nil)
		p.reductions[key] = small
	}
	back := m.Inverse().Then(scene.Scaling(float64(key.size.X)/w, float64(key.size.Y)/h)).Then(scene.Translation(-0.5, -0.5))
	at := func(x, y int) pixel {
		c := small.RGBAAt(min(max(x, 0), key.size.X-1), min(max(y, 0), key.size.Y-1))
		return pixel(c.R) | pixel(c.G)<<8 | pixel(c.B)<<16 | pixel(c.A)<<24
	}
	mix := func(a, b pixel, share float64) pixel {
		return a.times(255-uint32(255*share)) + b.times(uint32(255*share))
	}
	return func(q graph.Point) pixel {
		q = back.Apply(q)
		left, top := math.Floor(q.X), math.Floor(q.Y)
		x, y := int(left), int(top)
		return mix(mix(at(x, y), at(x+1, y), q.X-left), mix(at(x, y+1), at(x+1, y+1), q.X-left), q.Y-top)
	}
}
