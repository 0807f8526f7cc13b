package notation

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// head is an arrowhead that points along the x axis, with its tip at the origin.
type head struct {
	inset float64 // from the tip to where the edge's line stops
	draw  []mark
}

// mark is a line of an arrowhead or a sign.
type mark struct {
	path outline.Pen
	fill shading
}

type shading uint8

const (
	open   shading = iota // only stroked
	hollow                // and filled with white
	filled
)

func polygon(fill shading, xy ...float64) mark { return mark{outline.From(xy...).Close(), fill} }

func stroke(xy ...float64) mark { return mark{path: outline.From(xy...)} }

func disc(fill shading, x, y, radius float64) mark {
	return mark{outline.Ellipse(x-radius, y-radius, 2*radius, 2*radius), fill}
}

func bar(x float64) mark { return stroke(x, -7, x, 7) }

var foot = stroke(2, -8, -10, 0, 2, 8)

var arrows = map[graph.Arrow]head{
	graph.ArrowNormal:        {8, []mark{polygon(filled, 0, 0, -12, 5, -9, 0, -12, -5)}},
	graph.ArrowHollow:        {15, []mark{polygon(hollow, 0, 0, -16, 6, -16, -6)}},
	graph.ArrowVee:           {1, []mark{stroke(-13, 6, -1, 0, -13, -6)}},
	graph.ArrowDiamond:       {7, []mark{polygon(filled, 0, 0, -7, 5, -14, 0, -7, -5)}},
	graph.ArrowHollowDiamond: {13, []mark{polygon(hollow, 0, 0, -7, 5, -14, 0, -7, -5)}},
	graph.ArrowDot:           {4, []mark{disc(filled, -4, 0, 4)}},
	graph.ArrowHollowDot:     {8, []mark{disc(open, -4, 0, 4)}},
	graph.ArrowTee:           {1, []mark{bar(-1)}},
	graph.ArrowCrow:          {0, []mark{foot}},
	graph.ArrowZeroOrOne:     {0, []mark{bar(-5), disc(hollow, -15, 0, 5)}},
	graph.ArrowExactlyOne:    {0, []mark{bar(-5), bar(-10)}},
	graph.ArrowZeroOrMany:    {0, []mark{foot, disc(hollow, -15, 0, 5)}},
	graph.ArrowOneOrMany:     {0, []mark{foot, bar(-10)}},
}

// variants has the arrowheads with a symbol, and the arrow that each is a kind of.
var variants = map[graph.Symbol]struct {
	of graph.Arrow
	head
}{
	"delta":               {graph.ArrowNormal, head{11, []mark{polygon(filled, 0, 0, -12, 6, -12, -6)}}},
	"short":               {graph.ArrowNormal, head{5, []mark{polygon(filled, 0, 0, -8, 5, -6, 0, -8, -5)}}},
	"white_delta_bar":     {graph.ArrowHollow, head{15, []mark{polygon(hollow, 0, 0, -16, 6, -16, -6), bar(-20)}}},
	"concave":             {graph.ArrowVee, head{1, []mark{{path: outline.From(-10, 6).Quadratic(-6, 0, 0, 0).Quadratic(-6, 0, -10, -6)}}}},
	"convex":              {graph.ArrowVee, head{1, []mark{{path: outline.From(-10, 6).Quadratic(-3, 5, 0, 0).Quadratic(-3, -5, -10, -6)}}}},
	"white_circle":        {graph.ArrowHollowDot, head{8, []mark{disc(hollow, -4, 0, 4)}}},
	"crows_foot_optional": {graph.ArrowHollowDot, head{0, []mark{disc(hollow, -15, 0, 5)}}},
	"dash":                {graph.ArrowTee, head{0, []mark{bar(-8)}}},
	"crows_foot_one":      {graph.ArrowTee, head{0, []mark{bar(-10)}}},
	"skewed_dash":         {graph.ArrowTee, head{0, []mark{stroke(-5, -5, -11, 5)}}},
}

func headOf(arrow graph.Arrow, symbol graph.Symbol) head {
	if v, found := variants[symbol]; found && v.of == arrow {
		return v.head
	}
	if h, found := arrows[arrow]; found || arrow == graph.ArrowNone {
		return h
	}
	return arrows[graph.ArrowNormal]
}

// items returns the marks of an arrowhead at a scale.
func (h head) items(p pencil, scale float64) []scene.Item {
	items := make([]scene.Item, len(h.draw))
	for i, m := range h.draw {
		items[i] = m.item(p, scale, graph.Point{})
		if m.fill == filled {
			items[i].Stroke, items[i].LineWidth = scene.Paint{}, 0
		}
	}
	return items
}

// item returns a mark at a scale, with its origin at a point.
func (m mark) item(p pencil, scale float64, origin graph.Point) scene.Item {
	it := p.on(itemOf(m.path, [...]scene.Paint{open: {}, hollow: solid(scene.White), filled: solid(p.color)}[m.fill]))
	for i, q := range it.Points {
		it.Points[i] = graph.Point{X: origin.X + scale*q.X, Y: origin.Y + scale*q.Y}
	}
	return it
}
