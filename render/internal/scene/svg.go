package scene

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// WriteSVG writes the scene as an SVG file that refers to no other file and
// holds no script. As in Graphviz's, each group is a <g> with its id and class
// and a <title>; an id that is already in use gains underscores.
func (s *Scene) WriteSVG(out io.Writer) error {
	w := svgWriter{Writer: bufio.NewWriter(out), taken: map[string]bool{}}
	for _, g := range s.Groups {
		w.taken[g.ID] = false
	}
	page := s.page()
	width, height := page.Size()
	w.printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%spt" height="%spt" viewBox="%s %s %[1]s %[2]s">`+"\n",
		number(width), number(height), number(page.Min.X), number(page.Min.Y))
	w.title(s.Title)
	if s.Background.Visible() {
		w.item(&Item{Kind: Polygon, Points: page.Corners(), Fill: s.Background})
	}
	for i := range s.Groups {
		w.group(&s.Groups[i])
	}
	w.printf("</svg>\n")
	return w.Flush()
}

type svgWriter struct {
	*bufio.Writer
	taken     map[string]bool // false for an id that is kept for a group to come
	gradients int
}

func (w *svgWriter) printf(format string, args ...any) { fmt.Fprintf(w.Writer, format, args...) }

// attribute writes one unless its value is empty.
func (w *svgWriter) attribute(name, value string) {
	if value != "" {
		w.printf(` %s="%s"`, name, escape(value))
	}
}

func (w *svgWriter) title(text string) {
	if text != "" {
		w.printf("<title>%s</title>\n", escape(text))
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
	if len(g.Items) == 0 {
		return
	}
	id := g.ID
	if id != "" && w.taken[id] {
		id = w.fresh(id)
	}
	w.taken[id] = true
	w.printf("<g")
	w.attribute("id", id)
	w.attribute("class", g.Class)
	w.printf(">\n")
	w.title(g.Title)
	for items := g.Items; len(items) > 0; {
		link, tooltip := items[0].Link, items[0].Tooltip
		anchored := harmless(link) != "" || tooltip != ""
		if anchored {
			w.printf("<a")
			w.attribute("xlink:href", harmless(link))
			w.attribute("xlink:title", tooltip)
			w.printf(">\n")
		}
		for ; len(items) > 0 && items[0].Link == link && items[0].Tooltip == tooltip; items = items[1:] {
			w.item(&items[0])
		}
		if anchored {
			w.printf("</a>\n")
		}
	}
	w.printf("</g>\n")
}

// harmless returns a link if following it runs no script, else "".
func harmless(link string) string {
	u, err := url.Parse(strings.TrimSpace(link))
	if err != nil || !slices.Contains([]string{"", "http", "https", "mailto"}, u.Scheme) {
		return ""
	}
	return link
}

func (w *svgWriter) item(it *Item) {
	gradient := ""
	if it.Fill.Gradient != nil {
		gradient = w.gradient(it.Fill.Gradient)
	}
	w.printf("<%s", [...]string{"polygon", "polyline", "path", "ellipse", "text"}[it.Kind])
	if gradient != "" {
		w.attribute("fill", "url(#"+gradient+")")
	} else {
		w.color("fill", "fill-opacity", it.Fill.Color)
	}
	if it.Kind == Text {
		w.text(it)
		return
	}
	w.stroke(it)
	switch p := it.Points; it.Kind {
	case Curve:
		w.attribute("d", "M"+pairs(p[:1])+"C"+pairs(p[1:]))
	case Ellipse:
		w.printf(` cx="%s" cy="%s" rx="%s" ry="%s"`,
			number((p[0].X+p[1].X)/2), number((p[0].Y+p[1].Y)/2), number((p[1].X-p[0].X)/2), number((p[1].Y-p[0].Y)/2))
	default:
		w.attribute("points", pairs(p))
	}
	w.printf("/>\n")
}

func (w *svgWriter) stroke(it *Item) {
	if !it.Stroke.Visible() {
		return
	}
	w.color("stroke", "stroke-opacity", it.Stroke.Color)
	if it.LineWidth != 1 {
		w.attribute("stroke-width", number(it.LineWidth))
	}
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
	w.attribute(name, Hex(c))
	if c.A < 255 {
		w.attribute(opacityName, number(float64(c.A)/255))
	}
}

func (w *svgWriter) text(it *Item) {
	font := it.Font.Resolved()
	w.printf(` x="%s" y="%s"`, number(it.Points[0].X), number(it.Points[0].Y))
	w.attribute("text-anchor", [...]string{"", "middle", "end"}[int(2*it.Align)])
	w.attribute("font-family", fontFamily(font))
	w.attribute("font-size", number(font.Size))
	if font.Bold {
		w.attribute("font-weight", "bold")
	}
	if font.Italic {
		w.attribute("font-style", "italic")
	}
	w.attribute("text-decoration", it.Decoration)
	if strings.HasPrefix(it.Text, " ") || strings.HasSuffix(it.Text, " ") {
		w.attribute("xml:space", "preserve")
	}
	w.printf(">%s</text>\n", escape(it.Text))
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

// gradient defines a gradient and returns its id.
func (w *svgWriter) gradient(g *Gradient) string {
	w.gradients++
	id, tag := w.fresh("gradient"+strconv.Itoa(w.gradients)), "linearGradient"
	if g.Radial {
		tag = "radialGradient"
		w.printf(`<defs><%s id="%s" r="75%%">`, tag, id)
	} else {
		w.printf(`<defs><%s id="%s" gradientUnits="userSpaceOnUse" x1="%s" y1="%s" x2="%s" y2="%s">`,
			tag, id, number(g.From.X), number(g.From.Y), number(g.To.X), number(g.To.Y))
	}
	for _, stop := range g.Stops {
		w.printf(`<stop offset="%s"`, number(stop.Offset))
		w.color("stop-color", "stop-opacity", stop.Color)
		w.printf("/>")
	}
	w.printf("</%s></defs>\n", tag)
	return id
}

func number(x float64) string {
	if x = math.Round(x*100) / 100; x == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func pairs(points []graph.Point) string {
	var b strings.Builder
	for i, p := range points {
		if i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(number(p.X) + "," + number(p.Y))
	}
	return b.String()
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\r", "&#13;")

func escape(text string) string { return escaper.Replace(strings.Map(xmlRune, text)) }

// xmlRune replaces the characters that XML cannot hold.
func xmlRune(c rune) rune {
	if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xfffe || c == 0xffff {
		return '\ufffd'
	}
	return c
}
