package lettering

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
)

// setter puts each label where a picture has it, in Graphviz's manner or in yEd's.
type setter struct {
	g        *graph.Graph
	lines    [][]graph.Point
	graphviz bool
	ruler    typeface.Ruler
	room     *labels.Room
	labels   []Label
}

// source is a label to be set.
type source struct {
	Label              // its Owner, Kind and Role
	label *graph.Label // may be nil
	style *graph.Style
	raw   string                       // the DOT attribute that it was read from
	usual func(graph.Size) graph.Point // its centre, if it has no place
}

// setLabels goes in a picture's order, since labels with no place take the room that is left.
func setLabels(g *graph.Graph, lines [][]graph.Point) []Label {
	s := &setter{g: g, lines: lines, graphviz: settings.ViewerOf(g).Graphviz}
	for i := range g.Clusters {
		s.cluster(i)
	}
	for i := range g.Edges {
		s.edge(i)
	}
	for i := range g.Nodes {
		s.node(i)
	}
	return s.labels
}

func (s *setter) cluster(i int) {
	c := &s.g.Clusters[i]
	if !c.Style.Visible() || !model.Placed(c.Box) || !curve.HasArea(*c.Box) {
		return
	}
	title := source{Owner: AtEnd(graph.AtCluster(i)), Kind: Title, label: c.Label, style: c.Style, raw: settings.LabelsOf(c.Native).Label}
	if c.Closed {
		title.Kind = Inner
	}
	title.usual = func(size graph.Size) graph.Point {
		if s.graphviz {
			return labels.Heading(geom.RectOf(*c.Box).Grown(-labels.TitleInset), size, settings.OfCluster(c).Title, settings.Start)
		}
		return labels.Heading(geom.RectOf(*c.Box).Grown(-typeface.Padding), size, settings.Place{}, settings.Start)
	}
	s.onBox(title, *c.Box)
}

func (s *setter) node(i int) {
	n := &s.g.Nodes[i]
	if !n.Style.Visible() || !model.Placed(n.Box) || !curve.HasArea(*n.Box) {
		return
	}
	written, box := settings.LabelsOf(n.Native), geom.RectOf(*n.Box)
	own := source{Owner: AtEnd(graph.AtNode(i)), Kind: Inner, label: cmp.Or(n.Label, &graph.Label{Text: n.ID}), style: n.Style, raw: written.Label}
	own.usual = func(size graph.Size) graph.Point { return labels.Within(s.g, n, size.Height) }
	if n.Class == nil && own.label.Markup != graph.MarkupRecord && model.StyleOf(n.Style).Shape != graph.ShapePoint {
		s.onBox(own, *n.Box)
	}
	own.Kind, own.label, own.raw = External, external(n.ID, n.Attrs, written), written.XLabel
	own.usual = func(size graph.Size) graph.Point {
		if s.graphviz {
			return s.freest(size, labels.ByNode(n, size))
		}
		return labels.Around(box, size)[0]
	}
	s.free(own)
}

// external returns the label of the attribute xlabel, or nil.
func external(id string, attrs []graph.Attr, written settings.Labels) *graph.Label {
	text := labels.ExternalOf(id, attrs)
	switch {
	case text == "":
		return nil
	case written.XLabelIsHTML:
		return &graph.Label{Text: text, Markup: graph.MarkupHTML, Source: text}
	}
	return &graph.Label{Text: text}
}

func (s *setter) edge(i int) {
	e, line := &s.g.Edges[i], s.lines[i]
	if line == nil || cmp.Or(e.Label, e.SourceLabel, e.TargetLabel) == nil && len(e.Attrs) == 0 {
		return
	}
	written := settings.LabelsOf(e.Native)
	add := func(kind Kind, role labels.Role, label *graph.Label, raw string) {
		s.free(source{Owner: AtEdge(i), Kind: kind, Role: role, label: label, style: e.Style, raw: raw, usual: func(size graph.Size) graph.Point {
			switch {
			case s.graphviz:
				return s.freest(size, byLine(line, role, size))
			case kind == External:
				return labels.Opposite(line, e.Label, size)
			}
			return labels.Unplaced(line, role, label, size)
		}})
	}
	add(OnEdge, labels.Middle, e.Label, written.Label)
	outside := external(e.ID, e.Attrs, written)
	if s.graphviz && outside != nil && e.Label != nil && labels.IsBlank(e.Label) { // the box of an empty label is for the xlabel
		outside.Box = e.Label.Box
	}
	add(External, labels.Middle, outside, written.XLabel)
	add(OnEdge, labels.Source, e.SourceLabel, written.Tail)
	add(OnEdge, labels.Target, e.TargetLabel, written.Head)
}

// byLine returns the centres among which a DOT edge's label with no place chooses.
func byLine(line []graph.Point, role labels.Role, size graph.Size) []graph.Point {
	if role == labels.Middle {
		return labels.BesideMiddle(line, size)
	}
	if role == labels.Target {
		line = slices.Clone(line)
		slices.Reverse(line)
	}
	return labels.BesideStart(line, size)
}

func (s *setter) freest(size graph.Size, centres []graph.Point) graph.Point {
	if s.room == nil {
		s.room = labels.NewRoom(s.g, s.lines, func(style *graph.Style, text string) (w, h float64) {
			return s.ruler.Measure(typeface.Of(style), text)
		})
	}
	return s.room.Freest(size, centres)
}

// onBox sets the label of a node or cluster. Inner text that lies outside is a caption.
func (s *setter) onBox(from source, box graph.Box) {
	first, parts := len(s.labels), labels.On(from.label, box)
	switch {
	case parts == nil || s.graphviz && !labels.IsArranged(from.label):
		s.free(from)
	case labels.Text(parts) == from.label.Text:
		s.addParts(from.Label, parts)
	}
	for i := first; i < len(s.labels); i++ {
		if l := &s.labels[i]; l.Kind == Inner && !geom.RectOf(box).Holds(l.Ink.Centre()) {
			l.Kind = Caption
		}
	}
}

// free sets a label that has no box to keep to.
func (s *setter) free(from source) {
	l := from.label
	if labels.IsBlank(l) {
		return
	}
	if s.graphviz && (!labels.IsArranged(l) || !model.Placed(l.Box)) {
		s.asGraphviz(from)
		return
	}
	s.addParts(from.Label, s.ruler.Parts(s.g, l, from.style, from.usual))
}

func (s *setter) addParts(l Label, parts []graph.Part) {
	for i, p := range parts {
		if p.Text == "" || obstacle.IsClear(p.Style.FontColor) {
			continue
		}
		font := typeface.In(s.g, &p.Style)
		l.Part, l.Index = s.ruler.Sized(font, p), i
		if p.Markup == graph.MarkupHTML {
			s.add(l, font, s.markupLines(font, p.Source))
		} else {
			s.add(l, font, s.plainLines(font, s.ruler.Rows(font, &l.Part)))
		}
	}
}

func (s *setter) asGraphviz(from source) {
	l, style := from.label, from.style
	if parts := l.Shown(); len(parts) == 1 {
		style = &parts[0].Style
	}
	if obstacle.IsClear(model.StyleOf(style).FontColor) {
		return
	}
	var size graph.Size
	var lines []geom.Rect
	font := typeface.Of(style)
	if l.Markup == graph.MarkupHTML {
		lines = s.markupLines(font, l.Source)
		size.Width, size.Height = union(lines).Size()
	} else {
		size.Width, size.Height = s.ruler.Measure(font, l.Text)
		lines = s.plainLines(font, typeface.GraphvizRows(font, l.Text, size, from.raw))
	}
	if len(lines) == 0 {
		return
	}
	var at graph.Point
	if model.Placed(l.Box) {
		at = graph.Point{X: l.Box.X, Y: l.Box.Y}
	} else {
		at = from.usual(size)
	}
	from.Part = graph.Part{Text: l.Text, Box: *geom.RectAt(at, size).Box()}
	s.add(from.Label, font, lines)
}
