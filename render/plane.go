package render

import (
	"context"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// plane is a graph as the test sees it, with the embedding that was tested. Its nodes are the
// problem's vertices and its edges the problem's. It has no clusters, since their boxes might
// overlap: each node has its cluster's colour instead.
type plane struct {
	*graph.Graph
	tested  *problem.Problem // with the embedding
	colours []string         // of the tested graph's clusters
}

// How a plane drawing looks.
const (
	planeFontSize = 12
	planeZoom     = 2    // of a new layout's gaps, to leave room for con-edges
	planeTint     = 0.16 // of a cluster's colour in its nodes' fill
	planeEdges    = "#3c4043"
)

// newPlane returns the plane graph of a graph with rotations, with the file's
// geometry as far as that has any. With nil colours it chooses them.
func newPlane(g *graph.Graph, colours []string) (*plane, error) {
	p := &plane{Graph: &graph.Graph{ID: g.ID, File: g.File}, tested: problem.New(g), colours: colours}
	if colours == nil {
		p.colours = distinctColours(g)
	}
	in := p.tested.Instance
	var err error
	if in.Next, err = p.tested.ReadRotations(); err != nil {
		return nil, err
	}
	names := naming.Unquoted(g)
	for v, id := range p.tested.VertexIDs() {
		p.Nodes = append(p.Nodes, p.vertex(int32(v), id, names))
	}
	for i, index := range p.tested.Edges {
		e := &g.Edges[index]
		p.Edges = append(p.Edges, graph.Edge{
			ID: e.ID, Line: e.Line, Directed: e.Directed, Route: e.Route, Style: &graph.Style{Stroke: planeEdges},
			Source: graph.AtNode(int(in.Ends[2*i])), Target: graph.AtNode(int(in.Ends[2*i+1])),
		})
	}
	problem.New(p.Graph).WriteRotations(p.Graph, in.Next)
	return p, nil
}

// vertex returns the node that stands for a vertex.
func (p *plane) vertex(v int32, id string, names *naming.Namer) graph.Node {
	g := p.tested.Graph
	style := graph.Style{Shape: graph.ShapeRounded, Fill: "#ffffff", Stroke: neutral, FontName: "Helvetica", FontSize: planeFontSize}
	if c := p.tested.Instance.Cluster[v]; c != graph.None {
		style.Stroke, style.LineWidth = p.colours[c], 1.6
		style.Fill = paled(style.Stroke, planeTint)
	}
	n := graph.Node{ID: id, Cluster: graph.None, Style: &style}
	leaf, isLeaf := p.tested.Leaf(v)
	if !isLeaf {
		n.Line, n.Box, n.Label = g.Nodes[v].Line, g.Nodes[v].Box, &graph.Label{Text: names.Node(int(v))}
		return n
	}
	const dot = 10
	style.Dash = graph.DashDotted
	n.Label = &graph.Label{Text: "border of " + names.Cluster(int(leaf.Border))}
	if line := curve.Visible(g, p.tested.Edge(leaf.HalfEdge)); len(line) > 0 {
		end := line[int(leaf.HalfEdge%2)*(len(line)-1)]
		n.Box = &graph.Box{X: end.X, Y: end.Y, Width: dot, Height: dot, Placed: true}
	}
	return n
}

// sizes returns the room that the nodes need, divided by a zoom.
func (p *plane) sizes(zoom float64) *layout.Sizes {
	const padX, padY, leastWidth = 16, 16, 36
	var ruler typeface.Ruler
	sizes := &layout.Sizes{Edges: make([]graph.Size, len(p.Edges)), EdgeEnds: make([][2]graph.Size, len(p.Edges))}
	for i := range p.Nodes {
		width, height := ruler.Measure(typeface.Of(p.Nodes[i].Style), p.Nodes[i].Text())
		size := graph.Size{Width: max(width+padX, leastWidth) / zoom, Height: (height + padY) / zoom}
		sizes.Nodes = append(sizes.Nodes, layout.NodeSize{Size: size})
	}
	return sizes
}

// layOut gives the graph a new drawing with its embedding, which resembles the old one.
func (p *plane) layOut(ctx context.Context) error {
	const manyNodes = 200 // beyond which the time is better spent on the con-edges
	options := layout.Options{Embedding: checker.Rotations}
	if len(p.Nodes) > manyNodes {
		options.Effort = 1
	}
	out, err := layout.Layout(ctx, p.Graph, p.sizes(planeZoom), options)
	if err != nil {
		return err
	}
	p.Graph = out.Graph
	zoom := scene.Scaling(planeZoom, planeZoom)
	for i := range p.Nodes {
		n := &p.Nodes[i]
		n.Label = model.LabelAt(n.Label, nil)
		n.Box = &graph.Box{X: planeZoom * n.Box.X, Y: planeZoom * n.Box.Y, Width: planeZoom * n.Box.Width, Height: planeZoom * n.Box.Height, Placed: true}
	}
	for i := range p.Edges {
		r := p.Edges[i].Route
		p.Edges[i].Route = &graph.Route{Start: new(zoom.Apply(*r.Start)), Points: zoom.ApplyAll(r.Points), End: new(zoom.Apply(*r.End))}
	}
	return nil
}

// keepPositions keeps the file's drawing, at most scaled as a whole. The error is that of
// layout.CPlanarInPlace.
func (p *plane) keepPositions(ctx context.Context) error {
	g := p.Clone()
	for i, own := range p.tested.Graph.Nodes { // edges were cut to the node's own shape, and its text fits that
		n, style := &g.Nodes[i], *g.Nodes[i].Style
		if shape := model.StyleOf(own.Style).Shape; shape != graph.ShapeText && shape != graph.ShapePoint {
			style.Shape = shape
		}
		n.Style = &style
		if strings.TrimSpace(own.Text()) != "" {
			n.Label = &graph.Label{Text: own.Text()}
		}
	}
	kept, err := layout.CPlanarInPlace(ctx, g, nil, p.sizes(1), layout.CPlanarOptions{NoSaturator: true})
	if err == nil {
		p.Graph = kept.Graph
	}
	return err
}

// cannotKeep words a reason against keepPositions.
func (p *plane) cannotKeep(cause error) error {
	return &graph.InputError{File: p.File, Cause: fmt.Sprintf("this drawing cannot be kept: %v; run cpconv render without --keep-positions", cause)}
}
