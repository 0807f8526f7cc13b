package render

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// imageMap is the text of a map of a PNG's links and tooltips. Where two areas overlap, the
// first counts.
type imageMap struct {
	strings.Builder
	format    string // cmapx, cmap or imap
	boxesOnly bool
	toPixels  scene.Matrix
	ruler     typeface.Ruler
}

// linkMap returns the map in a format.
func (p dotPage) linkMap(format string) string {
	var m imageMap
	m.format, m.boxesOnly = strings.CutSuffix(format, "_np")
	corner, scale := p.sheet().Min, p.pixelsAPoint()
	m.toPixels = p.turn().Then(scene.Translation(-corner.X, -corner.Y)).Then(scene.Scaling(scale, scale))
	for _, e := range p.nodesAndEdges() {
		if e.node == nil {
			m.edge(e.Group)
		} else {
			m.node(e.Group, p.shift.Apply(graph.Point{X: e.node.Box.X, Y: e.node.Box.Y}), *e.node.Box)
		}
	}
	for _, group := range slices.Backward(p.clusters()) {
		m.parts(&group)
		if len(group.Items) > 0 {
			m.box(&group, group.Anchor(), scene.Bounds(group.Items, &m.ruler))
		}
	}
	root := p.root()
	m.parts(root)
	if m.format == "imap" {
		head := "base referer\n"
		if link := root.Anchor().Link; link != "" {
			head += "default " + oneWord(link) + "\n"
		}
		return head + m.String()
	}
	m.box(root, root.Anchor(), p.area)
	if m.format == "cmap" {
		return m.String()
	}
	name := html.EscapeString(cmp.Or(p.g.ID, "%3")) // as Graphviz has it, which Sphinx knows to replace
	return `<map id="` + name + `" name="` + name + `">` + "\n" + m.String() + "</map>\n"
}

func oneWord(link string) string { return strings.Join(strings.Fields(link), "%20") }

// parts adds the labels and cells that answer for themselves.
func (m *imageMap) parts(group *scene.Group) {
	for _, a := range slices.Backward(slices.Collect(group.Anchors())) { // a table comes before its cells
		if a.Answers() && !a.Whole {
			m.box(group, a, scene.Bounds(a.Items, &m.ruler))
		}
	}
}

// node adds a node of some size, in the shape of its outline if it has a simple one.
func (m *imageMap) node(group *scene.Group, centre graph.Point, box graph.Box) {
	const (
		ellipseCorners = 20 // as in Graphviz
		slack          = 2  // points by which an outline may be narrower than its node
	)
	m.parts(group)
	box.X, box.Y = centre.X, centre.Y
	a := group.Anchor()
	i := slices.IndexFunc(group.Items, func(it scene.Item) bool {
		width, height := it.Extent().Size()
		return (it.Kind == scene.Ellipse || it.Kind == scene.Polygon) && width > box.Width-slack && height > box.Height-slack
	})
	if i < 0 || m.boxesOnly || isUpright(group.Items[i]) {
		m.box(group, a, geom.RectOf(box))
		return
	}
	switch outline := group.Items[i]; {
	case outline.Kind == scene.Polygon:
		m.area(group, a, "poly", m.pixels(outline.Points...))
	case box.Width == box.Height && m.format != "imap":
		m.area(group, a, "circle", append(m.pixels(centre), fmt.Sprintf("%.0f", box.Width/2*m.toPixels.Zoom())))
	default:
		corners := make([]graph.Point, ellipseCorners)
		for k := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / ellipseCorners)
			corners[k] = graph.Point{X: centre.X + cos*box.Width/2, Y: centre.Y - sin*box.Height/2}
		}
		m.area(group, a, "poly", m.pixels(corners...))
	}
}

// isUpright reports whether a shape is a rectangle with level sides.
func isUpright(it scene.Item) bool {
	corners := it.Extent().Corners()
	return it.Kind == scene.Polygon && !slices.ContainsFunc(it.Points, func(p graph.Point) bool { return !slices.Contains(corners, p) })
}

func (m *imageMap) edge(group *scene.Group) {
	if a := group.Anchor(); a.Answers() && !m.boxesOnly {
		for _, it := range group.Items {
			switch {
			case it.Part != "":
			case it.Kind == scene.Curve:
				m.area(group, a, "poly", m.pixels(band(it.Points, it.LineWidth)...))
			case it.Kind == scene.Polygon && group.Items[0].Kind == scene.Polygon: // it tapers
				m.area(group, a, "poly", m.pixels(it.Points...))
			}
		}
	}
	m.parts(group)
}

// band returns the corners of a polygon along a chain of Béziers.
func band(controls []graph.Point, lineWidth float64) []graph.Point {
	const (
		leastReach = 2 // points beside the line, as in Graphviz
		steps      = 4 // in a Bézier: more follow it better, and swell the file
	)
	line := []graph.Point{controls[0]}
	for c := controls; len(c) > 3; c = c[3:] {
		for k := 1.0; k <= steps; k++ {
			line = append(line, scene.OnCubic(c[0], c[1:], k/steps))
		}
	}
	reach, corners := max(leastReach, lineWidth/2), make([]graph.Point, 2*len(line))
	for i, p := range line {
		before, after := line[max(i-1, 0)], line[min(i+1, len(line)-1)]
		sin, cos := math.Sincos(math.Atan2(after.Y-before.Y, after.X-before.X))
		corners[i] = graph.Point{X: p.X + reach*sin, Y: p.Y - reach*cos}
		corners[len(corners)-1-i] = graph.Point{X: p.X - reach*sin, Y: p.Y + reach*cos}
	}
	return corners
}

func (m *imageMap) box(group *scene.Group, a scene.Anchor, box geom.Rect) {
	box = geom.Bounds(m.toPixels.Apply(box.Min), m.toPixels.Apply(box.Max))
	m.area(group, a, "rect", []string{spellPixel(box.Min), spellPixel(box.Max)})
}

func (m *imageMap) pixels(points ...graph.Point) []string {
	words := make([]string, len(points))
	for i, p := range points {
		words[i] = spellPixel(m.toPixels.Apply(p))
	}
	return words
}

func spellPixel(p graph.Point) string { return fmt.Sprintf("%.0f,%.0f", max(p.X, 0), max(p.Y, 0)) }

// area writes one, if its anchor answers.
func (m *imageMap) area(group *scene.Group, a scene.Anchor, shape string, coordinates []string) {
	if m.format == "imap" && a.Link != "" {
		fmt.Fprintln(&m.Builder, shape, oneWord(a.Link), strings.Join(coordinates, " "))
	}
	if m.format == "imap" || !a.Answers() {
		return
	}
	m.WriteString("<area")
	for _, pair := range [...][2]string{{"shape", shape}, {"id", a.ID}, {"href", a.Link}, {"target", group.Target}, {"title", a.Tooltip}} {
		if name, value := pair[0], pair[1]; value != "" {
			fmt.Fprintf(&m.Builder, ` %s="%s"`, name, strings.ReplaceAll(html.EscapeString(value), "\n", "&#10;"))
		}
	}
	fmt.Fprintf(&m.Builder, ` alt="" coords="%s"`, strings.Join(coordinates, ","))
	if m.format == "cmapx" {
		m.WriteString("/")
	}
	m.WriteString(">\n")
}
