package scene

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// LeftTurn turns the plane by a right angle, so that the top comes to the left.
var LeftTurn = Matrix{B: -1, C: 1}

// Shift moves everything in the scene by a translation.
func (s *Scene) Shift(m Matrix) {
	s.Background = s.Background.Moved(m)
	for i := range s.Groups {
		s.Groups[i].Items = AppendMoved(nil, s.Groups[i].Items, m)
	}
}

// TurnLeft applies [LeftTurn] to everything in the scene.
func (s *Scene) TurnLeft() {
	s.Background = s.Background.Moved(LeftTurn)
	for _, g := range s.Groups {
		for i, upright := range g.Items {
			it := &g.Items[i]
			it.Points = LeftTurn.ApplyAll(it.Points)
			it.Fill, it.Stroke = it.Fill.Moved(LeftTurn), it.Stroke.Moved(LeftTurn)
			switch it.Kind {
			case Text:
				it.Angle -= 90
			case Ellipse, Image:
				box := geom.Bounds(it.Points[0], it.Points[1])
				it.Points = []graph.Point{box.Min, box.Max}
				if it.Artwork != nil {
					it.Artwork, it.Fade = &Artwork{Box: box, Layers: []Layer{{Item: upright, Transform: LeftTurn}}}, 0
				}
			}
		}
	}
}
