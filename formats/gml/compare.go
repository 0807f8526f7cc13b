package gml

import (
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// tolerance is how far, in points, rounding moves a length.
const tolerance curve.Tolerance = 1e-7

func near(a, b float64) bool { return tolerance.Near(a, b) }

func sameBox(a, b graph.Box) bool {
	return a.Placed == b.Placed && near(a.X, b.X) && near(a.Y, b.Y) && near(a.Width, b.Width) && near(a.Height, b.Height)
}

func sameParts(a, b *graph.Label) bool {
	return slices.EqualFunc(a.Shown(), b.Shown(), samePart) && (a.Shown() == nil || sameBox(a.Parts.Frame, b.Parts.Frame))
}

func samePart(a, b graph.Part) bool {
	same := sameBox(a.Box, b.Box)
	a.Box = b.Box
	return same && a == b
}

func sameLabelBox(a, b *graph.Label) bool {
	return sameBox(codec.OrZero(codec.OrZero(a).Box), codec.OrZero(codec.OrZero(b).Box))
}

// settled returns the label of a node or cluster with its parts where they lie on its box now.
func settled(l *graph.Label, owner *graph.Box) *graph.Label {
	if l.Shown() == nil || owner == nil || !owner.Placed || !curve.HasArea(*owner) {
		return l
	}
	whole, joined := *l, labels.Join(labels.On(l, *owner), *owner, true)
	whole.Box, whole.Parts, joined.Parts.Text = joined.Box, joined.Parts, l.Text
	return &whole
}
