package render

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/proof"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// mostAround is the most nodes and edges that are drawn round an obstruction in its embedding.
// More would take over a few seconds.
const mostAround = 5_000

// How the edges of a wall stand out.
const (
	wallColour = faultColour + "50"
	wallWidth  = 9
)

// embeddedObstruction returns the picture of a no with a given embedding: the obstruction alone,
// with what makes it fail, and beside it the whole graph if that has more.
func (c composer) embeddedObstruction(ctx context.Context) (*view, *picture.Picture, error) {
	whole, err := newPlane(c.Result, nil)
	if err != nil {
		return nil, nil, err
	}
	blame, caption := blameOf(c.Obstruction), strings.Split(c.Obstruction.Message, "\n")
	asDrawn := c.Result.Embedding == checker.Coordinates
	showsWhole := len(whole.Edges) > len(c.Obstruction.Edges)
	if showsWhole {
		err = layout.ErrTooLarge
		if len(whole.Nodes)+len(whole.Edges) <= mostAround {
			err = whole.place(ctx, asDrawn)
		}
	}
	if errors.Is(err, layout.ErrTooLarge) {
		showsWhole, err = false, nil
		caption = append(caption, "The rest of the graph is left out, as it is too large to lay out soon.")
	}
	if err != nil {
		return nil, nil, err
	}
	v, p, key, err := c.cause(ctx, whole, blame, asDrawn && !showsWhole)
	if err != nil {
		return nil, nil, err
	}
	if showsWhole {
		alone := panelOf(v.Graph, p, "The obstruction alone, with its edges in the given order", key)
		if v, p, err = c.depict(ctx, whole.Graph); err != nil {
			return nil, nil, err
		}
		markBlame(v, p, blame)
		alone.addTo(&p.Scene, v, panelZoom(p.Bounds()))
	} else {
		addKey(&p.Scene, key...)
	}
	addCaption(&p.Scene, caption)
	return v, p, nil
}

// place keeps the file's drawing if asDrawn and that can be done, and else makes a new one.
func (p *plane) place(ctx context.Context, asDrawn bool) error {
	if asDrawn && p.keepPositions(ctx) == nil {
		return nil
	}
	return p.layOut(ctx)
}

// cause returns the picture of an obstruction alone, and its key. Where the paper's algorithm
// applies, the picture is that of the step at which it fails.
func (c composer) cause(ctx context.Context, whole *plane, b blame, asDrawn bool) (*view, *picture.Picture, []scene.KeyEntry, error) {
	g, colours := whole.alone(b)
	res, err := checker.Check(ctx, g, checker.Options{Embedding: checker.Rotations, Engine: checker.Paper, Trace: true})
	if err != nil {
		return nil, nil, nil, err
	}
	f, err := causeFigure(ctx, res, colours, asDrawn)
	if err != nil && asDrawn { // there may be no room between the file's edges
		f, err = causeFigure(ctx, res, colours, false)
	}
	if err != nil {
		return nil, nil, nil, err
	}
	v, p, err := c.depict(ctx, f.plane.Graph)
	if err != nil {
		return nil, nil, nil, err
	}
	var key []scene.KeyEntry
	last := len(res.Trace)
	if len(g.Clusters) > 0 && (f.Run == nil || len(f.Steps[last].Own) == 0) {
		key = markWalls(v, p)
	}
	if f.Run != nil {
		f.mark(p, last)
		p.Groups = slices.DeleteFunc(p.Groups, proof.IsID) // the message has none
		key = append(key, f.Key(last, last)...)
	}
	return v, p, append(key, f.plane.key()...), nil
}

// causeFigure returns a figure, which has no run if the paper's algorithm did not apply.
func causeFigure(ctx context.Context, res *checker.Result, colours []string, asDrawn bool) (*figure, error) {
	p, err := newPlane(res, colours)
	if err == nil {
		err = p.place(ctx, asDrawn)
	}
	if err != nil || !hasSteps(res) {
		return &figure{plane: p}, err
	}
	return newFigure(ctx, res, p)
}

// alone returns the blamed edges as a graph with their embedding and the blamed clusters, and
// the colours of those.
func (p *plane) alone(b blame) (*graph.Graph, []string) {
	g, in := &graph.Graph{ID: p.ID, File: p.File}, p.tested.Instance
	colours := []string{}
	homes := map[int32]int{clustered.Root: graph.None} // from each cluster to the nearest one kept
	for i, cluster := range p.tested.Graph.Clusters {
		home := homes[in.Parent[i]]
		if b.clusters[cluster.ID] {
			home = g.AddCluster(cluster.ID, home)
			g.Clusters[home].Label, colours = cluster.Label, append(colours, p.colours[i])
		}
		homes[int32(i)] = home
	}
	nodes := map[int]int{}
	at := func(end graph.End) graph.End {
		if _, known := nodes[end.Node]; !known {
			n := p.Nodes[end.Node]
			n.Cluster, n.Rotation, n.HasRotation = homes[in.Cluster[end.Node]], "", false
			nodes[end.Node], g.Nodes = len(g.Nodes), append(g.Nodes, n)
		}
		return graph.AtNode(nodes[end.Node])
	}
	var edges []int32
	for i, e := range p.Edges {
		if b.edges[e.ID] {
			e.Source, e.Target = at(e.Source), at(e.Target)
			g.Edges, edges = append(g.Edges, e), append(edges, int32(i))
		}
	}
	problem.New(g).WriteRotations(g, clustered.RestrictEmbedding(in.Next, edges))
	return g, colours
}

// markWalls marks the edges that form walls: those that are left once leaves are stripped off.
func markWalls(v *view, p *picture.Picture) []scene.KeyEntry {
	degree, at := make([]int, len(v.Nodes)), make([][]int, len(v.Nodes))
	for i, e := range v.Edges {
		for _, node := range [2]int{e.Source.Node, e.Target.Node} {
			degree[node]++
			at[node] = append(at[node], i)
		}
	}
	stripped := make([]bool, len(v.Edges))
	for node := range v.Nodes {
		for leaf := node; degree[leaf] == 1; {
			i := at[leaf][slices.IndexFunc(at[leaf], func(i int) bool { return !stripped[i] })]
			stripped[i], degree[leaf] = true, 0
			leaf = v.Edges[i].Source.Node + v.Edges[i].Target.Node - leaf
			degree[leaf]--
		}
	}
	band := scene.Item{Kind: scene.Polyline, Stroke: scene.Paint{Color: scene.ParseColor(wallColour)}, LineWidth: wallWidth, Join: scene.JoinRound}
	walls := scene.Group{Class: "wall"}
	for i := range v.Edges {
		if !stripped[i] {
			walls.Items = append(walls.Items, band)
			walls.Items[len(walls.Items)-1].Points = curve.Visible(v.Graph, &v.Edges[i])
		}
	}
	p.Groups = append(p.Groups, walls)
	return []scene.KeyEntry{{Sample: band, Meaning: "wall of edges"}}
}

// markBlame makes the blamed edges of a plane drawing red, and dims what they do not touch.
func markBlame(v *view, p *picture.Picture, b blame) {
	touched := make([]bool, len(v.Nodes))
	for i, e := range v.Edges {
		if !b.edges[e.ID] {
			dim(p.Edge(i), scene.White)
			continue
		}
		highlight(p.Edge(i), "obstruction")
		touched[e.Source.Node], touched[e.Target.Node] = true, true
	}
	for i := range v.Nodes {
		if !touched[i] {
			dim(p.Node(i), scene.White)
		}
	}
}
