package notation

import (
	"math"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// class draws the name and the compartments of a UML class. As in yEd, lines that do
// not fit into the box are left out.
func (d *drawer) class(c *graph.Class, label *graph.Label, s *graph.Style, box graph.Box) {
	const margin = 5
	r, parts := geom.RectOf(box), labels.On(label, box)
	if len(parts) == 0 || labels.Text(parts) != c.Name {
		parts = []graph.Part{{Text: c.Name, Style: typeface.Lettering(s)}}
	}
	name := d.sized(parts[0])
	member := graph.Part{Align: graph.AlignLeft, Style: name.Style}
	size := d.font(&name.Style).Size
	member.Style.FontSize, member.Style.Bold, member.Style.Italic, member.Style.Fill, member.Style.Stroke = max(size-1, min(size, 12)), false, false, "", ""
	pitch := typeface.Pitch(d.font(&name.Style), &name, lineCount(name.Text)) * member.Style.FontSize / size
	y, first := r.Min.Y, len(d.items)
	write := func(text string, align graph.Align) {
		for row := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
			if text != "" && y+pitch/2 < r.Max.Y {
				member.Text, member.Align = row, align
				member.Box = graph.Box{X: box.X, Y: y + pitch/2, Width: box.Width - 2*(margin-padding), Height: pitch + 2*padding}
				d.part(member)
				y += pitch
			}
		}
	}
	y += 3
	if c.Stereotype != "" {
		y += padding
		write("<<"+c.Stereotype+">>", graph.AlignCentre)
		y += 7
	}
	name.Box.X, name.Box.Y = box.X, y+name.Box.Height/2
	for _, p := range append(parts[1:], name) {
		d.part(p)
	}
	y += name.Box.Height + 3
	if c.Constraint != "" {
		y += padding
		write("{"+c.Constraint+"}", graph.AlignRight)
		y += 7
	}
	if s.Symbol == "uml" {
		d.header(first, s, r, y)
	}
	if c.Attributes == "" && c.Methods == "" {
		return
	}
	rule := pencilOf(s).thin()
	for _, text := range []string{c.Attributes, c.Methods} {
		if y < r.Max.Y {
			d.add(rule.on(line(r.Min.X, math.Trunc(y), r.Max.X, math.Trunc(y))))
		}
		y += margin
		write(text, graph.AlignLeft)
		y += margin
	}
}

// header keeps the fill of a class to the part above a height, as yEd Live does. The
// items from first on are the text there.
func (d *drawer) header(first int, s *graph.Style, r geom.Rect, bottom float64) {
	if scene.Brightness(scene.ParseColor(s.Fill)) < 0.5 && s.Fill != "" {
		for i := range d.items[first:] {
			d.items[first+i].Fill = solid(scene.White)
		}
	}
	r.Min.Y = bottom
	if !r.Empty() {
		d.add(pencilOf(s).on(rectangle(r, solid(scene.White))))
	}
}

// entity draws the labels of an entity with attributes. The first is its name, in a
// compartment of the colour of that label.
func (d *drawer) entity(label *graph.Label, s *graph.Style, box graph.Box) {
	r, parts := geom.RectOf(box), labels.On(label, box)
	if len(parts) == 0 {
		d.ownLabel(label, s, box, func(graph.Size) graph.Point { return r.Centre() })
		return
	}
	name, pencil := &parts[0], pencilOf(s)
	header := r.Grown(-pencil.width / 2)
	header.Max.Y = min(name.Box.Y+name.Box.Height/2+4, header.Max.Y)
	d.add(rectangle(header, paintOf(name.Style.Fill)), pencil.on(line(r.Min.X, header.Max.Y, r.Max.X, header.Max.Y)))
	name.Style.Fill = ""
	for _, p := range parts {
		d.part(p)
	}
}

// table draws the lanes of a cluster, and their labels.
func (d *drawer) table(t *graph.Table, s *graph.Style, box graph.Box) {
	placed, pencil := lanes.Place(t, box), pencilOf(s)
	fill := func(r geom.Rect, colour string) {
		if colour != "" && !r.Empty() {
			d.add(rectangle(r, paintOf(colour)))
		}
	}
	for _, lane := range placed {
		fill(lane.Area, model.StyleOf(lane.Style).Fill)
	}
	for _, lane := range placed {
		fill(lane.Header, lane.Lane.Header)
	}
	for _, lane := range placed {
		d.add(pencil.on(rectangle(lane.Area, scene.Paint{})))
		if lane.Label == nil {
			continue
		}
		p := graph.Part{Text: lane.Label.Text, Style: typeface.Lettering(lane.Style)}
		if parts := lane.Label.Shown(); len(parts) == 1 {
			p = parts[0]
		} else if !lane.Column {
			p.Angle = -90
		}
		at := lane.LabelCentre(box)
		p.Box.X, p.Box.Y = at.X, at.Y
		d.part(p)
	}
}
