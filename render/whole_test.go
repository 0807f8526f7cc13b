package render_test

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

func TestAnEdgeHiddenByItsEndsIsDrawnPlainly(t *testing.T) {
	g := &graph.Graph{}
	for i, id := range []string{"a", "b"} {
		g.AddNode(id, graph.None)
		g.Nodes[i].Box = &graph.Box{X: float64(i), Width: 40, Height: 20, Placed: true}
	}
	g.AddEdge("e", graph.AtNode(0), graph.AtNode(1))
	var svg bytes.Buffer
	warnings, err := render.Write(t.Context(), &svg, g, render.WriteOptions{})
	if err != nil || len(warnings) != 1 || warnings[0].Kind != "plain-edge" {
		t.Fatalf("the warnings are %v, and the error %v", warnings, err)
	}
	if !regexp.MustCompile(`<g id="e" class="edge">\s*<title>.*</title>\s*<path`).Match(svg.Bytes()) {
		t.Errorf("the edge is not drawn:\n%s", &svg)
	}
}

func TestEdgesThatLeaveADotTogetherStayApart(t *testing.T) {
	g := parse(t, `graph { node [shape=point]; a [pos="0,0"]; b [pos="1900,-2000"]; c [pos="2300,-2400"]; a -- b; a -- c }`)
	starts := regexp.MustCompile(` d="M([^C]*)C`).FindAllStringSubmatch(svg(t, g), -1)
	if len(starts) != 2 || starts[0][1] == starts[1][1] {
		t.Errorf("the edges start at %q", starts)
	}
}
