package render

import (
	"slices"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// The seconds that the built-in Graphviz takes for a unit of work. Higher figures refuse
// graphs that it could draw, and lower ones let a user wait for a refusal.
// BenchmarkArrangeCost reports how the time taken compares with each.
const (
	perPairInRanks   = 150e-9 // dot's network simplex, on the nodes and the bends between ranks
	perPairInNeato   = 5.5e-6
	perPairInFdp     = 80e-6
	perTripleRouting = 1.5e-6 // the graph of which corners see each other
	clusterFactor    = 2      // dot orders each cluster again
)

// arrangeCost estimates, in linear time, how long the built-in Graphviz takes on a graph.
// An engine's time grows with the square of the points that it places together, and routing
// round nodes with their cube. Engines that are quick, or hard to foresee, count as nothing.
func arrangeCost(g *graph.Graph, engine graphviz.Engine) time.Duration {
	const longest = 1e6 // seconds; it keeps the Duration from overflowing
	seconds, nodes := 0.0, float64(len(g.Nodes))
	switch engine {
	case graphviz.Dot:
		points := pointsInRanks(g)
		seconds = perPairInRanks * points * points
		if len(g.Clusters) > 0 {
			seconds *= clusterFactor
		}
	case graphviz.Neato:
		joined := min(nodes, float64(len(g.Edges)+1)) // the most that a component can have
		seconds = perPairInNeato * joined * joined
	case "fdp": // it lays out each cluster alone
		sizes := make([]float64, len(g.Clusters)+1)
		for i := range g.Nodes {
			sizes[g.Nodes[i].Cluster+1]++
		}
		for _, size := range sizes {
			seconds += perPairInFdp * size * size
		}
	}
	if engine != graphviz.Dot && settings.OfGraph(g).RoutesRound {
		seconds += perTripleRouting * nodes * nodes * nodes
	}
	return time.Duration(min(seconds, longest) * float64(time.Second))
}

// pointsInRanks returns about how many nodes dot must order: the graph's, and one
// wherever an edge passes a rank. One in each rank costs nothing.
func pointsInRanks(g *graph.Graph) float64 {
	heads := make([][]int, len(g.Nodes))
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Source.Node != graph.None && e.Target.Node != graph.None {
			heads[e.Source.Node] = append(heads[e.Source.Node], e.Target.Node)
		}
	}
	order := reversePostorder(heads)
	places, later := make([]int, len(heads)), make([][]int, len(heads))
	for place, v := range order {
		places[v] = place
	}
	for v := range heads {
		for _, w := range heads[v] {
			if first, last := min(places[v], places[w]), max(places[v], places[w]); first < last { // a cycle's last edge is turned
				later[first] = append(later[first], last)
			}
		}
	}
	ranks, deepest := make([]int, len(heads)), 0
	for v := range later {
		slices.Sort(later[v])
		later[v], deepest = slices.Compact(later[v]), max(deepest, ranks[v])
		for _, w := range later[v] {
			ranks[w] = max(ranks[w], ranks[v]+1)
		}
	}
	points := len(g.Nodes) - deepest
	if isEvenForest(later, ranks, deepest) {
		points /= 2 // dot's first placing is nearly its last
	}
	for v := len(later) - 1; v >= 0; v-- {
		lowest := deepest + 1 // a source sinks to just above its heads
		for _, w := range later[v] {
			lowest = min(lowest, ranks[w])
		}
		if ranks[v] == 0 {
			ranks[v] = lowest - 1
		}
		for _, w := range later[v] {
			points += ranks[w] - ranks[v] - 1
		}
	}
	if slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return e.Label != nil }) {
		return 2 * float64(points) // labels get ranks of their own
	}
	return float64(points)
}

// isEvenForest reports whether no node has two parents or many children, and every leaf
// is in one of the last two ranks.
func isEvenForest(children [][]int, ranks []int, deepest int) bool {
	const mostChildren = 10
	hasParent := make([]bool, len(children))
	for v := range children {
		if n := len(children[v]); n > mostChildren || n == 0 && ranks[v] < deepest-1 {
			return false
		}
		for _, w := range children[v] {
			if hasParent[w] {
				return false
			}
			hasParent[w] = true
		}
	}
	return true
}

// reversePostorder returns the nodes of a digraph so that only the edges that close a
// cycle in a depth-first search run backward.
func reversePostorder(heads [][]int) []int {
	order, seen := make([]int, 0, len(heads)), make([]bool, len(heads))
	var visit func(v int)
	visit = func(v int) {
		if seen[v] {
			return
		}
		seen[v] = true
		for _, w := range heads[v] {
			visit(w)
		}
		order = append(order, v)
	}
	for v := range heads {
		visit(v)
	}
	slices.Reverse(order)
	return order
}
