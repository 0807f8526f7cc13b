package layout

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout/internal/mend"
	"github.com/cpconv/cpconv/lint"
)

func (o MendOptions) wantsLabels() bool {
	return slices.Contains(o.Also, lint.LabelOverlap) && !slices.Contains(o.Ignore, lint.LabelOverlap)
}

// mendWithLabels mends the other faults, and then moves the labels that collide.
func mendWithLabels(ctx context.Context, g *graph.Graph, opts MendOptions) (*Mended, error) {
	others := opts
	others.Also = nil
	mended, err := Mend(ctx, g, others)
	if err != nil {
		return nil, err
	}
	if mended.Found, err = opts.Faults(ctx, g); err != nil {
		return nil, err
	}
	isChanged := len(mended.Changes) > 0
	if err := mended.moveLabels(ctx, opts); err != nil {
		return nil, err
	}
	if isChanged && len(mended.Left) > len(mended.Found) { // the new routes cost labels more than they gained
		mended = &Mended{Graph: g, Changes: []Change{}, Found: mended.Found}
		err = mended.moveLabels(ctx, opts)
	}
	return mended, err
}

// moveLabels goes on from the changes made so far, and says what is left.
func (m *Mended) moveLabels(ctx context.Context, opts MendOptions) (err error) {
	if m.Left, err = opts.Faults(ctx, m.Graph); err != nil || isBeyondCount(m.Left) {
		return err
	}
	moved, moves, err := mend.Labels(ctx, m.Graph)
	if err != nil || len(moves) == 0 {
		return err
	}
	left, err := opts.Faults(ctx, moved)
	if err != nil || len(left) > len(m.Left) { // a label with no place of its own has gone astray
		return err
	}
	m.Graph, m.Left = moved, left
	m.Changes = append(m.Changes, labelChanges(moved, moves)...)
	return nil
}

func labelChanges(g *graph.Graph, moves []mend.LabelMove) (changes []Change) {
	names := naming.New(g)
	for _, move := range moves {
		change := Change{Kind: LabelMoved, Message: fmt.Sprintf("moved %s by %.0f points", move.Name(names), move.Distance)}
		if move.Owner.IsEdge() {
			change.Kind = EdgeLabelMoved
		}
		change.ID, change.Line = move.Owner.Declared(g)
		changes = append(changes, change)
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(a.Line, b.Line) })
	return changes
}
