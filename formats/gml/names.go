package gml

import (
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// otherShapes has OGDF's name for each shape that it has, and then in lower case those of
// OGDF, Cytoscape and Graphviz's gv2gml that yEd does not have.
var otherShapes = codec.NewVocabulary(map[graph.Shape]string{
	graph.ShapeRectangle: "Rect rect box image", graph.ShapeRounded: "RoundedRect roundedrect roundrect round_rectangle",
	graph.ShapeEllipse: "Ellipse", graph.ShapeDiamond: "Rhomb rhomb rhombus",
	graph.ShapeTriangle: "Triangle", graph.ShapeInvTriangle: "InvTriangle invtriangle vee",
	graph.ShapeHexagon: "Hexagon pentagon", graph.ShapeOctagon: "Octagon", graph.ShapeParallelogram: "Parallelogram invparallelogram",
	graph.ShapeTrapezoid: "Trapeze trapeze", graph.ShapeInvTrapezoid: "InvTrapeze invtrapeze",
})

// ogdfDashes are the values of stipple, as written and then in lower case. Old files number them.
var ogdfDashes = codec.NewVocabulary(map[graph.Dash]string{
	graph.DashSolid:   "Solid solid 1",
	graph.DashDashed:  "Dash dash 2",
	graph.DashDotted:  "Dot dot 3",
	graph.DashDashDot: "Dashdot dashdot 4 dashdotdot 5",
})

// cytoscapeArrows are Cytoscape's numbered arrowheads. After 0 each comes in
// white, in black and in the edge's colour.
var cytoscapeArrows = []graph.Arrow{
	graph.ArrowNone,
	graph.ArrowHollow, graph.ArrowNormal, graph.ArrowNormal,
	graph.ArrowHollow, graph.ArrowNormal, graph.ArrowNormal,
	graph.ArrowHollowDiamond, graph.ArrowDiamond, graph.ArrowDiamond,
	graph.ArrowHollowDot, graph.ArrowDot, graph.ArrowDot,
	graph.ArrowTee, graph.ArrowTee, graph.ArrowTee,
}

func cytoscapeArrow(text string) graph.Arrow {
	number, _ := smallNumber(text)
	if number >= len(cytoscapeArrows) {
		return graph.ArrowVee // the half arrows
	}
	return cytoscapeArrows[number]
}
