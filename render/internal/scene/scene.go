// Package scene is a picture as a list of shapes and lines of text. It is read
// from Graphviz's SVG, and written as SVG or PNG, so the two always agree and
// nothing of the user's reaches an SVG file except as escaped text.
package scene

import (
	"image/color"
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/curve"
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
)

// Item is one shape or one line of text.
type Item struct {
	Kind         Kind
	Points       []graph.Point
	Fill, Stroke Paint
	LineWidth    float64
	Dash         []float64 // the lengths of dashes and gaps; nil is solid

	Text       string
	Font       typeface.Font
	Align      float64 // the share of the text left of its point: 0, 0.5 or 1
	Decoration string  // any of underline, overline and line-through, as in CSS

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

// Rect is a rectangle by two corners. It is empty if Min lies beyond Max.
type Rect struct {
	Min, Max graph.Point
}

// Nowhere returns the empty rectangle.
func Nowhere() Rect {
	far := math.Inf(1)
	return Rect{graph.Point{X: far, Y: far}, graph.Point{X: -far, Y: -far}}
}

// Empty reports whether the rectangle holds no point.
func (r Rect) Empty() bool { return r.Min.X > r.Max.X }

// Size returns the width and the height.
func (r Rect) Size() (w, h float64) { return r.Max.X - r.Min.X, r.Max.Y - r.Min.Y }

// With returns the least rectangle that holds r and the points.
func (r Rect) With(points ...graph.Point) Rect {
	for _, p := range points {
		r.Min = graph.Point{X: min(r.Min.X, p.X), Y: min(r.Min.Y, p.Y)}
		r.Max = graph.Point{X: max(r.Max.X, p.X), Y: max(r.Max.Y, p.Y)}
	}
	return r
}

// Grown returns r with a margin on every side.
func (r Rect) Grown(margin float64) Rect {
	return Rect{graph.Point{X: r.Min.X - margin, Y: r.Min.Y - margin}, graph.Point{X: r.Max.X + margin, Y: r.Max.Y + margin}}
}

// Corners returns the corners, clockwise from the top left.
func (r Rect) Corners() []graph.Point {
	return []graph.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

// Bounds returns a rectangle round everything in the scene; if that is nothing,
// the origin.
func (s *Scene) Bounds() Rect {
	var ruler typeface.Ruler
	all := Nowhere()
	for _, g := range s.Groups {
		for i := range g.Items {
			if r := g.Items[i].bounds(&ruler); !r.Empty() {
				all = all.With(r.Min, r.Max)
			}
		}
	}
	if all.Empty() {
		return Rect{}
	}
	return all
}

func (it *Item) bounds(ruler *typeface.Ruler) Rect {
	if it.Kind != Text {
		return Nowhere().With(it.Points...).Grown(it.LineWidth / 2)
	}
	w, _ := ruler.Measure(it.Font, it.Text)
	left, baseline := it.Points[0].X-it.Align*w, it.Points[0].Y
	return Rect{graph.Point{X: left, Y: baseline - it.Font.Size}, graph.Point{X: left + w, Y: baseline + it.Font.Size/4}}
}

// Outline returns a shape's line as a polygon.
func (it *Item) Outline() []graph.Point {
	switch p := it.Points; it.Kind {
	case Ellipse:
		w, h := Rect{p[0], p[1]}.Size()
		return curve.Outline(graph.ShapeEllipse, graph.Box{X: p[0].X + w/2, Y: p[0].Y + h/2, Width: w, Height: h})
	case Curve:
		route := &graph.Route{Curve: graph.CurveCubic, Start: &p[0], Points: p[1 : len(p)-1], End: &p[len(p)-1]}
		loose := graph.Graph{Nodes: []graph.Node{{Cluster: graph.None}}}
		return curve.Polyline(&loose, &graph.Edge{Source: graph.AtNode(0), Target: graph.AtNode(0), Route: route})
	}
	return it.Points
}

// page returns the part of the plane that is shown.
func (s *Scene) page() Rect {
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
