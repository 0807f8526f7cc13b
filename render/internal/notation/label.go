package notation

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/richtext"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

const padding, ascent = typeface.Padding, typeface.Ascent

func (d *drawer) font(s *graph.Style) typeface.Font { return typeface.In(d.g, s) }

// external returns the label of the attribute xlabel, or nil.
func external(id string, attrs []graph.Attr) *graph.Label {
	if text := labels.ExternalOf(id, attrs); text != "" {
		return &graph.Label{Text: text}
	}
	return nil
}

// ownLabel draws the label, which may be nil, of a node or cluster. usual says where the
// centre is of one that has no place.
func (d *drawer) ownLabel(l *graph.Label, s *graph.Style, owner graph.Box, usual func(graph.Size) graph.Point) {
	parts := labels.On(l, owner)
	if parts == nil {
		d.freeLabel(l, s, usual)
	} else if labels.Text(parts) != l.Text { // they are the name of a class that is gone
		d.freeLabel(&graph.Label{Text: l.Text}, s, usual)
		return
	}
	within := geom.RectOf(owner)
	if pencil := pencilOf(s); pencil.color.A > 0 && pencil.dash != graph.DashDotted {
		within = within.Grown(-pencil.width / 2)
	}
	for _, p := range parts {
		// A title band stops at the border, which has been drawn.
		r := geom.RectOf(labels.Extent(&p)).Intersect(within)
		if p.Band && p.Style.Fill != "" && geom.RectOf(owner).Meets(geom.RectOf(graph.Box{X: p.Box.X, Y: p.Box.Y})) {
			d.add(rectangle(r, paintOf(p.Style.Fill)))
			p.Style.Fill = ""
		}
		d.part(p)
	}
}

// freeLabel is ownLabel for a label that has no box to keep to.
func (d *drawer) freeLabel(l *graph.Label, s *graph.Style, usual func(graph.Size) graph.Point) {
	if l == nil {
		return
	}
	for _, p := range d.ruler.Parts(d.g, l, s, usual) {
		d.part(p)
	}
}

func (d *drawer) sized(p graph.Part) graph.Part { return d.ruler.Sized(d.font(&p.Style), p) }

func lineCount(text string) int { return strings.Count(strings.TrimSuffix(text, "\n"), "\n") + 1 }

// part draws one part of a label, whose box is in the graph's coordinates.
func (d *drawer) part(p graph.Part) {
	p = d.sized(p)
	first, s, box := len(d.items), &p.Style, graph.Box{Width: p.Box.Width, Height: p.Box.Height, Placed: true}
	switch {
	case p.Text == "" && (s.Image != graph.Image{} || s.Shape != "" || s.Symbol != ""):
		d.shape(s, box)
	case p.Text != "" && (s.Fill != "" || s.Stroke != ""):
		frame := rectangle(geom.RectOf(box), paintOf(s.Fill))
		frame.Stroke, frame.LineWidth = paintOf(s.Stroke), 1
		d.add(frame)
	}
	pen := scene.Item{Kind: scene.Text, Font: d.font(s), Angle: p.Angle, Fill: paintOf(cmp.Or(s.FontColor, "black"))}
	if p.Underline {
		pen.Decoration = "underline"
	}
	if p.Markup == graph.MarkupHTML {
		text, _ := richtext.Parse(p.Source, "center")
		d.richText(text, pen)
	} else {
		d.lines(&p, pen)
	}
	move := scene.Translation(p.Box.X, p.Box.Y)
	if p.Angle != 0 {
		move = scene.Rotation(p.Angle, graph.Point{}).Then(move)
	}
	d.items = append(d.items[:first], scene.AppendMoved(nil, d.items[first:], move)...)
}

// lines draws the text of a part about the origin. pen is a text item with its font.
func (d *drawer) lines(p *graph.Part, pen scene.Item) {
	if !pen.Fill.Visible() {
		return
	}
	for _, row := range d.ruler.Rows(pen.Font, p) {
		pen.Text, pen.Points, pen.Align = row.Text, []graph.Point{row.At}, row.Align
		d.add(pen)
	}
}
