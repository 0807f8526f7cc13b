package graph

// Point is a place in points, with y growing downward.
type Point struct {
	X, Y float64
}

// Size is a width and a height, in points.
type Size struct {
	Width, Height float64
}

// Box is the place and size of a node, cluster or label. A file may give
// either without the other.
type Box struct {
	X, Y          float64 // the centre, if Placed
	Width, Height float64 // 0 if unknown
	Placed        bool
}

// Route is the path of an edge. It runs from Start by way of Points to End,
// and is seen only outside the outlines of the nodes or clusters it joins.
type Route struct {
	Curve      Curve
	Start, End *Point // nil is the centre of the source or target
	Points     []Point

	// StartTip and EndTip are set where the path stops short to leave room for
	// an arrowhead, as in DOT. The edge goes straight on to the tip.
	StartTip, EndTip *Point
}

// Curve says how the points of a route shape it.
type Curve uint8

// The kinds of curve.
const (
	CurvePolyline  Curve = iota // straight from point to point
	CurveCubic                  // Start, Points and End are the 3k+1 controls of k cubic Béziers
	CurveSpline                 // smooth through every point
	CurveBezier                 // smooth, drawn towards the points as by yEd's Bezier edges
	CurveQuadratic              // a polyline with each bend rounded by a quadratic Bézier
	CurveArc                    // an arc whose apex is the single point
)
