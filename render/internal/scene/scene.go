// Package scene is a picture as a list of shapes and lines of text. It is read
// from Graphviz's SVG, and written as SVG or PNG, so the two always agree and
// nothing of the user's reaches an SVG file except as escaped text.
package scene

import (
	"image/color"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// Scene is a picture, in points, with y growing downward.
type Scene struct {
	Title      string
	Background Paint
	Groups     []Group // from back to front
}

// Group is the picture of one thing, such as a node.
type Group struct {
	ID, Class, Title string
	Items            []Item
}

// Kind says what an item is, and so what its points mean.
type Kind uint8

// The kinds of item.
const (
	Polygon  Kind = iota
	Polyline      // not closed
	Curve         // the 3k+1 controls of k cubic Béziers
	Ellipse       // the top left and bottom right corners of its box
	Text          // one point, on the baseline
	Path          // any number of subpaths; Ops says what each point is for
	Image         // the top left and bottom right corners of the box that it is stretched to
)

// Cap is the shape of a line's ends.
type Cap uint8

// The caps.
const (
	CapButt Cap = iota
	CapRound
	CapSquare
)

// Join is the shape of a line's corners.
type Join uint8

// The joins.
const (
	JoinMiter Join = iota
	JoinRound
	JoinBevel
)

// Item is one shape, image or line of text.
type Item struct {
	Kind         Kind
	Points       []graph.Point
	Ops          []Op // of a Path
	EvenOdd      bool // a subpath inside another is a hole, whichever way it runs
	Fill, Stroke Paint
	LineWidth    float64
	Dash         []float64 // the lengths of dashes and gaps; nil is solid
	Cap          Cap
	Join         Join

	Text       string
	Font       typeface.Font
	Align      float64 // the share of the text left of its point: 0, 0.5 or 1
	Decoration string  // any of underline, overline and line-through, as in CSS
	Angle      float64 // by which text is turned about its point, in degrees clockwise

	Image graph.Image

	Shadow bool // it lies behind its element's outline, and is no part of that

	Link, Tooltip string
}

// Paint is a colour or a gradient. The zero value paints nothing.
type Paint struct {
	Color    color.NRGBA
	Gradient *Gradient
}

// Visible reports whether the paint leaves a mark.
func (p Paint) Visible() bool { return p.Color.A > 0 || p.Gradient != nil }

// Gradient runs along a line or, if Radial, from the middle of the shape outward.
type Gradient struct {
	Radial   bool
	From, To graph.Point
	Stops    []Stop
}

// Stop is a gradient's colour at an offset from 0 to 1.
type Stop struct {
	Offset float64
	Color  color.NRGBA
}

// Bounds returns a rectangle round everything in the scene; if that is nothing,
// the origin.
func (s *Scene) Bounds() geom.Rect {
	var ruler typeface.Ruler
	all := geom.Nowhere()
	for _, g := range s.Groups {
		for i := range g.Items {
			if r := g.Items[i].bounds(&ruler); !r.Empty() {
				all = all.With(r.Min, r.Max)
			}
		}
	}
	if all.Empty() {
		return geom.Rect{}
	}
	return all
}

func (it *Item) bounds(ruler *typeface.Ruler) geom.Rect {
	if it.Kind != Text {
		return geom.Nowhere().With(it.Points...).Grown(it.LineWidth / 2)
	}
	w, _ := ruler.Measure(it.Font, it.Text)
	left, baseline := it.Points[0].X-it.Align*w, it.Points[0].Y
	box := geom.Rect{Min: graph.Point{X: left, Y: baseline - it.Font.Size}, Max: graph.Point{X: left + w, Y: baseline + it.Font.Size/4}}
	if it.Angle == 0 {
		return box
	}
	return geom.Nowhere().With(Rotation(it.Angle, it.Points[0]).ApplyAll(box.Corners())...)
}

// Outline returns a shape's line as a polygon.
func (it *Item) Outline() []graph.Point {
	switch p := it.Points; it.Kind {
	case Ellipse:
		w, h := geom.Bounds(p[0], p[1]).Size()
		return curve.Outline(graph.ShapeEllipse, graph.Box{X: p[0].X + w/2, Y: p[0].Y + h/2, Width: w, Height: h})
	case Curve:
		route := &graph.Route{Curve: graph.CurveCubic, Start: &p[0], Points: p[1 : len(p)-1], End: &p[len(p)-1]}
		loose := graph.Graph{Nodes: []graph.Node{{Cluster: graph.None}}}
		return curve.Polyline(&loose, &graph.Edge{Source: graph.AtNode(0), Target: graph.AtNode(0), Route: route})
	}
	return it.Points
}

// page returns the part of the plane that is shown.
func (s *Scene) page() geom.Rect {
	const margin = 12
	return s.Bounds().Grown(margin)
}

// Move shifts the whole scene.
func (s *Scene) Move(dx, dy float64) {
	shifted := func(p graph.Point) graph.Point { return graph.Point{X: p.X + dx, Y: p.Y + dy} }
	move := func(paint *Paint) {
		if g := paint.Gradient; g != nil {
			paint.Gradient = &Gradient{Radial: g.Radial, From: shifted(g.From), To: shifted(g.To), Stops: g.Stops}
		}
	}
	move(&s.Background)
	for _, g := range s.Groups {
		for i := range g.Items {
			it := &g.Items[i]
			for j, p := range it.Points {
				it.Points[j] = shifted(p)
			}
			move(&it.Fill)
		}
	}
}
