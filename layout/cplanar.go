package layout

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model/folding"
)

// CPlanarOptions steer [CPlanar].
type CPlanarOptions struct {
	NoSaturator bool // leave out the edges that connect the clusters
}

// CPlanar draws a copy of g orthogonally with no crossing and no passage. res must
// be a c-planar result for g; its embedding is kept unless that was free. Constraints
// are kept where those two promises allow, and each kind that is not gets a warning.
// The saturator is that of res's certificate, with its ids and corners. If constraints, or under
// a free embedding the likeness to g's own drawing, need another, there is a warning.
//
// All geometry is replaced, and closed clusters that hold anything open, with a
// warning. Saturator edges of an earlier drawing give way to new ones, which have no style. If g has rotation attributes,
// they describe the new drawing.
func CPlanar(ctx context.Context, g *graph.Graph, res *checker.Result, sizes *Sizes, opts CPlanarOptions) (*Result, error) {
	if res == nil || res.Verdict != checker.CPlanar {
		return nil, errors.New("only a c-planar graph can be redrawn")
	}
	if err := sizes.check(g); err != nil {
		return nil, err
	}
	// An empty closed cluster is drawn as a node, if the graph is c-planar with that too.
	shown, c, checked := g, folding.CollapseEmpty(g), res
	if c != nil && mayCollapse(g) {
		again, err := checker.Check(ctx, c.Graph, checker.Options{Embedding: res.Embedding})
		if err == nil && again.Verdict == checker.CPlanar {
			shown, checked, sizes = c.Graph, again, sizes.collapsed(c)
		}
	}
	r, err := redraw(ctx, shown, checked, sizes, opts)
	if err != nil {
		return nil, err
	}
	r.Warnings = append(r.Warnings, opened(shown, "since the verdict is about its contents too; `cpconv layout` leaves it closed")...)
	r.Warnings = append(r.Warnings, disarranged(obstacle.ReadArrangement(shown), shown, r.Graph, "since the verdict is about the file's own structure; `cpconv layout` keeps it")...)
	if shown != g {
		r.Graph = c.Expand(r.Graph)
	}
	restoreHiddenLoops(r.Graph, g)
	if shown != g && !opts.NoSaturator {
		r.Warnings = slices.DeleteFunc(r.Warnings, func(w graph.Warning) bool { return w.Kind == otherSaturator })
		r.Warnings = append(r.Warnings, certify(ctx, r.Graph, res.Certificate(), keptFolders)...)
	}
	return r, nil
}

// redraw is CPlanar for a graph of which everything is to be shown.
func redraw(ctx context.Context, g *graph.Graph, res *checker.Result, sizes *Sizes, opts CPlanarOptions) (*Result, error) {
	j := newJob(g, sizes)
	j.likeness, j.saturator = true, !opts.NoSaturator
	if err := j.adopt(ctx, res); err != nil {
		return nil, fmt.Errorf("the result is not for this graph: %w", err)
	}
	out, warnings, err := j.drawCertified(ctx)
	if err != nil {
		return nil, err
	}
	plain, err := complete(out)
	if err != nil {
		return nil, err
	}
	return &Result{Graph: out, Warnings: append(warnings, plain...)}, nil
}

// drawCertified returns a clean drawing with the certificate's saturator, unless that would
// cost a constraint or the likeness to the file's drawing, and then warns.
func (j *job) drawCertified(ctx context.Context) (*graph.Graph, []graph.Warning, error) {
	out, warnings, err := j.drawClean(ctx, j.drawCPlanar)
	if err != nil || !j.saturator {
		return out, warnings, err
	}
	if j.ownStart {
		return out, append(warnings, certify(ctx, out, j.certificate, keptLikeness)...), nil
	}
	differs := certify(ctx, out, j.certificate, keptConstraints)
	if keep := j.constraints(); differs != nil && keep&Lanes == 0 {
		j.planarized = nil
		plain, err := j.draw(ctx)
		if err != nil {
			return nil, nil, err
		}
		if j.breaches(plain, false).kinds()&keep == 0 {
			return plain, certify(ctx, plain, j.certificate, keptConstraints), nil
		}
	}
	return out, append(warnings, differs...), nil
}

// keepsEmbedding reports whether the edges of a drawing leave each node in the job's order.
func (j *job) keepsEmbedding(ctx context.Context, out *graph.Graph) bool {
	p := problem.New(out)
	embedding, err := drawn.Embed(ctx, p.Drawing(), p.Edges)
	return err == nil && slices.Equal(embedding.Next, j.Instance.Next)
}

// drawCPlanar draws an embedding that suits the ports and the flow if one without clutter is
// found, and else that of the solution. The flow alone is no reason for another saturator.
func (j *job) drawCPlanar(ctx context.Context) (*graph.Graph, error) {
	if j.saturator && j.slots() == nil && len(drawable(j.Problem, j.solution)) > 0 {
		return j.draw(ctx)
	}
	if err := j.planarize(ctx); err != nil && !errors.Is(err, ErrTooLarge) {
		return nil, err
	}
	if j.planarized != nil && j.planarized.Crossings+j.planarized.Passages > 0 {
		j.planarized = nil
	}
	return j.draw(ctx)
}
