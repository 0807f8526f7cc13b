// Package layered draws a clustered graph in layers, with orthogonal edges. It keeps
// what is hard to hold in a planarisation: nodes that must be level, edges that must
// leave in order, and swimlanes. docs/constraints.md describes the method.
//
// All but frame.go works in one frame, in which edges run downward.
package layered

import (
	"cmp"
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// The engine's types, by short names.
type (
	Input   = engine.Problem
	Node    = engine.Node
	Cluster = engine.Cluster
	Edge    = engine.Edge
	End     = engine.End
	Drawing = engine.Drawing
)

// Distances, in points.
const (
	nodeGap    = 24       // between nodes, unless the problem says
	rankGap    = 2 * stub // between layers of nodes, likewise
	clusterGap = 20       // between clusters
	clearance  = 14       // between a node or border and anything else
	trackGap   = 10       // between edges
	stub       = 18       // the straight end of an edge, which holds its arrowhead
	labelGap   = 4
)

// layout is the state that the steps hand on.
type layout struct {
	Input
	effort float64 // 1 is usual
	depth  []int   // of each cluster; 1 at the top level

	ranks
	layers    []int // the slot of each layer
	blocks    []block
	brackets  [][2]int32 // the blocks of each cluster's left and right border
	paths     []path     // of each edge
	cells     []cell     // of each node
	order     []int32    // the blocks from left to right
	position  []int32    // of each block in order
	rows      [][]int32  // the blocks of each layer, from left to right
	x         []int      // of each block
	titleGaps [][2]*pin  // by cluster, the edges or borders between which its title stands
	tracks    []int      // how many there are in the channel below each layer
	heights
}

// Layout returns a drawing in which no edge runs through a node or along another. If
// ctx ends, it stops searching and finishes the best drawing so far.
func Layout(ctx context.Context, in Input) *Drawing {
	in.Spacing = engine.Spacing{Node: cmp.Or(in.Spacing.Node, nodeGap), Rank: cmp.Or(in.Spacing.Rank, rankGap)}
	parts := split(frame(in.Direction).input(in))
	drawings := make([]*Drawing, len(parts))
	for k, p := range parts {
		drawings[k] = draw(ctx, p.Input, float64(1+len(p.Edges))/float64(1+len(in.Edges)))
	}
	return gather(in, parts, drawings)
}

// draw lays out a part with its share of the work.
func draw(ctx context.Context, in Input, share float64) *Drawing {
	l := &layout{Input: in, effort: share * float64(int(1)<<in.Effort) / 32, depth: make([]int, len(in.Clusters))}
	for c, cluster := range l.Clusters {
		l.depth[c] = l.depthOf(cluster.Parent) + 1
	}
	finish := context.WithoutCancel(ctx)
	l.rank(finish)
	l.makeBlocks()
	l.link()
	l.arrange(ctx)
	l.flatten()
	l.attach()
	l.place(finish)
	if l.hasChoices() {
		l.attach() // now that it is known on which hand each edge leads away
		l.place(finish)
	}
	l.straighten()
	l.assignTracks()
	l.stack()
	d := l.drawing()
	l.labelEnds(d)
	l.reroute(ctx, d)
	return d
}

func (l *layout) depthOf(cluster int) int {
	if cluster == graph.None {
		return 0
	}
	return l.depth[cluster]
}

// common returns the innermost cluster that holds or is both a and b.
func (l *layout) common(a, b int) int {
	for a != b {
		if l.depthOf(a) < l.depthOf(b) {
			a, b = b, a
		}
		a = l.Clusters[a].Parent
	}
	return a
}

// home returns the cluster of an end's node, or the one that it ends at.
func (l *layout) home(end End) int {
	if end.Node == graph.None {
		return end.Cluster
	}
	return l.Nodes[end.Node].Cluster
}

// inward reports whether end k of an edge is on the border of a cluster that holds the other.
func (l *layout) inward(e *Edge, k int) bool {
	return e.Ends[k].Node == graph.None && l.common(e.Ends[k].Cluster, l.home(e.Ends[1-k])) == e.Ends[k].Cluster
}
