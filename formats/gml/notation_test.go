package gml

import (
	"io"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

func TestNotationReadsBack(t *testing.T) {
	for seed := range 50 {
		g, _ := roundTrip(t, specimen.WithNotation(seed), writtenDialects[seed%3/2])
		roundTrip(t, g, writtenDialects[seed%2])
		other := specimen.WithNotation(seed + 1)
		for i := range other.Nodes {
			other.Nodes[i].Native = g.Nodes[i%len(g.Nodes)].Native
		}
		for i := range min(len(other.Edges), len(g.Edges)) {
			other.Edges[i].Native = g.Edges[i].Native
		}
		roundTrip(t, other, "yed")
	}
}

const notationSample = `Creator "yFiles" graph [ directed 1
node [ id 0 label "Order"
  graphics [ x 100 y 100 w 80 h 40 customconfiguration "com.yworks.flowchart.delay" fill "#E8EEF7" fill2 "#B7C9E3"
    dropShadowColor "#B3A691" dropShadowOffsetX 5 dropShadowOffsetY 4 ]
  LabelGraphics [ text "Order" fontSize 14 fill "#FFFFFF" autoSizePolicy "node_width" anchor "t" borderDistance 0 contentHeight 20 ]
  LabelGraphics [ text "below" fontStyle "italic" model "sandwich" anchor "s" contentWidth 30 contentHeight 10 ] ]
node [ id 1 graphics [ x 300 y 100 w 30 h 30 ] ]
edge [ source 0 target 1 label "1" graphics [ sourceArrow "crows_foot_one_mandatory" targetArrow "concave" ]
  LabelGraphics [ text "1" model "six_pos" position "stail" ]
  LabelGraphics [ text "0..*" model "six_pos" position "thead" ] ] ]`

func TestReadsYEdsNotation(t *testing.T) {
	g := mustRead(t, notationSample)
	n, e := &g.Nodes[0], &g.Edges[0]
	check(t, "style", *n.Style, graph.Style{
		Symbol: "flowchart.delay", Fill: "#e8eef7", Gradient: "#b7c9e3", Shadow: "#b3a691", ShadowOffset: graph.Point{X: 5, Y: 4}, FontSize: 14,
	})
	check(t, "text", n.Label.Text, "Order\nbelow")
	check(t, "box", *n.Label.Box, graph.Box{X: 100, Y: 107, Width: 80, Height: 54, Placed: true})
	check(t, "parts", n.Label.Shown(), []graph.Part{
		{Text: "Order", Box: graph.Box{Y: -17, Width: 80, Height: 20, Placed: true}, Band: true, Style: graph.Style{FontSize: 14, Fill: "#ffffff"}},
		{Text: "below", Box: graph.Box{Y: 22, Width: 30, Height: 10, Placed: true}, Style: graph.Style{Italic: true}},
	})
	check(t, "labels", []*graph.Label{e.Label, e.SourceLabel, e.TargetLabel}, []*graph.Label{nil, {Text: "1"}, {Text: "0..*"}})
	check(t, "arrows", *e.Style, graph.Style{SourceArrow: graph.ArrowExactlyOne, TargetArrow: graph.ArrowVee, TargetSymbol: "concave"})
	_, text := roundTrip(t, g, "yed")
	checkHolds(t, text, []string{`model "sandwich"`, `position "thead"`}, []string{"cpconv ["})
}

// What yEd sees of notation that came from elsewhere is what is read without the notes.
func TestWritesYEdsNotation(t *testing.T) {
	g := mustRead(t, notationSample)
	g.Native, g.Nodes[0].Native, g.Edges[0].Native = nil, nil, nil
	g.Nodes[1].Label = nil
	g.Nodes[1].Class = &graph.Class{Name: "Item", Stereotype: "entity", Attributes: "a<b", Methods: "m()"}
	g.Nodes[1].Attrs = []graph.Attr{{Name: "xlabel", Value: "new"}}
	_, text := roundTrip(t, g, "yed")
	seen := mustRead(t, strings.ReplaceAll(text, "cpconv [", "unknown ["))
	check(t, "style", seen.Nodes[0].Style, g.Nodes[0].Style)
	check(t, "arrows", seen.Edges[0].Style, g.Edges[0].Style)
	check(t, "ends", []string{seen.Edges[0].SourceLabel.Text, seen.Edges[0].TargetLabel.Text}, []string{"1", "0..*"})
	check(t, "class", seen.Nodes[1].Label.Text, "«entity»\nItem\na<b\nm()")
	checkHolds(t, text, []string{
		`text "Order" fontSize 14 fill "#FFFFFF" autoSizePolicy "node_width" anchor "t" borderDistance 0.0`,
		`text "below" fontStyle "italic" model "eight_pos" anchor "s"`, `text "new" xlabel 1`,
	}, nil)
}

func TestWarnsOfNotationThatIsNotShown(t *testing.T) {
	g := mustRead(t, notationSample)
	g.Nodes[1].Style = &graph.Style{Shape: graph.ShapeDiamond, Symbol: "bpmn.gateway.parallel", DoubleBorder: true, Image: graph.Image{Data: "x"}}
	g.Nodes[1].Class, g.Nodes[1].Rank, g.Nodes[1].Box = &graph.Class{}, 1, nil
	g.Clusters[g.AddCluster("pool", graph.None)].Table = &graph.Table{}
	for dialect, want := range map[string]string{
		"yed":  "lanes image double-border symbol rank",
		"ogdf": "line-break font arrowhead lanes several-labels gradient shadow symbol image double-border class rank end-labels",
	} {
		warnings, err := Write(io.Discard, g, dialect)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, w := range warnings {
			got = append(got, w.Kind)
		}
		check(t, dialect, strings.Join(got, " "), want)
	}
}
