package scene

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// Read returns the scene in an SVG file that Graphviz wrote, before any scaling
// or turning of the page. What lies in no node, edge or cluster becomes a group
// of the class "title". Images and white space alone are left out.
func Read(svg []byte) (*Scene, error) {
	r := reader{scene: &Scene{Groups: []Group{{Class: "title"}}}}
	if err := r.scan(string(svg)); err != nil {
		return nil, fmt.Errorf("reading Graphviz's picture: %w", err)
	}
	return r.scene, nil
}

type reader struct {
	scene    *Scene
	open     []int     // for each open <g>, the group that its items go to
	pending  Item      // the open <text>
	gradient *Gradient // the latest; Graphviz defines each just before its use
	link     string
	tooltip  string
	painted  bool // the first shape, which is the background, has been read
}

func (a attributes) get(name string) string {
	for _, attr := range a {
		if attr.name == name {
			return attr.value
		}
	}
	return ""
}

func (a attributes) number(name string, otherwise float64) float64 {
	if n, _, ok := cutNumber(a.get(name)); ok {
		return n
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

// end closes an element, whose last text is given as the file has it.
func (r *reader) end(name, text string) {
	switch name {
	case "g":
		r.open = r.open[:max(0, len(r.open)-1)]
	case "a":
		r.link, r.tooltip = "", ""
	case "title":
		r.scene.Groups[r.current()].Title = unescape(text)
	case "text":
		if r.pending.Text = strings.Map(xmlRune, unescape(text)); strings.TrimSpace(r.pending.Text) != "" && r.pending.Kind == Text {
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
		style = append(style, attribute{name, value})
	}
	return Stop{Offset: a.number("offset", 0), Color: readColor(style.get("stop-color"), style.number("stop-opacity", 1))}
}

func readColor(name string, opacity float64) color.NRGBA {
	c := ParseColor(name)
	c.A = uint8(math.Round(float64(c.A) * min(1, max(0, opacity))))
	return c
}

// cutNumber returns the first finite number in a list or path, and what follows it.
func cutNumber(s string) (n float64, rest string, ok bool) {
	for s != "" {
		end := 0
		for end < len(s) && s[end] != ' ' && s[end] != ',' && s[end] != 'M' && s[end] != 'C' {
			end++
		}
		field := s[:end]
		if s = s[min(end+1, len(s)):]; field == "" {
			continue
		}
		if n, err := strconv.ParseFloat(field, 64); err == nil && !math.IsInf(n, 0) && !math.IsNaN(n) {
			return n, s, true
		}
	}
	return 0, "", false
}

func numbers(s string) (list []float64) {
	for n, rest, ok := cutNumber(s); ok; n, rest, ok = cutNumber(rest) {
		list = append(list, n)
	}
	return list
}

func points(s string) []graph.Point {
	list := make([]graph.Point, 0, strings.Count(s, ","))
	for {
		x, rest, _ := cutNumber(s)
		y, rest, ok := cutNumber(rest)
		if !ok {
			return list
		}
		list, s = append(list, graph.Point{X: x, Y: y}), rest
	}
}
