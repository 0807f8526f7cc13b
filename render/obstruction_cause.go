package render

import (
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/proof"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// How the edges of a wall stand out.
const (
	wallColour = faultColour + "50"
	wallWidth  = 9
)

// cause is the picture of an obstruction alone.
type cause struct {
	*picture.Picture
	view   *view
	key    []scene.KeyEntry
	reason string // what the picture shows, if that is more than the obstruction's message says
}

// cause pictures an obstruction at the step where the paper's algorithm fails on it, if that
// applies. It needs a connected graph, so a few more of the graph's edges may come along.
func (c composer) cause(ctx context.Context, whole *plane, b blame, asDrawn bool) (*cause, error) {
	options := checker.Options{Embedding: checker.Rotations, Engine: checker.Paper, Trace: true}
	joined := whole.joinedUp(b.edges)
	g, colours := whole.alone(func(id string) bool { return joined[id] }, func(id string) bool { return b.clusters[id] })
	res, err := checker.Check(ctx, g, options)
	if err == nil && !hasSteps(res) && c.Result.Engine == checker.Paper && len(whole.Edges) <= mostInPanel {
		all := func(string) bool { return true } // the smaller faces of the whole graph suit the algorithm
		g, colours = whole.alone(all, all)
		res, err = checker.Check(ctx, g, options)
	}
	if err != nil {
		return nil, err
	}
	f, err := causeFigure(ctx, res, colours, asDrawn)
	if err != nil && asDrawn { // there may be no room between the file's edges
		f, err = causeFigure(ctx, res, colours, false)
	}
	if err != nil {
		return nil, err
	}
	out := &cause{}
	if out.view, out.Picture, err = c.depict(ctx, f.plane.Graph); err != nil {
		return nil, err
	}
	for i, e := range g.Edges {
		if !b.edges[e.ID] {
			dim(out.Edge(i), scene.White)
		}
	}
	last := len(res.Trace)
	if len(g.Clusters) == 1 && (f.Run == nil || len(f.Steps[last].Own) == 0) {
		out.key = markWalls(out.view, out.Picture)
	}
	if f.Run != nil {
		f.mark(out.Picture, last)
		out.Groups = slices.DeleteFunc(out.Groups, proof.IsID) // the message has none
		out.key = append(out.key, f.Key(last, last)...)
	}
	if f.Run != nil && len(g.Edges) > len(b.edges) {
		out.reason = res.Reason
	}
	out.key = append(out.key, f.plane.key()...)
	return out, nil
}

// joinedUp returns the ids of some edges, and of others that connect them as far as can be.
func (p *plane) joinedUp(edges map[string]bool) map[string]bool {
	sets := unionfind.New(len(p.Nodes))
	join := func(e graph.Edge) bool { return sets.Union(int32(e.Source.Node), int32(e.Target.Node)) }
	part := &graph.Graph{Nodes: p.Nodes}
	for _, e := range p.Edges {
		if edges[e.ID] {
			join(e)
			part.Edges = append(part.Edges, e)
		}
	}
	for _, e := range p.Edges {
		if join(e) {
			part.Edges = append(part.Edges, e)
		}
	}
	joined := map[string]bool{}
	for _, i := range withoutTwigs(part, edges) {
		joined[part.Edges[i].ID] = true
	}
	return joined
}

// withoutTwigs returns the edges that are left once those at leaves are stripped off, again and
// again. Those with the given ids stay.
func withoutTwigs(g *graph.Graph, stay map[string]bool) (left []int) {
	degree, at := make([]int, len(g.Nodes)), make([][]int, len(g.Nodes))
	for i, e := range g.Edges {
		for _, node := range [2]int{e.Source.Node, e.Target.Node} {
			degree[node]++
			at[node] = append(at[node], i)
		}
	}
	stripped := make([]bool, len(g.Edges))
	for node := range g.Nodes {
		for leaf := node; degree[leaf] == 1; {
			i := at[leaf][slices.IndexFunc(at[leaf], func(i int) bool { return !stripped[i] })]
			e := &g.Edges[i]
			if stay[e.ID] {
				break
			}
			stripped[i] = true
			degree[e.Source.Node]--
			degree[e.Target.Node]--
			leaf = e.Source.Node + e.Target.Node - leaf
		}
	}
	for i := range g.Edges {
		if !stripped[i] {
			left = append(left, i)
		}
	}
	return left
}

// causeFigure returns a figure, which has no run if the paper's algorithm did not apply.
func causeFigure(ctx context.Context, res *checker.Result, colours []string, asDrawn bool) (*figure, error) {
	p, err := newPlane(res.WithRotations(), colours)
	if err == nil {
		err = p.place(ctx, asDrawn)
	}
	if err != nil || !hasSteps(res) {
		return &figure{plane: p}, err
	}
	return newFigure(ctx, res, p)
}

// alone returns some edges as a graph with their embedding and some clusters, and the colours
// of those.
func (p *plane) alone(hasEdge, hasCluster func(id string) bool) (*graph.Graph, []string) {
	g, in := &graph.Graph{ID: p.ID, File: p.File}, p.tested.Instance
	colours := []string{}
	homes := map[int32]int{clustered.Root: graph.None} // from each cluster to the nearest one kept
	for i, cluster := range p.tested.Graph.Clusters {
		home := homes[in.Parent[i]]
		if hasCluster(cluster.ID) {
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
		if hasEdge(e.ID) {
			e.Source, e.Target = at(e.Source), at(e.Target)
			g.Edges, edges = append(g.Edges, e), append(edges, int32(i))
		}
	}
	problem.New(g).WriteRotations(g, clustered.RestrictEmbedding(in.Next, edges))
	return g, colours
}

// markWalls marks the edges that form walls, which are those that lead to no dead end.
func markWalls(v *view, p *picture.Picture) []scene.KeyEntry {
	band := scene.Item{Kind: scene.Polyline, Stroke: scene.Paint{Color: scene.ParseColor(wallColour)}, LineWidth: wallWidth, Join: scene.JoinRound}
	walls := scene.Group{Class: "wall"}
	for _, i := range withoutTwigs(v.Graph, nil) {
		wall := band
		wall.Points = curve.Visible(v.Graph, &v.Edges[i])
		walls.Items = append(walls.Items, wall)
	}
	p.Groups = append(p.Groups, walls)
	return []scene.KeyEntry{{Sample: band, Meaning: "wall of edges"}}
}
