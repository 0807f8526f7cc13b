package proof

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// ringRun has one cluster of n pieces, with con-edges in a ring. Step i takes con-edge i,
// but the last drops it.
func ringRun(n int) *Run {
	r := &Run{Clusters: []Cluster{{Name: `"A"`, Colour: "#0000ff"}}, Steps: []Step{{}}}
	for i := range n {
		r.Vertices = append(r.Vertices, Vertex{Name: fmt.Sprintf(`"v%d"`, i), Piece: i})
		r.ConEdges = append(r.ConEdges, ConEdge{ID: fmt.Sprint("c", i+1), Ends: [2]int{i, (i + 1) % n}, Settled: i + 1, Taken: i < n-1})
		r.Steps = append(r.Steps, Step{Own: []int{i}, Clusters: []int{0}})
	}
	return r
}

// summary returns a multigraph's texts, and what each of its curves is.
func summary(items []scene.Item) string {
	var words []string
	looks := map[string]scene.Item{"halo": halo(), "open": line(Open, scene.Black), "taken": line(Taken, scene.Black), "dropped": line(Dropped, scene.Black)}
	for _, it := range items {
		if it.Kind == scene.Text {
			words = append(words, it.Text)
		}
		for name, look := range looks {
			if it.Kind != scene.Curve || it.LineWidth != look.LineWidth || !slices.Equal(it.Dash, look.Dash) {
				continue
			}
			if it.Points[0] == it.Points[len(it.Points)-1] {
				name += "-loop"
			}
			words = append(words, name)
		}
	}
	return strings.Join(words, " ")
}

func TestMultigraphIsAsTheRuleFindsIt(t *testing.T) {
	r := ringRun(3)
	r.Steps[2].Spokes = []int{1, 2}
	r.Steps = append(r.Steps, Step{Own: []int{1}, Clusters: []int{0}})
	for step, want := range []string{
		"open open open v0 v1 v2 c1 c2 c3",
		"halo taken open open v0 v1 v2 c1 c2 c3",
		"halo taken open v0 v1 v2 spoke c2 spoke c3",
		"halo-loop dropped-loop v0 v1 +1 c3",
		"halo taken v0 v1 v2 c2", // cited, and so not contracted
	} {
		if got := summary(r.Multigraph(step, scene.Black)); got != `Multigraph of "A" `+want {
			t.Errorf("step %d shows %s, want %s", step, got, want)
		}
	}
	if items := (&Run{Steps: []Step{{}}}).Multigraph(0, scene.Black); items != nil {
		t.Errorf("with no con-edge it shows %s", summary(items))
	}
}

func TestLargeMultigraphShowsTheStepsNeighbourhood(t *testing.T) {
	items := ringRun(5000).Multigraph(2000, scene.Black)
	got := summary(items)
	for _, want := range []string{"halo", "c2000", "c2001", "c5000", "not shown: 2993 parts and 2994 con-edges"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
	bounds := scene.Bounds(items, &typeface.Ruler{})
	if bounds.Min.X < -1 || bounds.Min.Y < -1 || bounds.Max.X > panelWidth+10 {
		t.Errorf("it covers %v", bounds)
	}
}

func TestParallelConEdgesHaveSeparateLabels(t *testing.T) {
	for _, ends := range [][2]int{{0, 1}, {1, 2}, {0, 0}} {
		r := ringRun(4)
		for i := range mostParallel - 1 {
			r.ConEdges = append(r.ConEdges, ConEdge{ID: fmt.Sprint("c", 10+i), Ends: ends})
		}
		boxes := slices.DeleteFunc(r.Multigraph(0, scene.Black), func(it scene.Item) bool { return it.Kind != scene.Polygon })
		if len(boxes) != len(r.Vertices)+len(r.ConEdges) {
			t.Errorf("%v: %d labels", ends, len(boxes))
		}
		for i, a := range boxes {
			for _, b := range boxes[:i] {
				if a.Extent().Meets(b.Extent()) {
					t.Errorf("%v: the labels at %v and %v meet", ends, a.Extent(), b.Extent())
				}
			}
		}
	}
}
