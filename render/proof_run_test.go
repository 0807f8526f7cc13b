package render

import (
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/render/internal/proof"
)

func TestProofRunJoinsEachClustersPiecesByATree(t *testing.T) {
	for _, set := range testkit.PaperSets {
		for _, c := range testkit.Cases(set) {
			g := testkit.Graph(c.Instance)
			res, err := checker.Check(t.Context(), g, checker.Options{Trace: true})
			if err != nil {
				t.Fatal(err)
			}
			run := proofRun(g, res, make([]string, len(g.Clusters)))
			for i, step := range run.Steps[1:] {
				if step.Title == res.Trace[i].Rule || strings.Contains(step.Text, naming.DonutMeaning) != (len(step.Spokes) > 0) {
					t.Fatalf("%s: step %d has no title, or an unexplained donut: %+v", c.Name, i+1, step)
				}
			}
			if res.Verdict == checker.CPlanar {
				expectSpanningTrees(t, c.Name, run)
			}
		}
	}
}

func expectSpanningTrees(t *testing.T, name string, run *proof.Run) {
	t.Helper()
	joined := unionfind.New(len(run.Vertices))
	piece := func(v int) int32 { return int32(run.Vertices[v].Piece) }
	for i, e := range run.ConEdges {
		if !slices.Contains(run.Steps[e.Settled].Own, i) {
			t.Fatalf("%s: %+v is not its step's own", name, e)
		}
		if e.Taken && !joined.Union(piece(e.Ends[0]), piece(e.Ends[1])) {
			t.Fatalf("%s: %+v closes a cycle", name, e)
		}
	}
	for _, e := range run.ConEdges {
		if joined.Find(piece(e.Ends[0])) != joined.Find(piece(e.Ends[1])) {
			t.Fatalf("%s: the ends of %+v stay apart", name, e)
		}
	}
}
