package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
	"github.com/cpconv/cpconv/layout/internal/planarize"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// drawFree draws the graph by planarisation, which keeps its ports but no other constraint.
func (j *job) drawFree(ctx context.Context) (*graph.Graph, error) {
	if err := j.planarize(ctx); err != nil {
		return nil, err
	}
	return j.draw(ctx)
}

// draw returns a copy of the graph that is drawn orthogonally.
func (j *job) draw(ctx context.Context) (*graph.Graph, error) {
	a := j.adapt(request{keep: Ports &^ j.ignore})
	d, err := orthogonal.Layout(ctx, &a.problem, j.topology(ctx), j.deadline)
	if err != nil {
		return nil, err
	}
	out := a.apply(d)
	if j.embedding != checker.Rotations {
		j.writeRotations(out, d.Routes)
	}
	return out, nil
}

// topology returns the planarisation if there is one, and else the solution.
func (j *job) topology(ctx context.Context) orthogonal.Topology {
	t := orthogonal.Topology{Instance: j.visible(j.Instance), Solution: j.solution, Saturator: j.saturator}
	if r := j.planarized; r != nil {
		t.Solution = r.Solution
		if r.Crossings+r.Passages > 0 {
			t.Planarized, t.Chains = j.visible(r.Instance), r.Chains
		}
	}
	if j.likeness || j.embedding == checker.Coordinates {
		t.Outer = j.outerFaces(ctx)
	}
	return t
}

// outerFaces returns the half-edges round the file's drawing, if that gives an embedding.
func (j *job) outerFaces(ctx context.Context) (outer []int32) {
	old, err := drawn.Embed(ctx, j.Drawing(), j.Edges)
	if err != nil {
		return nil
	}
	for _, first := range old.Outer {
		outer = append(outer, first)
		for h := old.Next[first^1]; h != first; h = old.Next[h^1] {
			outer = append(outer, h)
		}
	}
	return outer
}

// visible returns an instance without its invisible clusters, which are empty.
func (j *job) visible(all *clustered.Instance) *clustered.Instance {
	in := &clustered.Instance{Ends: all.Ends, Next: all.Next}
	index := map[int32]int32{clustered.Root: clustered.Root}
	for c, parent := range all.Parent {
		if j.Graph.Clusters[c].Style.Visible() {
			index[int32(c)] = int32(len(in.Parent))
			in.Parent = append(in.Parent, index[parent])
		}
	}
	for _, c := range all.Cluster {
		in.Cluster = append(in.Cluster, index[c])
	}
	return in
}

// planarize finds the crossings and passages, and an embedding that suits the flow.
func (j *job) planarize(ctx context.Context) (err error) {
	in := planarize.Input{Instance: j.Instance, Leaves: j.Leaves, Start: j.solution, Effort: j.effort}
	if j.Instance.Next == nil {
		in.Slots, in.NotCPlanar = j.slots(), j.notCPlanar
	}
	for _, i := range j.Edges {
		in.Directed = append(in.Directed, j.Graph.Edges[i].Flows())
	}
	if origins := j.origins(); (j.likeness || in.Start == nil) && !slices.Contains(origins, nil) {
		for _, origin := range origins {
			in.Positions = append(in.Positions, *origin)
		}
	}
	if in.Start != nil && in.Slots == nil && (in.Positions != nil || j.Instance.Next != nil || !slices.Contains(in.Directed, true)) {
		return nil
	}
	limited, cancel := j.limit(ctx)
	defer cancel()
	j.planarized, err = planarize.Planarize(limited, in)
	return cmp.Or(err, ctx.Err())
}

// slots numbers the places of the ends that name a port, clockwise round each node. It
// returns nil if there are none.
func (j *job) slots() (slots [][]int32) {
	places := map[int32][]float64{} // by vertex
	for h, v := range j.Instance.Ends {
		for _, span := range j.named(int32(h)) {
			places[v] = append(places[v], orthogonal.Place(span))
		}
	}
	if len(places) == 0 {
		return nil
	}
	for v, list := range places {
		slices.Sort(list)
		places[v] = slices.Compact(list)
	}
	slots = make([][]int32, len(j.Instance.Ends))
	for h, v := range j.Instance.Ends {
		for _, span := range j.named(int32(h)) {
			slot, _ := slices.BinarySearch(places[v], orthogonal.Place(span))
			slots[h] = append(slots[h], int32(slot))
		}
	}
	return slots
}

// named returns the spans of the port that a half-edge names, or nil.
func (j *job) named(h int32) []port.Span {
	if j.ignore&Ports != 0 {
		return nil
	}
	return j.portSpans(j.Edges[h/2])[h&1]
}

// lowerBound returns clutter that every drawing has, given that of one of them.
func (j *job) lowerBound(ctx context.Context, clutter int) int {
	switch {
	case !j.notCPlanar:
		return 0
	case j.planarized != nil:
		return max(1, j.planarized.LowerBound)
	}
	limited, cancel := j.limit(ctx)
	defer cancel()
	in := planarize.Input{Instance: j.Instance, Leaves: j.Leaves, Effort: j.effort, NotCPlanar: j.Instance.Next == nil}
	return max(1, planarize.LowerBound(limited, in, clutter))
}
