package layout

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Style is the kind of a drawing.
type Style uint8

// The styles.
const (
	Orthogonal Style = iota // the least clutter, in right angles
	Layered                 // ranks along the direction, with smooth edges unless the graph says otherwise
	// Auto is Layered for a directed graph, unless that leaves much more clutter than
	// Orthogonal, or any on a c-planar graph with no constraints, or would upset an
	// arrangement made by hand. With [Options.Like] it is that drawing's style, if that can be told.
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

// The clutter of layers is much more than the orthogonal drawing's if it is over so many
// times that, plus leastSaving. Lower numbers give up the flow sooner.
const (
	switchFactor = 3 // for Auto to take the other
	adviceFactor = 2 // for the result to mention it
	leastSaving  = 3
)

// leastAdvancing is the share of its directed edges by which a drawing runs one way. Less upsets
// more arrangements.
const leastAdvancing = 0.7

// mostCompared is the most edges of a graph that is drawn twice on the off chance.
const mostCompared = 300

var errNoEmbedding = errors.New("the layered style cannot keep an embedding, but the orthogonal style can")

// drawAs draws a graph that has been tested in a style, and counts its clutter.
func (j *job) drawAs(ctx context.Context, style Style) (*Result, error) {
	free := j.embedding == checker.Free
	if style == Auto {
		style = j.formerStyle()
	}
	if style == Orthogonal || style == Auto && (!free || !j.suitsLayers()) {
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
	promised := style == Auto && clutter > 0 && j.solution != nil && j.constraints()&^j.ignore == 0
	tangled := style == Auto && clutter > len(j.Edges) // up to one for each edge, the flow is worth more
	if tangled && !promised && len(j.Edges) > mostCompared {
		tangled = j.mayUntangle(ctx, clutter)
	}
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
	if promised || tangled && clutter > switchFactor*rival.clutter()+leastSaving {
		return rival, nil
	}
	if clutter > adviceFactor*rival.clutter()+leastSaving {
		inLayers.OrthogonalClutter = new(rival.clutter())
	}
	return inLayers, nil
}

// mayUntangle reports whether the quickest planarisation has much less clutter than so much.
// It takes a fraction of the time of an orthogonal drawing.
func (j *job) mayUntangle(ctx context.Context, clutter int) bool {
	quick := *j
	quick.effort = 1
	if err := quick.planarize(ctx); err != nil {
		return false
	}
	r := quick.planarized
	return r == nil || clutter > switchFactor*(r.Crossings+r.Passages)
}

// suitsLayers reports whether the graph has a direction, or else whether most of its edges do.
// One that was arranged by hand must also run one way as it stands, and have no lanes, whose
// notations have right angles.
func (j *job) suitsLayers() bool {
	if !j.likeness || hasTurnedCluster(j.Graph) {
		return true
	}
	directed := 0
	for _, i := range j.Edges {
		if j.Graph.Edges[i].Directed {
			directed++
		}
	}
	if 2*directed <= len(j.Edges) {
		return false
	}
	_, share, byHand := j.drawnFlow()
	return !byHand || share >= leastAdvancing && j.constraints()&Lanes == 0
}

// drawnFlow returns the direction in which most directed edges advance in a drawing made by
// hand, and their share. It reports false if there is no such drawing to follow.
func (j *job) drawnFlow() (best graph.Direction, share float64, byHand bool) {
	if !j.likeness || !settings.ViewerOf(j.Graph).ByHand {
		return 0, 0, false
	}
	shares, byHand := j.advancing(j.Edges, func(end graph.End) graph.Box {
		_, box := curve.ShapeAt(j.Graph, end)
		return box
	})
	share = slices.Max(shares[:])
	return graph.Direction(slices.Index(shares[:], share)), share, byHand
}

// advancing returns the share of the directed edges that advance in each direction among some
// boxes, and whether any has both its ends there.
func (j *job) advancing(edges []int, boxAt func(graph.End) graph.Box) (shares [4]float64, some bool) {
	apart := 0
	for _, i := range edges {
		e := &j.Graph.Edges[i]
		from, to := boxAt(e.Source), boxAt(e.Target)
		if !e.Directed || !from.Placed || !to.Placed || from.X == to.X && from.Y == to.Y {
			continue
		}
		apart++
		for d := range shares {
			if fall(graph.Direction(d), &from, &to) > 0 {
				shares[d]++
			}
		}
	}
	for d := range shares {
		shares[d] /= float64(max(1, apart))
	}
	return shares, apart > 0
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
		r.Graph, r.Warnings, err = j.drawOrthogonal(ctx)
	}
	if err != nil {
		return nil, err
	}
	plain, err := complete(r.Graph)
	r.Warnings = append(r.Warnings, plain...)
	return r, err
}
