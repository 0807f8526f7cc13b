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

	"github.com/cpconv/cpconv/render/internal/typeface"
)

// WriteSVG writes the scene as an SVG file that refers to no other file and
// holds no script. As in Graphviz's, each group is a <g> with its id and class
// and a <title>; an id that is already in use gains underscores.
func (s *Scene) WriteSVG(out io.Writer) error {
	w := svgWriter{Writer: bufio.NewWriterSize(out, 64<<10), taken: make(map[string]bool, len(s.Groups)), families: map[string]string{}}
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
	taken     map[string]bool   // false for an id that is kept for a group to come
	families  map[string]string // what fontFamily said, by name
	gradients int
	digits    []byte // scratch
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
	w.digits = append(appendNumber(w.digits[:0], x), '"')
	w.Write(w.digits)
}

// points writes an attribute that is a list of points or, for a curve, a path.
func (w *svgWriter) points(it *Item) {
	if it.Kind == Path {
		w.path(it)
		return
	}
	if it.Kind == Curve {
		w.write(` d="M`)
	} else {
		w.write(` points="`)
	}
	for i, p := range it.Points {
		if i == 1 && it.Kind == Curve {
			w.write("C")
		} else if i > 0 {
			w.write(" ")
		}
		w.digits = appendNumber(append(appendNumber(w.digits[:0], p.X), ','), p.Y)
		w.Write(w.digits)
	}
	w.write(`"`)
}

func (w *svgWriter) path(it *Item) {
	w.write(` d="`)
	for op, points := range it.Steps() {
		w.WriteByte("MLCZ"[op])
		for i, p := range points {
			if i > 0 {
				w.WriteByte(' ')
			}
			w.digits = appendNumber(append(appendNumber(w.digits[:0], p.X), ','), p.Y)
			w.Write(w.digits)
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
	if text != "" {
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
	if len(g.Items) == 0 {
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
	w.write(">\n")
	w.title(g.Title)
	for items := g.Items; len(items) > 0; {
		link, tooltip := items[0].Link, items[0].Tooltip
		anchored := link != "" && harmless(link) != "" || tooltip != ""
		if anchored {
			w.write("<a")
			w.attribute("xlink:href", harmless(link))
			w.attribute("xlink:title", tooltip)
			w.write(">\n")
		}
		for ; len(items) > 0 && items[0].Link == link && items[0].Tooltip == tooltip; items = items[1:] {
			w.item(&items[0])
		}
		if anchored {
			w.write("</a>\n")
		}
	}
	w.write("</g>\n")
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
	if it.Kind == Image {
		return
	}
	gradient := ""
	if it.Fill.Gradient != nil {
		gradient = w.gradient(it.Fill.Gradient)
	}
	w.write("<", [...]string{"polygon", "polyline", "path", "ellipse", "text", "path"}[it.Kind])
	if gradient != "" {
		w.attribute("fill", "url(#"+gradient+")")
	} else {
		w.color("fill", "fill-opacity", it.Fill.Color)
	}
	if it.Kind == Text {
		w.text(it)
		return
	}
	if it.EvenOdd {
		w.attribute("fill-rule", "evenodd")
	}
	w.stroke(it)
	if p := it.Points; it.Kind == Ellipse {
		w.length("cx", (p[0].X+p[1].X)/2)
		w.length("cy", (p[0].Y+p[1].Y)/2)
		w.length("rx", (p[1].X-p[0].X)/2)
		w.length("ry", (p[1].Y-p[0].Y)/2)
	} else {
		w.points(it)
	}
	w.write("/>\n")
}

func (w *svgWriter) stroke(it *Item) {
	if !it.Stroke.Visible() {
		return
	}
	w.color("stroke", "stroke-opacity", it.Stroke.Color)
	if it.LineWidth != 1 {
		w.length("stroke-width", it.LineWidth)
	}
	w.attribute("stroke-linecap", [...]string{"", "round", "square"}[it.Cap])
	w.attribute("stroke-linejoin", [...]string{"", "round", "bevel"}[it.Join])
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
	if w.families[font.Name] == "" {
		w.families[font.Name] = fontFamily(font)
	}
	w.length("x", it.Points[0].X)
	w.length("y", it.Points[0].Y)
	if it.Angle != 0 {
		w.write(` transform="rotate(`, number(it.Angle), " ", number(it.Points[0].X), " ", number(it.Points[0].Y), `)"`)
	}
	w.attribute("text-anchor", [...]string{"", "middle", "end"}[int(2*it.Align)])
	w.attribute("font-family", w.families[font.Name])
	w.length("font-size", font.Size)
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
		w.write("/>")
	}
	w.printf("</%s></defs>\n", tag)
	return id
}

func number(x float64) string { return string(appendNumber(nil, x)) }

// appendNumber appends x with at most two decimals, and never "-0".
func appendNumber(out []byte, x float64) []byte {
	if !(math.Abs(x) < 1e15) {
		return strconv.AppendFloat(out, x, 'f', -1, 64)
	}
	n := int64(math.Round(x * 100))
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	out = strconv.AppendInt(out, n/100, 10)
	if n %= 100; n > 0 {
		out = append(out, '.', byte('0'+n/10))
	}
	if n %= 10; n > 0 {
		out = append(out, byte('0'+n))
	}
	return out
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\r", "&#13;")

func escape(text string) string {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '&' || c == '<' || c == '>' || c == '"' {
			return escaper.Replace(strings.Map(xmlRune, text))
		}
	}
	return text
}

// xmlRune replaces the characters that XML cannot hold.
func xmlRune(c rune) rune {
	if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xfffe || c == 0xffff {
		return '\ufffd'
	}
	return c
}
