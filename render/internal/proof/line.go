package proof

import (
	"image/color"

	"github.com/cpconv/cpconv/render/internal/scene"
)

// The widths of con-edges.
const (
	thinLine  = 1.3
	thickLine = 3
	dotWidth  = 2
	haloWidth = 9
)

const haloColour = "#ffd54a80"

// line returns an item with no points that has the look of a con-edge. The states differ
// without colour: open is dashed, taken thick and solid, and dropped dotted.
func line(state State, colour color.NRGBA) scene.Item {
	it := scene.Item{Kind: scene.Curve, Stroke: scene.Paint{Color: colour}, LineWidth: thinLine, Join: scene.JoinRound}
	switch state {
	case Open:
		it.Dash = []float64{6, 3}
	case Taken:
		it.LineWidth = thickLine
	case Dropped:
		it.Dash, it.Cap, it.LineWidth = []float64{0.1, 4.5}, scene.CapRound, dotWidth
	}
	return it
}

// halo returns an item with no points that makes a step's own con-edge stand out.
func halo() scene.Item {
	return scene.Item{Kind: scene.Curve, Stroke: scene.Paint{Color: scene.ParseColor(haloColour)}, LineWidth: haloWidth, Cap: scene.CapRound, Join: scene.JoinRound}
}
