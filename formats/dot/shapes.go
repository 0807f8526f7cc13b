package dot

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

var shapes = codec.NewVocabulary(map[graph.Shape]string{
	graph.ShapeRectangle:     "box",
	graph.ShapeRounded:       "Mrecord",
	graph.ShapeEllipse:       "ellipse oval circle doublecircle Mcircle egg star",
	graph.ShapeDiamond:       "diamond Mdiamond",
	graph.ShapeTriangle:      "triangle",
	graph.ShapeInvTriangle:   "invtriangle",
	graph.ShapeHexagon:       "hexagon pentagon",
	graph.ShapeOctagon:       "octagon septagon doubleoctagon tripleoctagon",
	graph.ShapeParallelogram: "parallelogram",
	graph.ShapeTrapezoid:     "trapezium house",
	graph.ShapeInvTrapezoid:  "invtrapezium invhouse",
	graph.ShapeCylinder:      "cylinder",
	graph.ShapeNote:          "note",
	graph.ShapePoint:         "point",
	graph.ShapeText:          "plaintext plain none underline",
})

// shapeOf returns the model's nearest shape. Like Graphviz, it takes a name it
// does not know for a box.
func shapeOf(attrs attrList) graph.Shape {
	name := cmp.Or(attrs.get("shape"), "ellipse")
	if name == "polygon" {
		return polygonShape(attrs)
	}
	return cmp.Or(shapes.Value(name), graph.ShapeRectangle)
}

func polygonShape(attrs attrList) graph.Shape {
	sides, said := attrs.number("sides")
	skew, _ := attrs.number("skew")
	distortion, _ := attrs.number("distortion")
	switch {
	case said && (sides < 3 || sides > 11):
		return graph.ShapeEllipse
	case sides == 3:
		return graph.ShapeTriangle
	case sides > 6:
		return graph.ShapeOctagon
	case sides > 4:
		return graph.ShapeHexagon
	case skew != 0:
		return graph.ShapeParallelogram
	case distortion < 0:
		return graph.ShapeTrapezoid
	case distortion > 0:
		return graph.ShapeInvTrapezoid
	}
	return graph.ShapeRectangle
}

// shapeName returns Graphviz's name for a shape. A rounded box also needs a style.
func shapeName(shape graph.Shape) string {
	if shape == graph.ShapeRounded {
		return "box"
	}
	return cmp.Or(shapes.Word(shape), string(shape))
}

// symbolOf returns the sign that a node's shape stands for.
func symbolOf(attrs attrList) graph.Symbol {
	return graph.Symbol(cmp.Or(attrs.get(attrSymbol), when(attrs.get("shape") == "star", string(star))))
}

const star graph.Symbol = "star5"

// isRegular reports whether Graphviz makes the node as wide as it is high.
func isRegular(attrs attrList) bool {
	switch attrs.get("shape") {
	case "circle", "doublecircle", "Mcircle", "square", "Msquare":
		return true
	}
	return attrs.flag("regular")
}

// arrowShapes lists the parts of an arrow's name with their nearest marks,
// filled and open.
var arrowShapes = []struct {
	name         string
	filled, open graph.Arrow
}{
	{"normal", graph.ArrowNormal, graph.ArrowHollow},
	{"invempty", graph.ArrowHollow, graph.ArrowHollow},
	{"inv", graph.ArrowNormal, graph.ArrowHollow},
	{"empty", graph.ArrowHollow, graph.ArrowHollow},
	{"vee", graph.ArrowVee, graph.ArrowVee},
	{"open", graph.ArrowVee, graph.ArrowVee},
	{"halfopen", graph.ArrowVee, graph.ArrowVee},
	{"curve", graph.ArrowVee, graph.ArrowVee},
	{"icurve", graph.ArrowVee, graph.ArrowVee},
	{"diamond", graph.ArrowDiamond, graph.ArrowHollowDiamond},
	{"ediamond", graph.ArrowHollowDiamond, graph.ArrowHollowDiamond},
	{"box", graph.ArrowDiamond, graph.ArrowHollowDiamond},
	{"dot", graph.ArrowDot, graph.ArrowHollowDot},
	{"tee", graph.ArrowTee, graph.ArrowTee},
	{"crow", graph.ArrowCrow, graph.ArrowCrow},
}

// crowsFeet are the arrows of an entity-relationship diagram, with no gaps.
var crowsFeet = map[graph.Arrow]string{
	graph.ArrowZeroOrOne: "teeodot", graph.ArrowExactlyOne: "teetee", graph.ArrowZeroOrMany: "crowodot", graph.ArrowOneOrMany: "crowtee",
}

// arrowOf returns the nearest mark to the first visible part of an arrow.
func arrowOf(name string) graph.Arrow {
	if name == "" {
		return graph.ArrowNormal
	}
	for strings.HasPrefix(name, "none") {
		name = name[len("none"):]
		if name == "" {
			return graph.ArrowNone
		}
	}
	for arrow, parts := range crowsFeet {
		if strings.ReplaceAll(name, "none", "") == parts {
			return arrow
		}
	}
	for open := false; name != ""; name = name[1:] {
		for _, shape := range arrowShapes {
			if !strings.HasPrefix(name, shape.name) {
				continue
			}
			if open {
				return shape.open
			}
			return shape.filled
		}
		if modifier := name[0]; modifier == 'o' {
			open = true
		} else if modifier != 'l' && modifier != 'r' {
			break
		}
	}
	return graph.ArrowNormal
}

// arrowName returns Graphviz's name for a mark, or "" for the default.
func arrowName(arrow graph.Arrow) string {
	switch arrow {
	case graph.ArrowNormal:
		return ""
	case graph.ArrowHollow:
		return "onormal"
	case graph.ArrowHollowDiamond:
		return "odiamond"
	case graph.ArrowHollowDot:
		return "odot"
	}
	return cmp.Or(crowsFeet[arrow], string(arrow))
}
