package settings

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Sizing is what decides the size of a node from DOT, besides its box and its label.
type Sizing struct {
	StatesWidth, StatesHeight bool // if only as 0

	Fixed   bool       // it does not grow to hold its label
	Regular bool       // it is as wide as high
	Bare    bool       // it is no larger than its label
	Margin  graph.Size // on each side of its label
	Rings   float64    // how many outlines surround the innermost
}

// SizingOf returns the sizing of a node from DOT.
func SizingOf(n *graph.Node) Sizing {
	all, shape := list(n.Attrs), Raw(n.Native, "shape")
	s := Sizing{
		StatesWidth:  len(Numbers(Raw(n.Native, "width"))) > 0,
		StatesHeight: len(Numbers(Raw(n.Native, "height"))) > 0,
		Fixed:        all.text("fixedsize") == "shape" || all.flag("fixedsize"),
		Regular:      all.flag("regular") || slices.Contains([]string{"circle", "doublecircle", "Mcircle", "square", "Msquare"}, shape),
		Bare:         shape == "plain" && all.image().File == "",
		Margin:       graph.Size{Width: 8, Height: 4},
	}
	if shape == "plain" {
		s.Margin = graph.Size{}
	} else if margin := Numbers(all.text("margin")); len(margin) > 0 {
		margin = append(margin, margin[0])
		s.Margin = graph.Size{Width: max(margin[0], 0) * PointsPerInch, Height: max(margin[1], 0) * PointsPerInch}
	}
	outlines := 1.0
	switch shape {
	case "doublecircle", "doubleoctagon":
		outlines = 2
	case "tripleoctagon":
		outlines = 3
	}
	s.Rings = max(math.Floor(all.number("peripheries", outlines))-1, 0)
	return s
}
