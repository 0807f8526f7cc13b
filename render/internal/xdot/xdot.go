// Package xdot turns Graphviz's drawing operations into a scene's items. The operations
// are the values of _draw_ and its kin: https://graphviz.org/docs/outputs/canon/#xdot.
package xdot

import (
	"errors"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// ErrMalformed says that a list of operations is cut short or holds an unknown one.
var ErrMalformed = errors.New("graphviz: its drawing operations are malformed")

// Dash returns the lengths of the dashes and gaps that Graphviz draws a pattern with.
func Dash(pattern graph.Dash) []float64 {
	switch pattern {
	case graph.DashDashed:
		return []float64{5, 2}
	case graph.DashDotted:
		return []float64{1, 5}
	}
	return nil
}

// Reader reads operations. It is not safe for concurrent use.
type Reader struct {
	// Origin is the place in the scene of Graphviz's origin, whose y grows upward.
	Origin graph.Point

	ruler typeface.Ruler
	rest  string
	bad   bool
	state
}

// state is what operations set for those that follow.
type state struct {
	pen, fill scene.Paint
	width     float64
	dash      []float64
	font      typeface.Font
	flags     int
}

// The flags of the operation t.
const (
	bold = 1 << iota
	italic
	underline
	superscript
	subscript
	strikeThrough
	overline
)

// Items returns what a list of operations draws, given as it stands between the quotes
// of a DOT file. Blank text is left out, and so are images.
func (r *Reader) Items(operations string) ([]scene.Item, error) {
	r.rest, r.bad, r.state = strings.ReplaceAll(operations, `\\`, `\`), false, state{width: 1}
	var items []scene.Item
	for op := r.word(); op != "" && !r.bad; op = r.word() {
		switch op {
		case "c":
			r.pen = paint(r.text(), r.Origin)
		case "C":
			r.fill = paint(r.text(), r.Origin)
		case "S":
			r.setStyle(r.text())
		case "F":
			r.font = typeface.Font{Size: max(0, r.number()), Name: r.text()}
		case "t":
			r.flags = int(r.number())
		case "e", "E":
			centre, rx, ry := r.point(), r.number(), r.number()
			corners := []graph.Point{{X: centre.X - rx, Y: centre.Y - ry}, {X: centre.X + rx, Y: centre.Y + ry}}
			items = append(items, r.shape(scene.Ellipse, corners, op == "E"))
		case "p", "P", "L", "b", "B": // of a curve, unlike the others, the filled one is in lower case
			kind, points := pathKinds[op], r.points()
			if kind == scene.Curve && len(points) > 0 { // controls that lead to no end are dropped
				points = points[:len(points)-(len(points)-1)%3]
			}
			if len(points) > 1 {
				items = append(items, r.shape(kind, points, op == "P" || op == "b"))
			}
		case "T":
			if it := r.line(); strings.TrimSpace(it.Text) != "" {
				items = append(items, it)
			}
		case "I":
			_, _, _ = r.point(), r.point(), r.text()
		default:
			r.bad = true
		}
	}
	if r.bad {
		return nil, ErrMalformed
	}
	return items, nil
}

func (r *Reader) word() (word string) {
	word, r.rest, _ = strings.Cut(strings.TrimLeft(r.rest, " "), " ")
	return word
}

// vast is more than any length in a drawing, and small enough that products stay finite.
const vast = 1e15

// number reads a number. Graphviz may compute one that is vast or none, which counts as 0.
func (r *Reader) number() float64 {
	word := r.word()
	n, err := strconv.ParseFloat(word, 64)
	r.bad = r.bad || word == ""
	if err != nil || !(math.Abs(n) < vast) {
		return 0
	}
	return n
}

func (r *Reader) point() graph.Point {
	return graph.Point{X: r.Origin.X + r.number(), Y: r.Origin.Y - r.number()}
}

// count reads a number of things to come, each of which takes a byte at least.
func (r *Reader) count() int {
	n := r.number()
	if n < 0 || n > float64(len(r.rest)) {
		r.bad = true
		return 0
	}
	return int(n)
}

func (r *Reader) points() []graph.Point {
	points := make([]graph.Point, r.count())
	for i := range points {
		points[i] = r.point()
	}
	return points
}

// text reads a number of bytes, a hyphen, and those bytes.
func (r *Reader) text() string {
	n := r.count()
	rest, found := strings.CutPrefix(r.rest, "-")
	if !found || n > len(rest) {
		r.bad = true
		return ""
	}
	r.rest = rest[n:]
	return rest[:n]
}

func (r *Reader) setStyle(style string) {
	if width, found := strings.CutPrefix(style, "setlinewidth("); found {
		r.width = max(0, (&Reader{rest: strings.TrimSuffix(width, ")")}).number())
	} else if pattern := graph.Dash(style); pattern == graph.DashSolid || Dash(pattern) != nil {
		r.dash = Dash(pattern)
	}
}

// paint reads a colour, a linear gradient in brackets or a radial one in parentheses.
func paint(text string, origin graph.Point) scene.Paint {
	if !strings.HasPrefix(text, "[") && !strings.HasPrefix(text, "(") {
		return scene.Paint{Color: colour(text)}
	}
	r, g := Reader{Origin: origin, rest: text[1:]}, scene.Gradient{Radial: text[0] == '('}
	g.From = r.point()
	if g.Radial {
		r.number()
	}
	g.To = r.point()
	if g.Radial {
		g.Radius = r.number()
	}
	for range r.count() {
		g.Stops = append(g.Stops, scene.Stop{Offset: r.number(), Color: colour(r.text())})
	}
	if len(g.Stops) == 0 {
		return scene.Paint{}
	}
	return scene.Paint{Gradient: &g}
}

func colour(text string) color.NRGBA {
	if c := scene.ParseColor(text); c.A > 0 {
		return c
	}
	return color.NRGBA{}
}

func (r *Reader) shape(kind scene.Kind, points []graph.Point, filled bool) scene.Item {
	it := scene.Item{Kind: kind, Points: points, Stroke: r.pen, LineWidth: r.width, Dash: r.dash}
	if filled {
		it.Fill = r.fill
	}
	g, box := it.Fill.Gradient, it.Extent()
	if g != nil && g.Radial { // it has the shape's proportions, as in Graphviz's SVG
		plane := scene.Mapping(geom.Rect{Min: graph.Point{X: -1, Y: -1}, Max: graph.Point{X: 1, Y: 1}}, box)
		it.Fill.Gradient = &scene.Gradient{Radial: true, Radius: 1.5, Transform: &plane, Stops: g.Stops}
	}
	return it
}

// line reads a line of text.
func (r *Reader) line() scene.Item {
	at, align, room := r.point(), (r.number()+1)/2, max(0, r.number())
	it := scene.Item{Kind: scene.Text, Fill: r.pen, Font: r.font, Align: min(max(align, 0), 1), Text: r.text()}
	it.Font.Bold, it.Font.Italic = r.flags&bold != 0, r.flags&italic != 0
	var rules []string
	for i, flag := range [...]int{underline, overline, strikeThrough} {
		if r.flags&flag != 0 {
			rules = append(rules, [...]string{"underline", "overline", "line-through"}[i])
		}
	}
	if r.flags&subscript != 0 {
		at.Y += it.Font.Size / 5
	} else if r.flags&superscript != 0 {
		at.Y -= it.Font.Size / 3
	}
	it.Points, it.Decoration = []graph.Point{at}, strings.Join(rules, " ")
	if strings.ContainsFunc(it.Text, func(c rune) bool { return c > '~' }) {
		// Graphviz only guesses at the width of such text. Where it is wider, it is set smaller.
		const padding = 6
		it.Text = string(graphviz.Narrow([]byte(it.Text)))
		if width, _ := r.ruler.Measure(it.Font, it.Text); width > room+padding {
			it.Font.Size *= (room + padding) / width
		}
	}
	return it
}

// pathKinds are the kinds of the operations that take a list of points.
var pathKinds = map[string]scene.Kind{"p": scene.Polygon, "P": scene.Polygon, "L": scene.Polyline, "b": scene.Curve, "B": scene.Curve}
