package graphml

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// ogdfShapes gives OGDF's name for each shape that it has.
var ogdfShapes = codec.NewVocabulary(map[graph.Shape]string{
	graph.ShapeRectangle: "rect box square", graph.ShapeRounded: "rounded-rect", graph.ShapeEllipse: "ellipse",
	graph.ShapeDiamond: "rhomb", graph.ShapeTriangle: "triangle", graph.ShapeInvTriangle: "inv-triangle",
	graph.ShapeHexagon: "hexagon", graph.ShapeOctagon: "octagon", graph.ShapeParallelogram: "parallelogram",
	graph.ShapeTrapezoid: "trapeze", graph.ShapeInvTrapezoid: "inv-trapeze",
})

func plainShape(name string) graph.Shape {
	name = strings.TrimSpace(name)
	return cmp.Or(ogdfShapes.Value(name), yed.ShapeOf(name))
}

// usable reports whether a datum can be what its key's field says. Text under
// a key such as "x" is an attribute, unless the key promises a number.
func (d *decoder) usable(value *datum) bool {
	switch value.key.field {
	case fieldX, fieldY, fieldWidth, fieldHeight, fieldSize, fieldYUp, fieldRadius:
		if value.key.typ != graph.TypeString {
			return true
		}
		_, _, wellFormed := graphics.Parse(value.text)
		return wellFormed
	case fieldPos:
		list, ok := graphics.ParseList(value.text)
		return ok && len(list) != 1 && len(list) <= 3
	case fieldBends:
		var ok bool
		d.bends.points, ok = graphics.ParsePoints(value.text)
		d.bends.text = value.text
		return ok
	case fieldShape:
		return plainShape(value.text) != ""
	case fieldRed, fieldGreen, fieldBlue:
		_, err := strconv.ParseUint(strings.TrimSpace(value.text), 10, 8)
		return err == nil
	case fieldSaturator, fieldInvisible, fieldDirected:
		return conforms(value.text, graph.TypeBool)
	}
	return true
}

func (d *decoder) number(f field) (value float64, found bool) {
	text, given := d.text(f)
	if !given {
		return 0, false
	}
	value, found, wellFormed := graphics.Parse(text)
	if !wellFormed {
		d.numbers.Reject(codec.Excerpt(d.values[f].key.describe()), text)
	}
	return value, found
}

// readPlain sets the appearance that the plain keys of the gathered record give.
func (d *decoder) readPlain(r *record, l *graphics.Appearance) {
	if text, found := d.text(fieldLabel); found {
		l.Label = &graph.Label{Text: text}
	} else if text, _ := d.text(fieldName); text != "" {
		l.Label = &graph.Label{Text: text}
	} else if r.hasLabel {
		l.Label = &graph.Label{Text: r.label}
	}
	if r.domain == forEdge {
		l.Directed = r.directedUnlessTold
		if text, _ := d.text(fieldBends); text != "" {
			points := d.bends.take(text)
			l.Route = graphics.RouteOrNil(graph.Route{Points: d.keys.upright(points)})
		}
		return
	}
	box, round := d.plainBox()
	// OGDF gives a cluster a corner but no size, which places nothing.
	if box != (graph.Box{}) && (!r.cluster || box.Width > 0 || box.Height > 0) {
		l.Box = new(box)
	}
	if text, found := d.text(fieldShape); found {
		l.Style.Shape = plainShape(text)
	} else if round {
		l.Style.Shape = graph.ShapeEllipse
	}
	if d.values[fieldRed] != nil || d.values[fieldGreen] != nil || d.values[fieldBlue] != nil {
		red, _ := d.number(fieldRed)
		green, _ := d.number(fieldGreen)
		blue, _ := d.number(fieldBlue)
		l.Style.Fill = fmt.Sprintf("#%02x%02x%02x", int(red), int(green), int(blue))
	}
}

// parsedBends spares the second parsing of the bends that usable has just seen.
type parsedBends struct {
	text   string
	points []graph.Point
}

// take returns the points of a text, for the caller to keep.
func (b *parsedBends) take(text string) []graph.Point {
	points := b.points
	if text != b.text {
		points, _ = graphics.ParsePoints(text)
	}
	*b = parsedBends{}
	return points
}

// upright turns points over, in place, if the file's y points up.
func (ks *keyset) upright(points []graph.Point) []graph.Point {
	for i := 0; ks.yUp && i < len(points); i++ {
		points[i].Y = 0 - points[i].Y
	}
	return points
}

// plainBox returns the box of a node, and whether it is one of Gephi's discs.
func (d *decoder) plainBox() (b graph.Box, round bool) {
	x, hasX := d.number(fieldX)
	y, hasY := d.number(fieldY)
	if up, found := d.number(fieldYUp); found {
		y, hasY = 0-up, true
	}
	d.halfPlace = hasX != hasY
	if hasX && hasY {
		b.X, b.Y, b.Placed = x, y, true
	} else if text, _ := d.text(fieldPos); text != "" {
		if list, _ := graphics.ParseList(text); len(list) >= 2 {
			b.X, b.Y, b.Placed = list[0], list[1], true
		}
	}
	width, hasWidth := d.number(fieldWidth)
	height, hasHeight := d.number(fieldHeight)
	if size, found := d.number(fieldSize); found && !hasWidth && !hasHeight {
		width, height, round = size, size, true
	} else if radius, found := d.number(fieldRadius); found && !hasWidth && !hasHeight {
		width, height, round = 2*radius, 2*radius, true
	}
	b.Width, b.Height = max(width, 0), max(height, 0)
	return b, round
}
