package settings

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// list is the attributes of one element. The first of a name counts.
type list []graph.Attr

// obeyed returns attrs if the viewer of g obeys them, and else none.
func obeyed(g *graph.Graph, attrs list) list {
	if ViewerOf(g).ObeysAttrs {
		return attrs
	}
	return nil
}

func (l list) text(name string) string {
	for i := range l {
		if l[i].Name == name {
			return l[i].Value
		}
	}
	return ""
}

func (l list) has(names ...string) bool {
	return slices.ContainsFunc(l, func(a graph.Attr) bool { return slices.Contains(names, a.Name) })
}

// number returns an attribute that is 0 or more, and else the usual value.
func (l list) number(name string, usual float64) float64 {
	text := l.text(name)
	if text == "" { // spares ParseFloat's error
		return usual
	}
	x, err := strconv.ParseFloat(text, 64)
	if err == nil && x >= 0 {
		return x
	}
	return usual
}

func (l list) link(href, url, tooltip string) Link {
	return Link{URL: cmp.Or(l.text(href), l.text(url)), Tooltip: l.text(tooltip)}
}

// Align is a place along one axis of a box.
type Align uint8

// The places.
const (
	Unsaid Align = iota
	Start        // left or top
	Middle
	End
)

// Lean returns -1 for Start, 1 for End, and else 0.
func (a Align) Lean() float64 {
	switch a {
	case Start:
		return -1
	case End:
		return 1
	}
	return 0
}

// alignOf reads a word by its first letter, given those for the two ends.
func alignOf(word string, start, end byte) Align {
	switch {
	case word == "":
		return Unsaid
	case word[0] == start:
		return Start
	case word[0] == end:
		return End
	}
	return Middle
}

// LabelLoc reads a value of labelloc.
func LabelLoc(word string) Align { return alignOf(word, 't', 'b') }

// Place is where something stands in a box.
type Place struct{ X, Y Align }

func (l list) labelPlace() Place {
	return Place{X: alignOf(l.text("labeljust"), 'l', 'r'), Y: LabelLoc(l.text("labelloc"))}
}

// Image is a file that a node or a table's cell shows.
type Image struct {
	File    string // or "" for none
	IsShape bool   // it stands for the node's outline
	Scale   Scale
	Place   Place
}

// Scale is how an image grows to fill its box. The zero value is unsaid.
type Scale uint8

// The ways to scale.
const (
	Natural Scale = iota + 1
	Uniform
	FullWidth
	FullHeight
	Stretched
)

// ScaleOf reads a value of imagescale, or of SCALE in an HTML-like label.
func ScaleOf(word string) Scale {
	switch strings.ToLower(word) {
	case "":
		return 0
	case "true", "yes":
		return Uniform
	case "width":
		return FullWidth
	case "height":
		return FullHeight
	case "both":
		return Stretched
	}
	return Natural
}

func (l list) image() Image {
	shape, at := l.text("shapefile"), l.text("imagepos")
	image := Image{File: cmp.Or(l.text("image"), shape), IsShape: shape != "", Scale: ScaleOf(l.text("imagescale"))}
	if slices.Contains([]string{"tl", "tc", "tr", "ml", "mc", "mr", "bl", "bc", "br"}, at) {
		image.Place = Place{X: alignOf(at[1:], 'l', 'r'), Y: alignOf(at, 't', 'b')}
	}
	return image
}

// Page is the page on which Graphviz would put a drawing. Lengths are in points.
type Page struct {
	Pad    graph.Size // round the drawing, and scaled with it
	Margin graph.Size // round that, and not scaled
	Size   graph.Size // the most that the padded drawing may take; zero for no limit
	Fills  bool       // a smaller drawing grows to Size
	DPI    float64    // 0 unless said
	Turned bool       // on its side
	Cut    bool       // to a viewport
}

// PointsPerInch converts DOT's lengths.
const PointsPerInch = 72

const (
	usualPad = 4
	mostSane = 10_000 // inches or dots an inch; more is taken for a slip, and ignored
)

func (l list) page() Page {
	lower := func(name string) string { return strings.ToLower(l.text(name)) }
	size, fills := strings.CutSuffix(l.text("size"), "!")
	p := Page{
		Pad:    inches(l.text("pad"), graph.Size{Width: usualPad, Height: usualPad}),
		Margin: inches(l.text("margin"), graph.Size{}),
		Fills:  fills,
		Turned: lower("rotate") == "90" || strings.HasPrefix(lower("orientation"), "l") || slices.Contains([]string{"true", "yes", "1"}, lower("landscape")),
		Cut:    l.text("viewport") != "",
	}
	if most := inches(size, graph.Size{}); most.Width >= 1 && most.Height >= 1 {
		p.Size = most
	}
	for _, name := range []string{"resolution", "dpi"} {
		if dpi := l.number(name, 0); dpi >= 1 && dpi <= mostSane {
			p.DPI = dpi
		}
	}
	return p
}

// inches reads "x,y" or "x" in inches, and returns points.
func inches(text string, usual graph.Size) graph.Size {
	var x, y float64
	count, _ := fmt.Sscanf(text, "%g,%g", &x, &y)
	if count == 1 {
		y = x
	}
	if count > 0 && x >= 0 && y >= 0 && x <= mostSane && y <= mostSane {
		return graph.Size{Width: x * PointsPerInch, Height: y * PointsPerInch}
	}
	return usual
}
