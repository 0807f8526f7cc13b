package layout

import (
	"context"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/layered"
)

// mostSegments bounds the sum of the ranks that each edge spans. So many take about ten seconds.
const mostSegments = 2_000_000

// drawInLayers returns the drawing in the layered style, and a warning for each kind of
// constraint that it breaks. It runs along any lanes, or else as a drawing made by hand does.
func (j *job) drawInLayers(ctx context.Context) (out *graph.Graph, warnings []graph.Warning, err error) {
	attrs := j.Graph.Attrs
	if j.ranAnotherWay() {
		fresh := *j
		fresh.earlier = nil
		j, warnings = &fresh, unlike("runs in another direction")
	}
	if d, _, byHand := j.drawnFlow(); byHand && j.constraints()&Lanes == 0 {
		j = j.directed(d)
	}
	keep := (j.constraints() | Ranks) &^ j.ignore // even those of invisible nodes
	if keep&Lanes == 0 {
		out, err = j.drawLayered(ctx, keep, false)
	} else {
		out, _, err = j.drawBestLayers(ctx, keep)
	}
	if err != nil {
		return nil, nil, err
	}
	warnings = slices.Concat(warnings, j.breaches(out, true).warnings(keep, contradiction), j.strays(keep))
	if settings.OfGraph(out).NoRoutes && !j.asDot && len(j.Edges) > 0 {
		message := "splines=none leaves the edges without routes: they are not counted, and formats other than DOT show them straight"
		warnings = append(warnings, graph.Warning{Kind: "no-routes", Message: message, Count: 1})
	}
	out.Attrs = attrs
	return out, warnings, nil
}

// directed returns the same job for the graph with another direction.
func (j *job) directed(d graph.Direction) *job {
	turned := *j
	turned.Problem = problem.New(Directed(j.Graph, d))
	return &turned
}

// drawBestLayers returns a drawing in layers, and its clutter. With lanes it also tries the
// author's arrangement.
func (j *job) drawBestLayers(ctx context.Context, keep Constraints) (*graph.Graph, int, error) {
	out, err := j.drawLayered(ctx, keep, false)
	if err != nil {
		return nil, 0, err
	}
	clutter, err := clutterOf(ctx, out)
	if err != nil || clutter == 0 || keep&Lanes == 0 {
		return out, clutter, err
	}
	like, err := j.drawLayered(ctx, keep, true)
	if err != nil {
		return nil, 0, err
	}
	less, err := clutterOf(ctx, like)
	if less < clutter {
		return like, less, err
	}
	return out, clutter, err
}

// drawLayered returns a copy of the graph that is drawn in layers, with the given kinds
// of constraint kept as far as they do not contradict each other. With asDrawn, an edge
// descends only if it does in the graph's own drawing.
func (j *job) drawLayered(ctx context.Context, keep Constraints, asDrawn bool) (*graph.Graph, error) {
	limited, cancel := j.limit(ctx)
	defer cancel()
	r := request{keep: keep, narrow: map[int]bool{}, lines: j.lines(), asDrawn: asDrawn}
	a := j.adapt(r)
	if j.style == Layered && layered.Exceeds(context.WithoutCancel(ctx), a.problem, mostSegments) {
		return nil, fmt.Errorf("%w: in layers its edges would pass more than %d ranks in all", ErrTooLarge, mostSegments)
	}
	d := layered.Layout(limited, a.problem)
	for len(d.Crowded) > 0 { // a cluster would have to hold a stranger, which is worse than a wrong lane
		crowded := slices.IndexFunc(a.pieces, func(pieces []int) bool { return slices.Contains(pieces, d.Crowded[0]) })
		r.narrow[crowded] = true
		a = j.adapt(r)
		d = layered.Layout(limited, a.problem)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	out := a.apply(d)
	if !a.unrouted {
		j.writeRotations(out, linesOf(out))
	}
	return out, nil
}

// lines returns the look of the edges of a drawing in layers.
func (j *job) lines() engine.Lines {
	if j.style != Layered {
		return engine.RightAngles
	}
	switch settings.OfGraph(j.Graph).Lines {
	case settings.Polylines:
		return engine.Polylines
	case settings.StraightLines:
		return engine.Straight
	case settings.RightAngles:
		return engine.RightAngles
	}
	return engine.Smooth
}

// stopsAtNode reports whether an end is drawn on its node. One that names an invisible cluster
// stops at that, unless rotations are to say how it meets the node, as the test takes it to.
func (j *job) stopsAtNode(end graph.End) bool {
	if end.Cluster == graph.None {
		return true
	}
	return end.Node != graph.None && !j.Graph.Clusters[end.Cluster].Style.Visible() && j.HasRotations()
}
