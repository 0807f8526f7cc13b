package measure

import (
	"bytes"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/xdot"
)

// geometry is a node as Graphviz lays it out, measured from its centre with y downward.
type geometry struct {
	size         graph.Size                // of its box
	shapes, text geom.Rect                 // the bounds of each; images count as text
	outline      []graph.Point             // of the largest shape
	largest      float64                   // the area of its bounds
	painted      bool                      // some shape can be seen
	fields       []geom.Rect               // of a record, in the order of its label
	fills        map[color.NRGBA]geom.Rect // the bounds of the last shape filled in each colour
}

// all returns the bounds of the shapes and the text.
func (g *geometry) all() geom.Rect { return g.shapes.Union(g.text) }

// about returns the size of the least box about the origin that holds r.
func about(r geom.Rect) graph.Size {
	if r.Empty() {
		return graph.Size{}
	}
	return graph.Size{Width: 2 * max(-r.Min.X, r.Max.X), Height: 2 * max(-r.Min.Y, r.Max.Y)}
}

// readGeometry reads Graphviz's xdot for so many nodes, whose ids are their indices.
func readGeometry(out []byte, count int) ([]geometry, error) {
	drawn, _, err := dot.Read(bytes.NewReader(out), "Graphviz's drawing")
	if err != nil {
		return nil, err
	}
	var reader xdot.Reader
	var ruler typeface.Ruler
	nodes := make([]geometry, count)
	for _, n := range drawn.Nodes {
		i, err := strconv.Atoi(model.Attr(n.Attrs, "id"))
		if err != nil || i < 0 || i >= count {
			continue
		}
		centre := append(numbers(settings.Raw(n.Native, "pos")), 0, 0)
		reader.Origin = graph.Point{X: -centre[0], Y: centre[1]}
		nodes[i] = geometry{shapes: geom.Nowhere(), text: geom.Nowhere(), fills: map[color.NRGBA]geom.Rect{}}
		if size := numbers(settings.Raw(n.Native, "width") + " " + settings.Raw(n.Native, "height")); len(size) == 2 {
			nodes[i].size = graph.Size{Width: points(size[0]), Height: points(size[1])}
		}
		for _, name := range []string{"_draw_", "_ldraw_"} {
			items, err := reader.Items(settings.Raw(n.Native, name))
			if err != nil {
				return nil, err
			}
			nodes[i].add(items, &ruler)
		}
		at := func(xy []float64) graph.Point { return graph.Point{X: xy[0] - centre[0], Y: centre[1] - xy[1]} }
		for r := numbers(settings.Raw(n.Native, "rects")); len(r) >= 4; r = r[4:] {
			nodes[i].fields = append(nodes[i].fields, geom.Bounds(at(r), at(r[2:])))
		}
	}
	return nodes, nil
}

// points converts Graphviz's inches, less the error of its five digits.
func points(inches float64) float64 { return math.Round(inches*settings.PointsPerInch*100) / 100 }

// numbers reads lists of them, with spaces between the lists.
func numbers(text string) []float64 {
	return settings.Numbers(strings.Join(strings.Fields(text), ","))
}

func (g *geometry) add(items []scene.Item, ruler *typeface.Ruler) {
	image := scene.ParseColor(imageColour)
	for _, it := range items {
		if it.Kind == scene.Text || it.Fill.Color == image {
			g.text = g.text.With(it.Bounds(ruler).Corners()...)
			continue
		}
		bounds, points := it.Extent(), it.Points
		switch it.Kind {
		case scene.Ellipse:
			points = curve.Outline(graph.ShapeEllipse, *bounds.Box())
		case scene.Curve:
			points = curve.Chain(points).Flattened()
		}
		g.shapes, g.painted = g.shapes.With(points...), g.painted || it.Fill.Visible() || it.Stroke.Visible()
		if w, h := bounds.Size(); w*h > g.largest && len(points) > 2 {
			g.outline, g.largest = points, w*h
		}
		g.fills[it.Fill.Color] = bounds
	}
}
