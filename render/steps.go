package render

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/chords"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/proof"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// hasSteps reports whether a result, which may be nil, holds a run of the paper's algorithm.
func hasSteps(res *checker.Result) bool {
	return res != nil && res.Engine == checker.Paper && res.Verdict != checker.Undecided &&
		(len(res.Trace) > 0 || res.Verdict == checker.CPlanar && res.ConEdges() != nil)
}

// figure is a run of the paper's algorithm, drawn.
type figure struct {
	proof.Figure
	plane *plane
}

// newFigure draws the con-edges of a result that has steps on its plane graph, which place lays out.
func newFigure(ctx context.Context, res *checker.Result, p *plane) (*figure, error) {
	f := &figure{plane: p, Run: proofRun(p.tested.Graph, res, p.colours), Plane: p.Graph}
	if len(f.ConEdges) == 0 {
		return f, nil
	}
	nodes, edges := map[string]int{}, map[string]int{}
	for i, n := range p.Nodes {
		nodes[n.ID] = i
	}
	for i, e := range p.Edges {
		edges[e.ID] = i
	}
	rotations := make([][]int, len(p.Nodes))
	for id, rotation := range res.Rotations() {
		for _, edge := range rotation {
			rotations[nodes[id]] = append(rotations[nodes[id]], edges[edge])
		}
	}
	wanted := make([]chords.Chord, len(f.ConEdges))
	for i, e := range f.ConEdges {
		wanted[i] = chords.Chord{{Node: e.Ends[0], Index: e.Corners[0]}, {Node: e.Ends[1], Index: e.Corners[1]}}
	}
	var err error
	f.Curves, err = chords.Draw(ctx, p.Graph, rotations, wanted)
	return f, err
}

// figure returns that of the composer's result, on the file's drawing if that is to be kept.
func (c composer) figure(ctx context.Context) (*figure, error) {
	p, err := newPlane(c.tested(), nil)
	if err != nil {
		return nil, err
	}
	place := p.layOut
	if c.KeepPositions {
		place = p.keepPositions
	}
	if err := place(ctx); err != nil {
		return nil, err
	}
	f, err := newFigure(ctx, c.Result, p)
	switch {
	case err == nil || ctx.Err() != nil:
		return f, err
	case c.KeepPositions:
		return nil, p.cannotKeep(err)
	}
	return nil, fmt.Errorf("a bug in cpconv: the con-edges cannot be drawn: %w", err)
}

// checkStep returns an error unless the options name a step that can be shown, or none.
func (o *WriteOptions) checkStep() error {
	switch {
	case o.Step == nil:
		return nil
	case !hasSteps(o.Result):
		return errors.New("a step can be shown only of a check by the paper's algorithm, with its trace")
	case *o.Step < 0 || *o.Step > len(o.Result.Trace):
		return fmt.Errorf("there is no step %d: the steps of this graph run from 0 to %d", *o.Step, len(o.Result.Trace))
	}
	return nil
}

// step returns the picture of the step that the options name.
func (c composer) step(ctx context.Context) (*view, *picture.Picture, error) {
	f, err := c.figure(ctx)
	if err != nil {
		return nil, nil, err
	}
	step := *c.Step
	v, p, err := c.depict(ctx, f.Plane)
	if err != nil {
		return nil, nil, err
	}
	f.mark(p, step)
	const panelGap = 36
	drawing := p.Bounds()
	zoom := panelZoom(drawing)
	beside := scene.Scaling(zoom, zoom).Then(scene.Translation(drawing.Max.X+zoom*panelGap, drawing.Min.Y))
	panel := enlarged(f.Multigraph(step, ink(&p.Scene).Color), beside)
	p.Groups = append(p.Groups, scene.Group{Class: "multigraph", Items: panel})
	addKey(&p.Scene, slices.Concat(f.Key(step, step), f.plane.key())...)
	addHeadedCaption(&p.Scene, f.heading(step), f.Steps[step].Text)
	return v, p, nil
}

// mark adds the marks of a step to the picture of the plane drawing.
func (f *figure) mark(p *picture.Picture, step int) {
	for _, m := range f.Marks(step, step) {
		p.Groups = append(p.Groups, m.Group)
	}
}

func (f *figure) heading(step int) string {
	return fmt.Sprintf("Step %d of %d: %s", step, len(f.Steps)-1, f.Steps[step].Title)
}

// key names the clusters that have vertices, by their colours.
func (p *plane) key() (entries []scene.KeyEntry) {
	const most = 24
	for c, colour := range p.colours {
		v := slices.Index(p.tested.Instance.Cluster, int32(c))
		if v < 0 {
			continue
		}
		if len(entries) == most {
			return append(entries, scene.KeyEntry{Meaning: "and more clusters"})
		}
		name := "cluster " + p.tested.Cluster(int32(c))
		if parent := p.tested.Instance.Parent[c]; parent != graph.None {
			name += ", in " + p.tested.Cluster(parent)
		}
		entries = append(entries, scene.KeyEntry{Sample: swatch(p.Nodes[v].Style.Fill, colour), Meaning: name})
	}
	return entries
}
