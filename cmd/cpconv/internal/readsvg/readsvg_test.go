package readsvg

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

const awkward = `digraph {
	subgraph cluster_outer { label=Outer; subgraph cluster_inner { label=Inner; "a->b" [shape=box] } bare [shape=none label="two\nlines"] }
	"a:b" [shape=cylinder URL="#a"]; star [shape=star]; dot [shape=point]; record [shape=record label="<in>x|y"]
	"a->b" -> "a:b" [label=said]; "a:b" -> bare [dir=both]; bare -> record:in; star -> dot; star -> star
}`

func TestAPictureReadsBackAsItWasDrawn(t *testing.T) {
	const near = 2.5 // an arrowhead stops short by the width of its pen
	g, _, err := formats.Read(strings.NewReader(awkward), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, style := range []layout.Style{layout.Orthogonal, layout.Layered} {
		r, err := render.Layout(t.Context(), g, layout.Options{Style: style})
		if err != nil {
			t.Fatal(err)
		}
		var picture bytes.Buffer
		if _, err := render.Write(t.Context(), &picture, r.Graph, render.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		got, err := Read(&picture, "")
		if err != nil || got.Validate() != nil || len(got.Nodes) != len(g.Nodes) || len(got.Edges) != len(g.Edges) {
			t.Fatalf("%s: got %+v and %v", style, got, err)
		}
		for v, want := range r.Graph.Nodes {
			n := got.Nodes[v]
			a, b := geom.RectOf(*n.Box), geom.RectOf(*want.Box)
			if n.ID != want.ID || n.Cluster != want.Cluster || geom.Distance(a.Min, b.Min)+geom.Distance(a.Max, b.Max) > 1 {
				t.Errorf("%s: node %q is in %d at %v, want %q in %d at %v", style, n.ID, n.Cluster, a, want.ID, want.Cluster, b)
			}
		}
		for i, want := range r.Graph.Edges {
			e, line := got.Edges[i], curve.Polyline(r.Graph, &want)
			if e.Source != want.Source || e.Target != want.Target || geom.Distance(*e.Route.Start, line[0]) > near || geom.Distance(*e.Route.End, line[len(line)-1]) > near {
				t.Errorf("%s: edge %d runs along %v, want %v", style, i, curve.Polyline(got, &e), line)
			}
		}
		if got.Nodes[1].Text() != "two\nlines" || got.Clusters[1].Label.Text != "Inner" || got.Edges[0].Label.Text != "said" {
			t.Errorf("%s: a text is lost", style)
		}
	}
}

func TestOtherFilesAreNoSVG(t *testing.T) {
	for _, text := range []string{"", "digraph { a [label=<svg>] }", `<?xml version="1.0"?><graphml><svg/></graphml>`} {
		if _, err := Read(strings.NewReader(text), ""); !errors.Is(err, ErrNoSVG) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
