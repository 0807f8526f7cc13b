package graph

// Style is how an element looks. Each zero field means "not said". A colour is
// "#rrggbb" or "#rrggbbaa" in lower case; an alpha of 00 is no paint at all.
type Style struct {
	Shape     Shape
	Fill      string
	Stroke    string
	Dash      Dash
	LineWidth float64

	FontName     string
	FontSize     float64
	FontColor    string
	Bold, Italic bool

	// Unless said, a directed edge has ArrowNormal at its target and every
	// other end has ArrowNone.
	SourceArrow, TargetArrow Arrow

	// Invisible edges and clusters only steer a layout: checks ignore them.
	Invisible bool

	Gradient     string // the colour that Fill fades to
	Shadow       string // the colour of a copy of the outline, behind it and offset
	DoubleBorder bool   // as on an accepting state or a weak entity
	Symbol       Symbol // says more exactly what Shape comes nearest to
	Image        Image  // shown in the element's box

	ShadowOffset               Point  // of a sharp shadow; one with none is soft
	SourceSymbol, TargetSymbol Symbol // say more exactly what the arrows come nearest to
}

// Shape is the outline of a node or cluster. A node whose shape is not said is
// a rectangle; the DOT reader says ShapeEllipse where Graphviz would draw one.
type Shape string

// The shapes. Readers map any other to the nearest of these.
const (
	ShapeRectangle     Shape = "rectangle"
	ShapeRounded       Shape = "rounded"
	ShapeEllipse       Shape = "ellipse"
	ShapeDiamond       Shape = "diamond"
	ShapeTriangle      Shape = "triangle"
	ShapeInvTriangle   Shape = "invtriangle"
	ShapeHexagon       Shape = "hexagon"
	ShapeOctagon       Shape = "octagon"
	ShapeParallelogram Shape = "parallelogram"
	ShapeTrapezoid     Shape = "trapezoid" // wide at the bottom
	ShapeInvTrapezoid  Shape = "invtrapezoid"
	ShapeCylinder      Shape = "cylinder"
	ShapeNote          Shape = "note"
	ShapePoint         Shape = "point" // a dot that shows no label
	ShapeText          Shape = "text"  // a label with no outline
)

// Dash is the pattern of a line.
type Dash string

// The line patterns.
const (
	DashSolid   Dash = "solid"
	DashDashed  Dash = "dashed"
	DashDotted  Dash = "dotted"
	DashDashDot Dash = "dashdot"
)

// Arrow is the mark at one end of an edge.
type Arrow string

// The arrowheads. Readers map any other to the nearest of these.
const (
	ArrowNone          Arrow = "none"
	ArrowNormal        Arrow = "normal"
	ArrowHollow        Arrow = "hollow"
	ArrowVee           Arrow = "vee"
	ArrowDiamond       Arrow = "diamond"
	ArrowHollowDiamond Arrow = "hollowdiamond"
	ArrowDot           Arrow = "dot"
	ArrowHollowDot     Arrow = "hollowdot"
	ArrowTee           Arrow = "tee"
	ArrowCrow          Arrow = "crow"

	// The crow's feet of an entity-relationship diagram.
	ArrowZeroOrOne  Arrow = "zero-or-one"
	ArrowExactlyOne Arrow = "exactly-one"
	ArrowZeroOrMany Arrow = "zero-or-many"
	ArrowOneOrMany  Arrow = "one-or-many"
)

// Text returns the plain text that the node shows: its label, or else its id.
func (n *Node) Text() string {
	if n.Label == nil {
		return n.ID
	}
	return n.Label.Text
}

// Arrows returns the marks shown at the edge's source and target.
func (e *Edge) Arrows() (source, target Arrow) {
	source, target = ArrowNone, ArrowNone
	if e.Directed {
		target = ArrowNormal
	}
	if e.Style != nil && e.Style.SourceArrow != "" {
		source = e.Style.SourceArrow
	}
	if e.Style != nil && e.Style.TargetArrow != "" {
		target = e.Style.TargetArrow
	}
	return source, target
}

// Visible reports whether an element of this style is shown. s may be nil.
func (s *Style) Visible() bool { return s == nil || !s.Invisible }
