package xdot

import (
	"errors"
	"image/color"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func TestItems(t *testing.T) {
	r := Reader{Origin: graph.Point{X: 100, Y: 50}}
	got, err := r.Items(`S 15 -setlinewidth(2) S 6 -dashed c 7 -#ff0000 C 38 -[0 0 9 0 2 0 7 -#000000 1 7 -#ffffff] E 0 0 4 3 ` +
		`S 5 -solid c 9 -#fffffe00 B 4 0 0 1 1 2 2 3 3 F 9 10 -Open Sans! c 7 -#ff0000 t 5 T 1 2 1 30 6 -a \\ é T 0 0 0 3 1 -  `)
	if err != nil {
		t.Fatal(err)
	}
	red := scene.Paint{Color: color.NRGBA{R: 255, A: 255}}
	fade := &scene.Gradient{From: graph.Point{X: 100, Y: 50}, To: graph.Point{X: 109, Y: 50}, Stops: []scene.Stop{{Color: scene.Black}, {Offset: 1, Color: scene.White}}}
	want := []scene.Item{
		{Kind: scene.Ellipse, Points: []graph.Point{{X: 96, Y: 47}, {X: 104, Y: 53}}, Fill: scene.Paint{Gradient: fade}, Stroke: red, LineWidth: 2, Dash: []float64{5, 2}},
		{Kind: scene.Curve, Points: []graph.Point{{X: 100, Y: 50}, {X: 101, Y: 49}, {X: 102, Y: 48}, {X: 103, Y: 47}}, LineWidth: 2},
		{
			Kind: scene.Text, Points: []graph.Point{{X: 101, Y: 48}}, Fill: red, Text: `a \ é`, Align: 1, Decoration: "underline",
			Font: typeface.Font{Name: "Open Sans!", Size: 9, Bold: true},
		},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMalformed(t *testing.T) {
	for _, operations := range []string{"Q 1", "p 3 0 0", "p 99999999999 0", "c 7 -#ff", "c -1 -", "c 1 x", "T 0 0"} {
		if _, err := new(Reader).Items(operations); !errors.Is(err, ErrMalformed) {
			t.Errorf("%q: got %v", operations, err)
		}
	}
}
