package graphml

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// context returns what editing the realizer of an item takes.
func (w *writer) context(want *item, id string) *desktop.Context {
	c := &desktop.Context{Prefix: w.yPrefix, Resources: &w.resources, Numbers: &graphics.Numbers{}, External: labels.ExternalOf(id, want.attrs)}
	c.Host.Name = id
	if want.Label != nil && want.Label.Markup == graph.MarkupRecord {
		c.Host.Sideways = w.g.Direction() == graph.LeftToRight || w.g.Direction() == graph.RightToLeft
	}
	return c
}

// warnOfLoss warns of the notation that an element has and yEd would not show.
func (e *edit) warnOfLoss(shown, want *graphics.Appearance) {
	if e.domain == forGraph {
		if _, native := e.w.g.Native.(*document); !native && !graphics.Blank(want.Text()) {
			e.w.out.Warn("title", 0, "yEd does not show a graph's title; it is kept as data")
		}
		return
	}
	a, b := &shown.Style, &want.Style
	for _, part := range [...]struct {
		lost       bool
		kind, what string
	}{
		{b.DoubleBorder && !a.DoubleBorder, "double-border", "double border"},
		{b.DoubleBorder && a.DoubleBorder && b.Shape == graph.ShapeOctagon && a.Shape != b.Shape, "double-border", "doubled octagon"},
		{b.Symbol != a.Symbol && !yed.Decorative(b.Symbol) && (e.fresh || yed.Decorative(a.Symbol)), "symbol", "symbol"},
		{b.Image.Data != "" && b.Image.Data != a.Image.Data || icons(want.Label) > icons(shown.Label), "image", "image"},
		{b.Gradient != "" && a.Gradient == "" && e.domain == forNode && b.Image == graph.Image{}, "gradient", "gradient"},
		{want.Class != nil && shown.Class == nil, "class", "compartments"},
		{want.Table != nil && shown.Table == nil, "lanes", "lanes"},
		{yed.Coarse(*b) != *b && (a.SourceArrow != b.SourceArrow || a.TargetArrow != b.TargetArrow), "arrow", "crow's feet"},
	} {
		if part.lost {
			message := fmt.Sprintf("yEd cannot show the %s of %s %s; only cpconv reads that back", part.what, domains.Word(e.domain), codec.Excerpt(e.id))
			e.w.out.Warn(part.kind, e.line, message)
		}
	}
}

func icons(l *graph.Label) (count int) {
	for _, p := range l.Shown() {
		if p.Text == "" {
			count++
		}
	}
	return count
}

// warnOfPorts warns if an edge ends at a field of a record or a table, and has no route
// that would show which.
func (w *writer) warnOfPorts(e *graph.Edge) {
	if source, target := e.Ports(); e.Route == nil && source.Field+target.Field != "" {
		w.out.Warn("ports", e.Line, "yEd has no ports at fields, so this edge ends anywhere on its node; a layout gives it a route to the field")
	}
}

// label returns a label, which may be nil, with only the text that XML can hold. So do
// style, class and lanes.
func (w *writer) label(l *graph.Label, line int) *graph.Label {
	if l == nil || l.Markup == graph.MarkupPlain && l.Parts == nil && xmlscan.FirstIllegal(l.Text) < 0 {
		return l
	}
	clean := &graph.Label{Text: w.clean(l.Text, line), Markup: l.Markup, Source: w.clean(l.Source, line), Box: l.Box}
	if l.Markup != graph.MarkupPlain && !w.desktop {
		w.out.Warn("label-markup", line, "this dialect of GraphML has no HTML-like or record labels; other programs show their plain text")
	} else if _, whole := (yed.Host{}).Formatted(l.Markup, l.Source); !whole {
		w.out.Warn("label-markup", line, "yEd shows an HTML-like or record label without its images, its cells that span rows, or its layout")
	}
	if parts := slices.Clone(l.Shown()); parts != nil {
		for i := range parts {
			p := &parts[i]
			p.Text, p.Source, p.Style = w.clean(p.Text, line), w.clean(p.Source, line), w.style(p.Style, line)
		}
		clean.Parts = &graph.Parts{Text: clean.Text, List: parts, Frame: l.Parts.Frame}
	}
	return clean
}

func (w *writer) style(s graph.Style, line int) graph.Style {
	s.FontName, s.Symbol = w.clean(s.FontName, line), graph.Symbol(w.clean(string(s.Symbol), line))
	return s
}

func (w *writer) class(c *graph.Class, line int) *graph.Class {
	if c == nil {
		return nil
	}
	clean := *c
	for _, text := range []*string{&clean.Name, &clean.Stereotype, &clean.Constraint, &clean.Attributes, &clean.Methods} {
		*text = w.clean(*text, line)
	}
	return &clean
}

func (w *writer) lanes(t *graph.Table, line int) *graph.Table {
	if t == nil {
		return nil
	}
	return graphics.ChangeLanes(t, func(lane *graph.Lane) {
		lane.ID, lane.Label = w.clean(lane.ID, line), w.label(lane.Label, line)
	})
}
