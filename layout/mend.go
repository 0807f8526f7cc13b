package layout

import (
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout/internal/mend"
	"github.com/cpconv/cpconv/lint"
)

// MendOptions steer Mend. The zero value mends all that it can.
type MendOptions struct {
	KeepNodes bool        // no node moves
	Ignore    []lint.Kind // faults of these kinds are neither mended nor listed
	Also      []lint.Kind // those of [lint.OptionalKinds] that are to be mended too
}

// Faults returns those of g's drawing that count under these options. The errors are
// those of [lint.Check].
func (o MendOptions) Faults(ctx context.Context, g *graph.Graph) ([]lint.Fault, error) {
	faults, err := lint.CheckAlso(ctx, g, o.Also...)
	return lint.Without(faults, o.Ignore), err
}

// Mended is a drawing after Mend.
type Mended struct {
	// Graph is the graph that was given if there are no Changes. Otherwise it is a copy,
	// in which what has not changed has the same Box, Route and Label pointers.
	Graph       *graph.Graph
	Changes     []Change     // clusters, then nodes, then edges, then labels
	Found, Left []lint.Fault // the faults before and after
	// CutShort says that Mend reached its limit of work with faults left. If there are
	// Changes, another call may mend more.
	CutShort bool
}

// ChangeKind is a kind of change.
type ChangeKind string

// The kinds of change, each named for what its Change.ID is of.
const (
	ClusterChanged ChangeKind = "cluster-changed" // it has moved or has a new size
	NodeMoved      ChangeKind = "node-moved"
	EdgeRerouted   ChangeKind = "edge-rerouted"
	LabelMoved     ChangeKind = "label-moved" // of a node or cluster
	EdgeLabelMoved ChangeKind = "edge-label-moved"
)

// IsOfEdge reports whether the ID of such a change is an edge's, and not a node's or cluster's.
func (k ChangeKind) IsOfEdge() bool { return k == EdgeRerouted || k == EdgeLabelMoved }

// Change is an element that Mend has changed.
type Change struct {
	Kind    ChangeKind `json:"kind"`
	ID      string     `json:"id"`
	Message string     `json:"message"`        // one line, in the labels that the drawing shows
	Line    int        `json:"line,omitempty"` // where the file declares the element; 0 if unknown
}

// Mend removes the faults that [lint.Check] finds in g's drawing, by the least
// changes that it can find, and leaves those whose cure would read worse. It moves
// ports and bends, reroutes edges in the style of their neighbours, resizes clusters,
// and moves nodes only when that is what it takes. Labels follow. Named ports, shared
// trunks, ranks and lanes are kept, and so are rows and columns where that costs little.
//
// If asked to mend [lint.LabelOverlap], it then takes each label that collides to the nearest
// clear place where it is nearer to its owner than to any other. Nothing else moves for a label.
//
// No more faults are left than were found. g is not changed, and the same input
// gives the same result. The errors are those of lint.Check.
func Mend(ctx context.Context, g *graph.Graph, opts MendOptions) (*Mended, error) {
	if opts.wantsLabels() {
		return mendWithLabels(ctx, g, opts)
	}
	found, err := opts.Faults(ctx, g)
	if err != nil {
		return nil, err
	}
	unchanged := &Mended{Graph: g, Changes: []Change{}, Found: found, Left: found}
	if len(found) == 0 {
		return unchanged, nil
	}
	if isBeyondCount(found) {
		unchanged.CutShort = true
		return unchanged, nil
	}
	mended, cutShort, err := mend.Drawing(ctx, g, found, mend.Options{KeepNodes: opts.KeepNodes, Ignore: opts.Ignore})
	if err != nil {
		return nil, err
	}
	unchanged.CutShort = cutShort
	changes := changesBetween(g, mended)
	if len(changes) == 0 {
		return unchanged, nil
	}
	left, err := opts.Faults(ctx, mended)
	if err != nil {
		return nil, err
	}
	if len(left) > len(found) {
		return unchanged, nil
	}
	return &Mended{Graph: mended, Changes: changes, Found: found, Left: left, CutShort: cutShort && len(left) > 0}, nil
}

// isBeyondCount reports whether lint has stopped listing some kind of fault. No change
// could then be shown to help.
func isBeyondCount(faults []lint.Fault) bool {
	counts := map[lint.Kind]int{}
	for _, f := range faults {
		counts[f.Kind]++
		if counts[f.Kind] == lint.MaxPerKind {
			return true
		}
	}
	return false
}

func changesBetween(g, mended *graph.Graph) (changes []Change) {
	names := naming.New(g)
	for i := range g.Clusters {
		if c, box := &g.Clusters[i], mended.Clusters[i].Box; box != c.Box {
			changes = append(changes, Change{ClusterChanged, c.ID, describeMove("cluster "+names.Cluster(i), *c.Box, *box), c.Line})
		}
	}
	for i := range g.Nodes {
		if n, box := &g.Nodes[i], mended.Nodes[i].Box; box != n.Box {
			changes = append(changes, Change{NodeMoved, n.ID, describeMove("node "+names.Node(i), *n.Box, *box), n.Line})
		}
	}
	for i := range g.Edges {
		if e := &g.Edges[i]; mended.Edges[i].Route != e.Route {
			changes = append(changes, Change{EdgeRerouted, e.ID, "rerouted edge " + names.Edge(i), e.Line})
		}
	}
	return changes
}

func describeMove(name string, from, to graph.Box) string {
	const rounding = 0.01
	if geom.Distance(graph.Point{X: from.Width, Y: from.Height}, graph.Point{X: to.Width, Y: to.Height}) > rounding {
		return fmt.Sprintf("resized %s from %.0f×%.0f to %.0f×%.0f points", name, from.Width, from.Height, to.Width, to.Height)
	}
	return fmt.Sprintf("moved %s by %.0f points", name, geom.Distance(graph.Point{X: from.X, Y: from.Y}, graph.Point{X: to.X, Y: to.Y}))
}
