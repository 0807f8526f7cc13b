package render

import (
	"fmt"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
)

// The limits of Place.
const (
	arrangeElements = 30_000           // nodes, edges and clusters together
	arrangeDepth    = 200              // the readers' limit
	arrangeEstimate = 12 * time.Second // as arrangeCost has it
	arrangeTime     = time.Minute
)

// withinReach says why an engine should not be started on a graph, if it should not.
func withinReach(g *graph.Graph, engine graphviz.Engine) error {
	if n := len(g.Nodes) + len(g.Edges) + len(g.Clusters); n > arrangeElements {
		return fmt.Errorf("it has %d nodes, edges and clusters, and the limit is %d", n, arrangeElements)
	}
	if depth := clusterDepth(g); depth > arrangeDepth {
		return fmt.Errorf("its clusters are nested %d deep, and the limit is %d", depth, arrangeDepth)
	}
	if cost := arrangeCost(g, engine); cost > arrangeEstimate {
		return fmt.Errorf("it would take some %v; cpconv layout can draw it", cost.Round(time.Second))
	}
	return nil
}

func clusterDepth(g *graph.Graph) int {
	depths, deepest := make([]int, len(g.Clusters)), 0
	for i := range g.Clusters {
		depths[i] = 1
		if g.Clusters[i].Parent != graph.None {
			depths[i] += depths[g.Clusters[i].Parent]
		}
		deepest = max(deepest, depths[i])
	}
	return deepest
}
