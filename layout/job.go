package layout

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/planarize"
)

// job is the drawing of one graph, which has no saturator and is never changed.
type job struct {
	*problem.Problem
	sizes *Sizes

	style     Style
	asDot     bool
	earlier   *earlier // nil for a fresh drawing
	ignore    Constraints
	effort    int
	deadline  time.Time // zero if there is none
	likeness  bool      // the drawing should resemble the file's
	saturator bool      // is to be drawn
	embedding checker.Embedding

	certificate *checker.Certificate // of the check, if the graph is c-planar
	ownStart    bool                 // the solution is not that, but one for the file's own drawing

	notCPlanar bool
	solution   *clustered.Solution // if the graph is c-planar
	planarized *planarize.Result   // if that is drawn instead
}

func newJob(g *graph.Graph, sizes *Sizes) *job {
	out, kept := g.Clone(), *sizes
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	kept.Edges, kept.EdgeEnds = nil, nil
	for i := range g.Edges {
		if !g.Edges[i].Saturator {
			kept.Edges, kept.EdgeEnds = append(kept.Edges, sizes.Edges[i]), append(kept.EdgeEnds, sizes.EdgeEnds[i])
		}
	}
	return &job{Problem: problem.New(out), sizes: &kept, effort: DefaultEffort}
}

// limit returns a context for a step that may take half of the time that is left.
func (j *job) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if j.deadline.IsZero() {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Until(j.deadline)/2)
}

// adopt takes up the solution of a c-planar result, and its embedding unless that
// was free. If it was, the file's own drawing is the better start if that is c-planar.
func (j *job) adopt(ctx context.Context, res *checker.Result) error {
	j.certificate = res.Certificate()
	if err := j.solve(j.certificate); err != nil {
		return err
	}
	j.embedding = res.Embedding
	if res.Embedding != checker.Free {
		j.Instance.Next = j.Instance.Inherited(j.solution.Next)
	} else if model.Unplaced(j.Graph) == graph.None {
		// An error, such as a crossing, leaves the first solution.
		if own, err := checker.Check(ctx, j.Graph, checker.Options{Embedding: checker.Coordinates}); err == nil && own.Verdict == checker.CPlanar {
			j.ownStart = j.solve(own.Certificate()) == nil
		}
	}
	return nil
}

// solve takes up a certificate if it holds.
func (j *job) solve(c *checker.Certificate) error {
	solution, err := problem.Solution(j.Problem, c.Saturator, c.Rotations, c.Outer)
	if err == nil {
		err = clustered.Verify(j.Instance, solution, j.Problem)
	}
	if err == nil {
		j.solution = solution
	}
	return err
}

// decide tests the graph, and takes up the embedding and any solution.
func (j *job) decide(ctx context.Context, embedding checker.Embedding) error {
	limited, cancel := j.limit(ctx)
	defer cancel()
	if embedding != checker.Free {
		limited = ctx // it also reads the embedding
	}
	res, err := checker.Check(limited, j.Graph, checker.Options{Embedding: embedding})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	j.embedding, j.notCPlanar = res.Embedding, res.Verdict == checker.NotCPlanar
	switch {
	case res.Verdict == checker.CPlanar:
		return j.adopt(ctx, res)
	case res.Embedding == checker.Free:
		return nil
	}
	rotated := res.WithRotations()
	if rotated == nil {
		return errors.New(res.Reason + ", so there is no embedding to keep")
	}
	j.Instance.Next, err = problem.New(rotated).ReadRotations()
	return err
}
