package checker

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/cpconv/cpconv/checker/internal/obstruct"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
)

// Obstruction is a set of edges that is not c-planar by itself, with the same
// clusters and embedding. Each list is of ids, in the graph's order.
type Obstruction struct {
	Message  string   `json:"message"`  // a few lines, in the user's labels
	Nodes    []string `json:"nodes"`    // those at which the edges end
	Edges    []string `json:"edges"`    // those that cannot be drawn together
	Clusters []string `json:"clusters"` // those that take part; none if the edges must cross anyway
	Minimal  bool     `json:"minimal"`  // dropping any one edge makes the rest c-planar

	// IfFree is the whole graph's verdict with a free embedding. It is empty if
	// the embedding was free already, and Undecided if the budget ran out.
	IfFree Verdict `json:"if_free,omitempty"`
}

// DefaultBudget is a time for [Result.Explain] that suffices for any diagram
// that a person would read.
const DefaultBudget = 4 * time.Second

// Explain finds an obstruction for a NotCPlanar verdict, and otherwise returns
// nil. When the budget is spent or ctx is done it returns the smallest that it
// has found, with Minimal false.
//
// The budget is turned into an amount of work, so that the answer is the same
// from run to run. The clock cuts in only after twice the budget, on a slow or
// busy machine, or after the budget for the one test that gives IfFree.
func (r *Result) Explain(ctx context.Context, budget time.Duration) *Obstruction {
	if r.Verdict != NotCPlanar {
		return nil
	}
	ctx, cancel := withBackstop(ctx, budget, 1)
	defer cancel()
	p := r.problem
	var o *Obstruction
	var lines []string
	boundToFail := false
	if c := r.crossing; c != nil {
		o = r.obstruction(slices.Compact([]int{c.A, c.B}), nil)
		o.Minimal, lines = true, []string{r.Reason}
	} else {
		core := obstruct.Find(ctx, p.Instance, r.suspects, budget)
		o = r.obstruction(arrays.Pick(p.Edges, core.Edges), core.Clusters)
		o.Minimal, lines = core.Minimal, obstruct.Describe(p, core, r.Reason)
		boundToFail = r.Embedding != Free && core.Minimal && freeVerdict(ctx, p.Instance.Restrict(core.Edges)) == NotCPlanar
	}
	if r.Embedding != Free {
		o.IfFree = NotCPlanar
		if !boundToFail {
			ctx, cancel := context.WithTimeout(ctx, budget)
			defer cancel()
			o.IfFree = freeVerdict(ctx, p.Instance)
		}
		lines = append(lines, freeAdvice[o.IfFree])
	}
	o.Message = strings.Join(lines, "\n")
	return o
}

// backstop is how many times its budget a search gets by the clock. More keeps the answer
// the same on slower machines, and lets them wait longer.
const backstop = 2

// withBackstop limits the time of some searches that each have the budget.
func withBackstop(ctx context.Context, budget time.Duration, searches int) (context.Context, context.CancelFunc) {
	times := time.Duration(backstop * searches)
	return context.WithTimeout(ctx, times*min(budget, math.MaxInt64/times))
}

var freeAdvice = map[Verdict]string{
	CPlanar:    "only the given embedding is at fault: --embedding free succeeds",
	NotCPlanar: "no other embedding helps: --embedding free fails too",
	Undecided:  "the budget ran out before it was known whether --embedding free succeeds",
}

// freeVerdict decides an instance without its embedding.
func freeVerdict(ctx context.Context, in *clustered.Instance) Verdict {
	return verifiedVerdict(ctx, &clustered.Instance{Cluster: in.Cluster, Parent: in.Parent, Ends: in.Ends})
}

// verifiedVerdict decides an instance. Like every yes, this one is verified.
func verifiedVerdict(ctx context.Context, in *clustered.Instance) Verdict {
	s, err := syncplan.Solve(ctx, in, syncplan.Options{})
	switch {
	case err == nil && s == nil:
		return NotCPlanar
	case err == nil && clustered.Verify(in, s, nil) == nil:
		return CPlanar
	}
	return Undecided
}

// obstruction lists the ids of some of the graph's edges, the nodes and clusters
// at which they end, and further clusters.
func (r *Result) obstruction(edges []int, clusters []int32) *Obstruction {
	g := r.problem.Graph
	o := &Obstruction{Nodes: []string{}, Edges: []string{}, Clusters: []string{}}
	hasNode, hasCluster := make([]bool, len(g.Nodes)), make([]bool, len(g.Clusters))
	for _, c := range clusters {
		hasCluster[c] = true
	}
	for _, i := range edges {
		e := &g.Edges[i]
		o.Edges = append(o.Edges, e.ID)
		for _, end := range []graph.End{e.Source, e.Target} {
			if end.Cluster != graph.None {
				hasCluster[end.Cluster] = true
			} else {
				hasNode[end.Node] = true
			}
		}
	}
	for i, has := range hasNode {
		if has {
			o.Nodes = append(o.Nodes, g.Nodes[i].ID)
		}
	}
	for i, has := range hasCluster {
		if has {
			o.Clusters = append(o.Clusters, g.Clusters[i].ID)
		}
	}
	return o
}
