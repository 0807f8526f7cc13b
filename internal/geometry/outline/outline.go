// Package outline has the outlines of shapes and symbols in the proportions that yEd
// gives them. Pictures draw them, and readers measure an edge's labels from them.
package outline

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Drawing is the lines of a shape.
type Drawing struct {
	Border curve.Chain   // closed, and filled
	Open   bool          // the border only bounds the fill, and is not stroked
	Marks  []curve.Chain // stroked
}

// Of returns the drawing of a style, which may be nil, in a box. known is false if
// the style has a symbol that only its shape stands in for.
func Of(s *graph.Style, box graph.Box) (d Drawing, known bool) {
	if s == nil {
		s = &graph.Style{}
	}
	d, known = ofSymbol(s.Symbol, box.Width, box.Height)
	if d.Border == nil {
		d = ofShape(s.Shape, box.Width, box.Height)
	}
	corner := geom.RectOf(box).Min
	for _, chain := range append(slices.Clip(d.Marks), d.Border) {
		for i := range chain {
			chain[i].X, chain[i].Y = chain[i].X+corner.X, chain[i].Y+corner.Y
		}
	}
	return d, known
}

// Polygon returns the border of the node or cluster at an end, or nil if that has no
// place or no area.
func Polygon(g *graph.Graph, end graph.End) []graph.Point {
	_, box := curve.ShapeAt(g, end)
	if !box.Placed || !curve.HasArea(box) {
		return nil
	}
	var style *graph.Style
	if end.Cluster != graph.None {
		style = g.Clusters[end.Cluster].Style
	} else {
		style = g.Nodes[end.Node].Style
	}
	if style == nil || style.Symbol == "" && (style.Shape == "" || style.Shape == graph.ShapeRectangle) {
		return geom.RectOf(box).Corners()
	}
	d, _ := Of(style, box)
	return d.Border.Flattened()
}

// Visible is curve.Visible with these outlines. Its ends are rounded to four decimals.
func Visible(g *graph.Graph, e *graph.Edge) []graph.Point {
	line := curve.Between(g, e, Polygon(g, e.Source), Polygon(g, e.Target)).Flattened()
	if len(line) < 2 {
		return nil
	}
	for _, p := range [2]*graph.Point{&line[0], &line[len(line)-1]} {
		p.X, p.Y = math.Round(p.X*1e4)/1e4, math.Round(p.Y*1e4)/1e4
	}
	return line
}

func ofShape(shape graph.Shape, w, h float64) Drawing {
	switch shape {
	case graph.ShapeRounded:
		return closed(Rounded(0, 0, w, h, 4))
	case graph.ShapeEllipse, graph.ShapePoint:
		return closed(Ellipse(0, 0, w, h))
	case graph.ShapeDiamond:
		return polygon(w/2, 0, w, h/2, w/2, h, 0, h/2)
	case graph.ShapeTriangle:
		return polygon(w/2, 0, w, h, 0, h)
	case graph.ShapeInvTriangle:
		return polygon(0, 0, w, 0, w/2, h)
	case graph.ShapeHexagon:
		return hexagon(w, h, w/10)
	case graph.ShapeOctagon:
		const cut = 1 - math.Sqrt2/2
		return octagon(w, h, cut*w, cut*h)
	case graph.ShapeParallelogram:
		return parallelogram(w, h, w/10)
	case graph.ShapeTrapezoid:
		return polygon(w/4, 0, w*3/4, 0, w, h, 0, h)
	case graph.ShapeInvTrapezoid:
		return polygon(0, 0, w, 0, w*3/4, h, w/4, h)
	case graph.ShapeCylinder:
		x, y := 0.03*w, 0.2*h
		return closed(From(0, y).Cubic(x, 0, w-x, 0, w, y).Line(w, h-y).Cubic(w-x, h, x, h, 0, h-y)).
			with(From(w, y).Cubic(w-x, 2*y, x, 2*y, 0, y))
	case graph.ShapeNote:
		return note(w, h, min(15, w/2, h/2))
	}
	return rectangle(w, h)
}

// ofSymbol returns no border for a symbol that has its shape's.
func ofSymbol(symbol graph.Symbol, w, h float64) (d Drawing, known bool) {
	switch family, rest, _ := strings.Cut(string(symbol), "."); family {
	case "", "group", "raised", "er", "uml":
	case "panel", "folder":
		d = rectangle(w, h)
	case "bevel":
		d = closed(Rounded(0, 0, w, h, 6))
	case "shinyplate":
		d = closed(Rounded(0, 0, w, h, 1.5))
	case "star5", "star6", "star8":
		d = star(int(family[4]-'0'), w, h)
	case "fatarrow":
		d = polygon(0, 0, 0.9*w, 0, w, h/2, 0.9*w, h, 0, h, w/10, h/2)
	case "fatarrow2":
		d = polygon(w/10, 0, w, 0, 0.9*w, h/2, w, h, w/10, h, 0, h/2)
	case "parallelogram2":
		d = polygon(0, 0, 0.9*w, 0, w, h, w/10, h)
	case "flowchart":
		d = flowchart(rest, w, h)
		return d, d.Border != nil
	case "bpmn":
		d = bpmn(strings.Split(rest+".", "."), w, h)
		return d, d.Border != nil
	case "sbgn":
		d = sbgn(strings.Split(rest, "."), w, h)
		return d, d.Border != nil
	default:
		return d, false
	}
	return d, true
}

func closed(border Pen) Drawing { return Drawing{Border: curve.Chain(border.Close())} }

func polygon(xy ...float64) Drawing { return closed(From(xy...)) }

func (d Drawing) with(marks ...Pen) Drawing {
	for _, mark := range marks {
		d.Marks = append(d.Marks, curve.Chain(mark))
	}
	return d
}

func rectangle(w, h float64) Drawing { return polygon(0, 0, w, 0, w, h, 0, h) }

func hexagon(w, h, slant float64) Drawing {
	return polygon(0, h/2, slant, 0, w-slant, 0, w, h/2, w-slant, h, slant, h)
}

func octagon(w, h, x, y float64) Drawing {
	return polygon(0, y, x, 0, w-x, 0, w, y, w, h-y, w-x, h, x, h, 0, h-y)
}

func parallelogram(w, h, slant float64) Drawing { return polygon(slant, 0, w, 0, w-slant, h, 0, h) }

func note(w, h, fold float64) Drawing {
	return polygon(0, 0, w-fold, 0, w, fold, w, h, 0, h).with(From(w-fold, 0, w-fold, fold, w, fold))
}

// circle returns the largest circle in a box.
func circle(w, h float64) Drawing {
	side := min(w, h)
	return closed(Ellipse((w-side)/2, (h-side)/2, side, side))
}

// bracket returns the drawing of an annotation.
func bracket(w, h float64) Drawing {
	d := rectangle(w, h).with(From(w/10, 0, 0, 0, 0, h, w/10, h))
	d.Open = true
	return d
}

// star returns a star that fills its box.
func star(tips int, w, h float64) Drawing {
	inner := 0.5
	if tips == 5 {
		inner = 0.4
	}
	var corners []graph.Point
	for i := range 2 * tips {
		sin, cos := math.Sincos(math.Pi * float64(i) / float64(tips))
		radius := 1.0
		if i%2 == 1 {
			radius = inner
		}
		corners = append(corners, graph.Point{X: radius * sin, Y: -radius * cos})
	}
	bounds := geom.Bounds(corners...)
	across, down := bounds.Size()
	var xy []float64
	for _, p := range corners {
		xy = append(xy, (p.X-bounds.Min.X)/across*w, (p.Y-bounds.Min.Y)/down*h)
	}
	return polygon(xy...)
}
