package layout

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/folding"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// This file keeps hidden what a file hides: the contents of closed clusters, and loops with no bend.

// mayCollapse reports whether a graph has no rotations, which name what its closed clusters hold.
func mayCollapse(g *graph.Graph) bool { return !(&problem.Problem{Graph: g}).HasRotations() }

// collapsed returns the sizes of a collapsed graph, given those of the whole. A closed
// cluster keeps its size, or gets room for its title if it has none.
func (s *Sizes) collapsed(c *folding.Collapsed) *Sizes {
	const leastWidth, leastHeight, padding = 54, 36, 16
	out := &Sizes{
		Nodes: arrays.Pick(s.Nodes, c.Nodes), Clusters: arrays.Pick(s.Clusters, c.Clusters),
		Edges: arrays.Pick(s.Edges, c.Edges), EdgeEnds: arrays.Pick(s.EdgeEnds, c.Edges), Title: s.Title,
	}
	for _, i := range c.Clusters {
		out.Lanes = append(out.Lanes, s.laneTexts(i))
	}
	for k, i := range c.Folders {
		n, title := &c.Graph.Nodes[len(c.Nodes)+k], s.Clusters[i]
		need := NodeSize{Size: graph.Size{Width: max(title.Width+padding, leastWidth), Height: max(title.Height+padding, leastHeight)}}
		if n.Box != nil && curve.HasArea(*n.Box) {
			need = NodeSize{Size: graph.Size{Width: n.Box.Width, Height: n.Box.Height}, Growth: Fixed}
			if n.Label != nil && model.Placed(n.Label.Box) && n.Box.Placed {
				need.Label = *model.Shift{X: -n.Box.X, Y: -n.Box.Y}.Box(n.Label.Box)
			}
		}
		out.Nodes = append(out.Nodes, need)
	}
	return out
}

// opened returns a warning if g has closed clusters, which its new drawing shows open.
func opened(g *graph.Graph, why string) []graph.Warning {
	var warnings []graph.Warning
	for i := range g.Clusters {
		if !g.Clusters[i].Closed {
			continue
		}
		if warnings == nil {
			message := "the closed cluster " + naming.New(g).Cluster(i) + " is opened, " + why
			warnings = []graph.Warning{{Kind: "opened-cluster", Line: g.Clusters[i].Line, Message: message}}
		}
		warnings[0].Count++
	}
	return warnings
}

// withoutHiddenLoops returns g, or a copy in which its hidden loops are invisible and so take
// no room. Rotations list every loop, so with those it is g.
func withoutHiddenLoops(g *graph.Graph) *graph.Graph {
	hidden := func(e graph.Edge) bool { return model.HiddenLoop(g, &e) }
	if !slices.ContainsFunc(g.Edges, hidden) || !mayCollapse(g) {
		return g
	}
	out := g.Clone()
	for i, e := range g.Edges {
		if hidden(e) {
			out.Edges[i].Style = &graph.Style{Invisible: true}
		}
	}
	return out
}

// restoreHiddenLoops makes the loops that g hides what they were, in a new drawing of it.
func restoreHiddenLoops(out, g *graph.Graph) {
	edges := out.Edges
	for _, e := range g.Edges {
		if e.Saturator {
			continue
		}
		if model.HiddenLoop(g, &e) {
			_, from := curve.ShapeAt(g, e.Source)
			_, to := curve.ShapeAt(out, e.Source)
			shiftEdge(&e, model.Shift{X: to.X - from.X, Y: to.Y - from.Y})
			edges[0] = e
		}
		edges = edges[1:]
	}
}
