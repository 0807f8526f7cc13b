package picture

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

// placed takes one more statement.
const placed = `digraph { compound=true; bb="0,0,500,200"; label=title; lp="250,190"; node [width=0.75, height=0.5]
	subgraph cluster_a { bb="0,0,180,100"; label=A; lp="90,90"; a [pos="40,40"]; b [pos="140,40", shape=record, label="x|y"] }
	subgraph cluster_b { bb="300,0,500,100"; style=filled; c [pos="340,40", shape=box]; { rank=same; d [pos="460,40", color=red] } }
	a -> b [pos="e,113,40 67,40 80,40 90,40 103,40"]
	b -> c [pos="e,313,40 167,40 200,40 250,40 303,40", label=far, lp="240,50", style=dashed]
	d -> a [pos="e,90,100 460,58 460,150 90,150 90,110", lhead=cluster_a]
	c -> d [pos="367,40 380,40 400,40 433,40", dir=none]
	STATEMENT }`

func read(t *testing.T, statement string) *graph.Graph {
	t.Helper()
	g, _, err := formats.Read(strings.NewReader(strings.Replace(placed, "STATEMENT", statement, 1)), formats.ReadOptions{Name: "test"})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSharesGiveTheSamePicture(t *testing.T) {
	t.Run("plain", func(t *testing.T) { compareShares(t, read(t, "")) })
	t.Run("gradient", func(t *testing.T) { compareShares(t, read(t, `bgcolor="red:blue"`)) })
}

func compareShares(t *testing.T, g *graph.Graph) {
	t.Helper()
	if got := len(newStandIn(g).shareOut(3)); got != 3 {
		t.Fatalf("got %d shares", got)
	}
	whole, err := attempt(t.Context(), g, 1)
	if err != nil {
		t.Fatal(err)
	}
	shared, err := attempt(t.Context(), g, 3)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(whole.Scene, shared.Scene, cmpopts.EquateApprox(0, 0.011)); diff != "" {
		t.Error(diff)
	}
}

func TestWhatGraphvizPlacesIsNotSharedOut(t *testing.T) {
	const route = `a -> b [pos="67,30 80,30 90,30 113,30", `
	for _, statement := range []string{`a -> d`, `a [xlabel=x]`, route + `headlabel=x]`, route + `label=x]`} {
		if got := len(newStandIn(read(t, statement)).shareOut(3)); got != 1 {
			t.Errorf("%s: got %d shares", statement, got)
		}
	}
}
