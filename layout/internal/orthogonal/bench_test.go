package orthogonal

import (
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// solved returns a c-planar instance with a free embedding and its saturator drawn.
func solved(tb testing.TB, inst *clustered.Instance) sample {
	tb.Helper()
	g := testkit.Graph(testkit.Freed(inst))
	result, err := checker.Check(tb.Context(), g, checker.Options{})
	if err != nil || result.Certificate() == nil {
		tb.Fatalf("no certificate: %v", err)
	}
	c, p := result.Certificate(), problem.New(g)
	solution, err := problem.Solution(p, c.Saturator, c.Rotations, c.Outer)
	if err != nil {
		tb.Fatal(err)
	}
	return sample{Topology: Topology{Instance: p.Instance, Solution: solution, Saturator: true}}
}

// tidyCases returns the first stored cases of four sets that are c-planar, have 14
// vertices or more and have no loop. Every cluster gets a title.
func tidyCases(tb testing.TB, each int) (inputs []sample) {
	for _, set := range []string{"two-per-face", "large-faces", "nested", "free"} {
		cases := slices.DeleteFunc(testkit.Cases(set), func(c testkit.Case) bool {
			for h, v := range c.Instance.Ends {
				if v == c.Instance.Ends[h^1] {
					return true
				}
			}
			return !c.Free || c.Instance.Vertices() < 14
		})
		for _, c := range cases[:min(each, len(cases))] {
			in := solved(tb, c.Instance)
			in.Clusters = slices.Repeat([]engine.Cluster{{Title: graph.Size{Width: 54, Height: 17}}}, len(in.Instance.Parent))
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// tidiness returns the medians of the bends for each edge, and of the area of the
// whole and of the nodes, both over that of as many boxes of 54 by 36.
func tidiness(drawings []*figure) (bends, area, stretch float64) {
	var columns [3][]float64
	for _, d := range drawings {
		corners, routes, ink, nominal := 0.0, 0.0, 0.0, float64(54*36*len(d.Nodes))
		for _, route := range d.Routes {
			if route != nil {
				corners, routes = corners+float64(len(route)-2), routes+1
			}
		}
		for _, r := range d.Nodes {
			ink += width(r) * height(r)
		}
		for i, figure := range []float64{corners / routes, d.Size.Width * d.Size.Height / nominal, ink / nominal} {
			columns[i] = append(columns[i], figure)
		}
	}
	median := func(figures []float64) float64 {
		slices.Sort(figures)
		return (figures[(len(figures)-1)/2] + figures[len(figures)/2]) / 2
	}
	return median(columns[0]), median(columns[1]), median(columns[2])
}

func TestDrawingsAreTidy(t *testing.T) {
	var drawings []*figure
	for _, in := range tidyCases(t, 4) {
		drawings = append(drawings, draw(t, in))
	}
	if bends, area, stretch := tidiness(drawings); bends > 0.5 || area > 17 || stretch > 1.4 {
		t.Errorf("%.2f bends an edge, area %.1f, stretch %.2f", bends, area, stretch)
	}
}

// BenchmarkTidiness reports the figures in the package comment.
func BenchmarkTidiness(b *testing.B) {
	inputs := tidyCases(b, 10)
	drawings := make([]*figure, len(inputs))
	for b.Loop() {
		for i, in := range inputs {
			var err error
			if drawings[i], err = in.layout(b.Context(), effort); err != nil {
				b.Fatal(err)
			}
		}
	}
	bends, area, stretch := tidiness(drawings)
	b.ReportMetric(float64(len(inputs)), "cases")
	b.ReportMetric(bends, "bends/edge")
	b.ReportMetric(area, "area")
	b.ReportMetric(stretch, "stretch")
}

func BenchmarkLayout(b *testing.B) {
	for _, family := range []struct {
		name string
		make func(b *testing.B, n int) sample
	}{
		{"tree", func(_ *testing.B, n int) sample { return tree(n, 3, true) }},
		{"grid", func(_ *testing.B, n int) sample { return grid(n) }},
		{"nested", func(b *testing.B, n int) sample { return solved(b, testkit.Nested(n)) }},
		{"planted", func(_ *testing.B, n int) sample { return planted(1, n) }},
	} {
		for _, n := range []int{30, 1000, 10000} {
			b.Run(fmt.Sprintf("%s/%d", family.name, n), func(b *testing.B) {
				in := family.make(b, n)
				for b.Loop() {
					if _, err := in.layout(b.Context(), effort); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
