package layout

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file states what bears on the ranks of a problem.

// ranking returns dot's way for a DOT file in the layered style, unless it has lanes to keep.
func (a *adapter) ranking() engine.Ranking {
	switch {
	case a.style != Layered || !settings.ViewerOf(a.Graph).Ranks || len(a.pools.leaves) > 0:
		return engine.ShortEdges
	case settings.OfGraph(a.Graph).RanksAtOnce:
		return engine.AllAtOnce
	}
	return engine.ByCluster
}

// rank gives a node of the problem the rank of the graph's.
func (a *adapter) rank(node *engine.Node, n *graph.Node) {
	said := settings.ExtremeOf(a.Graph, n)
	node.Rank, node.Shares = n.Rank, said.Shared
	if said.InCluster && n.Cluster != graph.None && a.shown(n.Cluster) == n.Cluster {
		node.Extreme = said.Rank
	}
}

// member returns the node by which an end on a border is ranked, or nil if by the border.
func (a *adapter) member(end graph.End) *int {
	if end.Node == graph.None || a.problem.Ranking == engine.ShortEdges {
		return nil
	}
	return &end.Node
}
