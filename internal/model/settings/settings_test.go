package settings

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
)

type format string

func (f format) Format() string { return string(f) }

func attrs(pairs ...string) (all []graph.Attr) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		all = append(all, graph.Attr{Name: pairs[0], Value: pairs[1]})
	}
	return all
}

func TestAnEdgesWeightCountsOnlyInDOT(t *testing.T) {
	for _, c := range []struct {
		format format
		weight string
		want   int
	}{
		{"dot", "", 1}, {"dot", "0", 0}, {"dot", "2.9", 2}, {"dot", "1e9", 100},
		{"dot", "-1", 1}, {"dot", "NaN", 1}, {"dot", "heavy", 1}, {"graphml", "5", 1},
	} {
		got := OfEdge(&graph.Graph{Native: c.format}, &graph.Edge{Attrs: attrs("weight", c.weight)})
		if got.Weight != c.want || got.MinLen != 1 {
			t.Errorf("%+v: got weight %d and minlen %d", c, got.Weight, got.MinLen)
		}
	}
}

func TestANodeKeepsItsLabelsPlaceInAnyFormat(t *testing.T) {
	n := &graph.Node{Attrs: attrs("labelloc", "bottom", "image", "a.png", "imagepos", "tr", "imagescale", "Both")}
	image := Image{File: "a.png", Scale: Stretched, Place: Place{X: End, Y: Start}}
	for from, want := range map[format]Node{"dot": {Label: End, Image: image}, "gml": {Label: End}} {
		if got := OfNode(&graph.Graph{Native: from}, n); got != want {
			t.Errorf("%s: got %+v, want %+v", from, got, want)
		}
	}
}

func TestThePageIsInPoints(t *testing.T) {
	got := OfGraph(&graph.Graph{Attrs: attrs("size", "2,3!", "margin", "0.5", "pad", "-1", "dpi", "300", "orientation", "Landscape")}).Page
	want := Page{
		Pad: graph.Size{Width: 4, Height: 4}, Margin: graph.Size{Width: 36, Height: 36},
		Size: graph.Size{Width: 144, Height: 216}, Fills: true, DPI: 300, Turned: true,
	}
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
