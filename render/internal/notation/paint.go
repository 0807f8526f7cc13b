package notation

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func solid(c color.NRGBA) scene.Paint { return scene.Paint{Color: c} }

func paintOf(colour string) scene.Paint { return solid(scene.ParseColor(colour)) }

// fading returns the paint that runs from one colour at a point to another at another.
func fading(from, to graph.Point, first, last color.NRGBA) scene.Paint {
	if first == last {
		return solid(first)
	}
	return scene.Paint{Gradient: &scene.Gradient{From: from, To: to, Stops: []scene.Stop{{Color: first}, {Offset: 1, Color: last}}}}
}

// fillOf returns a style's fill in a box. A gradient runs from the top left corner to the
// bottom right one.
func fillOf(s *graph.Style, box graph.Box) scene.Paint {
	if s.Gradient == "" {
		return paintOf(s.Fill)
	}
	r := geom.RectOf(box)
	return fading(r.Min, r.Max, scene.ParseColor(cmp.Or(s.Fill, "white")), scene.ParseColor(s.Gradient))
}

// pencil is how lines are drawn.
type pencil struct {
	color color.NRGBA
	width float64
	dash  graph.Dash
}

func pencilOf(s *graph.Style) pencil {
	return pencil{scene.ParseColor(cmp.Or(s.Stroke, "black")), cmp.Or(s.LineWidth, 1), s.Dash}
}

// thin returns a solid pencil of the same colour, one point wide.
func (p pencil) thin() pencil { return pencil{color: p.color, width: 1} }

// on returns an item stroked with the pencil.
func (p pencil) on(it scene.Item) scene.Item {
	it.Stroke, it.LineWidth = solid(p.color), p.width
	switch w := p.width; p.dash {
	case graph.DashDashed:
		it.Dash = []float64{6 * w, 2 * w}
	case graph.DashDotted:
		it.Dash, it.Cap = []float64{0, 4 * w}, scene.CapRound
	case graph.DashDashDot:
		it.Dash, it.Cap = []float64{4 * w, 3 * w, 0, 3 * w}, scene.CapRound
	}
	return it
}

// itemOf returns a chain as the simplest item, with a fill.
func itemOf[Chain ~[]graph.Point](chain Chain, fill scene.Paint) scene.Item {
	corners := []graph.Point{chain[0]}
	for i := 3; i < len(chain); i += 3 {
		if chain[i-2] != chain[i-3] || chain[i-1] != chain[i] {
			return scene.Item{Kind: scene.Curve, Points: slices.Clone(chain), Fill: fill}
		}
		corners = append(corners, chain[i])
	}
	if last := len(corners) - 1; last > 2 && corners[0] == corners[last] {
		return scene.Item{Kind: scene.Polygon, Points: corners[:last], Fill: fill}
	}
	return scene.Item{Kind: scene.Polyline, Points: corners, Fill: fill}
}

func rectangle(r geom.Rect, fill scene.Paint) scene.Item {
	return scene.Item{Kind: scene.Polygon, Points: r.Corners(), Fill: fill}
}

// line returns the item through points given as coordinates.
func line(xy ...float64) scene.Item { return itemOf(outline.From(xy...), scene.Paint{}) }

func grown(box graph.Box, by float64) graph.Box {
	box.Width, box.Height = max(box.Width+2*by, 0), max(box.Height+2*by, 0)
	return box
}

// shadow draws what a shape casts: a copy or, in a few layers, a blur.
func (d *drawer) shadow(s *graph.Style, box graph.Box) {
	ink, offset, spreads := scene.ParseColor(s.Shadow), s.ShadowOffset, []float64{0}
	if offset == (graph.Point{}) {
		offset, spreads = graph.Point{X: 2.5, Y: 2.5}, []float64{2.4, 0.6, -0.6, -2.4}
		ink.A = uint8(math.Round(255 * (1 - math.Pow(1-float64(ink.A)/255, 1/float64(len(spreads))))))
	}
	box.X, box.Y = box.X+offset.X, box.Y+offset.Y
	for _, spread := range spreads {
		if layer := grown(box, spread); curve.HasArea(layer) {
			drawing, _ := outline.Of(s, layer)
			it := itemOf(drawing.Border, solid(ink))
			it.Shadow = true
			d.add(it)
		}
	}
}

// darker returns a colour with less of each of red, green and blue.
func darker(c color.NRGBA, by int) color.NRGBA {
	less := func(v uint8) uint8 { return uint8(max(int(v)-by, 0)) }
	return color.NRGBA{R: less(c.R), G: less(c.G), B: less(c.B), A: c.A}
}

// scaled returns a colour with each of red, green and blue multiplied.
func scaled(c color.NRGBA, by float64) color.NRGBA {
	times := func(v uint8) uint8 { return uint8(min(float64(v)*by, 255)) }
	return color.NRGBA{R: times(c.R), G: times(c.G), B: times(c.B), A: c.A}
}
