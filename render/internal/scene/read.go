package scene

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// Read returns the scene in an SVG file that Graphviz wrote, before any scaling
// or turning of the page. What lies in no node, edge or cluster becomes a group
// of the class "title". Images and white space alone are left out.
func Read(svg []byte) (*Scene, error) {
	decoder := xml.NewDecoder(bytes.NewReader(repair(svg)))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	r := reader{scene: &Scene{Groups: []Group{{Class: "title"}}}}
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return r.scene, nil
		} else if err != nil {
			return nil, fmt.Errorf("reading Graphviz's picture: %w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			r.text = r.text[:0]
			r.start(t.Name.Local, t.Attr)
		case xml.CharData:
			r.text = append(r.text, t...)
		case xml.EndElement:
			r.end(t.Name.Local)
		}
	}
}

var fontName = regexp.MustCompile(`^(<text [^<>]*? font-family=")(.*?)(" (?:font-[a-z]+|text-decoration|baseline-shift)=")`)

// repair mends what Graphviz lets through and XML forbids: control characters,
// and markup in the names of fonts.
func repair(svg []byte) []byte {
	svg = bytes.Map(xmlRune, svg)
	out := make([]byte, 0, len(svg))
	for line := range bytes.Lines(svg) {
		if _, rest, found := bytes.Cut(line, []byte(`font-family="`)); found && !plainName(rest) {
			if at := fontName.FindSubmatchIndex(line); at != nil {
				out = append(out, line[:at[4]]...)
				out = append(out, escape(string(line[at[4]:at[5]]))...)
				line = line[at[5]:]
			}
		}
		out = append(out, line...)
	}
	return out
}

// plainName reports whether text starts with the harmless value of a font-family.
func plainName(text []byte) bool {
	end := bytes.IndexAny(text, `"<&`)
	return end >= 0 && bytes.HasPrefix(text[end:], []byte(`" font-`))
}

type reader struct {
	scene    *Scene
	open     []int // for each open <g>, the group that its items go to
	text     []byte
	pending  Item      // the open <text>
	gradient *Gradient // the latest; Graphviz defines each just before its use
	link     string
	tooltip  string
	painted  bool // the first shape, which is the background, has been read
}

type attributes []xml.Attr

func (a attributes) get(name string) string {
	for _, attr := range a {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

func (a attributes) number(name string, otherwise float64) float64 {
	if n := numbers(a.get(name)); len(n) > 0 {
		return n[0]
	}
	return otherwise
}

func (a attributes) point(x, y string) graph.Point {
	return graph.Point{X: a.number(x, 0), Y: a.number(y, 0)}
}

// current returns the index of the group being read.
func (r *reader) current() int {
	if len(r.open) == 0 {
		return 0
	}
	return r.open[len(r.open)-1]
}

func (r *reader) start(name string, a attributes) {
	switch name {
	case "g":
		index := r.current()
		kind, _, _ := strings.Cut(a.get("class"), " ")
		if kind == "node" || kind == "edge" || kind == "cluster" {
			index, r.painted = len(r.scene.Groups), true
			r.scene.Groups = append(r.scene.Groups, Group{ID: a.get("id"), Class: a.get("class")})
		}
		r.open = append(r.open, index)
	case "a":
		r.link, r.tooltip = a.get("href"), a.get("title")
	case "linearGradient", "radialGradient":
		r.gradient = &Gradient{Radial: name == "radialGradient", From: a.point("x1", "y1"), To: a.point("x2", "y2")}
	case "stop":
		if r.gradient != nil {
			r.gradient.Stops = append(r.gradient.Stops, readStop(a))
		}
	case "polygon":
		r.addShape(Polygon, points(a.get("points")), a)
	case "polyline":
		r.addShape(Polyline, points(a.get("points")), a)
	case "path":
		r.addShape(Curve, points(a.get("d")), a)
	case "ellipse":
		c, radius := a.point("cx", "cy"), a.point("rx", "ry")
		r.addShape(Ellipse, []graph.Point{{X: c.X - radius.X, Y: c.Y - radius.Y}, {X: c.X + radius.X, Y: c.Y + radius.Y}}, a)
	case "text":
		r.pending = readText(a)
	}
}

func (r *reader) end(name string) {
	switch name {
	case "g":
		r.open = r.open[:max(0, len(r.open)-1)]
	case "a":
		r.link, r.tooltip = "", ""
	case "title":
		r.scene.Groups[r.current()].Title = string(r.text)
	case "text":
		if r.pending.Text = string(r.text); strings.TrimSpace(r.pending.Text) != "" && r.pending.Kind == Text {
			r.add(r.pending)
		}
	}
}

func (r *reader) add(it Item) {
	it.Link, it.Tooltip = r.link, r.tooltip
	g := &r.scene.Groups[r.current()]
	g.Items = append(g.Items, it)
}

func (r *reader) addShape(kind Kind, points []graph.Point, a attributes) {
	it := Item{Kind: kind, Points: points, LineWidth: a.number("stroke-width", 1), Dash: numbers(a.get("stroke-dasharray"))}
	it.Stroke.Color = readColor(a.get("stroke"), a.number("stroke-opacity", 1))
	if fill := a.get("fill"); strings.HasPrefix(fill, "url(") {
		it.Fill.Gradient = r.gradient
	} else {
		it.Fill.Color = readColor(fill, a.number("fill-opacity", 1))
	}
	switch {
	case !r.painted && kind == Polygon && !it.Stroke.Visible():
		r.scene.Background = it.Fill
	case len(points) > 1:
		r.add(it)
	}
	r.painted = true
}

func readText(a attributes) Item {
	it := Item{Kind: Text, Points: []graph.Point{a.point("x", "y")}}
	it.Decoration = strings.ReplaceAll(a.get("text-decoration"), ",", " ")
	it.Font = typeface.Font{
		Name:   a.get("font-family"),
		Size:   a.number("font-size", 14),
		Bold:   a.get("font-weight") == "bold" || a.get("font-weight") == "demi",
		Italic: a.get("font-style") != "",
	}
	it.Fill.Color = Black
	if fill := a.get("fill"); fill != "" {
		it.Fill.Color = readColor(fill, a.number("fill-opacity", 1))
	}
	switch a.get("text-anchor") {
	case "middle":
		it.Align = 0.5
	case "end":
		it.Align = 1
	}
	switch a.get("baseline-shift") {
	case "sub":
		it.Points[0].Y += it.Font.Size / 5
	case "super":
		it.Points[0].Y -= it.Font.Size / 3
	}
	return it
}

// readStop reads a style such as "stop-color:red;stop-opacity:1.;".
func readStop(a attributes) Stop {
	var style attributes
	for rule := range strings.SplitSeq(a.get("style"), ";") {
		name, value, _ := strings.Cut(rule, ":")
		style = append(style, xml.Attr{Name: xml.Name{Local: name}, Value: value})
	}
	return Stop{Offset: a.number("offset", 0), Color: readColor(style.get("stop-color"), style.number("stop-opacity", 1))}
}

func readColor(name string, opacity float64) color.NRGBA {
	c := ParseColor(name)
	c.A = uint8(math.Round(float64(c.A) * min(1, max(0, opacity))))
	return c
}

// numbers returns the finite numbers in a list or path.
func numbers(s string) []float64 {
	var list []float64
	for field := range strings.FieldsFuncSeq(s, func(c rune) bool { return c == ' ' || c == ',' || c == 'M' || c == 'C' }) {
		if n, err := strconv.ParseFloat(field, 64); err == nil && !math.IsInf(n, 0) && !math.IsNaN(n) {
			list = append(list, n)
		}
	}
	return list
}

func points(s string) []graph.Point {
	n := numbers(s)
	list := make([]graph.Point, len(n)/2)
	for i := range list {
		list[i] = graph.Point{X: n[2*i], Y: n[2*i+1]}
	}
	return list
}
