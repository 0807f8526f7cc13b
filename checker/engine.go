package checker

import (
	"context"
	"maps"
	"slices"

	"github.com/cpconv/cpconv/checker/internal/conedge"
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
	if opts.Engine != General {
		if err := r.runPaper(ctx, opts.Trace); err != nil || r.Verdict != Undecided || opts.Engine == Paper {
			return err
		}
		if opts.Trace {
			r.Trace = []Step{{Rule: "engine", Text: r.Reason}}
		}
	}
	return r.runGeneral(ctx, opts.Trace)
}

func (r *Result) runPaper(ctx context.Context, trace bool) error {
	r.Engine = Paper
	opts := conedge.Options{Names: r.problem}
	if trace {
		opts = r.tracing()
	}
	out, err := conedge.Solve(ctx, r.problem.Instance, opts)
	if err != nil {
		return err
	}
	switch out.Status {
	case conedge.Yes:
		r.Verdict, r.solution = CPlanar, out.Solution
	case conedge.No:
		r.Verdict, r.Reason, r.suspects = NotCPlanar, out.Reason, out.Vertices
		r.blame(out.Vertices)
	case conedge.NotApplicable:
		r.Verdict, r.Reason = Undecided, "the paper's algorithm does not apply: "+out.Reason
	}
	return nil
}

func (r *Result) runGeneral(ctx context.Context, trace bool) (err error) {
	r.Engine = General
	var opts syncplan.Options
	counts := map[string]int{}
	if trace {
		opts.Count = func(operation string) { counts[operation]++ }
	}
	if r.solution, err = syncplan.Solve(ctx, r.problem.Instance, opts); err != nil {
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
