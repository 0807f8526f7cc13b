// Package graphics holds what the dialects of GraphML share: the appearance of one
// element, apart from how a dialect stores it, and its numbers.
package graphics

import (
	"cmp"
	"math"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// Appearance is how a node, cluster, edge or graph is shown. An edge's arrows
// are always said.
type Appearance struct {
	Label    *graph.Label
	Box      *graph.Box
	Route    *graph.Route
	Style    graph.Style
	Directed bool
	Closed   bool

	SourceLabel, TargetLabel *graph.Label
	Class                    *graph.Class
	Table                    *graph.Table
	Rank                     graph.Rank
}

// LabelFor returns the field that holds an edge's label with a role.
func (l *Appearance) LabelFor(role labels.Role) **graph.Label {
	return [...]**graph.Label{labels.Middle: &l.Label, labels.Source: &l.SourceLabel, labels.Target: &l.TargetLabel}[role]
}

// Owner is what a dialect must know of a node or cluster besides its appearance.
type Owner struct {
	ID      string
	Cluster bool
	Content *graph.Box // around a cluster's members; nil if none has a place
}

// Text returns the text of the label, or "".
func (l *Appearance) Text() string { return codec.OrZero(l.Label).Text }

// LabelBox returns the box of the label, or nil.
func (l *Appearance) LabelBox() *graph.Box { return codec.OrZero(l.Label).Box }

// SetArrows says which arrows an edge shows. It is directed if it shows any.
func (l *Appearance) SetArrows(source, target graph.Arrow) {
	l.Style.SourceArrow, l.Style.TargetArrow = source, target
	l.Directed = source != graph.ArrowNone || target != graph.ArrowNone
}

// Blank reports whether text is all white space.
func Blank(text string) bool { return strings.TrimSpace(text) == "" }

// FromCorner returns the box with a given top left corner.
func FromCorner(x, y, width, height float64) *graph.Box {
	return &graph.Box{X: Tidy(x + width/2), Y: Tidy(y + height/2), Width: width, Height: height, Placed: true}
}

// Corner returns the top left corner of a box.
func Corner(b *graph.Box) graph.Point {
	return graph.Point{X: Tidy(b.X - b.Width/2), Y: Tidy(b.Y - b.Height/2)}
}

// Near reports whether two numbers differ by no more than rounding does.
func Near(a, b float64) bool { return rounding.Near(a, b) }

const rounding curve.Tolerance = 1e-7

// SameBox reports whether two boxes, either of which may be nil, agree.
func SameBox(one, other *graph.Box) bool {
	a, b := codec.OrZero(one), codec.OrZero(other)
	return a.Placed == b.Placed && Near(a.Width, b.Width) && Near(a.Height, b.Height) &&
		(!a.Placed || Near(a.X, b.X) && Near(a.Y, b.Y))
}

// SamePoint reports whether two points, either of which may be nil, agree.
func SamePoint(a, b *graph.Point) bool { return rounding.SamePoint(a, b) }

// SameRoute reports whether two routes, either of which may be nil, agree.
func SameRoute(a, b *graph.Route) bool { return rounding.SameRoute(a, b) }

// RouteOrNil returns a copy of a route, or nil if it is a straight line between
// the centres.
func RouteOrNil(r graph.Route) *graph.Route {
	if SameRoute(&r, nil) {
		return nil
	}
	return new(r)
}

// The sizes of a node that states none, in points. Wider margins forgive a wrong estimate
// of the text, and crowd the drawing.
const (
	dotSide                  = 6.0
	leastSide                = 30 // as of a new node in yEd
	marginAcross, marginDown = 10, 6
)

// Sized returns the box of a node or cluster, with room for its text in place
// of a size that is not known.
func (l *Appearance) Sized(host yed.Host) *graph.Box {
	b := codec.OrZero(l.Box)
	width, height := dotSide, dotSide
	if l.Style.Shape != graph.ShapePoint {
		width, height = host.TextSize(cmp.Or(l.Label, &graph.Label{}), l.Style.FontSize)
		if c := l.Class; c != nil {
			const compartments = 32
			all := strings.TrimSpace(c.Stereotype+"\n"+c.Constraint) + "\n" + labels.ClassText(c)
			width, height = yed.TextSize(all, l.Style.FontSize)
			width, height = width+compartments/2, height+compartments
		}
		width, height = max(leastSide, math.Ceil(width)+marginAcross), max(leastSide, math.Ceil(height)+marginDown)
	}
	if b.Width == 0 {
		b.Width = width
	}
	if b.Height == 0 {
		b.Height = height
	}
	return &b
}
