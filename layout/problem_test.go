package layout

import (
	"testing"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/layered"
	"github.com/cpconv/cpconv/layout/internal/orthogonal"
)

// drawnByBoth returns each engine's drawing of one problem.
func drawnByBoth(t *testing.T, source string, spacing engine.Spacing) map[string]*engine.Drawing {
	t.Helper()
	j := newJob(boxed(t, source))
	if err := j.decide(t.Context(), checker.Free); err != nil {
		t.Fatal(err)
	}
	p := j.adapt(request{}).problem
	p.Spacing = spacing
	d, err := orthogonal.Layout(t.Context(), &p, j.topology(t.Context()), time.Time{})
	if err != nil {
		t.Fatal(err)
	}
	return map[string]*engine.Drawing{"orthogonal": d, "layered": layered.Layout(t.Context(), p)}
}

func TestBothEnginesKeepTheSpacing(t *testing.T) {
	for _, spacing := range []engine.Spacing{{Node: 12, Rank: 24}, {Node: 70, Rank: 90}} {
		for name, d := range drawnByBoth(t, "a -> b", spacing) {
			if gap := d.Nodes[1].Y - d.Nodes[0].Y - d.Nodes[0].Height; gap != float64(spacing.Rank) {
				t.Errorf("%s, %+v: the ranks are %v apart", name, spacing, gap)
			}
		}
		for name, d := range drawnByBoth(t, "subgraph cluster { a; b; c; d }", spacing) {
			if gap := d.Nodes[1].X - d.Nodes[0].X - d.Nodes[0].Width; gap != float64(spacing.Node) {
				t.Errorf("%s, %+v: the nodes are %v apart", name, spacing, gap)
			}
		}
	}
}

func TestAnInvisibleNodeWithoutEdgesTakesNoRoom(t *testing.T) {
	without := drawnByBoth(t, "subgraph cluster { a -> b }", engine.Spacing{})
	for name, d := range drawnByBoth(t, "subgraph cluster { x [style=invis]; a -> b }", engine.Spacing{}) {
		if d.Size != without[name].Size || d.Rooms[0].Placed || !d.Nodes[0].Placed {
			t.Errorf("%s: the drawing takes %v, not %v, and the node %v", name, d.Size, without[name].Size, d.Nodes[0])
		}
	}
}

func TestLayeredRotationsFollowEdgesThatStopAtAnInvisibleCluster(t *testing.T) {
	g, sizes := boxed(t, `compound=true
		subgraph cluster_x { style=invis; a [rotation="f g b"]; b }
		subgraph cluster_y { style=invis; f; g }
		c -> g [lhead=cluster_y]; e -> g [lhead=cluster_y]; c -> d; b -> e
		a -> f [ltail=cluster_x]; a -> g; c -> f [lhead=cluster_y]; b -> g; a -> b
		{ rank=same; c; d; e } { rank=min; a; b } { rank=max; f; g }`)
	r, err := Layout(t.Context(), g, sizes, Options{Effort: 1})
	if err != nil {
		t.Fatal(err)
	}
	j := newJob(r.Graph, sizes)
	if err := j.decide(t.Context(), checker.Rotations); err != nil || j.notCPlanar {
		t.Errorf("the rotations of a drawing with no crossing are not c-planar: %v", err)
	}
}
