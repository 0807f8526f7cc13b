package layout_test

import (
	"slices"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/layout"
)

// showsCertificate reports whether a drawing has just the edges by which a certificate connects
// clusters, each with its id and after the same edge at both of its nodes.
func showsCertificate(t *testing.T, g *graph.Graph, c *checker.Certificate) bool {
	t.Helper()
	added := map[string]bool{}
	var want, got []string
	note := func(list []string, node string, rotation []string) []string {
		for i, id := range rotation {
			if !added[id] {
				continue
			}
			before := slices.DeleteFunc(slices.Concat(rotation[i:], rotation[:i]), func(id string) bool { _, is := added[id]; return is })
			before = slices.Insert(before, 0, "none")
			list = append(list, id+" at "+node+" after "+before[len(before)-1])
		}
		return list
	}
	for _, e := range c.Saturator {
		added[e.ID] = e.Cluster != ""
	}
	for node, rotation := range c.Rotations {
		want = note(want, node, rotation)
	}
	var edges []int
	for i, e := range g.Edges {
		edges = append(edges, i)
		if e.Saturator {
			added[e.ID] = true
		}
	}
	embedding, err := drawn.Embed(t.Context(), problem.New(g).Drawing(), edges)
	if err != nil || embedding.Crossing != nil {
		t.Fatalf("the drawing shows no embedding: %v", err)
	}
	seen := map[int32]bool{}
	for first := range int32(len(embedding.Next)) {
		var rotation []string
		for h := first; !seen[h]; h = embedding.Next[h] {
			seen[h], rotation = true, append(rotation, g.Edges[h/2].ID)
		}
		end := g.Edges[first/2].Source
		if first%2 == 1 {
			end = g.Edges[first/2].Target
		}
		got = note(got, g.EndID(end), rotation)
	}
	slices.Sort(want)
	slices.Sort(got)
	return slices.Equal(want, got)
}

func TestCPlanarDrawsTheCertificate(t *testing.T) {
	for _, set := range []string{"two-per-face", "nested", "cut-vertices"} {
		for i, c := range testkit.Cases(set)[:8] {
			g, options := testkit.Graph(c.Instance), checker.Options{}
			if i%2 == 0 {
				options.Embedding = checker.Free
			}
			for e := range g.Edges {
				g.Edges[e].Directed = i%4 < 2
			}
			res, err := checker.Check(t.Context(), g, options)
			if err != nil {
				t.Fatal(err)
			}
			if res.Verdict != checker.CPlanar {
				continue
			}
			r, err := layout.CPlanar(t.Context(), g, res, plainSizes(g), layout.CPlanarOptions{})
			if err != nil {
				t.Fatal(err)
			}
			if !showsCertificate(t, r.Graph, res.Certificate()) || len(r.Warnings) > 0 {
				t.Errorf("%s: the saturator is not the certificate's: %v", c.Name, r.Warnings)
			}
		}
	}
}

func TestInPlaceDrawsTheCertificateOrWarns(t *testing.T) {
	outcomes := map[bool]int{}
	for i, c := range testkit.Cases("coordinates")[:60] {
		g, options := storedDrawing(c), checker.Options{}
		if i%3 == 0 {
			options.Embedding = checker.Free
		}
		res, err := checker.Check(t.Context(), g, options)
		if err != nil || res.Verdict != checker.CPlanar || hasClusterCycle(g) {
			continue
		}
		r, err := layout.CPlanarInPlace(t.Context(), g, res, plainSizes(g), layout.CPlanarOptions{})
		if err != nil {
			continue
		}
		same := showsCertificate(t, r.Graph, res.Certificate())
		outcomes[same]++
		if same != (len(r.Warnings) == 0) || !same && res.Engine == checker.Paper {
			t.Errorf("%s: it is the certificate's saturator: %t, with the warnings %v", c.Name, same, r.Warnings)
		}
	}
	t.Log(outcomes)
	if len(outcomes) < 2 {
		t.Errorf("the cases do not have both outcomes")
	}
}
