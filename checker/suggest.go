package checker

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/cpconv/cpconv/checker/internal/obstruct"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Suggestions are changes that make a graph c-planar. Dropping all of Drop is one,
// and each of Moves is one. Every one has been proved, and its proof verified.
type Suggestions struct {
	Message string `json:"message"` // a few lines, in the user's labels
	// Embedding is the one that they hold for: the verdict's, or Free if edges cross
	// in the coordinates that were asked for.
	Embedding Embedding `json:"embedding"`
	Drop      []string  `json:"drop"` // ids of edges, none of them needless; empty if the budget ran out
	Moves     []Move    `json:"moves"`
}

// Move puts one node into another cluster.
type Move struct {
	Node    string `json:"node"`
	Cluster string `json:"cluster,omitempty"` // empty for the top level
}

// Suggest says what would change a NotCPlanar verdict, and otherwise returns nil.
// The set of edges is small, though not always the smallest. Each of its three
// searches has the budget, which is counted as in [Result.Explain].
func (r *Result) Suggest(ctx context.Context, budget time.Duration) *Suggestions {
	if r.Verdict != NotCPlanar {
		return nil
	}
	const searches = 3
	ctx, cancel := withBackstop(ctx, budget, searches)
	defer cancel()
	p := r.problem
	s := &Suggestions{Embedding: r.Embedding, Drop: []string{}, Moves: []Move{}}
	if r.crossing != nil {
		s.Embedding = Free
		if verifiedVerdict(ctx, p.Instance) == CPlanar {
			s.Message = "nothing need change but the drawing"
			return s
		}
	}
	core := obstruct.Find(ctx, p.Instance, r.suspects, budget).Edges
	s.Message = s.findDrop(ctx, p, core, budget) + "\n" + s.findMoves(ctx, p, core, budget)
	return s
}

// mostSuggested is how many edges or moves a message spells out.
const mostSuggested = 12

// findDrop fills in Drop, and returns it in words.
func (s *Suggestions) findDrop(ctx context.Context, p *problem.Problem, core []int32, budget time.Duration) string {
	edges := obstruct.EdgesToDrop(ctx, p.Instance, core, budget)
	if edges == nil || verifiedVerdict(ctx, p.Instance.Restrict(obstruct.Except(p.Instance, edges))) != CPlanar {
		return "the budget ran out before edges to drop were found; a larger --explain-budget may find them"
	}
	for _, e := range edges {
		s.Drop = append(s.Drop, p.Edge(2*e).ID)
	}
	return "it is c-planar without " + naming.Count(len(edges), "edge") + ": " +
		naming.List(len(edges), mostSuggested, func(i int) string { return p.Namer.Edge(p.Edges[edges[i]]) })
}

// findMoves fills in Moves, and returns them in words.
func (s *Suggestions) findMoves(ctx context.Context, p *problem.Problem, core []int32, budget time.Duration) string {
	moves, complete := obstruct.NodesToMove(ctx, p, core, budget)
	var lines []string
	for _, m := range moves {
		if verifiedVerdict(ctx, m.Apply(p)) != CPlanar {
			complete = false
			continue
		}
		s.Moves = append(s.Moves, Move{p.Graph.Nodes[m.Node].ID, clusterID(p, m.Cluster)})
		place := "out of every cluster"
		if m.Cluster != clustered.Root {
			place = "to cluster " + p.Cluster(m.Cluster)
		}
		lines = append(lines, fmt.Sprintf("or if %s moves %s", p.Vertex(m.Node), place))
	}
	switch {
	case len(lines) > mostSuggested:
		lines = append(lines[:mostSuggested], "or by "+naming.Count(len(lines)-mostSuggested, "other move"))
	case !complete:
		lines = append(lines, "the budget ran out before every node was tried in every cluster")
	case len(lines) == 0:
		return "no one node can make it c-planar by changing cluster"
	}
	return strings.Join(lines, "\n")
}
