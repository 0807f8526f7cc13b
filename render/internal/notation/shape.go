package notation

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func shown(style *graph.Style, box *graph.Box) bool {
	return style.Visible() && model.Placed(box) && curve.HasArea(*box)
}

func (d *drawer) node(n *graph.Node) {
	if !shown(n.Style, n.Box) {
		return
	}
	s, box := model.StyleOf(n.Style), *n.Box
	if !d.shape(&s, box) {
		d.warnOfSymbol(s.Symbol, n.ID, n.Line)
	}
	label := cmp.Or(n.Label, &graph.Label{Text: n.ID})
	switch class := labels.ClassOf(n.Label, n.Class); {
	case class != nil:
		d.class(class, label, &s, box)
	case s.Symbol == "er.entity":
		d.entity(label, &s, box)
	case s.Shape != graph.ShapePoint:
		d.ownLabel(label, &s, box, func(graph.Size) graph.Point { return graph.Point{X: box.X, Y: box.Y} })
	}
	d.freeLabel(external(n.ID, n.Attrs), &s, func(size graph.Size) graph.Point {
		return graph.Point{X: box.X - (box.Width+size.Width)/2, Y: box.Y - (box.Height+size.Height)/2}
	})
}

// cluster draws a cluster that lies within so many others.
func (d *drawer) cluster(c *graph.Cluster, depth int) {
	const perLevel, inset = 20, 2
	if !shown(c.Style, c.Box) {
		return
	}
	s, box := model.StyleOf(c.Style), *c.Box
	fill := scene.ParseColor(s.Fill)
	if s.Symbol == "group" && s.Fill != "" && s.Gradient == "" && !c.Closed {
		s.Fill = fmt.Sprintf("%s%02x", scene.Hex(darker(fill, perLevel*depth)), fill.A)
	}
	if s.Symbol == "folder" && !c.Closed {
		d.openFolder(&s, box)
	} else if !d.shape(&s, box) {
		d.warnOfSymbol(s.Symbol, c.ID, c.Line)
	}
	if c.Table != nil && !c.Closed {
		d.table(c.Table, &s, box)
	}
	d.ownLabel(c.Label, &s, box, func(size graph.Size) graph.Point {
		return graph.Point{X: box.X, Y: box.Y - (box.Height-size.Height)/2 + inset}
	})
}

// openFolder draws a folder whose contents show: only its outline and title band are painted.
func (d *drawer) openFolder(s *graph.Style, box graph.Box) {
	r, pencil := geom.RectOf(box), pencilOf(s)
	pencil.color = scene.ParseColor(cmp.Or(s.Fill, s.Stroke, "black"))
	d.add(pencil.on(rectangle(r, scene.Paint{})))
	r.Max.Y = r.Min.Y + min(box.Height, panelHeader)
	d.finish(s, rectangle(r, scene.Paint{}), r)
}

// shape draws a style's shadow, outline and signs in a box, and reports whether it knows
// the style's symbol.
func (d *drawer) shape(s *graph.Style, box graph.Box) (known bool) {
	drawing, known := outline.Of(s, box)
	fill, pencil, r := fillOf(s, box), pencilOf(s), geom.RectOf(box)
	switch {
	case s.Image != graph.Image{}:
		d.add(rectangle(r, scene.Paint{}), scene.Item{Kind: scene.Image, Points: []graph.Point{r.Min, r.Max}, Image: s.Image, Trimmed: true})
		return true
	case s.Shape == graph.ShapePoint:
		fill = paintOf(cmp.Or(s.Fill, s.Stroke, "black"))
	case s.Shape == graph.ShapeText:
		pencil.color = color.NRGBA{}
	case s.Shadow != "" && s.Fill == "", !fill.Visible() && strings.HasSuffix(string(s.Symbol), ".multimer"):
		fill = solid(scene.White)
	}
	if s.Shadow != "" && fill.Visible() {
		d.shadow(s, box)
	}
	words := strings.Split(string(s.Symbol), ".")
	border := itemOf(drawing.Border, fill)
	if s.Shape == graph.ShapeEllipse && s.Symbol == "" || s.Shape == graph.ShapePoint {
		border = scene.Item{Kind: scene.Ellipse, Points: []graph.Point{r.Min, r.Max}, Fill: fill}
	}
	if slices.Contains(words, "multimer") {
		behind := scene.AppendMoved(nil, []scene.Item{pencil.on(border)}, scene.Translation(6, 6))[0]
		behind.Shadow = true
		d.add(behind)
	}
	switch {
	case words[0] == "bpmn":
		known = d.bpmn(words[1:], border, drawing.Open, pencil, box) && known
	case drawing.Open:
		d.add(border)
	case !d.finish(s, border, r):
		d.add(pencil.on(border))
	}
	for _, mark := range drawing.Marks {
		d.add(pencil.on(itemOf(mark, scene.Paint{})))
	}
	if s.DoubleBorder {
		inner, _ := outline.Of(s, inside(s.Shape, box, 2+pencil.width))
		d.add(pencil.on(itemOf(inner.Border, scene.Paint{})))
	}
	return known
}

// inside returns the box of a second outline at a distance within the first.
func inside(shape graph.Shape, box graph.Box, distance float64) graph.Box {
	if shape != graph.ShapeDiamond {
		return grown(box, -distance)
	}
	share := max(1-2*distance*math.Hypot(box.Width, box.Height)/(box.Width*box.Height), 0)
	box.Width, box.Height = box.Width*share, box.Height*share
	return box
}

// finish draws the shapes whose symbol is a surface, such as a gloss. It reports whether
// the style has such a symbol.
func (d *drawer) finish(s *graph.Style, border scene.Item, r geom.Rect) bool {
	pencil, base := pencilOf(s), scene.ParseColor(s.Fill)
	x, y := r.Min.X, r.Min.Y
	w, h := r.Size()
	white := func(alpha uint8) color.NRGBA { return color.NRGBA{R: 255, G: 255, B: 255, A: alpha} }
	switch s.Symbol {
	case "raised":
		if base.A == 0 {
			return false
		}
		// yEd draws it on whole points.
		r.Min = graph.Point{X: math.Trunc(x), Y: math.Trunc(y)}
		r.Max = graph.Point{X: r.Min.X + math.Trunc(w), Y: r.Min.Y + math.Trunc(h)}
		in := r.Grown(-0.5)
		pencil.color, pencil.width, pencil.dash = scaled(base, 1/0.7), 1, ""
		d.add(rectangle(r, scene.Paint{}), rectangle(r.Grown(-1), border.Fill))
		d.add(pencil.on(line(in.Min.X, r.Max.Y, in.Min.X, in.Min.Y, in.Max.X, in.Min.Y)))
		pencil.color = scaled(base, 0.7)
		d.add(pencil.on(line(in.Min.X, in.Max.Y, in.Max.X, in.Max.Y, in.Max.X, r.Min.Y)))
	case "shinyplate":
		gloss := outline.From(x+1, y+1, x+0.65*w, y+1, x+0.65*w, y+4, x+4, y+0.8*h, x+1, y+0.8*h).Close()
		across := 0.65 * w * 0.8 * h / (0.65*0.65*w*w + 0.8*0.8*h*h)
		d.add(pencil.on(border), itemOf(gloss, fading(r.Min, graph.Point{X: x + across*0.8*h, Y: y + across*0.65*w}, white(220), white(32))))
	case "bevel":
		gloss := outline.Rounded(x+2, y+2, max(w-4, 0), h/2, 5)
		d.add(pencil.on(border), itemOf(gloss, fading(r.Min, graph.Point{X: x, Y: y + h/2 + 2}, white(200), white(20))))
	case "panel":
		border.Fill = fading(r.Min, graph.Point{X: x, Y: y + h}, scene.White, base)
		pencil.color = scaled(base, 0.9)
		d.add(pencil.on(border), rectangle(geom.Rect{Min: r.Min, Max: graph.Point{X: r.Max.X, Y: y + min(h, panelHeader)}}, solid(base)))
	case "folder":
		tab := min(35, w/2)
		front := outline.From(x+w, y+2, x+w-tab+8, y+2, x+w-tab, y+min(17, h), x, y+min(17, h), x, y+h, x+w, y+h).Close()
		border.Fill = paintOf(cmp.Or(s.Gradient, s.Fill))
		d.add(border, itemOf(front, solid(base)))
	default:
		return false
	}
	return true
}

const panelHeader = 22
