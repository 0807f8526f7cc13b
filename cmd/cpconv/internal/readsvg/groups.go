package readsvg

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// group is what the picture shows of one element.
type group struct {
	title     string
	saturator bool
	stated    []graph.Point // two corners of its box, if its shapes do not show that
	shapes    [][]graph.Point
	blocks    []*graph.Label // of lines of text, one below another
}

// readGroups returns the groups of nodes, clusters and edges, by those words.
func readGroups(d *xml.Decoder) (map[string][]*group, error) {
	groups := map[string][]*group{}
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return groups, nil
		}
		if err != nil {
			return nil, err
		}
		start, is := token.(xml.StartElement)
		if !is || start.Name.Local != "g" {
			continue
		}
		class, rest, _ := strings.Cut(attribute(start, "class"), " ")
		if class == "node" || class == "cluster" || class == "edge" {
			g := &group{saturator: rest == "saturator", stated: points(attribute(start, "data-box"))}
			if err := g.read(d); err != nil {
				return nil, err
			}
			groups[class] = append(groups[class], g)
		}
	}
}

// read reads on to the end of the group.
func (g *group) read(d *xml.Decoder) error {
	for depth := 1; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.EndElement:
			depth--
		case xml.StartElement:
			if t.Name.Local == "g" || t.Name.Local == "a" {
				depth++
				continue
			}
			var text string
			if err := d.DecodeElement(&text, &t); err != nil {
				return err
			}
			g.add(t, text)
		}
	}
	return nil
}

func (g *group) add(e xml.StartElement, text string) {
	var shape []graph.Point
	switch e.Name.Local {
	case "title":
		g.title = text
	case "text":
		g.addText(&graph.Label{Text: text, Box: textRect(e, text).Box()})
	case "polygon", "polyline":
		shape = points(attribute(e, "points"))
	case "ellipse":
		centre, radii := pair(e, "cx", "cy"), pair(e, "rx", "ry")
		shape = []graph.Point{geom.Minus(centre, radii), geom.Plus(centre, radii)}
	case "path":
		path := attribute(e, "d")
		if shape = points(path); len(shape) > 1 && len(shape)%3 == 1 && !strings.ContainsAny(path, "LZ") {
			shape = flattened(shape)
		}
	}
	if len(shape) > 1 {
		g.shapes = append(g.shapes, shape)
	}
}

// flattened returns a chain of Béziers as a line, in which a rounded right angle is a corner again.
func flattened(controls []graph.Point) []graph.Point {
	const widestRounding = 40
	line := []graph.Point{controls[0]}
	for ; len(controls) > 1; controls = controls[3:] {
		from, to := controls[0], controls[3]
		switch short := geom.Distance(from, to) < widestRounding; {
		case short && from.X == controls[1].X && to.Y == controls[2].Y:
			line = append(line, graph.Point{X: from.X, Y: to.Y}, to)
		case short && from.Y == controls[1].Y && to.X == controls[2].X:
			line = append(line, graph.Point{X: to.X, Y: from.Y}, to)
		default:
			line = append(line, curve.Chain(controls[:4]).Flattened()...)
		}
	}
	return slices.Compact(line)
}

// addText adds a line to the last block if it is just below that.
func (g *group) addText(line *graph.Label) {
	if last := len(g.blocks) - 1; last >= 0 {
		above, r := geom.RectOf(*g.blocks[last].Box), geom.RectOf(*line.Box)
		if math.Abs(r.Min.Y-above.Max.Y) < line.Box.Height/4 && r.Grown(line.Box.Height).Meets(above) {
			g.blocks[last] = joined(g.blocks[last], line)
			return
		}
	}
	g.blocks = append(g.blocks, line)
}

func joined(a, b *graph.Label) *graph.Label {
	if a == nil {
		return b
	}
	return &graph.Label{Text: a.Text + "\n" + b.Text, Box: geom.RectOf(*a.Box).Union(geom.RectOf(*b.Box)).Box()}
}

// textRect guesses what a line of text covers. Its centre is right for one that is centred.
func textRect(e xml.StartElement, text string) geom.Rect {
	const (
		usualLetter, monospacedLetter = 0.5, 0.6 // widths, as shares of the font's size
		lineHeight, aboveBaseline     = 1.2, 0.3 // likewise; the second is the line's middle
	)
	letterWidth := usualLetter
	if strings.HasSuffix(attribute(e, "font-family"), "monospace") {
		letterWidth = monospacedLetter
	}
	size, centre := number(attribute(e, "font-size")), pair(e, "x", "y")
	width := letterWidth * size * float64(utf8.RuneCountInString(text))
	centre.Y -= aboveBaseline * size
	switch attribute(e, "text-anchor") {
	case "middle":
	case "end":
		centre.X -= width / 2
	default:
		centre.X += width / 2
	}
	return geom.RectAt(centre, graph.Size{Width: width, Height: lineHeight * size})
}

// rect returns the box of a node or cluster, which is empty if nothing of it shows.
func (g *group) rect() geom.Rect {
	switch {
	case g.stated != nil:
		return geom.Bounds(g.stated...)
	case g.shapes != nil:
		return geom.Bounds(slices.Concat(g.shapes...)...)
	case g.blocks != nil:
		return geom.RectOf(*g.label().Box)
	}
	return geom.Nowhere()
}

// label returns all its texts, or nil.
func (g *group) label() (all *graph.Label) {
	for _, block := range g.blocks {
		all = joined(all, block)
	}
	return all
}

// line returns the line of an edge, which is its first shape, carried on to the tips of the arrowheads.
func (g *group) line() []graph.Point {
	const (
		rounding     = 0.05
		longestArrow = 30 // a shape further from an end is something else
	)
	if g.shapes == nil {
		return nil
	}
	line, heads := geom.Thinned(g.shapes[0], rounding), slices.Concat(g.shapes[1:]...)
	if len(line) < 2 {
		return nil
	}
	for range 2 {
		end, beyond := line[0], 0.0
		heading := geom.Scaled(geom.Minus(end, line[1]), 1/max(rounding, geom.Distance(end, line[1])))
		for _, p := range heads {
			if apart := geom.Distance(p, end); apart < longestArrow && apart <= geom.Distance(p, line[len(line)-1]) {
				beyond = max(beyond, geom.Dot(geom.Minus(p, end), heading))
			}
		}
		line[0] = geom.Step(end, heading, beyond)
		slices.Reverse(line)
	}
	return line
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// number returns 0 for a text that is no coordinate.
func number(text string) float64 {
	const furthest = 1e9
	if x, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(x) < furthest {
		return x
	}
	return 0
}

func pair(e xml.StartElement, x, y string) graph.Point {
	return graph.Point{X: number(attribute(e, x)), Y: number(attribute(e, y))}
}

var decimal = regexp.MustCompile(`-?[0-9.]+`)

// points returns the pairs of numbers in a text.
func points(text string) (list []graph.Point) {
	for numbers := decimal.FindAllString(text, -1); len(numbers) > 1; numbers = numbers[2:] {
		list = append(list, graph.Point{X: number(numbers[0]), Y: number(numbers[1])})
	}
	return list
}
