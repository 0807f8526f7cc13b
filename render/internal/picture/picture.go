// Package picture turns a placed graph into a scene in the graph's own coordinates,
// with a group for each element.
//
// A graph from DOT looks as Graphviz makes it look. Graphviz draws each distinct node
// and each distinct kind of edge once, as a specimen; copies of those, the lines of the
// edges, plain text and images go into the scene directly. So a large graph of similar
// nodes costs Graphviz no more than a small one. Any other graph is drawn by package notation.
package picture

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/render/internal/artwork"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// Picture is a scene whose first groups are those of a graph's clusters, nodes,
// edges and title, in that order. The group of what is not shown has no items.
type Picture struct {
	scene.Scene
	model.Warnings  // of what it does not show as the graph has it
	clusters, nodes int
}

// Cluster returns the group of cluster i.
func (p *Picture) Cluster(i int) *scene.Group { return &p.Groups[i] }

// Node returns the group of node i.
func (p *Picture) Node(i int) *scene.Group { return &p.Groups[p.clusters+i] }

// Edge returns the group of edge i.
func (p *Picture) Edge(i int) *scene.Group { return &p.Groups[p.clusters+p.nodes+i] }

// Of returns the picture of g, each of whose nodes must have a place and a size. A
// cluster with no box is not shown. The images that g names come from a library.
//
// The picture is checked: a visible node or edge that it would lack, or an edge that would
// fall short of an end, is drawn plainly instead, with a warning.
func Of(ctx context.Context, g *graph.Graph, images *artwork.Library) (*Picture, error) {
	p, err := unchecked(ctx, g, images)
	if err != nil {
		return nil, err
	}
	omitted := p.omissions(g)
	if omitted.none() {
		return p, nil
	}
	plain := omitted.plainly(g)
	if p, err = unchecked(ctx, plain, images); err != nil {
		return nil, err
	}
	p.warnOf(g, omitted, p.omissions(plain))
	return p, nil
}

func unchecked(ctx context.Context, g *graph.Graph, images *artwork.Library) (*Picture, error) {
	p := &Picture{clusters: len(g.Clusters), nodes: len(g.Nodes)}
	p.Groups = make([]scene.Group, len(g.Clusters)+len(g.Nodes)+len(g.Edges)+1)
	p.Background = scene.Paint{Color: scene.ParseColor(cmp.Or(model.StyleOf(g.Style).Fill, "white"))}
	d := &drawer{Picture: p, g: g, sheet: newSheet(g), images: images}
	if err := d.draw(ctx); err != nil {
		return nil, err
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; len(c.Outline) > 0 {
			fitToOutline(p.Cluster(i), c.Outline)
		}
		stateBox(p.Cluster(i), g.Clusters[i].Box)
	}
	for i := range g.Nodes {
		stateBox(p.Node(i), g.Nodes[i].Box)
	}
	p.identify(g)
	p.decodeImages(images)
	return p, ctx.Err()
}

// stateBox gives a group its box unless its shapes show that, so that a later layout can be like the picture.
func stateBox(group *scene.Group, box *graph.Box) {
	const rounding = 0.25
	if !model.Placed(box) {
		return
	}
	own, shown := geom.RectOf(*box), geom.Nowhere()
	for _, it := range group.Items {
		if it.Kind != scene.Text && it.Kind != scene.Image {
			shown = shown.With(it.Points...)
		}
	}
	if geom.Distance(own.Min, shown.Min) > rounding || geom.Distance(own.Max, shown.Max) > rounding {
		group.Box = &own
	}
}

// fitToOutline makes a polygon the one shape in a cluster's group.
func fitToOutline(group *scene.Group, outline []graph.Point) {
	first := slices.IndexFunc(group.Items, func(it scene.Item) bool { return it.Kind != scene.Text && !it.Shadow })
	if first < 0 {
		return
	}
	region := group.Items[first]
	region.Kind, region.Points, region.Ops, region.Join = scene.Polygon, slices.Clone(outline), nil, scene.JoinRound
	group.Items = slices.Insert(slices.DeleteFunc(group.Items, func(it scene.Item) bool { return it.Kind != scene.Text }), 0, region)
}

// identify gives each group its id, class and title, and its items the element's link
// and tooltip unless they have their own.
func (p *Picture) identify(g *graph.Graph) {
	name := func(group *scene.Group, class, id, title string, attrs []graph.Attr, who names) {
		group.ID, group.Class, group.Title = id, class, title
		said := settings.AnchorOf(g, attrs)
		link := settings.Link{URL: said.URL}
		if settings.ViewerOf(g).ObeysAttrs && len(attrs) > 0 {
			group.ID = cmp.Or(who.expand(said.ID), id)
			group.Class = strings.TrimSpace(class + " " + said.Class)
			group.Target = who.expand(said.Target)
			link = who.link(said.Link)
		}
		group.Link, group.Tooltip = link.URL, link.Tooltip
		anchor(group.Items, link)
	}
	for i := range g.Clusters {
		c := &g.Clusters[i]
		name(p.Cluster(i), "cluster", c.ID, c.ID, c.Attrs, names{graph: c.ID, label: c.Label})
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		name(p.Node(i), "node", n.ID, n.ID, n.Attrs, names{graph: g.ID, node: n.ID, label: n.Label})
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		class, who := "edge", edgeNames(g, e)
		if e.Saturator {
			class = "edge saturator"
		}
		name(p.Edge(i), class, e.ID, joined(g.EndID(e.Source), g.EndID(e.Target), e.Directed), e.Attrs, who)
	}
	name(&p.Groups[len(p.Groups)-1], "title", "", "", g.Attrs, names{graph: g.ID, label: g.Label})
}

// decodeImages gives each image its artwork, or else puts a frame in its place.
func (p *Picture) decodeImages(images *artwork.Library) {
	for _, group := range p.Groups {
		for i := range group.Items {
			it := &group.Items[i]
			if it.Kind != scene.Image || it.Artwork != nil {
				continue
			}
			decoded, err := images.Decode(it.Image)
			if err != nil {
				p.Warn("image", 0, "the image in "+strconv.Quote(group.Title)+" is not shown: "+err.Error())
				*it = frame(it.Extent())
				continue
			}
			it.Artwork = decoded.Whole
			if it.Trimmed {
				it.Artwork = decoded.Trimmed
			}
			p.warnOfLoss(decoded, group.Title, 0)
		}
	}
}

func (p *Picture) warnOfLoss(decoded *artwork.Decoded, owner string, line int) {
	if decoded.Lost != "" {
		p.Warn("image-feature", line, "the image in "+strconv.Quote(owner)+" is drawn without its "+decoded.Lost)
	}
}
