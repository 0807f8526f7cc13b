package fix

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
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
	Result // of them all
	opts   Options
	judged *graph.Graph // the drawing that has the faults left
	routed bool         // edges with no route have been given one, since Graphviz failed
}

// mend mends a drawing for the target.
func mend(ctx context.Context, placed render.Placement, opts Options) (*Result, error) {
	first, err := layout.Mend(ctx, placed.Shown, opts.MendOptions)
	if err != nil {
		return nil, err
	}
	r := &rounds{Mended: *first, Before: placed.Shown, Engine: placed.Engine, opts: opts, judged: first.Graph}
	r.Graph = withGeometry(placed.Graph, first.Graph)
	mayCopy := opts.keepsText(placed.Graph) && placed.Engine != ownEngine
	if len(first.Changes) > 0 || !mayCopy && !opts.isPicture() {
		if err := r.repeat(ctx); err != nil {
			return nil, err
		}
		if mayCopy && len(r.Left) > len(r.Found) { // the file is better as it is
			r.Mended = layout.Mended{Graph: placed.Graph, Changes: []layout.Change{}, Found: r.Found, Left: r.Found}
			r.judged, r.Warnings = placed.Shown, nil
		}
		r.citeLines(placed.Graph)
	}
	r.Findings = lint.Fingerprint(r.judged, r.Left)
	r.Untouched = mayCopy && len(r.Changes) == 0
	return &r.Result, nil
}

// repeat saves the drawing and mends that, until nothing changes.
func (r *rounds) repeat(ctx context.Context) error {
	for round := 1; ; round++ {
		saved, warnings, err := r.reopen(ctx)
		if err != nil {
			return err
		}
		if r.CutShort || round == mostRounds {
			return r.stop(ctx, saved.Shown)
		}
		changed, err := r.goOn(ctx, saved, warnings)
		if err != nil || !changed {
			return err
		}
	}
}

// reopen returns the drawing that lint would judge in the output, and the warnings of writing
// that. A picture is judged as it is drawn.
func (r *rounds) reopen(ctx context.Context) (render.Placement, []formats.Warning, error) {
	inMemory := render.Placement{Graph: r.Graph, Shown: withGeometry(r.judged, r.Graph)}
	if r.opts.isPicture() {
		return inMemory, nil, nil
	}
	var text bytes.Buffer
	warnings, err := formats.Write(&text, r.Graph, r.opts.Target)
	if err != nil {
		return render.Placement{}, nil, err
	}
	options := formats.ReadOptions{Name: r.Graph.File, Format: r.opts.Target.Format, MaxBytes: int64(text.Len()) + 1}
	isLost := func(w formats.Warning) bool { return w.Kind == formats.TextLost }
	if r.opts.keepsText(r.Graph) && !slices.ContainsFunc(warnings, isLost) {
		options.Graph = r.opts.Graph
	}
	g, _, err := formats.Read(&text, options)
	switch {
	case err != nil:
		return render.Placement{}, nil, fmt.Errorf("a bug in cpconv: the mended file would not open: %s", err.Error())
	case !model.IsDrawn(g): // the dialect has no place for a drawing
		return inMemory, nil, nil
	}
	saved, err := render.Place(ctx, g)
	if errors.Is(err, render.ErrGraphvizFailed) && !r.routed {
		r.Graph, r.routed = withPlainRoutes(r.Graph), true
		return r.reopen(ctx)
	}
	return saved, warnings, err
}

// goOn mends the saved drawing, and reports whether that changed anything.
func (r *rounds) goOn(ctx context.Context, saved render.Placement, warnings []formats.Warning) (bool, error) {
	next, err := layout.Mend(ctx, saved.Shown, r.opts.MendOptions)
	if err != nil {
		return false, err
	}
	r.judged, r.Left, r.CutShort = next.Graph, next.Left, next.CutShort
	if len(next.Changes) == 0 {
		return false, nil
	}
	r.Graph = withGeometry(saved.Graph, next.Graph)
	r.Warnings = append(r.Warnings, warnings...)
	for _, change := range next.Changes {
		isSame := func(earlier layout.Change) bool { return earlier.ID == change.ID && earlier.Message == change.Message }
		if !slices.ContainsFunc(r.Changes, isSame) {
			r.Changes = append(r.Changes, change)
		}
	}
	return true, nil
}

// stop takes the faults of the saved drawing as they are.
func (r *rounds) stop(ctx context.Context, saved *graph.Graph) error {
	faults, err := r.opts.Faults(ctx, saved)
	r.judged, r.Left = saved, faults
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
		if change.Kind.IsOfEdge() {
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
