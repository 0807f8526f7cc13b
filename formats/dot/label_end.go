package dot

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// endNames are the attributes of the labels at an edge's source and target.
var endNames = [2]struct{ label, place string }{{"taillabel", "tail_lp"}, {"headlabel", "head_lp"}}

func isEndLabel(a attr) bool { return a.name == "taillabel" || a.name == "headlabel" }

func endLabels(e *graph.Edge) [2]*graph.Label { return [2]*graph.Label{e.SourceLabel, e.TargetLabel} }

// asLabel returns a list whose label is the named attribute of l.
func (l attrList) asLabel(name string) attrList {
	if i := l.index(name); i >= 0 {
		return attrList{{"label", l[i].value, l[i].form}}
	}
	return nil
}

// endFont returns the font of an edge's end labels, and whether it is not the edge's.
func endFont(attrs attrList) (font graph.Style, differs bool) {
	edge := fontStyle(attrs)
	font = attrs.font("label", edge)
	return font, font != edge
}

// readEndLabels gives an edge its end labels, and returns them unless it has none. One
// in a font of its own has a single part.
func (b *builder) readEndLabels(e *graph.Edge, attrs attrList, who subject) *[2]*graph.Label {
	if !slices.ContainsFunc(attrs, isEndLabel) {
		return nil
	}
	var labels [2]*graph.Label
	font, differs := endFont(attrs)
	for i, names := range endNames {
		label := b.label(attrs.asLabel(names.label), who, e.Line)
		if label != nil && differs {
			label.Parts = &graph.Parts{Text: label.Text, List: []graph.Part{{Text: label.Text, Markup: label.Markup, Source: label.Source, Style: font}}}
		}
		b.placeLabel(label, attrs, names.place)
		labels[i] = label
	}
	e.SourceLabel, e.TargetLabel = labels[0], labels[1]
	return &labels
}

// endsAsRead returns the end labels that an edge was read with. e may be nil.
func (e *element) endsAsRead() [2]*graph.Label {
	if e == nil || e.ends == nil {
		return [2]*graph.Label{}
	}
	return *e.ends
}

// setEndLabels makes w.list show those end labels that are not as they were read, and
// reports whether there are any.
func (w *writer) setEndLabels(e *graph.Edge, native *element, who subject) (changed bool) {
	for i, label := range endLabels(e) {
		name, was := endNames[i].label, native.endsAsRead()[i]
		if label == was || label != nil && was != nil && unplaced(*label) == unplaced(*was) {
			continue
		}
		edge := w.list
		w.list = edge.asLabel(name)
		w.setLabel(label, who, e.Line)
		if said := w.list.index("label"); said >= 0 {
			edge.put(attr{name, w.list[said].value, w.list[said].form})
		} else {
			edge.remove(name)
		}
		w.list, changed = edge, true
		if len(label.Shown()) > 0 {
			w.list.setEndFont(label.Shown()[0].Style)
		}
	}
	return changed
}

func unplaced(label graph.Label) graph.Label {
	label.Box = nil
	return label
}

func (l *attrList) setEndFont(want graph.Style) {
	have, _ := endFont(*l)
	if have.FontColor != want.FontColor {
		want.FontColor = cmp.Or(want.FontColor, "#000000") // none would mean the edge's
		have.FontColor = ""
	}
	l.setFont("label", have, want)
}

func (w *writer) setEndLabelBoxes(e *graph.Edge) {
	for i, label := range endLabels(e) {
		if box := boxOf(label); model.Placed(box) && w.list.get(endNames[i].label) != "" {
			w.setPoint(endNames[i].place, centre(box))
		}
	}
}
