// Package scene is a picture as a list of shapes, images and lines of text. Every
// format is written from it, so they agree, and nothing of the user's reaches a file
// except as escaped text, numbers and pixels.
package scene

import (
	"image"
	"image/color"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
)

// Scene is a picture, in points, with y growing downward.
type Scene struct {
	Title      string
	Background Paint
	Groups     []Group // from back to front
}

// Group is the picture of one thing, such as a node.
type Group struct {
	Target           string // the browser window in which its links open
	ID, Class, Title string
	Link, Tooltip    string // of the thing as a whole; its items say what they answer with
	Items            []Item
	// Box, unless nil, is that of a thing whose shapes do not show it. SVG has it as data-box.
	Box *geom.Rect
}

// KeyEntry explains a look. Its sample lies about the origin, or has no points and stands for a line.
type KeyEntry struct {
	Sample  Item
	Meaning string
}

// Kind says what an item is, and so what its points mean.
type Kind uint8

// The kinds of item.
const (
	Polygon  Kind = iota
	Polyline      // not closed
	Curve         // the 3k+1 controls of k cubic Béziers
	Ellipse       // the top left and bottom right corners of its box
	Text          // one point, on the baseline
	Path          // any number of subpaths; Ops says what each point is for
	Image         // the top left and bottom right corners of the box that it is stretched to
)

// Cap is the shape of a line's ends.
type Cap uint8

// The caps.
const (
	CapButt Cap = iota
	CapRound
	CapSquare
)

// Join is the shape of a line's corners.
type Join uint8

// The joins.
const (
	JoinMiter Join = iota
	JoinRound
	JoinBevel
)

// MiterLimit is the longest that a pointed corner may be, in line widths. A longer one
// is bevelled.
const MiterLimit = 4

// Item is one shape, image or line of text.
type Item struct {
	Kind         Kind
	Points       []graph.Point
	Ops          []Op // of a Path
	EvenOdd      bool // a subpath inside another is a hole, whichever way it runs
	Fill, Stroke Paint
	LineWidth    float64
	Dash         []float64 // the lengths of dashes and gaps; nil is solid
	Cap          Cap
	Join         Join
	Shadow       bool // it lies behind its element's outline, and is no part of that

	Text       string
	Font       typeface.Font
	Align      float64 // the share of the text left of its point: 0, 0.5 or 1
	Decoration string  // any of underline, overline and line-through, as in CSS
	Angle      float64 // by which text is turned about its point, in degrees clockwise

	Image   graph.Image // as the file has it
	Trimmed bool        // what fills the box is an SVG image's ink, not its viewport
	Artwork *Artwork    // Image once it is decoded; without it nothing is drawn
	Fade    float64     // the share by which the image lets through what is behind it

	Link, Tooltip string
	Part          string // which label of an edge it belongs to, by DOT's attribute; else ""
}

// Artwork is a decoded image: a bitmap, or else a drawing.
type Artwork struct {
	Box geom.Rect // the part of its own plane that is shown

	Pixels *image.NRGBA
	File   graph.Image // a PNG or JPEG file with just those pixels

	Layers []Layer // from back to front
}

// Layer is an item in coordinates of its own.
type Layer struct {
	Item
	Transform Matrix // to the artwork's plane
	Clip      *Clip  // nil shows it all
}

// Clip limits a layer to what lies within one of some shapes, and within Outer too.
type Clip struct {
	Shape Item // a Path, in the artwork's plane
	Outer *Clip
}

// Placement returns the map from the plane of an image's artwork to its box.
func (it *Item) Placement() Matrix {
	return Mapping(it.Artwork.Box, geom.Rect{Min: it.Points[0], Max: it.Points[1]})
}

// Paint is a colour or a gradient. The zero value paints nothing.
type Paint struct {
	Color    color.NRGBA
	Gradient *Gradient
}

// Visible reports whether the paint leaves a mark.
func (p Paint) Visible() bool { return p.Color.A > 0 || p.Gradient != nil }

// Gradient runs along the line between two points or, if Radial, from the first point
// outward to a circle about the second. It has a stop or more, in order.
type Gradient struct {
	Radial    bool
	From, To  graph.Point
	Radius    float64
	Transform *Matrix // from the gradient's plane to its item's; nil if they are the same
	Stops     []Stop
}

// Plane returns the map from the gradient's plane to its item's.
func (g *Gradient) Plane() Matrix {
	if g.Transform == nil {
		return Identity
	}
	return *g.Transform
}

// Opaque reports whether all the gradient's colours are.
func (g *Gradient) Opaque() bool {
	return !slices.ContainsFunc(g.Stops, func(s Stop) bool { return s.Color.A < 255 })
}

// Stop is a gradient's colour at an offset from 0 to 1.
type Stop struct {
	Offset float64
	Color  color.NRGBA
}

// Moved returns the paint of something that a map has moved.
func (p Paint) Moved(m Matrix) Paint {
	if p.Gradient != nil {
		moved, plane := *p.Gradient, p.Gradient.Plane().Then(m)
		moved.Transform, p.Gradient = &plane, &moved
	}
	return p
}

// AppendMoved appends copies of items that a map has shifted. It may also turn them, if
// they are no text or image and their ellipses are circles.
func AppendMoved(list, items []Item, m Matrix) []Item {
	list = slices.Grow(list, len(items))
	for _, it := range items {
		p := it.Points
		if it.Kind == Ellipse {
			from := geom.Mix(p[0], p[1], 0.5)
			to := m.Apply(from)
			it.Points = Translation(to.X-from.X, to.Y-from.Y).ApplyAll(p)
		} else {
			it.Points = m.ApplyAll(p)
		}
		it.Fill, it.Stroke = it.Fill.Moved(m), it.Stroke.Moved(m)
		list = append(list, it)
	}
	return list
}
