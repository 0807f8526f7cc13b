package picture

import (
	"cmp"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/markup"
	"github.com/cpconv/cpconv/render/internal/notation"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// ownLabel adds the arranged label of a node or cluster to its group.
func (d *drawer) ownLabel(group *scene.Group, label *graph.Label, style *graph.Style, owner graph.Box) {
	d.labels = append(d.labels, func() { group.Items = append(group.Items, notation.Label(label, style, owner)...) })
}

// label adds a label, which may be nil, to a group: in its box or, if it has none, with
// its centre where place says. raw is the DOT attribute that it was read from, if any.
func (d *drawer) label(group *scene.Group, label *graph.Label, style *graph.Style, raw string, line int, place func(graph.Size) graph.Point) {
	if labels.IsBlank(label) {
		return
	}
	if labels.IsArranged(label) && model.Placed(label.Box) {
		d.ownLabel(group, label, style, graph.Box{})
		return
	}
	if parts := label.Shown(); len(parts) == 1 {
		style = &parts[0].Style
	}
	var sp *specimen
	if label.Markup == graph.MarkupHTML {
		s := model.StyleOf(style)
		sp = d.sheet.addNode(graph.Node{Label: label, Box: &graph.Box{Placed: true}, Style: &graph.Style{
			Shape: graph.ShapeText, FontName: s.FontName, FontSize: s.FontSize, FontColor: s.FontColor, Bold: s.Bold, Italic: s.Italic,
		}})
	}
	d.labels = append(d.labels, func() {
		var size graph.Size
		first := len(group.Items)
		if sp != nil {
			group.Items = append(group.Items, d.lettering(sp, label.Text, line)...)
			size.Width, size.Height = scene.Bounds(group.Items[first:], &d.ruler).Size()
		} else {
			size.Width, size.Height = d.ruler.Measure(typeface.Of(style), label.Text)
			group.Items = appendLines(group.Items, label.Text, style, size, raw)
		}
		if first == len(group.Items) {
			return
		}
		var at graph.Point
		if model.Placed(label.Box) {
			at = graph.Point{X: label.Box.X, Y: label.Box.Y}
		} else {
			at = place(size)
		}
		group.Items = scene.AppendMoved(group.Items[:first], group.Items[first:], scene.Translation(at.X, at.Y))
	})
}

// appendLines appends a plain text of the given size about the origin, set as Graphviz
// sets it. raw says which lines end in \l or \r.
func appendLines(items []scene.Item, text string, style *graph.Style, size graph.Size, raw string) []scene.Item {
	font, ink := typeface.Of(style), scene.ParseColor(cmp.Or(model.StyleOf(style).FontColor, "black"))
	for _, row := range typeface.GraphvizRows(font, text, size, raw) {
		items = append(items, scene.Item{Kind: scene.Text, Points: []graph.Point{row.At}, Text: row.Text, Font: font, Align: row.Align, Fill: scene.Paint{Color: ink}})
	}
	return items
}

// xlabel returns an element's second label, given its text, or nil if that is empty.
func xlabel(text string, written settings.Labels, who names) *graph.Label {
	if text == "" {
		return nil
	}
	if written.XLabelIsHTML {
		return &graph.Label{Text: markup.Text(text), Markup: graph.MarkupHTML, Source: who.expand(text)}
	}
	return &graph.Label{Text: who.text(text)}
}

// lettering returns the label that Graphviz drew for a specimen, with its links and images.
func (d *drawer) lettering(sp *specimen, owner string, line int) []scene.Item {
	if sp.plain {
		d.Warn("label-markup", line, "Graphviz cannot draw the marked-up label of "+strconv.Quote(owner)+"; it is shown as plain text")
	}
	return d.withMarks(sp.label, sp.marks, owner, line)
}
