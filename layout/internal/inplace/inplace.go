package inplace

import (
	"context"
	"errors"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Input is what Draw adds to.
type Input struct {
	// Graph has no crossing, overlap, closed cluster's contents or saturator, and its nodes have sizes.
	Graph *graph.Graph
	// Boxed marks the clusters that keep their box, which must be clean.
	Boxed  []bool
	Titles []graph.Size // of each cluster's label
	// Wanted, unless nil, has the saturator to draw wherever the drawing has a way for it.
	Wanted *Certificate
	// Certificate is asked only if short edges fail. It may return nil.
	Certificate func() *Certificate
}

// Result is what Draw adds.
type Result struct {
	Saturator []graph.Edge    // between nodes, with routes and no ids
	Regions   [][]graph.Point // for each cluster; nil if it keeps its box or shows nothing inside
	Titles    []*graph.Box    // for each region with a label
}

// Refusal says why a cluster can have no region in the drawing as it stands.
type Refusal struct {
	Cluster int
	Cause   string
}

func (r *Refusal) Error() string { return r.Cause }

// greedyTries is how often the clusters are joined by short edges, in different orders.
const greedyTries = 6

// Draw connects every cluster without a crossing and gives each a region, or returns a
// *Refusal, mesh.ErrDegenerate or ctx's error. The result is verified.
func Draw(ctx context.Context, in Input) (*Result, error) {
	order := make([]int32, len(in.Graph.Clusters)) // a cluster comes after those inside it
	for i := range order {
		order[i] = int32(len(order) - 1 - i)
	}
	if in.Wanted != nil {
		if d := newDrawing(in.Graph, in.Boxed); d.complete(ctx, order, in.Wanted) == nil {
			return d.result(in.Titles), ctx.Err()
		}
	}
	var certificate *Certificate
	for try := 0; ; try++ {
		d := newDrawing(in.Graph, in.Boxed)
		err := d.complete(ctx, order, certificate)
		refusal, refused := errors.AsType[*Refusal](err)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil:
			return d.result(in.Titles), nil
		case !refused || certificate != nil:
			return nil, err
		case try+1 < greedyTries:
			order = d.favouring(order, int32(refusal.Cluster))
		default:
			certificate = in.Certificate()
			if certificate == nil {
				return nil, err
			}
		}
	}
}

// favouring returns order with a cluster, and those inside it, moved to the front.
func (d *drawing) favouring(order []int32, c int32) []int32 {
	var first, rest []int32
	for _, k := range order {
		if d.tree.Holds(c, k) {
			first = append(first, k)
		} else {
			rest = append(rest, k)
		}
	}
	return append(first, rest...)
}

// complete adds the saturator, by the certificate if there is one, and the borders.
func (d *drawing) complete(ctx context.Context, order []int32, certificate *Certificate) error {
	t, err := d.triangulate(ctx)
	if err != nil {
		return err
	}
	r := &router{d, t}
	if certificate != nil {
		r.follow(certificate)
	}
	for _, c := range order {
		if !r.connect(ctx, c) {
			return &Refusal{int(c), fmt.Sprintf("edges wall the parts of cluster %s off from each other", naming.New(d.g).Cluster(int(c)))}
		}
	}
	d.dropGuides()
	d.relax(ctx, saturator, 3*borderGap)
	if t, err = d.triangulate(ctx); err != nil {
		return err
	}
	d.addBorders(t)
	d.relax(ctx, border, borderGap)
	return d.verify()
}

func (d *drawing) result(titles []graph.Size) *Result {
	out := &Result{Regions: make([][]graph.Point, len(d.parent)), Titles: make([]*graph.Box, len(d.parent))}
	c := newChains(d)
	var taken []geom.Rect
	for i := range d.lines {
		switch l := &d.lines[i]; l.kind {
		case saturator:
			source, target := d.lines[l.ends[0]].element, d.lines[l.ends[1]].element
			if d.shown(source) && d.shown(target) {
				out.Saturator = append(out.Saturator, graph.Edge{Source: source, Target: target, Saturator: true, Route: &graph.Route{Points: l.points[1 : len(l.points)-1]}})
			}
		case border:
			k := l.element.Cluster
			out.Regions[k] = l.points
			if titles[k] != (graph.Size{}) {
				taken = append(taken, c.placeTitle(l, titles[k], taken))
				out.Titles[k] = taken[len(taken)-1].Box()
			}
		}
	}
	return out
}

func (d *drawing) shown(element graph.End) bool {
	return element.Cluster == graph.None && d.g.Nodes[element.Node].Style.Visible()
}
