package gml

import "github.com/cpconv/cpconv/graph"

// otherShapes are the shape types of OGDF, Cytoscape and Graphviz's gv2gml that
// yEd does not have, in lower case.
var otherShapes = map[string]graph.Shape{
	"rect": graph.ShapeRectangle, "box": graph.ShapeRectangle, "image": graph.ShapeRectangle,
	"roundedrect": graph.ShapeRounded, "roundrect": graph.ShapeRounded, "round_rectangle": graph.ShapeRounded,
	"rhomb": graph.ShapeDiamond, "rhombus": graph.ShapeDiamond,
	"pentagon": graph.ShapeHexagon, "invparallelogram": graph.ShapeParallelogram,
	"trapeze": graph.ShapeTrapezoid, "invtrapeze": graph.ShapeInvTrapezoid,
	"invtriangle": graph.ShapeInvTriangle, "vee": graph.ShapeInvTriangle,
}

var ogdfShapeNames = map[graph.Shape]string{
	graph.ShapeRectangle: "Rect", graph.ShapeRounded: "RoundedRect",
	graph.ShapeEllipse: "Ellipse", graph.ShapeDiamond: "Rhomb",
	graph.ShapeTriangle: "Triangle", graph.ShapeInvTriangle: "InvTriangle",
	graph.ShapeHexagon: "Hexagon", graph.ShapeOctagon: "Octagon", graph.ShapeParallelogram: "Parallelogram",
	graph.ShapeTrapezoid: "Trapeze", graph.ShapeInvTrapezoid: "InvTrapeze",
}

// ogdfDashes are the values of stipple, in lower case. Old files number them.
var ogdfDashes = map[string]graph.Dash{
	"solid": graph.DashSolid, "1": graph.DashSolid,
	"dash": graph.DashDashed, "2": graph.DashDashed,
	"dot": graph.DashDotted, "3": graph.DashDotted,
	"dashdot": graph.DashDashDot, "4": graph.DashDashDot,
	"dashdotdot": graph.DashDashDot, "5": graph.DashDashDot,
}

var ogdfDashNames = map[graph.Dash]string{graph.DashSolid: "Solid", graph.DashDashed: "Dash", graph.DashDotted: "Dot", graph.DashDashDot: "Dashdot"}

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
