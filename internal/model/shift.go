package model

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// Shift moves geometry by a vector. Its methods take nil, and leave what they are given as it is.
type Shift graph.Point

// Box returns a box moved, if it has a place.
func (s Shift) Box(box *graph.Box) *graph.Box {
	if s == (Shift{}) || !Placed(box) {
		return box
	}
	moved := *box
	moved.X, moved.Y = box.X+s.X, box.Y+s.Y
	return &moved
}

// Label returns a label with its box moved.
func (s Shift) Label(label *graph.Label) *graph.Label {
	if label == nil {
		return nil
	}
	return LabelAt(label, s.Box(label.Box))
}

// Route returns a route moved.
func (s Shift) Route(route *graph.Route) *graph.Route {
	if s == (Shift{}) || route == nil {
		return route
	}
	moved := *route
	moved.Points = slices.Clone(route.Points)
	for i, p := range route.Points {
		moved.Points[i] = *s.point(&p)
	}
	moved.Start, moved.End = s.point(route.Start), s.point(route.End)
	moved.StartTip, moved.EndTip = s.point(route.StartTip), s.point(route.EndTip)
	return &moved
}

func (s Shift) point(p *graph.Point) *graph.Point {
	if p == nil {
		return nil
	}
	return &graph.Point{X: p.X + s.X, Y: p.Y + s.Y}
}
