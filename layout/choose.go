package layout

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
)

// This file chooses among the drawings that keep a graph's constraints.

// drawFunc draws the job's graph by planarisation, which keeps ports alone.
type drawFunc func(context.Context) (*graph.Graph, error)

// Why a constraint is not kept.
const (
	contradiction = "since the constraints contradict each other"
	keptEmbedding = "since the embedding is kept"
	noCleanWay    = "since no drawing without crossings was found that keeps it; `cpconv layout` allows crossings"
)

// drawKeeping returns a drawing with little clutter that keeps the constraints, less
// those to ignore, and a warning for each kind that it cannot.
func (j *job) drawKeeping(ctx context.Context, ignore Constraints, free drawFunc) (*graph.Graph, []graph.Warning, error) {
	return j.choose(ctx, j.constraints()&^ignore, free, j.embedding != checker.Free, func(*graph.Graph, int) bool { return true })
}

// drawClean returns a drawing with no clutter, which free must give. It keeps the embedding,
// and all the constraints if it can, and warns of each kind that it does not. Layers often
// have the embedding of the file's own drawing, so with that they are tried.
func (j *job) drawClean(ctx context.Context, free drawFunc) (*graph.Graph, []graph.Warning, error) {
	return j.choose(ctx, j.constraints(), free, j.embedding == checker.Rotations, func(out *graph.Graph, clutter int) bool {
		if clutter > 0 || j.embedding == checker.Coordinates && !j.keepsEmbedding(ctx, out) {
			return false
		}
		if !j.saturator {
			return true
		}
		_, err := saturate(ctx, out, j.certificate, j.sizes.Clusters, CPlanarOptions{})
		return err == nil
	})
}

// choose returns a constrained drawing if free is not likely to keep all that it should and
// accept takes that, and otherwise the free one. Only that keeps an embedding.
func (j *job) choose(ctx context.Context, keep Constraints, free drawFunc, embedded bool, accept func(*graph.Graph, int) bool) (*graph.Graph, []graph.Warning, error) {
	var plain *graph.Graph
	var err error
	switch {
	case keep == Lanes:
		plain, err = j.drawUndivided(ctx, free)
	case keep&^Ports == 0:
		plain, err = free(ctx)
	}
	if err != nil || plain != nil && (keep == 0 || j.breaches(plain, false).kinds()&keep == 0) {
		return plain, nil, err
	}
	cause := keptEmbedding
	if !embedded {
		out, clutter, err := j.drawConstrained(ctx, keep)
		if err != nil {
			return nil, nil, err
		}
		if clutter > 0 || j.embedding == checker.Free {
			cause = noCleanWay
		}
		if accept(out, clutter) {
			return out, append(j.breaches(out, true).warnings(keep, contradiction), j.strays(keep)...), ctx.Err()
		}
	}
	if plain == nil {
		if plain, err = free(ctx); err != nil {
			return nil, nil, err
		}
	}
	return plain, j.breaches(plain, false).warnings(keep, cause), nil
}

// worthwhile is the share of the layers' clutter that a drawing with units must get
// below, since layers are easier to follow.
const worthwhile = 0.75

// suitsUnits reports whether the graph is small, or most of its nodes are free.
func (j *job) suitsUnits() bool {
	const (
		small = 200 // nodes; more gives units a chance on larger graphs, at the cost of a planarisation
		oneIn = 8   // of a larger graph's nodes may be constrained; with more, units seldom win
	)
	return len(j.Graph.Nodes) <= small || oneIn*(len(slices.Concat(rows(j.Graph)...))+len(orderings(j.Graph))) <= len(j.Graph.Nodes)
}

// drawConstrained returns the drawing in layers, unless one with rigid units is much
// cleaner and keeps as much, and its clutter.
func (j *job) drawConstrained(ctx context.Context, keep Constraints) (*graph.Graph, int, error) {
	inLayers, clutter, err := j.drawBestLayers(ctx, keep)
	if err != nil || keep&Lanes != 0 || keep == Ports || !j.suitsUnits() || clutter == 0 {
		return inLayers, clutter, err
	}
	rival, err := j.drawUnits(ctx, keep, inLayers)
	if rival == nil {
		if errors.Is(err, ErrTooLarge) {
			err = nil
		}
		return inLayers, clutter, err
	}
	less, err := clutterOf(ctx, rival)
	if float64(less) <= worthwhile*float64(clutter) && j.breaches(rival, true).kinds()&keep == 0 && flowsLike(rival, inLayers) {
		return rival, less, err
	}
	return inLayers, clutter, err
}

func clutterOf(ctx context.Context, g *graph.Graph) (int, error) {
	count, err := crossings(ctx, g)
	return count + passages(g), err
}

// flowsLike reports whether the edges that descend in one drawing hardly ever climb in
// another, and whether all those between ranks still descend, invisible ones included.
func flowsLike(drawn, inLayers *graph.Graph) bool {
	const oneIn = 10 // may climb; fewer keeps the flow, and more saves clutter
	edgeFall := func(g *graph.Graph, e *graph.Edge) int {
		return fall(g.Direction(), g.Nodes[e.Source.Node].Box, g.Nodes[e.Target.Node].Box)
	}
	descending, climbing := 0, 0
	for i := range drawn.Edges {
		e := &drawn.Edges[i]
		if e.Source.Cluster != graph.None || e.Target.Cluster != graph.None || edgeFall(inLayers, e) <= 0 {
			continue
		}
		ends := []graph.Node{drawn.Nodes[e.Source.Node], drawn.Nodes[e.Target.Node]}
		if !slices.ContainsFunc(ends, func(n graph.Node) bool { return n.Rank == 0 }) && edgeFall(drawn, e) <= 0 {
			return false
		}
		if e.Flows() && e.Style.Visible() {
			descending++
			if edgeFall(drawn, e) < 0 {
				climbing++
			}
		}
	}
	return climbing*oneIn <= descending
}

// fall returns 1 if box b is wholly downstream of a, -1 if it is wholly upstream, and else 0.
func fall(d graph.Direction, a, b *graph.Box) int {
	along, _ := flowAxes(d, b.X-a.X, b.Y-a.Y)
	reach, _ := flowAxes(d%2, (a.Width+b.Width)/2, (a.Height+b.Height)/2)
	switch {
	case along > 0 && along >= reach:
		return 1
	case along < 0 && along <= -reach:
		return -1
	}
	return 0
}
