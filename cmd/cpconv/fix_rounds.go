package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

// A written file is not quite the drawing in memory: numbers are rounded, and in DOT a
// node that dot took out of its cluster is back in it. So fix reads what it would write, as
// lint will, and goes on from there until another run would change nothing.

// mostRounds limits how often a drawing is mended. Two nearly always suffice.
const mostRounds = 4

// rounds is a drawing that is mended again and again.
type rounds struct {
	layout.Mended                   // of them all; Graph is the one to write
	judged        *graph.Graph      // the drawing that has the faults left
	warnings      []formats.Warning // of writing the earlier rounds
	routed        bool              // edges with no route have been given one, since Graphviz failed
}

// mendFully mends a drawing for an output.
func (c *fixRun) mendFully(ctx context.Context, placed render.Placement, out *output) (*rounds, error) {
	first, err := layout.Mend(ctx, placed.Shown, c.mend)
	if err != nil {
		return nil, withLayoutHint(err)
	}
	r := &rounds{Mended: *first, judged: first.Graph}
	r.Graph = withGeometry(placed.Graph, first.Graph)
	isCopied := out.dialect == formats.Original && placed.Engine != ownEngine
	if len(first.Changes) == 0 && (isCopied || out.isPicture()) {
		return r, nil
	}
	for round, more := 1, true; more; round++ {
		saved, warnings, err := c.reopen(ctx, r, out)
		if err != nil {
			return nil, err
		}
		if r.CutShort || round == mostRounds {
			err = r.stop(ctx, saved.Shown, c.mend.Ignore)
			more = false
		} else {
			more, err = r.goOn(ctx, saved, warnings, c.mend)
		}
		if err != nil {
			return nil, err
		}
	}
	if isCopied && len(r.Left) > len(r.Found) { // the file is better as it is
		r = &rounds{Graph: placed.Graph, Changes: []layout.Change{}, Found: r.Found, Left: r.Found, judged: placed.Shown}
	}
	r.citeLines(placed.Graph)
	return r, nil
}

// reopen returns the drawing that lint would judge in the output, and the warnings of writing
// that. A picture is judged as it is drawn.
func (c *fixRun) reopen(ctx context.Context, r *rounds, out *output) (render.Placement, []formats.Warning, error) {
	inMemory := render.Placement{Graph: r.Graph, Shown: withGeometry(r.judged, r.Graph)}
	if out.isPicture() {
		return inMemory, nil, nil
	}
	var text bytes.Buffer
	format := formats.Format(out.format)
	warnings, err := formats.Write(&text, r.Graph, formats.WriteOptions{Format: format, Dialect: out.dialect})
	if err != nil {
		return render.Placement{}, nil, err
	}
	options := formats.ReadOptions{Name: r.Graph.File, Format: format, MaxBytes: int64(text.Len()) + 1}
	isLost := func(w formats.Warning) bool { return w.Kind == formats.TextLost }
	if out.dialect == formats.Original && !slices.ContainsFunc(warnings, isLost) {
		options.Graph = c.options.Graph
	}
	g, _, err := formats.Read(&text, options)
	switch {
	case err != nil:
		return render.Placement{}, nil, fmt.Errorf("a bug in cpconv: the mended file would not open: %s", err.Error())
	case !isDrawn(g): // the dialect has no place for a drawing
		return inMemory, nil, nil
	}
	saved, err := render.Place(ctx, g)
	if errors.Is(err, render.ErrGraphvizFailed) && !r.routed {
		r.Graph, r.routed = withPlainRoutes(r.Graph), true
		return c.reopen(ctx, r, out)
	}
	return saved, warnings, err
}

// goOn mends the saved drawing, and reports whether that changed anything.
func (r *rounds) goOn(ctx context.Context, saved render.Placement, warnings []formats.Warning, options layout.MendOptions) (bool, error) {
	next, err := layout.Mend(ctx, saved.Shown, options)
	if err != nil {
		return false, err
	}
	r.judged, r.Left, r.CutShort = next.Graph, next.Left, next.CutShort
	if len(next.Changes) == 0 {
		return false, nil
	}
	r.Graph = withGeometry(saved.Graph, next.Graph)
	r.warnings = append(r.warnings, warnings...)
	for _, change := range next.Changes {
		isSame := func(earlier layout.Change) bool { return earlier.ID == change.ID && earlier.Message == change.Message }
		if !slices.ContainsFunc(r.Changes, isSame) {
			r.Changes = append(r.Changes, change)
		}
	}
	return true, nil
}

// stop takes the faults of the saved drawing as they are.
func (r *rounds) stop(ctx context.Context, saved *graph.Graph, ignore []lint.Kind) error {
	faults, err := lint.Check(ctx, saved)
	r.judged, r.Left = saved, withoutKinds(faults, ignore)
	r.CutShort = len(r.Left) > 0
	return err
}

// citeLines gives the changes and the faults the lines of the file that was read.
func (r *rounds) citeLines(g *graph.Graph) {
	boxes, edges := map[string]int{}, map[string]int{}
	for _, n := range g.Nodes {
		boxes[n.ID] = n.Line
	}
	for _, c := range g.Clusters {
		boxes[c.ID] = c.Line
	}
	for _, e := range g.Edges {
		edges[e.ID] = e.Line
	}
	for i, change := range r.Changes {
		r.Changes[i].Line = boxes[change.ID]
		if change.Kind == layout.EdgeRerouted {
			r.Changes[i].Line = edges[change.ID]
		}
	}
	for i, f := range r.Left {
		r.Left[i].Line = boxes[f.IDs[0]]
		if ofEdges, _ := f.Split(); len(ofEdges) > 0 {
			r.Left[i].Line = edges[ofEdges[0]]
		}
	}
}

// withGeometry returns g with the drawing of another graph that has the same elements.
func withGeometry(g, drawn *graph.Graph) *graph.Graph {
	out := drawn.Clone()
	for i := range out.Nodes {
		out.Nodes[i].Cluster = g.Nodes[i].Cluster
	}
	for i := range out.Edges {
		out.Edges[i].Style = g.Edges[i].Style
	}
	return out
}
