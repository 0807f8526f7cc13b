package layout

import (
	"context"
	"errors"
	"fmt"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Style is the kind of a drawing.
type Style uint8

// The styles.
const (
	Orthogonal Style = iota // the least clutter, in right angles
	Layered                 // ranks along the direction, with smooth edges unless the graph says otherwise
	// Auto is Layered for a directed graph, unless that leaves much more clutter than
	// Orthogonal, or any on a c-planar graph with no constraints.
	Auto
)

// String returns "orthogonal", "layered" or "auto".
func (s Style) String() string {
	switch s {
	case Orthogonal:
		return "orthogonal"
	case Layered:
		return "layered"
	case Auto:
		return "auto"
	}
	return fmt.Sprintf("Style(%d)", uint8(s))
}

const (
	// Layers are much more cluttered if they have more than muchMore times the clutter of
	// the orthogonal drawing, plus leastSaving. Less of either gives up the flow sooner.
	muchMore, leastSaving = 2, 3
	// edgesPerCrossing is how many edges hide one more crossing from a reader. Auto keeps
	// layers that are no more tangled than that, and fewer keeps more of them.
	edgesPerCrossing = 3
	// mostCompared is the most edges of a graph that is drawn twice for mere advice.
	mostCompared = 300
)

var errNoEmbedding = errors.New("the layered style cannot keep an embedding, but the orthogonal style can")

// drawAs draws a graph that has been tested in a style, and counts its clutter.
func (j *job) drawAs(ctx context.Context, style Style) (*Result, error) {
	free := j.embedding == checker.Free
	if style == Orthogonal || style == Auto && (!free || !runsOneWay(j.Graph)) {
		return j.drawCounted(ctx, Orthogonal)
	}
	if !free {
		return nil, errNoEmbedding
	}
	inLayers, err := j.drawCounted(ctx, Layered)
	if style == Auto && errors.Is(err, ErrTooLarge) {
		return j.drawCounted(ctx, Orthogonal)
	}
	if err != nil {
		return nil, err
	}
	clutter := inLayers.clutter()
	promised := style == Auto && clutter > 0 && !j.notCPlanar && j.solution != nil && j.constraints()&^j.ignore == 0
	tangled := style == Auto && clutter > leastSaving+len(j.Edges)/edgesPerCrossing
	worthAdvice := clutter > leastSaving && len(j.Edges) <= mostCompared
	if !promised && !tangled && !worthAdvice {
		return inLayers, nil
	}
	rival, err := j.drawCounted(ctx, Orthogonal)
	if errors.Is(err, ErrTooLarge) {
		return inLayers, nil
	}
	if err != nil {
		return nil, err
	}
	cleaner := clutter > muchMore*rival.clutter()+leastSaving
	if promised || tangled && cleaner {
		return rival, nil
	}
	if cleaner {
		inLayers.OrthogonalClutter = new(rival.clutter())
	}
	return inLayers, nil
}

// runsOneWay reports whether a graph has a direction, or most of its visible edges do.
func runsOneWay(g *graph.Graph) bool {
	if settings.OfGraph(g).HasDirection || settings.ViewerOf(g).Ranks && g.Directed {
		return true
	}
	lead := 0
	for i := range g.Edges {
		switch e := &g.Edges[i]; {
		case !e.Style.Visible():
		case e.Directed:
			lead++
		default:
			lead--
		}
	}
	return lead > 0
}

// drawCounted is drawWhole, and counts the clutter.
func (j *job) drawCounted(ctx context.Context, style Style) (*Result, error) {
	r, err := j.drawWhole(ctx, style)
	if err != nil {
		return nil, err
	}
	r.Passages = passages(r.Graph)
	r.Crossings, err = crossings(ctx, r.Graph)
	return r, err
}

// drawWhole returns a finished drawing in a style other than Auto, with its warnings.
func (j *job) drawWhole(ctx context.Context, style Style) (_ *Result, err error) {
	j.style = style
	r := &Result{Style: style}
	if style == Layered {
		r.Graph, r.Warnings, err = j.drawInLayers(ctx)
	} else {
		r.Graph, r.Warnings, err = j.drawKeeping(ctx, j.ignore, j.drawFree)
	}
	if err != nil {
		return nil, err
	}
	plain, err := complete(r.Graph)
	r.Warnings = append(r.Warnings, plain...)
	return r, err
}
