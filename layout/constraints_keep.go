package layout

import (
	"context"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
)

// This file chooses among the drawings that keep a graph's constraints.

// drawFunc draws the job's graph by planarisation, which keeps ports alone.
type drawFunc func(context.Context) (*graph.Graph, error)

// drawKeeping returns the drawing with the least clutter that keeps the constraints, less
// those to ignore, and a warning for each kind that it cannot.
func (j *job) drawKeeping(ctx context.Context, ignore Constraints, free drawFunc) (*graph.Graph, []graph.Warning, error) {
	keep := j.constraints() &^ ignore
	if keep&^Ports == 0 || j.embedding != checker.Free {
		out, err := free(ctx)
		if err != nil {
			return nil, nil, err
		}
		if broken := j.breaches(out, false); broken.kinds()&keep == 0 || j.embedding != checker.Free {
			return out, broken.warnings(keep, "since the embedding is kept"), nil
		}
	}
	out, err := j.drawLayered(ctx, keep)
	if err != nil {
		return nil, nil, err
	}
	return out, j.breaches(out, true).warnings(keep, "since the constraints contradict each other"), nil
}

// drawClean returns a drawing with no clutter, which free must give. It keeps all the
// constraints, less those to ignore, if it can, and warns of each kind that it does not.
func (j *job) drawClean(ctx context.Context, ignore Constraints, free drawFunc) (*graph.Graph, []graph.Warning, error) {
	const cause = "since no drawing without crossings was found in which it is; `cpconv layout` allows crossings"
	keep := j.constraints() &^ ignore
	if keep&^Ports != 0 && j.embedding != checker.Rotations {
		out, err := j.drawLayered(ctx, keep)
		if err != nil {
			return nil, nil, err
		}
		if count, err := clutterOf(ctx, out); err != nil || count == 0 {
			return out, j.breaches(out, true).warnings(keep, "since the constraints contradict each other"), err
		}
	}
	out, err := free(ctx)
	if err != nil {
		return nil, nil, err
	}
	return out, j.breaches(out, false).warnings(keep, cause), nil
}

func clutterOf(ctx context.Context, g *graph.Graph) (int, error) {
	count, err := crossings(ctx, g)
	return count + passages(g), err
}
