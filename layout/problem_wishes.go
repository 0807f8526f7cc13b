package layout

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file states what a graph's settings ask of the whole drawing.

// addWishes gives the problem the spacing and, in the layered style, the arrangement of the whole.
func (a *adapter) addWishes(said settings.Graph) {
	a.problem.Spacing = engine.Spacing{Node: int(math.Round(said.Spacing.Node)), Rank: int(math.Round(said.Spacing.Rank))}
	if a.style != Layered {
		return
	}
	a.problem.Spacing.Equally, a.problem.Proportions = said.Spacing.Equally, engine.Proportions(said.Proportions)
	a.twins, a.unrouted = model.Twins(a.Graph), said.NoRoutes
	packing := engine.Packing{Kind: engine.Abreast, Gap: int(said.Packing.Gap), Count: said.Packing.Count}
	switch {
	case said.Packing.Tight:
		packing.Kind = engine.Block
	case said.Packing.ByColumn:
		packing.Kind = engine.Columns
	case said.Packing.Grid:
		packing.Kind = engine.Rows
	}
	a.problem.Packing = packing
}

// twinOf returns the edge whose line edge i shares, or graph.None.
func (a *adapter) twinOf(i int) int {
	if a.twins == nil {
		return graph.None
	}
	return a.twins[i]
}

// opposed reports whether edge i runs against its twin.
func (a *adapter) opposed(i int) bool {
	return a.Graph.Edges[i].Source != a.Graph.Edges[a.twins[i]].Source
}

// mergeTwin leaves edge i to be drawn by its twin, which must have room for its arrowheads.
func (a *adapter) mergeTwin(edge *engine.Edge, i int) {
	ends, first := edge.Ends, &a.problem.Edges[a.twins[i]]
	if a.opposed(i) {
		slices.Reverse(ends[:])
	}
	for k, end := range ends {
		first.Ends[k].Arrow = first.Ends[k].Arrow || end.Arrow
		edge.Ends[k].Spans = nil
	}
	edge.Hidden = true
}

// shareRoutes gives each twin a copy of its fellow's route.
func (a *adapter) shareRoutes(routes [][]graph.Point) {
	for i, first := range a.twins {
		if first == graph.None {
			continue
		}
		routes[i] = slices.Clone(routes[first])
		if a.opposed(i) {
			slices.Reverse(routes[i])
		}
	}
}

// joinEnds gives the ends that are to meet, and have no port, one point on the side of their
// node that the flow passes.
func (a *adapter) joinEnds() {
	type side struct{ node, end int }
	names, named := map[side][]string{}, map[*engine.End]string{}
	for i := range a.problem.Edges {
		e := &a.problem.Edges[i]
		for k, name := range settings.OfEdge(a.Graph, &a.Graph.Edges[i]).Meetings {
			end := &e.Ends[k]
			if name == "" || end.Node == graph.None || end.Spans != nil || e.Hidden || e.IsLoop() {
				continue
			}
			named[end] = name
			if at := (side{end.Node, k}); !slices.Contains(names[at], name) {
				names[at] = append(names[at], name)
			}
		}
	}
	downstream := port.Downstream(a.problem.Direction)
	for i := range a.problem.Edges {
		for k, facing := range [2]port.Side{downstream, downstream.Opposite()} {
			end := &a.problem.Edges[i].Ends[k]
			if named[end] == "" {
				continue
			}
			n, all := &a.problem.Nodes[end.Node], names[side{end.Node, k}]
			length := n.Size.Width
			if facing.Axis() == 0 {
				length = n.Size.Height
			}
			along := n.Share() * length * (float64(slices.Index(all, named[end])+1)/float64(len(all)+1) - 0.5)
			end.Spans = []port.Span{{Side: facing, From: along, To: along}}
		}
	}
}
