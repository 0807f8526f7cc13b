package scene

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
)

// WriteSVG writes a part of the scene, enlarged by a factor, as an SVG file that refers
// to no other file and holds no script. As in Graphviz's, each group is a <g> with its id
// and class and a <title>; an id that is already in use gains underscores.
func (s *Scene) WriteSVG(out io.Writer, page geom.Rect, zoom float64) error {
	w := s.newSVGWriter(out)
	width, height := page.Size()
	w.printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%spt" height="%spt" viewBox="%s %s %s %s">`+"\n",
		number(zoom*width), number(zoom*height), number(page.Min.X), number(page.Min.Y), number(width), number(height))
	w.title(s.Title)
	if s.Background.Visible() {
		w.item(&Item{Kind: Polygon, Points: page.Corners(), Fill: s.Background})
	}
	w.groups(s)
	w.printf("</svg>\n")
	return w.Flush()
}

func (s *Scene) newSVGWriter(out io.Writer) *svgWriter {
	w := &svgWriter{
		Writer: bufio.NewWriterSize(out, 64<<10), steps: Coarse,
		taken: make(map[string]bool, len(s.Groups)), families: map[string]string{}, artworks: map[*Artwork]string{},
	}
	for _, g := range s.Groups {
		w.taken[g.ID] = false
	}
	return w
}

func (w *svgWriter) groups(s *Scene) {
	for i := range s.Groups {
		w.defineAll(s.Groups[i].Items)
	}
	crowded := s.crowded()
	for i := range s.Groups {
		w.steps = Coarse
		if crowded[i] {
			w.steps = Fine
		}
		w.group(&s.Groups[i])
	}
}

type svgWriter struct {
	*bufio.Writer
	taken    map[string]bool     // false for an id that is kept for a group to come
	families map[string]string   // what fontFamily said, by name
	artworks map[*Artwork]string // the ids of those defined
	serial   int                 // of the latest definition
	steps    int64               // in a unit, for coordinates
	digits   []byte              // scratch
	asDot    bool                // it spells things as Graphviz does
}

func (w *svgWriter) printf(format string, args ...any) { fmt.Fprintf(w.Writer, format, args...) }

func (w *svgWriter) write(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

// length writes an attribute that is a number.
func (w *svgWriter) length(name string, x float64) {
	w.write(" ", name, `="`)
	w.digits = append(AppendNumber(w.digits[:0], x, w.steps), '"')
	w.Write(w.digits)
}

// points writes a list of points.
func (w *svgWriter) points(points []graph.Point) {
	for i, p := range points {
		if i > 0 {
			w.WriteByte(' ')
		}
		w.digits = AppendNumber(append(AppendNumber(w.digits[:0], p.X, w.steps), ','), p.Y, w.steps)
		w.Write(w.digits)
	}
}

// outline writes the attribute that holds a shape's points.
func (w *svgWriter) outline(it *Item) {
	switch it.Kind {
	case Curve:
		w.write(` d="M`)
		w.points(it.Points[:1])
		w.write("C")
		w.points(it.Points[1:])
	case Path:
		w.write(` d="`)
		for op, points := range it.Steps() {
			w.WriteByte("MLCZ"[op])
			w.points(points)
		}
	default:
		w.write(` points="`)
		w.points(it.Points)
		if w.asDot && it.Kind == Polygon && len(it.Points) > 0 {
			w.write(" ")
			w.points(it.Points[:1])
		}
	}
	w.write(`"`)
}

// attribute writes one unless its value is empty.
func (w *svgWriter) attribute(name, value string) {
	if value != "" {
		w.write(" ", name, `="`, escape(value), `"`)
	}
}

func (w *svgWriter) title(text string) {
	switch {
	case text == "":
	case w.asDot:
		w.write("<title>", escapeName(text), "</title>\n")
	default:
		w.write("<title>", escape(text), "</title>\n")
	}
}

// fresh returns an id, based on the given one, that nothing else has or awaits.
func (w *svgWriter) fresh(id string) string {
	for _, known := w.taken[id]; known; _, known = w.taken[id] {
		id += "_"
	}
	w.taken[id] = true
	return id
}

func (w *svgWriter) group(g *Group) {
	if len(g.Items) == 0 && !w.asDot {
		return
	}
	id := g.ID
	if id != "" && w.taken[id] {
		id = w.fresh(id)
	}
	w.taken[id] = true
	w.write("<g")
	w.attribute("id", id)
	w.attribute("class", g.Class)
	if g.Box != nil && !w.asDot {
		w.write(` data-box="`)
		w.points([]graph.Point{g.Box.Min, g.Box.Max})
		w.write(`"`)
	}
	w.write(">\n")
	w.title(g.Title)
	w.contents(g)
	w.write("</g>\n")
}

// contents writes a group's items, within their links.
func (w *svgWriter) contents(g *Group) {
	for a := range g.Anchors() {
		wrapped := a.Answers() && w.asDot
		if wrapped {
			w.write(`<g id="`, escape(w.fresh("a_"+a.ID)), `">`)
		}
		if a.Answers() {
			w.write("<a")
			w.attribute("xlink:href", a.Link)
			w.attribute("xlink:title", a.Tooltip)
			w.attribute("target", g.Target)
			w.write(">\n")
		}
		for i := range a.Items {
			w.item(&a.Items[i])
		}
		if a.Answers() {
			w.write("</a>\n")
		}
		if wrapped {
			w.write("</g>\n")
		}
	}
}

func (w *svgWriter) item(it *Item) {
	if it.Kind == Image {
		w.image(it)
		return
	}
	fill, stroke := w.gradient(it.Fill.Gradient), w.gradient(it.Stroke.Gradient)
	w.write("<", [...]string{Polygon: "polygon", Polyline: "polyline", Curve: "path", Ellipse: "ellipse", Text: "text", Path: "path"}[it.Kind])
	w.attribute("fill", fill)
	if fill == "" {
		w.color("fill", "fill-opacity", it.Fill.Color)
	}
	if it.Kind == Text {
		w.text(it)
		return
	}
	if it.EvenOdd {
		w.attribute("fill-rule", "evenodd")
	}
	w.stroke(it, stroke)
	p := it.Points
	if it.Kind == Ellipse {
		w.length("cx", (p[0].X+p[1].X)/2)
		w.length("cy", (p[0].Y+p[1].Y)/2)
		w.length("rx", (p[1].X-p[0].X)/2)
		w.length("ry", (p[1].Y-p[0].Y)/2)
	} else {
		w.outline(it)
	}
	w.write("/>\n")
}

func (w *svgWriter) stroke(it *Item, gradient string) {
	if !it.Stroke.Visible() {
		if w.asDot {
			w.attribute("stroke", "none")
		}
		return
	}
	w.attribute("stroke", gradient)
	if gradient == "" {
		w.color("stroke", "stroke-opacity", it.Stroke.Color)
	}
	if it.LineWidth != 1 {
		w.length("stroke-width", it.LineWidth)
	}
	w.attribute("stroke-linecap", [...]string{CapButt: "", CapRound: "round", CapSquare: "square"}[it.Cap])
	w.attribute("stroke-linejoin", [...]string{JoinMiter: "", JoinRound: "round", JoinBevel: "bevel"}[it.Join])
	dashes := make([]string, len(it.Dash))
	for i, length := range it.Dash {
		dashes[i] = number(length)
	}
	w.attribute("stroke-dasharray", strings.Join(dashes, ","))
}

func (w *svgWriter) color(name, opacityName string, c color.NRGBA) {
	if c.A == 0 && name == "fill" {
		w.attribute(name, "none")
		return
	}
	if word := usualColours[c]; w.asDot && word != "" {
		w.attribute(name, word)
		return
	}
	w.attribute(name, Hex(c))
	if c.A < 255 {
		w.attribute(opacityName, number(float64(c.A)/255))
	}
}

func (w *svgWriter) text(it *Item) {
	font := it.Font.Resolved()
	if w.families[font.Name] == "" {
		w.families[font.Name] = fontFamily(font)
	}
	w.length("x", it.Points[0].X)
	w.length("y", it.Points[0].Y)
	if it.Angle != 0 {
		w.write(` transform="rotate(`, number(it.Angle), " ", number(it.Points[0].X), " ", number(it.Points[0].Y), `)"`)
	}
	switch {
	case it.Align >= 1:
		w.attribute("text-anchor", "end")
	case it.Align >= 0.5:
		w.attribute("text-anchor", "middle")
	}
	w.attribute("font-family", w.families[font.Name])
	w.length("font-size", font.Size)
	if font.Bold {
		w.attribute("font-weight", "bold")
	}
	if font.Italic {
		w.attribute("font-style", "italic")
	}
	w.attribute("text-decoration", it.Decoration)
	if strings.HasPrefix(it.Text, " ") || strings.HasSuffix(it.Text, " ") || strings.Contains(it.Text, "  ") {
		w.attribute("xml:space", "preserve")
	}
	w.write(">", escape(it.Text), "</text>\n")
}

// fontFamily lists the font's own names, and then those that it was measured as.
func fontFamily(f typeface.Font) string {
	var names []string
	add := func(name string) {
		if name != "" && !slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) }) {
			names = append(names, name)
		}
	}
	for name := range strings.SplitSeq(f.Name, ",") {
		name = strings.TrimSpace(strings.NewReplacer(`'`, "", `"`, "", `\`, "").Replace(name))
		if strings.ContainsFunc(name, func(c rune) bool { return c != ' ' && c != '-' && (c|0x20 < 'a' || c|0x20 > 'z') }) {
			name = "'" + name + "'"
		}
		if !f.Logical() && !strings.EqualFold(name, f.Family().Generic()) {
			add(name)
		}
	}
	add(f.Family().Standard())
	add([...]string{typeface.Serif: "Times New Roman", typeface.Sans: "Arial", typeface.Mono: "Courier New"}[f.Family()])
	add(f.Family().Generic())
	return strings.Join(names, ",")
}
