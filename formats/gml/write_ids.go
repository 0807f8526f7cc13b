package gml

import (
	"math"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// idPlan says how ids are written. GML wants numbers, so ids that are not go
// under "name".
type idPlan struct {
	nodes, clusters []int // the number of each
	named           bool  // every node and cluster has a name
	edgesNamed      bool  // so has every edge whose id is not made up

	// How often each value of the attribute "name" occurs. One that is repeated
	// will not be taken for an id.
	nodeNames, edgeNames map[string]int
}

// planIDs numbers the nodes and clusters. One whose id is a number has that, or
// else the number it had in GML, if that is free.
func planIDs(g *graph.Graph, ogdf bool) idPlan {
	var plan idPlan
	node := func(i int) (string, graph.Native) { return g.Nodes[i].ID, g.Nodes[i].Native }
	if ogdf {
		var clustersNamed bool
		plan.nodes, plan.named = numberAll(len(g.Nodes), 0, node)
		plan.clusters, clustersNamed = numberAll(len(g.Clusters), 1, func(i int) (string, graph.Native) {
			if number, ok := strings.CutPrefix(g.Clusters[i].ID, clusterNumber("")); ok {
				return number, nil
			}
			return "", nil
		})
		plan.named = plan.named || clustersNamed
	} else {
		var all []int
		all, plan.named = numberAll(len(g.Clusters)+len(g.Nodes), math.MinInt32, func(i int) (string, graph.Native) {
			if i < len(g.Clusters) {
				return g.Clusters[i].ID, g.Clusters[i].Native
			}
			return node(i - len(g.Clusters))
		})
		plan.clusters, plan.nodes = all[:len(g.Clusters)], all[len(g.Clusters):]
	}
	for i := 0; i < len(g.Edges) && !plan.edgesNamed; i++ {
		_, numeric := numberOf(g.Edges[i].ID, math.MinInt32)
		plan.edgesNamed = !numeric && !madeUpAgain(&g.Edges[i], i)
	}
	if !plan.named {
		plan.nodeNames = countNames(len(g.Nodes), func(i int) []graph.Attr { return g.Nodes[i].Attrs })
	}
	if !plan.edgesNamed {
		plan.edgeNames = countNames(len(g.Edges), func(i int) []graph.Attr { return g.Edges[i].Attrs })
	}
	return plan
}

// numberAll gives count elements distinct numbers, none below least, and reports
// whether any has an id that is not its number.
func numberAll(count, least int, element func(int) (string, graph.Native)) (numbers []int, named bool) {
	numbers = make([]int, count)
	done := make([]bool, count)
	taken := make(map[int]bool, count)
	claim := func(i int, text string) {
		if number, ok := numberOf(text, least); ok && !done[i] && !taken[number] {
			numbers[i], done[i], taken[number] = number, true, true
		}
	}
	for i := range count {
		id, _ := element(i)
		claim(i, id)
		named = named || !done[i]
	}
	for i := range count {
		_, native := element(i)
		if old, ok := native.(*nativeText); ok {
			claim(i, old.number)
		}
	}
	next := max(least, 0)
	for i := range count {
		if done[i] {
			continue
		}
		for taken[next] {
			next++
		}
		numbers[i] = next
		next++
	}
	return numbers, named
}

// numberOf returns the integer that text spells in the usual way, if it is at
// least least and fits the 32 bits that other readers allow.
func numberOf(text string, least int) (int, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	number, ok := smallNumber(digits)
	if negative {
		number, ok = -number, ok && number != 0
	}
	return number, ok && number >= least
}

// madeUpAgain reports whether edge i will get the same id if it is written
// without one.
func madeUpAgain(e *graph.Edge, i int) bool {
	return e.MadeUpID && e.ID == "e"+strconv.Itoa(i)
}

func countNames(count int, attrs func(int) []graph.Attr) map[string]int {
	names := map[string]int{}
	for i := range count {
		for _, attr := range attrs(i) {
			if attr.Name == "name" && attr.Type == graph.TypeString && attr.Value != "" {
				names[attr.Value]++
				break
			}
		}
	}
	return names
}
