package checker

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/cpconv/cpconv/checker/internal/conedge"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/syncplan"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Engine is an algorithm that decides c-planarity.
type Engine string

// The engines.
const (
	// AutoEngine, like "", takes Paper where it applies, else General.
	AutoEngine Engine = "auto"
	// Paper is the algorithm of Chimani, Di Battista, Frati and Klein. It needs
	// a connected graph, flat clusters and a given embedding, and then decides
	// most graphs with at most two nodes of a cluster on each face.
	Paper Engine = "paper"
	// General is Synchronized Planarity, by Bläsius, Fink and Rutter. It decides
	// every graph.
	General Engine = "general"
)

func (r *Result) decide(ctx context.Context, opts Options) error {
	if r.crossing != nil {
		r.Verdict, r.Reason = NotCPlanar, r.describeCrossing()
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	run := engineRun{Result: r, in: r.problem.Instance}
	if !run.in.Scattered() {
		return run.decide(ctx, opts)
	}
	local := run.in.Renumber()
	run.in, run.renumbered = local.Instance, local
	err := run.decide(ctx, opts)
	if err == nil && r.Verdict == CPlanar {
		r.solution, err = local.Restore(r.solution)
	}
	return err
}

// engineRun fills in a result from an instance that may be the problem's renumbered.
type engineRun struct {
	*Result
	in         *clustered.Instance
	renumbered *clustered.Renumbered // nil if in is the problem's own
}

func (r engineRun) original(v int32) int32 {
	if r.renumbered == nil {
		return v
	}
	return r.renumbered.Vertex[v]
}

func (r engineRun) originalHalf(h int32) int32 {
	if r.renumbered == nil {
		return h
	}
	return r.renumbered.Half[h]
}

// Vertex and Cluster implement clustered.Names.
func (r engineRun) Vertex(v int32) string  { return r.problem.Vertex(r.original(v)) }
func (r engineRun) Cluster(c int32) string { return r.problem.Cluster(c) }

// decide runs the engines, and verifies a yes.
func (r engineRun) decide(ctx context.Context, opts Options) (err error) {
	if opts.Engine != General {
		err = r.runPaper(ctx, opts.Trace)
	}
	if err == nil && (opts.Engine == General || r.Verdict == Undecided && opts.Engine != Paper) {
		if opts.Trace && r.Verdict == Undecided {
			r.Trace = []Step{{Rule: "engine", Text: r.Reason}}
		}
		err = r.runGeneral(ctx, opts)
	}
	if err != nil || r.Verdict != CPlanar {
		return err
	}
	if err := clustered.Verify(r.in, r.solution, r); err != nil {
		return fmt.Errorf("a bug in cpconv: the %s engine's proof is wrong: %w", r.Engine, err)
	}
	return nil
}

func (r engineRun) runPaper(ctx context.Context, trace bool) error {
	r.Engine = Paper
	opts := conedge.Options{Names: r}
	if trace {
		opts = r.tracing()
	}
	out, err := conedge.Solve(ctx, r.in, opts)
	if err != nil {
		return err
	}
	if trace && out.Status != conedge.NotApplicable {
		r.keep(opts.Catalogue)
	}
	switch out.Status {
	case conedge.Yes:
		r.Verdict, r.solution = CPlanar, out.Solution
	case conedge.No:
		r.Verdict, r.Reason = NotCPlanar, out.Reason
		for _, v := range out.Vertices {
			r.suspects = append(r.suspects, r.original(v))
		}
	case conedge.NotApplicable:
		r.Verdict, r.Reason = Undecided, "the paper's algorithm does not apply: "+out.Reason
	}
	return nil
}

func (r engineRun) runGeneral(ctx context.Context, asked Options) (err error) {
	r.Engine = General
	opts := syncplan.Options{Large: asked.Large}
	counts := map[string]int{}
	if asked.Trace {
		opts.Count = func(operation string) { counts[operation]++ }
	}
	if r.solution, err = syncplan.Solve(ctx, r.in, opts); err != nil {
		return err
	}
	for _, operation := range slices.Sorted(maps.Keys(counts)) {
		r.Trace = append(r.Trace, Step{operation, "applied " + naming.Count(counts[operation], "time")})
	}
	switch {
	case r.solution != nil:
		r.Verdict, r.Reason = CPlanar, ""
	case r.Embedding == Free:
		r.Verdict, r.Reason = NotCPlanar, "every drawing has a crossing or an edge through a foreign cluster"
	default:
		r.Verdict, r.Reason = NotCPlanar, "every drawing with this embedding has a crossing or an edge through a foreign cluster"
	}
	return nil
}
