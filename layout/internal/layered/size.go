package layered

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// Exceeds reports whether the edges would pass more than so many gaps between ranks in all,
// which is what the time for a drawing goes with. It ranks only a problem that is large
// enough for that.
func Exceeds(ctx context.Context, in engine.Problem, segments int) bool {
	longest := 1
	for i := range in.Edges {
		longest = max(longest, in.Edges[i].Length)
	}
	if float64(len(in.Edges))*float64(len(in.Nodes)+len(in.Clusters))*float64(longest) <= float64(segments) {
		return false
	}
	for _, p := range split(frame(in.Direction).input(in)) {
		ranked := rankNodes(ctx, newProblem(p.Problem, 1))
		rankOf := func(end engine.End) int {
			if end.Node == graph.None {
				return ranked.clusterRanks[end.Cluster][0]
			}
			return ranked.nodeRank[end.Node]
		}
		for _, e := range ranked.Edges {
			segments -= abs(rankOf(e.Ends[1]) - rankOf(e.Ends[0]))
		}
	}
	return segments < 0
}
