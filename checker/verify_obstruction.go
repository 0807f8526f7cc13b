package checker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cpconv/cpconv/checker/internal/refute"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
)

// ErrTooLarge is the error of [VerifyObstruction] when it cannot tell.
var ErrTooLarge = errors.New("the obstruction is too large to verify")

// searchBackstop ends a search on a machine too slow or busy to reach the limit
// of work. It leaves some of the promised ten seconds for reading the file.
const searchBackstop = 8 * time.Second

// VerifyObstruction returns nil if o proves that g is not c-planar with the given
// embedding: its edges, nodes and clusters are g's, and an exhaustive search
// finds no c-planar drawing of the edges. It runs no engine, and does not test
// Minimal, IfFree or Message.
//
// The error is [ErrTooLarge] after a fixed amount of work or, on a slow machine,
// 8 seconds; ctx's if that is done; a *graph.InputError if the fault lies with
// g; and otherwise says what is wrong with the obstruction.
func VerifyObstruction(ctx context.Context, g *graph.Graph, o *Obstruction, embedding Embedding) error {
	if o == nil {
		return errors.New("there is no obstruction")
	}
	if err := g.Validate(); err != nil {
		return err
	}
	r := &Result{problem: problem.New(g)}
	edges, clusters, err := o.locate(r.problem)
	if err != nil {
		return err
	}
	limited, cancel := context.WithTimeout(ctx, searchBackstop)
	defer cancel()
	found, err := r.drawable(limited, embedding, edges, clusters)
	switch {
	case err != nil && ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, refute.ErrTooLarge), errors.Is(err, context.DeadlineExceeded):
		return ErrTooLarge
	case found && r.Embedding == Free:
		return errors.New("the edges that it lists have a c-planar drawing")
	case found:
		return fmt.Errorf("the edges that it lists have a c-planar drawing that keeps the order of the file's %s", r.Embedding)
	}
	return err
}

// drawable reports whether some of the instance's edges are c-planar by themselves.
func (r *Result) drawable(ctx context.Context, embedding Embedding, edges, suspects []int32) (bool, error) {
	p := r.problem
	if err := r.embed(ctx, embedding); err != nil {
		return false, err
	}
	if r.crossing == nil {
		return refute.CPlanar(ctx, p.Instance, edges, suspects)
	}
	// The whole drawing gives no embedding, so the edges answer for their own.
	own := &clustered.Instance{Cluster: p.Instance.Cluster, Parent: p.Instance.Parent}
	listed := arrays.Pick(p.Edges, edges)
	for _, e := range edges {
		own.Ends = append(own.Ends, p.Instance.Ends[2*e:2*e+2]...)
	}
	if slices.Contains(listed, r.crossing.A) && slices.Contains(listed, r.crossing.B) {
		return false, nil
	}
	asDrawn, err := drawn.Embed(ctx, p.Drawing(), listed)
	if err != nil || asDrawn.Crossing != nil {
		return false, err
	}
	own.Next = asDrawn.Next
	return refute.CPlanar(ctx, own, arrays.UpTo(len(edges)), suspects)
}

// locate returns the instance's numbers of the obstruction's edges and clusters,
// or says why it is no part of the graph.
func (o *Obstruction) locate(p *problem.Problem) (edges, clusters []int32, err error) {
	g := p.Graph
	nodes, err := numbers("node", o.Nodes, len(g.Nodes), func(i int) string { return g.Nodes[i].ID })
	if err != nil {
		return nil, nil, err
	}
	clusters, err = numbers("cluster", o.Clusters, len(g.Clusters), func(i int) string { return g.Clusters[i].ID })
	if err != nil {
		return nil, nil, err
	}
	edges, err = numbers("visible edge", o.Edges, len(p.Edges), func(i int) string { return g.Edges[p.Edges[i]].ID })
	if err != nil {
		return nil, nil, err
	}
	for _, i := range edges {
		e := &g.Edges[p.Edges[i]]
		for _, end := range []graph.End{e.Source, e.Target} {
			if _, listed := slices.BinarySearch(nodes, int32(end.Node)); !listed && end.Cluster == graph.None {
				return nil, nil, fmt.Errorf("edge %q ends at node %q, which it does not list; %s", e.ID, g.Nodes[end.Node].ID, otherFile)
			}
		}
	}
	return edges, clusters, nil
}

const otherFile = "is it for another file, or an earlier version of this one?"

// numbers returns, in order, the indices of those of count elements that have one of the ids.
func numbers(kind string, ids []string, count int, idOf func(int) string) ([]int32, error) {
	found := make(map[string]bool, len(ids))
	for _, id := range ids {
		found[id] = false
	}
	var indices []int32
	for i := range count {
		if _, wanted := found[idOf(i)]; wanted {
			found[idOf(i)] = true
			indices = append(indices, int32(i))
		}
	}
	for _, id := range ids {
		if !found[id] {
			return nil, fmt.Errorf("the graph has no %s %q; %s", kind, id, otherFile)
		}
	}
	return indices, nil
}
