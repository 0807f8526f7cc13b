package mend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lettering"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// A moved label keeps leastGap from all else, which no rounding undoes. It goes up to
// gapWorth points further to keep labelGap.
const (
	leastGap = 0.5
	gapWorth = 8
)

// LabelMove is a label that has moved, as it now is.
type LabelMove struct {
	lettering.Label
	Distance float64
}

// Labels returns a copy of g in which each label that collides with something has moved to
// the nearest clear place where it still reads as its owner's, if there is one. Nothing else
// changes. The only error is the context's.
func Labels(ctx context.Context, g *graph.Graph) (*graph.Graph, []LabelMove, error) {
	shown := curve.Fold(g)
	sheet := lettering.Read(shown)
	seekers, err := findSeekers(ctx, shown, sheet)
	if err != nil {
		return nil, nil, err
	}
	out := g.Clone()
	var moves []LabelMove
	for before := -1; len(moves) > before; { // one label may make room for another
		before = len(moves)
		seekers = slices.DeleteFunc(seekers, func(s *seeker) bool { return !s.collides() })
		for _, s := range seekers {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			s.seek()
		}
		// Of two labels that collide, the one with the shorter way goes.
		slices.SortStableFunc(seekers, func(a, b *seeker) int { return cmp.Compare(a.cost, b.cost) })
		for _, s := range seekers {
			if !math.IsInf(s.cost, 1) && s.collides() && s.seek() {
				s.apply(out)
				moves = append(moves, LabelMove{*s.label, geom.Distance(graph.Point{}, s.by)})
			}
		}
	}
	return out, moves, nil
}

// seeker is a label that needs another place.
type seeker struct {
	g      *graph.Graph
	sheet  *lettering.Sheet
	index  int
	label  *lettering.Label
	near   *lettering.Near
	shifts []labels.Place // those that it might make, the least first

	by   graph.Point // the best of them
	cost float64     // of that; infinite if none will do
}

// findSeekers returns the labels that collide and can be moved.
func findSeekers(ctx context.Context, g *graph.Graph, sheet *lettering.Sheet) ([]*seeker, error) {
	var seekers []*seeker
	var windows []lettering.Window
	for c := range sheet.Collisions(ctx) {
		if n := len(seekers); n > 0 && seekers[n-1].index == c.Label {
			continue
		}
		s := &seeker{g: g, sheet: sheet, index: c.Label, label: &sheet.Labels[c.Label]}
		if s.shifts = s.possibleShifts(); len(s.shifts) > 0 {
			seekers, windows = append(seekers, s), append(windows, lettering.Window{Label: c.Label, Rect: s.window()})
		}
	}
	near, err := sheet.Survey(ctx, windows)
	if err != nil {
		return nil, err
	}
	for i, s := range seekers {
		s.near = &near[i]
	}
	return slices.DeleteFunc(seekers, func(s *seeker) bool { return s.near.IsHeap() }), ctx.Err()
}

// window returns where the label may go, with all that could then be nearer to it than its owner.
func (s *seeker) window() geom.Rect {
	frame := s.label.Frame
	window := frame
	for _, shift := range s.shifts {
		window = window.Union(frame.Moved(shift.At))
	}
	w, h := frame.Size()
	return window.Grown(max(w, h)/2 + s.leash())
}

func (s *seeker) collides() bool { return s.sheet.Collides(s.index, s.near) }

// seek finds the best shift, and reports whether there is any.
func (s *seeker) seek() bool {
	belongs := s.belonging()
	var crowding float64
	s.by, crowding = labels.Choose(s.shifts, func(by graph.Point, _ float64) float64 {
		switch {
		case !s.sheet.IsClear(s.index, s.near, by, leastGap) || !belongs(by):
			return math.Inf(1)
		case !s.sheet.IsClear(s.index, s.near, by, labelGap):
			return gapWorth
		}
		return 0
	})
	s.cost = crowding + geom.Distance(graph.Point{}, s.by)
	return !math.IsInf(s.cost, 1)
}

// apply makes the shift, on the sheet and in a graph.
func (s *seeker) apply(g *graph.Graph) {
	slot, owner := labelOf(g, s.label)
	part, inBand := s.label.Part, isBand(s.label, owner)
	s.label.Shift(s.by)
	if inBand { // which stays
		part.Band, part.Align = true, alignAfter(s.label, part.Box)
	} else {
		part = s.label.Part
	}
	moved := *cmp.Or(*slot, &graph.Label{Text: part.Text}) // a node with none shows its id
	count := len(moved.Shown())
	isAnchored := !s.label.Owner.IsEdge() && (count == 1 || settings.ViewerOf(g).Anchors) // by its parts' frame
	switch {
	case inBand || count > 1 || isAnchored:
		parts := []graph.Part{part}
		if count > 1 {
			parts = labels.On(&moved, owner)
			parts[s.label.Index] = part
		}
		joined := labels.Join(parts, owner, true)
		moved.Box, moved.Parts = joined.Box, joined.Parts
	case model.Placed(moved.Box):
		moved.Box = model.Shift(s.by).Box(moved.Box)
	default:
		moved.Box = new(labels.Extent(&part))
	}
	*slot = &moved
}

// labelOf returns where a graph holds a label, and the box of its node or cluster, if any.
func labelOf(g *graph.Graph, l *lettering.Label) (**graph.Label, graph.Box) {
	switch end := l.Owner.End; {
	case l.Owner.IsEdge():
		return labelsOf(&g.Edges[l.Owner.Edge])[l.Role], graph.Box{}
	case end.Cluster != graph.None:
		return &g.Clusters[end.Cluster].Label, *g.Clusters[end.Cluster].Box
	default:
		return &g.Nodes[end.Node].Label, *g.Nodes[end.Node].Box
	}
}
