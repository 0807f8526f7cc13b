package layout

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout/internal/inplace"
	"github.com/cpconv/cpconv/lint"
)

// CPlanarInPlace returns a copy of g with its own drawing, on which every cluster is
// connected by saturator edges and has a region that holds its members and nothing
// else. A cluster keeps its box if that is clean, and otherwise gets an Outline.
// Where nodes are too close for that, their distances may be scaled as a whole.
//
// The error is a *graph.InputError that gives the reason if the drawing cannot be
// kept, as when edges cross or a cluster's cycle encloses a stranger.
//
// The saturator is that of res, a c-planar result for g, with a warning if the drawing forces
// another. A nil res stands for a check of g's coordinates.
func CPlanarInPlace(ctx context.Context, g *graph.Graph, res *checker.Result, sizes *Sizes, opts CPlanarOptions) (*Result, error) {
	if err := sizes.check(g); err != nil {
		return nil, err
	}
	if i := model.Unplaced(curve.Fold(g)); i != graph.None {
		return nil, cannotKeep(g, g.Nodes[i].Line, "node "+naming.New(g).Node(i)+" has no position", "render without --keep-positions")
	}
	g = g.Clone()
	g.Edges = slices.DeleteFunc(g.Edges, func(e graph.Edge) bool { return e.Saturator })
	var certificate *checker.Certificate
	if res == nil {
		certificate = certificateAsDrawn(ctx, g)
	} else {
		certificate = res.Certificate()
	}
	var first error
	for _, factor := range spreads(g, sizes) {
		out := spread(g, sizes, factor)
		mayHelp, err := saturate(ctx, out, certificate, sizes.Clusters, opts)
		if err == nil {
			r := &Result{Graph: out}
			if certificate != nil && !opts.NoSaturator {
				r.Warnings = certify(ctx, out, certificate, keptDrawing)
			}
			return r, ctx.Err()
		}
		if first == nil || !mayHelp {
			first = err
		}
		if !mayHelp {
			break
		}
	}
	return nil, first
}

func cannotKeep(g *graph.Graph, line int, cause, remedy string) error {
	return &graph.InputError{File: g.File, Line: line, Cause: fmt.Sprintf("this drawing cannot be kept: %s; run cpconv %s", cause, remedy)}
}

const redrawFreely = "render --embedding free, without --keep-positions"

// saturate adds the regions and a saturator to g: the wanted one, which may be nil, where it
// can. If it fails, mayHelp says whether more room between the nodes might.
func saturate(ctx context.Context, g *graph.Graph, wanted *checker.Certificate, titles []graph.Size, opts CPlanarOptions) (mayHelp bool, err error) {
	faults, err := lint.Check(ctx, g)
	if err != nil {
		return false, err
	}
	for _, kind := range []lint.Kind{lint.NodeOverlap, lint.EdgeThroughNode, lint.EdgeCrossing} {
		if i := slices.IndexFunc(faults, func(f lint.Fault) bool { return f.Kind == kind }); i >= 0 {
			return kind != lint.EdgeCrossing, cannotKeep(g, faults[i].Line, faults[i].Message, "fix first, or "+redrawFreely)
		}
	}
	shown := curve.Fold(g)
	clean, needed := cleanBoxes(shown, faults), boxesAtEnds(shown)
	for c := range g.Clusters {
		if needed[c] && !clean[c] {
			return false, cannotKeep(g, g.Clusters[c].Line, "an edge ends at cluster "+naming.New(g).Cluster(c)+", which has no clean box", "fix first")
		}
	}
	in := inplace.Input{Graph: shown, Boxed: clean, Titles: titles, Wanted: numbered(g, wanted)}
	in.Certificate = func() *inplace.Certificate { return numbered(g, certificateAsDrawn(ctx, g)) }
	added, err := inplace.Draw(ctx, in)
	if err != nil && !slices.Equal(clean, needed) { // a box may stand in another cluster's way
		in.Boxed = needed
		added, err = inplace.Draw(ctx, in)
	}
	if refusal, ok := errors.AsType[*inplace.Refusal](err); ok {
		return false, cannotKeep(g, g.Clusters[refusal.Cluster].Line, refusal.Cause, redrawFreely)
	} else if errors.Is(err, mesh.ErrDegenerate) {
		return true, cannotKeep(g, 0, err.Error(), redrawFreely)
	} else if err != nil {
		return false, err
	}
	for c, region := range added.Regions {
		cluster := &g.Clusters[c]
		if region != nil {
			cluster.Outline, cluster.Box, cluster.Label = region, geom.Bounds(region...).Box(), model.LabelAt(cluster.Label, added.Titles[c])
		}
	}
	for i, id := range problem.New(g).SaturatorIDs(len(added.Saturator)) {
		added.Saturator[i].ID = id
		if !opts.NoSaturator {
			g.Edges = append(g.Edges, added.Saturator[i])
		}
	}
	return false, nil
}

// cleanBoxes marks the visible clusters that have a box, and no fault that is its own.
func cleanBoxes(g *graph.Graph, faults []lint.Fault) []bool {
	faulty := map[string]bool{}
	for _, f := range faults {
		faulty[f.IDs[1]] = true
		faulty[f.IDs[0]] = faulty[f.IDs[0]] || f.Kind == lint.ClusterOverlap
	}
	clean := make([]bool, len(g.Clusters))
	for i, c := range g.Clusters {
		clean[i] = c.Style.Visible() && c.Outline == nil && model.Placed(c.Box) && curve.HasArea(*c.Box) && !faulty[c.ID]
	}
	return clean
}

// boxesAtEnds marks the visible clusters at which an edge ends.
func boxesAtEnds(g *graph.Graph) []bool {
	needed := make([]bool, len(g.Clusters))
	for _, e := range g.Edges {
		for _, end := range [2]graph.End{e.Source, e.Target} {
			if end.Cluster != graph.None && e.Style.Visible() && g.Clusters[end.Cluster].Style.Visible() {
				needed[end.Cluster] = true
			}
		}
	}
	return needed
}

// certificateAsDrawn returns a certificate for the embedding that g is drawn with, or nil.
func certificateAsDrawn(ctx context.Context, g *graph.Graph) *checker.Certificate {
	res, err := checker.Check(ctx, g, checker.Options{Embedding: checker.Coordinates})
	if err != nil {
		return nil
	}
	return res.Certificate()
}

// numbered returns a certificate in g's numbers, or nil if it is nil or not for g.
func numbered(g *graph.Graph, c *checker.Certificate) *inplace.Certificate {
	if c == nil {
		return nil
	}
	p := problem.New(g)
	solution, err := problem.Solution(p, c.Saturator, c.Rotations, c.Outer)
	if err != nil {
		return nil
	}
	return &inplace.Certificate{Solution: solution, Edges: p.Edges}
}
