package picture

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/xdot"
)

// lookAttrs are the attributes, besides those that a Style stands for, by which
// Graphviz draws a specimen. It is given no others, so it reads no file and leaves
// everything where it is.
var lookAttrs = []string{
	"arrowsize", "distortion", "gradientangle", "headclip", "headport", "labelloc", "margin", "nojustify",
	"orientation", "peripheries", "regular", "sides", "skew", "tailclip", "tailport",
}

func isLookAttr(name string) bool { return slices.Contains(lookAttrs, name) }

// origin is the index on a sheet of a dot at (0, 0), by which the sheet is aligned.
// Edges whose route is given start and end there.
const origin = 0

// sheet is a graph of specimens, each of which Graphviz draws with no regard for the others.
type sheet struct {
	graph.Graph
	prefix  string      // of the ids that are made up here
	drawn   []*specimen // by the number in each element's tag
	page    specimen
	tangled bool // some edge joins two specimens, so the sheet cannot be cut up
	routed  bool // Graphviz must find the route of some edge, which may take long
}

// specimen is what Graphviz drew for an element, once the sheet has been run.
type specimen struct {
	shape, label, head, tail []scene.Item

	font  typeface.Font // the element's own, for which Graphviz is given a stand-in
	marks []mark        // in its label
	node  int           // its index on the sheet, if it is a node
	plain bool          // Graphviz could not take its label's markup, and drew the text
}

func newSheet(g *graph.Graph) *sheet {
	s := &sheet{Graph: graph.Graph{ID: g.ID, Directed: g.Directed, Native: g.Native, Style: g.Style}, prefix: "cpconv"}
	for slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return strings.HasPrefix(n.ID, s.prefix) }) {
		s.prefix += "_"
	}
	// rankdir turns records.
	s.Attrs = []graph.Attr{settings.RankDir(g.Direction())}
	if angle := settings.OfGraph(g).GradientAngle; angle != "" {
		s.Attrs = append(s.Attrs, graph.Attr{Name: "gradientangle", Value: angle})
	}
	s.addNode(graph.Node{Box: &graph.Box{Placed: true}, Style: &graph.Style{Shape: graph.ShapePoint}})
	return s
}

// enrol returns a new specimen, its tag, and the attributes that Graphviz is to see.
func (s *sheet) enrol(attrs []graph.Attr) (_ *specimen, tag string, shown []graph.Attr) {
	tag = s.prefix + strconv.Itoa(len(s.drawn))
	s.drawn = append(s.drawn, &specimen{})
	for _, a := range attrs {
		if settings.ViewerOf(&s.Graph).ObeysAttrs && isLookAttr(a.Name) {
			shown = append(shown, a)
		}
	}
	return s.drawn[len(s.drawn)-1], tag, shown
}

// addNode adds a node with its label. It keeps its id only if the label needs that.
func (s *sheet) addNode(n graph.Node) *specimen {
	sp, tag, attrs := s.enrol(n.Attrs)
	sp.node, sp.font = len(s.Nodes), typeface.Of(n.Style)
	style, box := model.StyleOf(n.Style), *n.Box
	style.FontName, style.Bold, style.Italic, style.Image = sp.font.Alias(), false, false, graph.Image{}
	if shape := settings.LookOf(n.Native).Shape; (shape == "Msquare" || shape == "Mcircle") && math.Abs(box.Width-box.Height) < 2 {
		box.Width = box.Height // or it would be written as a plain box or ellipse
	}
	label := &graph.Label{Text: " "} // go-graphviz shows the name for an empty label
	if n.Label != nil && (n.Label.Text != "" || n.Label.Source != "") {
		label = &graph.Label{Text: n.Label.Text, Markup: n.Label.Markup, Source: n.Label.Source}
	}
	if label.Markup == graph.MarkupHTML {
		label.Source, sp.marks = markCells(label.Source)
	}
	id := tag
	if n.ID != "" && strings.Contains(label.Source+settings.LabelsOf(n.Native).Label, `\N`) {
		id = n.ID
	}
	s.Nodes = append(s.Nodes, graph.Node{
		ID: id, Cluster: graph.None, Label: label, Class: n.Class, Box: &box, Style: &style, Native: n.Native,
		Attrs: append(attrs, graph.Attr{Name: "id", Value: tag}),
	})
	return sp
}

// addEdge adds an edge, less its labels, between two nodes of the sheet.
func (s *sheet) addEdge(e *graph.Edge, source, target int, route *graph.Route) *specimen {
	sp, tag, attrs := s.enrol(e.Attrs)
	if route != nil {
		attrs = model.Without(attrs, "tailport", "headport")
	}
	if route == nil {
		s.tangled, s.routed = true, true
	}
	s.Edges = append(s.Edges, graph.Edge{
		ID: tag, Source: graph.AtNode(source), Target: graph.AtNode(target), Directed: e.Directed,
		Route: route, Style: e.Style, Attrs: attrs, Native: e.Native,
	})
	return sp
}

// addCluster adds a cluster, less its label and contents.
func (s *sheet) addCluster(c *graph.Cluster) *specimen {
	sp, tag, attrs := s.enrol(c.Attrs)
	member := s.addNode(graph.Node{Box: c.Box}) // Graphviz draws no empty cluster
	s.Nodes[member.node].Cluster, s.tangled = len(s.Clusters), true
	s.Clusters = append(s.Clusters, graph.Cluster{
		ID: "cluster" + tag, Parent: graph.None, Box: c.Box, Style: c.Style, Native: c.Native,
		Attrs: append(attrs, graph.Attr{Name: "id", Value: tag}),
	})
	return sp
}

// run has Graphviz draw the specimens. A label with markup that it cannot take is
// drawn as plain text.
func (s *sheet) run(ctx context.Context) error {
	err, lost := s.attempt(ctx), false
	isText := func(it scene.Item) bool { return it.Kind == scene.Text }
	for _, sp := range s.drawn {
		n := &s.Nodes[sp.node]
		if n.Label.Markup != graph.MarkupPlain && strings.TrimSpace(n.Label.Text) != "" && (err != nil || !slices.ContainsFunc(sp.label, isText)) {
			n.Label, sp.marks, sp.plain, lost = &graph.Label{Text: n.Label.Text}, nil, true, true
		}
	}
	if lost && ctx.Err() == nil {
		err = s.attempt(ctx)
	}
	return cmp.Or(ctx.Err(), err)
}

// attempt runs a long sheet as several at once. The first has the edges.
func (s *sheet) attempt(ctx context.Context) error {
	count := graphviz.Shares(&s.Graph)
	if s.tangled || count == 1 {
		return s.runShare(ctx, &s.Graph, true)
	}
	errs := make([]error, count)
	var wg sync.WaitGroup
	for i := range count {
		share, rest := s.Graph, s.Nodes[1:]
		share.Nodes = slices.Concat(s.Nodes[:1], rest[i*len(rest)/count:(i+1)*len(rest)/count])
		if i > 0 {
			share.Edges = nil
		}
		wg.Go(func() { errs[i] = s.runShare(ctx, &share, i == 0) })
	}
	wg.Wait()
	return cmp.Or(errs...)
}

func (s *sheet) runShare(ctx context.Context, share *graph.Graph, first bool) error {
	var source bytes.Buffer
	if _, err := dot.Write(&source, share); err != nil {
		return err
	}
	run := graphviz.RunBriefly
	if s.routed {
		run = graphviz.Run
	}
	out, err := run(ctx, graphviz.Job{Source: graphviz.Widen(source.Bytes()), Engine: graphviz.Keep, Format: "xdot"})
	if err != nil {
		return err
	}
	drawn, _, err := dot.Read(bytes.NewReader(out), "Graphviz's drawing")
	if err != nil {
		return err
	}
	r := shareReader{sheet: s}
	if !r.align(drawn) {
		return errors.New("graphviz: the drawing is incomplete")
	}
	if first {
		s.page.shape = r.items(drawn.Native, "_draw_")
	}
	for _, c := range drawn.Clusters {
		r.read(model.Attr(c.Attrs, "id"), c.Native)
	}
	for _, n := range drawn.Nodes {
		r.read(model.Attr(n.Attrs, "id"), n.Native)
	}
	for _, e := range drawn.Edges {
		r.read(e.ID, e.Native)
	}
	return r.err
}

// shareReader hands Graphviz's drawing operations to the specimens.
type shareReader struct {
	sheet *sheet
	xdot  xdot.Reader
	err   error // the first
}

func (r *shareReader) items(from graph.Native, attr string) []scene.Item {
	items, err := r.xdot.Items(settings.Raw(from, attr))
	r.err = cmp.Or(r.err, err)
	return items
}

// align finds where Graphviz has put the origin, and reports whether it could.
func (r *shareReader) align(drawn *graph.Graph) bool {
	for _, n := range drawn.Nodes {
		if n.ID != r.sheet.Nodes[origin].ID {
			continue
		}
		if dot := r.items(n.Native, "_draw_"); len(dot) > 0 {
			at := dot[0].Extent().Centre()
			r.xdot.Origin = graph.Point{X: -at.X, Y: -at.Y}
			return true
		}
	}
	return false
}

func (r *shareReader) read(tag string, from graph.Native) {
	i, err := strconv.Atoi(strings.TrimPrefix(tag, r.sheet.prefix))
	if err != nil || i <= origin || i >= len(r.sheet.drawn) {
		return
	}
	sp := r.sheet.drawn[i]
	sp.shape, sp.label = r.items(from, "_draw_"), r.items(from, "_ldraw_")
	sp.head, sp.tail = r.items(from, "_hdraw_"), r.items(from, "_tdraw_")
	standIn := sp.font.Alias()
	for k := range sp.label {
		if f := &sp.label[k].Font; f.Name == standIn || standIn == "" && (f.Name == "Times" || f.Name == "Times-Roman") {
			f.Name, f.Bold, f.Italic = sp.font.Name, f.Bold || sp.font.Bold, f.Italic || sp.font.Italic
		}
	}
}
