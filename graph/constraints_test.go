package graph_test

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func attrs(name, value string) []graph.Attr { return []graph.Attr{{Name: name, Value: value}} }

func TestPorts(t *testing.T) {
	for text, want := range map[string]graph.Port{
		"": {}, "c": {}, "_": {},
		"ne": {Compass: "ne"}, "f0": {Field: "f0"}, "f0:_": {Field: "f0"},
		"f0:s": {Field: "f0", Compass: "s"}, "a:b": {Field: "a:b"},
	} {
		e := graph.Edge{Attrs: attrs("headport", text)}
		if source, target := e.Ports(); source != (graph.Port{}) || target != want {
			t.Errorf("%q: got %v and %v, want %v at the target", text, source, target, want)
		}
	}
}

func TestFlows(t *testing.T) {
	for text, want := range map[string]bool{"": true, "true": true, "1": true, "False": false, "no": false, "0": false} {
		if e := (graph.Edge{Directed: true, Attrs: attrs("constraint", text)}); e.Flows() != want {
			t.Errorf("constraint=%q: got %v", text, !want)
		}
	}
}

func TestDirectionAndOrdering(t *testing.T) {
	g := &graph.Graph{Attrs: attrs("rankdir", "rl")}
	inside, outside := g.AddNode("a", g.AddCluster("c", graph.None)), g.AddNode("b", graph.None)
	g.Clusters[0].Attrs, g.Nodes[inside].Attrs = attrs("ordering", "out"), attrs("ordering", "in")
	if g.Direction() != graph.RightToLeft || g.Ordering(inside) != graph.OrderingOut || g.Ordering(outside) != graph.OrderingFree {
		t.Errorf("got direction %d and orderings %d and %d", g.Direction(), g.Ordering(inside), g.Ordering(outside))
	}
}

func TestPartsLapseWhenTheTextChanges(t *testing.T) {
	label := graph.Label{Text: "a\nb", Parts: &graph.Parts{Text: "a\nb", List: []graph.Part{{Text: "a"}, {Text: "b"}}}}
	before := len(label.Shown())
	label.Text = "c"
	if before != 2 || label.Shown() != nil {
		t.Errorf("got %d parts, and then %v", before, label.Shown())
	}
}
