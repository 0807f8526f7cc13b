package checker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/model"
)

// Embedding says where the clockwise order of the edges at each node comes from.
// The outer face is always free, and so is where separate components lie.
//
// Coordinates are followed through bends, ports and splines, by exact predicates on
// snapped numbers. Edges do not cross where they meet inside a shared end node, or run
// together from one: they take the order in which they part. Parallel edges on one path lie
// side by side, a loop with no path encloses nothing, and an edge may cross itself. An
// edge counts as running on to its nodes' centres, so one that passes through a foreign
// node can cross that node's edges. The contents of a closed folder give no embedding, nor
// do two joined nodes in one place.
type Embedding string

// The sources of an embedding.
const (
	// AutoEmbedding, like "", takes Rotations if any node has the attribute,
	// else Coordinates if they give a drawing with no crossing, else Free.
	AutoEmbedding Embedding = "auto"
	Rotations     Embedding = "rotations"   // each node's rotation attribute
	Coordinates   Embedding = "coordinates" // the order in which drawn edges leave each node
	Free          Embedding = "free"        // any embedding will do
)

// embed gives the problem its embedding and records which it is, and why.
func (r *Result) embed(ctx context.Context, want Embedding) (err error) {
	p := r.problem
	r.Embedding, r.EmbeddingReason = want, "as asked"
	switch want {
	case Free:
		return nil
	case Rotations:
		p.Instance.Next, err = p.ReadRotations()
		return err
	case Coordinates:
		return r.embedAsDrawn(ctx)
	case AutoEmbedding, "":
		return r.chooseEmbedding(ctx)
	}
	return fmt.Errorf("unknown embedding %q", want)
}

func (r *Result) chooseEmbedding(ctx context.Context) (err error) {
	p := r.problem
	if p.HasRotations() {
		r.Embedding, r.EmbeddingReason = Rotations, "the file has rotation attributes"
		p.Instance.Next, err = p.ReadRotations()
		return err
	}
	if !anyPlaced(p.Graph) {
		r.Embedding, r.EmbeddingReason = Free, "the file has neither rotations nor positions"
		return nil
	}
	r.Embedding, r.EmbeddingReason = Coordinates, "every node has a position and no edges cross"
	err = r.embedAsDrawn(ctx)
	if unusable, ok := errors.AsType[*graph.InputError](err); ok {
		r.Embedding, r.EmbeddingReason = Free, unusable.Cause
		return nil
	}
	if r.crossing != nil {
		r.Embedding, r.EmbeddingReason = Free, r.describeCrossing()
		r.crossing = nil
	}
	return err
}

func anyPlaced(g *graph.Graph) bool {
	return slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return model.Placed(n.Box) }) ||
		slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool { return model.Placed(c.Box) })
}

func (r *Result) embedAsDrawn(ctx context.Context) error {
	p := r.problem
	e, err := drawn.Embed(ctx, p.Drawing(), p.Edges)
	if err != nil {
		return err
	}
	r.crossing = e.Crossing
	if r.crossing == nil {
		p.Instance.Next = e.Next
	}
	return nil
}

func (r *Result) describeCrossing() string {
	names, c := r.problem.Namer, r.crossing
	return fmt.Sprintf("as drawn, edge %s crosses edge %s", names.Edge(c.A), names.Edge(c.B))
}
