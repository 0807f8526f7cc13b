// Package picture has Graphviz draw a placed graph, and returns the result as a
// scene in the graph's own coordinates, with a group for each element.
package picture

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// Picture is a scene whose first groups are those of a graph's clusters, nodes,
// edges and title, in that order. The group of what is not shown has no items.
type Picture struct {
	scene.Scene
	clusters, nodes int
}

// Cluster returns the group of cluster i.
func (p *Picture) Cluster(i int) *scene.Group { return &p.Groups[i] }

// Node returns the group of node i.
func (p *Picture) Node(i int) *scene.Group { return &p.Groups[p.clusters+i] }

// Edge returns the group of edge i.
func (p *Picture) Edge(i int) *scene.Group { return &p.Groups[p.clusters+p.nodes+i] }

// Of returns the picture of g, all of whose nodes must be placed. A node with no
// size gets the one that Graphviz gives it; a cluster with no box is not shown.
// A label with markup that Graphviz cannot take is shown as plain text.
func Of(ctx context.Context, g *graph.Graph) (*Picture, error) {
	p, err := attempt(ctx, g, graphviz.Shares(g))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if simpler := withoutLostMarkup(g, p); simpler != nil {
		return attempt(ctx, simpler, graphviz.Shares(g))
	}
	return p, err
}

// withoutLostMarkup returns g with plain labels where its picture, which may be
// nil, lacks the text of marked-up ones. It returns nil if there are none.
func withoutLostMarkup(g *graph.Graph, p *Picture) *graph.Graph {
	simpler, slot, lost := g.Clone(), 0, false
	mend := func(label **graph.Label, shown bool) {
		if l := *label; shown && l != nil && l.Markup != graph.MarkupPlain && strings.TrimSpace(l.Text) != "" &&
			(p == nil || !slices.ContainsFunc(p.Groups[slot].Items, func(it scene.Item) bool { return it.Kind == scene.Text })) {
			*label, lost = &graph.Label{Text: l.Text, Box: l.Box}, true
		}
		slot++
	}
	for i, c := range g.Clusters {
		mend(&simpler.Clusters[i].Label, c.Style.Visible() && model.Placed(c.Box))
	}
	for i, n := range g.Nodes {
		mend(&simpler.Nodes[i].Label, n.Style.Visible() && model.StyleOf(n.Style).Shape != graph.ShapePoint)
	}
	for i, e := range g.Edges {
		mend(&simpler.Edges[i].Label, e.Style.Visible())
	}
	if mend(&simpler.Label, true); !lost {
		return nil
	}
	return simpler
}

// attempt has Graphviz draw g in up to so many shares at once.
func attempt(ctx context.Context, g *graph.Graph, count int) (*Picture, error) {
	s := newStandIn(g)
	shares := s.shareOut(count)
	scenes, errs := make([]*scene.Scene, len(shares)), make([]error, len(shares))
	var wg sync.WaitGroup
	for i, share := range shares {
		wg.Go(func() { scenes[i], errs[i] = drawShare(ctx, share, s.origin) })
	}
	wg.Wait()
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	if len(shares) > 1 && scenes[0].Background.Gradient != nil {
		return attempt(ctx, g, 1) // it must span the whole drawing
	}
	p := &Picture{clusters: len(g.Clusters), nodes: len(g.Nodes)}
	p.Background = scenes[0].Background
	p.Groups = make([]scene.Group, len(g.Clusters)+len(g.Nodes)+len(g.Edges)+1)
	p.Groups[len(p.Groups)-1] = scenes[0].Groups[0]
	for _, drawn := range scenes {
		for _, group := range drawn.Groups {
			if i, ok := slotOf(group.ID); ok && i < len(p.Groups) {
				p.Groups[i].Items = group.Items
			}
		}
	}
	p.identify(g)
	return p, nil
}

func drawShare(ctx context.Context, g *graph.Graph, origin graph.Point) (*scene.Scene, error) {
	var source bytes.Buffer
	if _, err := formats.Write(&source, g, formats.WriteOptions{Format: formats.DOT}); err != nil {
		return nil, err
	}
	svg, err := graphviz.Run(ctx, graphviz.Job{Source: source.Bytes(), Engine: graphviz.Keep, Format: graphviz.SVG})
	if err != nil {
		return nil, err
	}
	drawn, err := scene.Read(svg)
	if err != nil {
		return nil, err
	}
	return drawn, align(drawn, origin)
}

// align moves a scene so that its origin mark is where the graph has it.
func align(s *scene.Scene, origin graph.Point) error {
	for _, group := range s.Groups {
		if group.ID == originTag && len(group.Items) > 0 {
			mark := geom.Nowhere().With(group.Items[0].Points...)
			s.Move(origin.X-(mark.Min.X+mark.Max.X)/2, origin.Y-(mark.Min.Y+mark.Max.Y)/2)
			return nil
		}
	}
	return errors.New("graphviz: the picture is incomplete")
}

// identify gives each group the names and fonts that the stand-in withheld.
func (p *Picture) identify(g *graph.Graph) {
	var ruler typeface.Ruler
	name := func(group *scene.Group, class, id, title string, label *graph.Label, style *graph.Style, attrs []graph.Attr) {
		if !model.FromDOT(g) {
			attrs = nil
		}
		group.ID, group.Title = cmp.Or(model.Attr(attrs, "id"), id), title
		group.Class = strings.TrimSpace(class + " " + model.Attr(attrs, "class"))
		if !style.Visible() {
			group.Items = nil
		}
		restoreFont(group, style)
		shrinkWideText(group, label, &ruler)
	}
	for i := range g.Clusters {
		c := &g.Clusters[i]
		name(p.Cluster(i), "cluster", c.ID, c.ID, c.Label, c.Style, c.Attrs)
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		name(p.Node(i), "node", n.ID, n.ID, n.Label, n.Style, n.Attrs)
		reshape(p.Node(i), n, model.FromDOT(g))
		moveLabel(p.Node(i), n)
		if model.FromDOT(g) {
			confine(p.Node(i), n)
			frameImage(p.Node(i), n)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		class, link := "edge", "--"
		if e.Saturator {
			class = "edge saturator"
		}
		if e.Directed {
			link = "->"
		}
		name(p.Edge(i), class, e.ID, g.EndID(e.Source)+link+g.EndID(e.Target), e.Label, e.Style, e.Attrs)
		if model.FromDOT(g) {
			placeSideLabels(p.Edge(i), g, e)
		}
	}
	restoreFont(&p.Groups[len(p.Groups)-1], g.Style)
}
