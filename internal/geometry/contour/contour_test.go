package contour

import (
	"math"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func TestCore(t *testing.T) {
	for shape, want := range map[graph.Shape]float64{
		graph.ShapeRectangle: 1, graph.ShapeEllipse: math.Sqrt2 / 2, graph.ShapeDiamond: 0.5, graph.ShapeTriangle: 1.0 / 3,
	} {
		if got := Of(shape).Core(); math.Abs(got-want) > 1e-6 {
			t.Errorf("%s: got %v, want %v", shape, got, want)
		}
	}
}

func TestFit(t *testing.T) {
	tests := []struct {
		shape                      graph.Shape
		textW, textH, wantW, wantH float64
	}{
		{graph.ShapeRectangle, 10, 10, 54, 36},
		{graph.ShapeRectangle, 100, 50, 100, 50},
		{graph.ShapeDiamond, 100, 50, 200, 100},
		{graph.ShapeDiamond, 90, 9, 120, 36}, // spare height saves width
	}
	for _, test := range tests {
		w, h := Of(test.shape).Fit(54, 36, test.textW, test.textH)
		if math.Abs(w-test.wantW) > 0.3 || math.Abs(h-test.wantH) > 0.3 {
			t.Errorf("%+v: got %v by %v", test, w, h)
		}
	}
}

func TestAttach(t *testing.T) {
	box := graph.Box{X: 100, Y: 100, Width: 80, Height: 40}
	wide := graph.Box{X: 100, Y: 100, Width: 200, Height: 40}
	tests := []struct {
		name        string
		shape       graph.Shape
		room        graph.Box
		ports, want []graph.Point
	}{
		{"on the outline", graph.ShapeRectangle, box, []graph.Point{{X: 70, Y: 80}}, []graph.Point{{X: 70, Y: 80}}},
		{"straight in", graph.ShapeDiamond, box,
			[]graph.Point{{X: 110, Y: 80}, {X: 140, Y: 95}}, []graph.Point{{X: 110, Y: 85}, {X: 130, Y: 95}}},
		{"fanned, as one would miss", graph.ShapeDiamond, wide,
			[]graph.Point{{X: 160, Y: 80}, {X: 110, Y: 80}, {X: 110, Y: 120}}, []graph.Point{{X: 124, Y: 92}, {X: 108, Y: 84}, {X: 110, Y: 115}}},
	}
	for _, test := range tests {
		for i, got := range Of(test.shape).Attach(box, test.room, test.ports) {
			if want := test.want[i]; math.Hypot(got.X-want.X, got.Y-want.Y) > 1e-6 {
				t.Errorf("%s: port %d ends at %v, want %v", test.name, i, got, want)
			}
		}
	}
}
