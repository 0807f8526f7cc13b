package graphml

import (
	"slices"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// context returns what editing the realizer of an item takes.
func (w *writer) context(want *item, id string) *desktop.Context {
	c := &desktop.Context{Prefix: w.yPrefix, Resources: &w.resources, Numbers: &graphics.Numbers{}, External: labels.External(want.attrs), Name: id}
	if want.Label != nil && want.Label.Markup == graph.MarkupRecord {
		c.Sideways = w.g.Direction() == graph.LeftToRight || w.g.Direction() == graph.RightToLeft
	}
	return c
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
	} else if _, whole := yed.StoredMarkup(&graph.Part{Markup: l.Markup, Source: l.Source}, "", false); !whole {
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
	var clean func(list []graph.Lane) []graph.Lane
	clean = func(list []graph.Lane) []graph.Lane {
		list = slices.Clone(list)
		for i := range list {
			lane := &list[i]
			lane.ID, lane.Label, lane.Lanes = w.clean(lane.ID, line), w.label(lane.Label, line), clean(lane.Lanes)
		}
		return list
	}
	return &graph.Table{Insets: t.Insets, Rows: clean(t.Rows), Columns: clean(t.Columns)}
}
