package measure

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// geometry is a node as Graphviz lays it out, measured from its centre with y downward.
type geometry struct {
	shapes, text geom.Rect            // the bounds of each
	outline      []graph.Point        // of the largest shape
	painted      bool                 // some shape can be seen
	fields       []geom.Rect          // of a record, in the order of its label
	fills        map[string]geom.Rect // the bounds of the last shape filled in each colour
}

// all returns the bounds of the shapes and the text.
func (g *geometry) all() geom.Rect {
	if g.text.Empty() {
		return g.shapes
	}
	return g.shapes.With(g.text.Min, g.text.Max)
}

// about returns the size of the least box about the origin that holds r.
func about(r geom.Rect) graph.Size {
	if r.Empty() {
		return graph.Size{}
	}
	return graph.Size{Width: 2 * max(-r.Min.X, r.Max.X), Height: 2 * max(-r.Min.Y, r.Max.Y)}
}

// operation is one of xdot's drawing operations, as in Graphviz's JSON.
type operation struct {
	Op, Color, Align string
	Points           [][2]float64
	Rect             [4]float64 // an ellipse's centre and radii
	Pt               [2]float64
	Size, Width      float64
}

// readGeometry reads Graphviz's JSON for so many nodes, whose ids are their indices.
func readGeometry(out []byte, count int) ([]geometry, error) {
	var doc struct {
		Objects []struct {
			ID    string      `json:"id"`
			Pos   string      `json:"pos"`
			Rects string      `json:"rects"`
			Shape []operation `json:"_draw_"`
			Label []operation `json:"_ldraw_"`
		} `json:"objects"`
	}
	for i, b := range out {
		if b < ' ' { // Graphviz leaves these unescaped in strings
			out[i] = ' '
		}
	}
	if err := json.Unmarshal(out, &doc); err != nil {
		return nil, fmt.Errorf("graphviz: reading the nodes' geometry: %w", err)
	}
	nodes := make([]geometry, count)
	for _, o := range doc.Objects {
		i, err := strconv.Atoi(o.ID)
		centre := numbers(o.Pos)
		if err != nil || i < 0 || i >= count || len(centre) < 2 {
			continue
		}
		at := func(x, y float64) graph.Point { return graph.Point{X: x - centre[0], Y: centre[1] - y} }
		nodes[i] = follow(append(o.Shape, o.Label...), at)
		for r := numbers(o.Rects); len(r) >= 4; r = r[4:] {
			nodes[i].fields = append(nodes[i].fields, geom.Bounds(at(r[0], r[1]), at(r[2], r[3])))
		}
	}
	return nodes, nil
}

func numbers(text string) (list []float64) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		if x, err := strconv.ParseFloat(word, 64); err == nil {
			list = append(list, x)
		}
	}
	return list
}

// follow carries out drawing operations. at turns their points into the geometry's.
func follow(operations []operation, at func(x, y float64) graph.Point) geometry {
	g := geometry{shapes: geom.Nowhere(), text: geom.Nowhere(), fills: map[string]geom.Rect{}}
	var pen, fill string
	var fontSize, largest float64
	for _, op := range operations {
		switch op.Op {
		case "c":
			pen = op.Color
		case "C":
			fill = op.Color
		case "F":
			fontSize = op.Size
		case "T":
			left := op.Pt[0] - op.Width*float64(strings.Index("lcr", op.Align))/2
			g.text = g.text.With(at(left, op.Pt[1]+0.9*fontSize), at(left+op.Width, op.Pt[1]-(typeface.LineSpacing-0.9)*fontSize))
		case "e", "E", "p", "P", "b", "B", "L":
			points, filled := op.outline(at), strings.Contains("EPB", op.Op)
			bounds := geom.Nowhere().With(points...)
			g.shapes, g.painted = g.shapes.With(points...), g.painted || visible(pen) || filled && visible(fill)
			if w, h := bounds.Size(); w*h > largest && len(points) > 2 {
				g.outline, largest = points, w*h
			}
			if filled {
				g.fills[fill] = bounds
			}
		}
	}
	return g
}

func visible(colour string) bool {
	return len(colour) != len("#rrggbbaa") || !strings.HasSuffix(colour, "00")
}

// outline returns a shape as a polygon.
func (op operation) outline(at func(x, y float64) graph.Point) (points []graph.Point) {
	if strings.EqualFold(op.Op, "e") {
		for _, p := range contour.Of(graph.ShapeEllipse) {
			points = append(points, at(op.Rect[0]+p.X*op.Rect[2], op.Rect[1]-p.Y*op.Rect[3]))
		}
		return points
	}
	for _, p := range op.Points {
		points = append(points, at(p[0], p[1]))
	}
	if !strings.EqualFold(op.Op, "b") || len(points) < 4 {
		return points
	}
	const steps = 4 // along each cubic curve
	flat := points[:1:1]
	for c := points; len(c) >= 4; c = c[3:] {
		for step := 1.0; step <= steps; step++ {
			var p graph.Point
			for k, weight := range [4]float64{1, 3, 3, 1} {
				weight *= math.Pow(step/steps, float64(k)) * math.Pow(1-step/steps, float64(3-k))
				p.X, p.Y = p.X+weight*c[k].X, p.Y+weight*c[k].Y
			}
			flat = append(flat, p)
		}
	}
	return flat
}
