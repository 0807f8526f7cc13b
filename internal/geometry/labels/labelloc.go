package labels

import (
	"cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Within returns the centre of a label of some height in a placed node of g: at the top, in the
// middle or at the bottom, as the node's labelloc says.
func Within(g *graph.Graph, n *graph.Node, height float64) graph.Point {
	const margin = 4 // from the outline, or to the second one
	at, lean := graph.Point{X: n.Box.X, Y: n.Box.Y}, settings.OfNode(g, n).Label.Lean()
	if lean != 0 {
		room := n.Box.Height * contour.Of(model.StyleOf(n.Style).Shape).Core()
		at.Y += lean * max(0, (room-height)/2-margin)
	}
	return at
}

// TitleInset is how far within its border Graphviz sets a cluster's title.
const TitleInset = 4

// Heading returns the centre of a label at the top or the bottom of a box. usual is
// where it stands unless its place says.
func Heading(box geom.Rect, size graph.Size, place settings.Place, usual settings.Align) graph.Point {
	at := graph.Point{X: box.Centre().X, Y: box.Max.Y - size.Height/2}
	if cmp.Or(place.Y, usual) == settings.Start {
		at.Y = box.Min.Y + size.Height/2
	}
	switch place.X {
	case settings.Start:
		at.X = box.Min.X + size.Width/2
	case settings.End:
		at.X = box.Max.X - size.Width/2
	}
	return at
}
