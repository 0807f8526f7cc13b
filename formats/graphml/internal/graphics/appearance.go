// Package graphics holds what the dialects of GraphML share: the appearance of one
// element, apart from how a dialect stores it, and its numbers.
package graphics

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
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
}

// Owner is what a dialect must know of a node or cluster besides its appearance.
type Owner struct {
	ID      string
	Cluster bool
	Content *graph.Box // around a cluster's members; nil if none has a place
}

// Text returns the text of the label, or "".
func (l *Appearance) Text() string {
	if l.Label == nil {
		return ""
	}
	return l.Label.Text
}

// LabelBox returns the box of the label, or nil.
func (l *Appearance) LabelBox() *graph.Box {
	if l.Label == nil {
		return nil
	}
	return l.Label.Box
}

// SetArrows says which arrows an edge shows. It is directed if it shows any.
func (l *Appearance) SetArrows(source, target graph.Arrow) {
	l.Style.SourceArrow, l.Style.TargetArrow = source, target
	l.Directed = source != graph.ArrowNone || target != graph.ArrowNone
}

// Blank reports whether text is all white space.
func Blank(text string) bool { return strings.TrimSpace(text) == "" }

// Placed reports whether a box, which may be nil, has a place.
func Placed(b *graph.Box) bool { return b != nil && b.Placed }

// FromCorner returns the box with a given top left corner.
func FromCorner(x, y, width, height float64) *graph.Box {
	return &graph.Box{X: Tidy(x + width/2), Y: Tidy(y + height/2), Width: width, Height: height, Placed: true}
}

// Corner returns the top left corner of a box.
func Corner(b *graph.Box) graph.Point {
	return graph.Point{X: Tidy(b.X - b.Width/2), Y: Tidy(b.Y - b.Height/2)}
}

// Near reports whether two numbers differ by no more than rounding does.
func Near(a, b float64) bool {
	return math.Abs(a-b) <= 1e-7+1e-12*math.Abs(a)
}

// SameBox reports whether two boxes, either of which may be nil, agree.
func SameBox(a, b *graph.Box) bool {
	var none graph.Box
	if a == nil {
		a = &none
	}
	if b == nil {
		b = &none
	}
	return a.Placed == b.Placed && Near(a.Width, b.Width) && Near(a.Height, b.Height) &&
		(!a.Placed || Near(a.X, b.X) && Near(a.Y, b.Y))
}

// SamePoint reports whether two points, either of which may be nil, agree.
func SamePoint(a, b *graph.Point) bool {
	if a == nil || b == nil {
		return a == b
	}
	return Near(a.X, b.X) && Near(a.Y, b.Y)
}

// SameRoute reports whether two routes, either of which may be nil, agree.
func SameRoute(a, b *graph.Route) bool {
	var straight graph.Route
	if a == nil {
		a = &straight
	}
	if b == nil {
		b = &straight
	}
	return a.Curve == b.Curve && SamePoint(a.Start, b.Start) && SamePoint(a.End, b.End) &&
		SamePoint(a.StartTip, b.StartTip) && SamePoint(a.EndTip, b.EndTip) &&
		slices.EqualFunc(a.Points, b.Points, func(p, q graph.Point) bool { return SamePoint(&p, &q) })
}

// RouteOrNil returns a copy of a route, or nil if it is a straight line between
// the centres.
func RouteOrNil(r graph.Route) *graph.Route {
	if SameRoute(&r, nil) {
		return nil
	}
	kept := r
	return &kept
}

// TextSize estimates the size of a label as yEd sets it. A font size of 0 is 12.
func TextSize(text string, fontSize float64) (width, height float64) {
	if fontSize == 0 {
		fontSize = 12
	}
	lines, longest := 0, 0
	for line := range strings.SplitSeq(text, "\n") {
		runes := utf8.RuneCountInString(line)
		wide := (len(line) - runes) / 2 // characters of three bytes are mostly twice as wide
		lines, longest = lines+1, max(longest, runes+wide)
	}
	return 0.6*fontSize*float64(longest) + 4, 1.2251*fontSize*float64(lines) + 4
}

// Sized returns the box of a node or cluster, with room for its text in place
// of a size that is not known.
func (l *Appearance) Sized(text string) *graph.Box {
	var b graph.Box
	if l.Box != nil {
		b = *l.Box
	}
	width, height := 6.0, 6.0
	if l.Style.Shape != graph.ShapePoint {
		width, height = TextSize(text, l.Style.FontSize)
		width, height = max(30, math.Ceil(width)+10), max(30, math.Ceil(height)+6)
	}
	if b.Width == 0 {
		b.Width = width
	}
	if b.Height == 0 {
		b.Height = height
	}
	return &b
}
