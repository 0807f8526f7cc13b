package raster

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

var (
	red   = color.NRGBA{R: 255, A: 255}
	blue  = color.NRGBA{B: 255, A: 255}
	black = scene.Paint{Color: scene.Black}
)

func points(n ...float64) (list []graph.Point) {
	for ; len(n) > 0; n = n[2:] {
		list = append(list, graph.Point{X: n[0], Y: n[1]})
	}
	return list
}

// rasterise returns the square of 100 points with a pixel a point, on no background.
func rasterise(t *testing.T, items ...scene.Item) image.Image {
	t.Helper()
	var out bytes.Buffer
	s := scene.Scene{Groups: []scene.Group{{Items: items}}}
	if err := Write(t.Context(), &out, &s, geom.Rect{Max: graph.Point{X: 100, Y: 100}}, 1, new(typeface.Setter)); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func ink(picture image.Image) (area float64) {
	for k := range 100 * 100 {
		_, _, _, a := picture.At(k%100, k/100).RGBA()
		area += float64(a) / 0xffff
	}
	return area
}

func TestAreas(t *testing.T) {
	corner, rings := points(20, 20, 80, 20, 80, 80), new(scene.Pen)
	for _, r := range []float64{40, 20} {
		rings.Ellipse(graph.Point{X: 50 - r, Y: 50 - r}, graph.Point{X: 50 + r, Y: 50 + r})
	}
	ring := rings.Item()
	for name, test := range map[string]struct {
		scene.Item
		want float64
	}{
		"mitred":      {scene.Item{Kind: scene.Polyline, Points: corner, Stroke: black, LineWidth: 10}, 1200},
		"bevelled":    {scene.Item{Kind: scene.Polyline, Points: corner, Stroke: black, LineWidth: 10, Join: scene.JoinBevel}, 1187.5},
		"square ends": {scene.Item{Kind: scene.Polyline, Points: corner, Stroke: black, LineWidth: 10, Cap: scene.CapSquare}, 1300},
		"round":       {scene.Item{Kind: scene.Polyline, Points: corner, Stroke: black, LineWidth: 10, Cap: scene.CapRound, Join: scene.JoinRound}, 1175 + 1.25*25*math.Pi},
		"dashed":      {scene.Item{Kind: scene.Polyline, Points: corner[:2], Stroke: black, LineWidth: 10, Dash: []float64{5, 15}}, 150},
		"closed":      {scene.Item{Kind: scene.Polygon, Points: points(20, 20, 20, 80, 80, 80, 80, 20), Stroke: black, LineWidth: 4}, 960},
		"circle":      {scene.Item{Kind: scene.Ellipse, Points: points(10, 10, 90, 90), Stroke: black, LineWidth: 2}, 160 * math.Pi},
		"two discs":   {scene.Item{Kind: scene.Path, Points: ring.Points, Ops: ring.Ops, Fill: black}, 1600 * math.Pi},
		"hole":        {scene.Item{Kind: scene.Path, Points: ring.Points, Ops: ring.Ops, Fill: black, EvenOdd: true}, 1200 * math.Pi},
		"far outside": {scene.Item{Kind: scene.Polygon, Points: points(-1e9, -1e9, 1e9, 1e9, -1e9, 1e9), Fill: black}, 5000},
	} {
		if got := ink(rasterise(t, test.Item)); math.Abs(got-test.want) > 0.005*test.want {
			t.Errorf("%s: %.1f pixels are painted, want %.1f", name, got, test.want)
		}
	}
}

func TestCoverageAgreesWithSampling(t *testing.T) {
	const side, samples = 12, 32
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var corners []graph.Point
		for range 3 {
			corners = append(corners, graph.Point{X: side * random.Float64(), Y: (side+4)*random.Float64() - 2})
		}
		var got [side][side]float64
		c := newCoverage(side, side)
		c.polygon(scene.Identity, corners...)
		c.sweep(false, func(y, from, to int, cover uint32) {
			for x := from; x < to; x++ {
				got[y][x] += float64(cover) / 255
			}
		})
		for k := range side * side {
			x, y, want := k%side, k/side, 0.0
			for s := range samples * samples {
				p := graph.Point{X: float64(x) + (float64(s%samples)+0.5)/samples, Y: float64(y) + (float64(s/samples)+0.5)/samples}
				if right := geom.Side(corners[0], corners[1], p) > 0; right == (geom.Side(corners[1], corners[2], p) > 0) && right == (geom.Side(corners[2], corners[0], p) > 0) {
					want += 1.0 / (samples * samples)
				}
			}
			if math.Abs(got[y][x]-want) > 0.04 {
				t.Fatalf("%v covers %.2f of the pixel (%d, %d), not %.2f", corners, want, x, y, got[y][x])
			}
		}
	}
}

func TestBlocksAgreeWithPlainPixels(t *testing.T) {
	const width = 300
	random, c := rand.New(rand.NewPCG(3, 4)), newCanvas(width, 1)
	var want [width]pixel
	for range 500 {
		from, p := random.IntN(width), pixelOf(color.NRGBA{R: uint8(random.IntN(256)), A: uint8(min(255, random.IntN(500)))})
		to := from + random.IntN(width-from+1)
		colourAt := shader(func(graph.Point) pixel { return p })
		if random.IntN(3) == 0 {
			colourAt = func(at graph.Point) pixel { return p | 255<<24 | pixel(at.X/2)<<8 }
			c.shaders = append(c.shaders, colourAt)
			c.shade(0, from, to, 255)
		} else {
			c.fill(0, from, to, p)
		}
		for x := from; x < to; x++ {
			want[x] = colourAt.at(x, 0).over(want[x])
		}
		if x := random.IntN(width); c.pixelsOf(x / blockWidth)[x%blockWidth] != want[x] {
			t.Fatalf("pixel %d is not %08x", x, want[x])
		}
	}
}

func TestPaints(t *testing.T) {
	fade := []scene.Stop{{Offset: 0.25, Color: red}, {Offset: 0.75, Color: blue}}
	square := scene.Item{Kind: scene.Polygon, Points: points(0, 0, 10, 0, 10, 10, 0, 10), Fill: scene.Paint{Color: red}}
	clip := &scene.Clip{Shape: scene.Item{Kind: scene.Polygon, Points: points(0, 0, 10, 0, 0, 10)}}
	drawing := &scene.Artwork{Box: square.Extent(), Layers: []scene.Layer{{Item: square, Transform: scene.Identity, Clip: clip}}}
	bitmap := &scene.Artwork{Box: geom.Rect{Max: graph.Point{X: 2, Y: 1}}, Pixels: image.NewNRGBA(image.Rect(0, 0, 2, 1))}
	bitmap.Pixels.SetNRGBA(1, 0, blue)
	picture := rasterise(t,
		scene.Item{Kind: scene.Polygon, Points: points(0, 0, 100, 0, 100, 9, 0, 9), Fill: scene.Paint{Gradient: &scene.Gradient{To: graph.Point{X: 100}, Stops: fade}}},
		scene.Item{Kind: scene.Ellipse, Points: points(0, 10, 40, 50), Fill: scene.Paint{Gradient: &scene.Gradient{
			Radial: true, From: graph.Point{X: 20, Y: 30}, To: graph.Point{X: 20, Y: 30}, Radius: 20, Stops: fade,
		}}},
		scene.Item{Kind: scene.Image, Points: points(50, 10, 90, 50), Artwork: drawing},
		scene.Item{Kind: scene.Image, Points: points(50, 60, 90, 70), Artwork: bitmap, Fade: 0.8},
		scene.Item{Kind: scene.Text, Points: points(10, 60), Text: "██", Angle: 90, Font: typeface.Font{Size: 20}, Fill: black})
	for at, want := range map[image.Point]color.NRGBA{
		{10, 5}: red, {90, 5}: blue, {20, 30}: red, {20, 47}: blue, {55, 15}: red, {85, 45}: {},
		{52, 65}: {}, {88, 65}: {B: 255, A: 51}, {15, 80}: scene.Black, {35, 55}: {},
	} {
		if got := color.NRGBAModel.Convert(picture.At(at.X, at.Y)); got != want {
			t.Errorf("at %v: got %v, want %v", at, got, want)
		}
	}
}

func TestScale(t *testing.T) {
	for _, test := range []struct{ width, height, wanted, want float64 }{
		{100, 100, 0, 2}, {100, 100, 7, 7}, {1e9, 1000, 0, 16e-6}, {6000, 4000, 0, 1}, {6000, 4000, 2, 2}, {16_000, 8000, 2, 1},
	} {
		if got := Scale(geom.Rect{Max: graph.Point{X: test.width, Y: test.height}}, test.wanted); got != test.want {
			t.Errorf("%+v: got %g", test, got)
		}
	}
}

// BenchmarkNested paints translucent boxes, each within the last, on 16 million pixels.
func BenchmarkNested(b *testing.B) {
	page := geom.Rect{Max: graph.Point{X: 4000, Y: 4000}}
	for _, depth := range []int{1, 10, 100} {
		s := scene.Scene{Background: scene.Paint{Color: scene.White}, Groups: make([]scene.Group, depth)}
		for i := range depth {
			s.Groups[i].Items = []scene.Item{{
				Points: page.Grown(-4 * float64(i)).Corners(), Fill: scene.Paint{Color: color.NRGBA{B: 255, A: 9}}, Stroke: black, LineWidth: 1,
			}}
		}
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			for b.Loop() {
				if err := Write(b.Context(), io.Discard, &s, page, 1, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
