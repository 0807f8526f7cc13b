package layout

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
	"github.com/cpconv/cpconv/layout/internal/planarize"
)

// job is the drawing of one graph, which has no saturator and is never changed.
type job struct {
	*problem.Problem
	sizes *Sizes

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

// planarize finds the crossings and passages, and an embedding that suits the flow.
func (j *job) planarize(ctx context.Context) (err error) {
	in := planarize.Input{Instance: j.Instance, Leaves: j.Leaves, Start: j.solution, Effort: j.effort}
	if j.Instance.Next == nil {
		in.Slots, in.NotCPlanar = j.slots(), j.notCPlanar
	}
	for _, i := range j.Edges {
		in.Directed = append(in.Directed, j.Graph.Edges[i].Flows())
	}
	if origins := j.origins(); (j.likeness || in.Start == nil) && !slices.Contains(origins, nil) {
		for _, origin := range origins {
			in.Positions = append(in.Positions, *origin)
		}
	}
	if in.Start != nil && in.Slots == nil && (in.Positions != nil || j.Instance.Next != nil || !slices.Contains(in.Directed, true)) {
		return nil
	}
	limited, cancel := j.limit(ctx)
	defer cancel()
	j.planarized, err = planarize.Planarize(limited, in)
	return cmp.Or(err, ctx.Err())
}

// slots numbers the places of the ends that name a port, clockwise round each node. It
// returns nil if there are none.
func (j *job) slots() (slots [][]int32) {
	places := map[int32][]float64{} // by vertex
	for h, v := range j.Instance.Ends {
		for _, span := range j.named(int32(h)) {
			places[v] = append(places[v], orthogonal.Place(span))
		}
	}
	if len(places) == 0 {
		return nil
	}
	for v, list := range places {
		slices.Sort(list)
		places[v] = slices.Compact(list)
	}
	slots = make([][]int32, len(j.Instance.Ends))
	for h, v := range j.Instance.Ends {
		for _, span := range j.named(int32(h)) {
			slot, _ := slices.BinarySearch(places[v], orthogonal.Place(span))
			slots[h] = append(slots[h], int32(slot))
		}
	}
	return slots
}

// draw returns a copy of the graph that is drawn orthogonally.
func (j *job) draw(ctx context.Context) (*graph.Graph, error) {
	p := &placer{job: j, out: j.Graph.Clone()}
	in := p.input(ctx)
	in.Effort, in.Deadline = math.Exp2(float64(j.effort-DefaultEffort)), j.deadline
	var err error
	if p.drawing, err = orthogonal.Layout(ctx, in); err != nil {
		return nil, err
	}
	p.place()
	return p.out, nil
}

// drawFree draws the graph by planarisation, which keeps its ports but no other constraint.
func (j *job) drawFree(ctx context.Context) (*graph.Graph, error) {
	if err := j.planarize(ctx); err != nil {
		return nil, err
	}
	return j.draw(ctx)
}

// lowerBound returns clutter that every drawing has, given that of one of them.
func (j *job) lowerBound(ctx context.Context, clutter int) int {
	switch {
	case !j.notCPlanar:
		return 0
	case j.planarized != nil:
		return max(1, j.planarized.LowerBound)
	}
	limited, cancel := j.limit(ctx)
	defer cancel()
	in := planarize.Input{Instance: j.Instance, Leaves: j.Leaves, Effort: j.effort, NotCPlanar: j.Instance.Next == nil}
	return max(1, planarize.LowerBound(limited, in, clutter))
}
