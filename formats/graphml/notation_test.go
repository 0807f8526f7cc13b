package graphml

import (
	"os"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

func notationSample(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/notation/" + name + ".graphml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// realized returns a file with a node a, at the origin and 100 by 60, that has a realizer
// with more content, and an edge from it to a node 400 to its right.
func realized(tag, node, edge, resources string) string {
	closing, _, _ := strings.Cut(tag, " ")
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/><key id="r" for="graphml" yfiles.type="resources"/>
<graph edgedefault="directed">
<node id="a"><data key="n"><y:` + tag + `><y:Geometry x="-50" y="-30" width="100" height="60"/>` + node + `</y:` + closing + `></data></node>
<node id="b"><data key="n"><y:ShapeNode><y:Geometry x="350" y="-30" width="100" height="60"/></y:ShapeNode></data></node>
<edge id="ab" source="a" target="b"><data key="e"><y:PolyLineEdge>` + edge + `</y:PolyLineEdge></data></edge>
</graph><data key="r"><y:Resources>` + resources + `</y:Resources></data></graphml>`
}

func TestNodeLabelsLieWhereYEdShowsThem(t *testing.T) {
	const size = ` width="20" height="10"`
	for attributes, want := range map[string]graph.Part{
		`x="0" y="0" modelName="free"` + size:                                      {Box: *box(-40, -25, 20, 10)},
		`modelName="internal" modelPosition="br"` + size:                           {Box: *box(36, 21, 20, 10)},
		`modelName="sides" modelPosition="w" borderDistance="0"` + size:            {Box: *box(-60, 0, 20, 10)},
		`x="7" y="7" modelName="sandwich" modelPosition="s"` + size:                {Box: *box(0, 39, 20, 10)},
		`x="4" y="20" rotationAngle="270"` + size:                                  {Box: *box(-41, 0, 20, 10), Angle: -90},
		`x="0" y="0" autoSizePolicy="node_width" backgroundColor="#EBEBEB"` + size: {Box: *box(0, -25, 100, 10), Band: true, Style: graph.Style{Fill: "#ebebeb"}},
	} {
		text := realized("ShapeNode", `<y:NodeLabel `+attributes+`>A</y:NodeLabel>`, "", "")
		g := read(t, text)
		want.Text = "A"
		equal(t, attributes, labels.On(g.Nodes[0].Label, *g.Nodes[0].Box), []graph.Part{want})
		contains(t, roundTrip(t, g, ""), true, attributes)
	}
}

func TestEdgeLabelsBelongToTheirEnds(t *testing.T) {
	at := func(x, text string) string {
		return `<y:EdgeLabel x="` + x + `" y="0" width="20" height="18">` + text + `</y:EdgeLabel>`
	}
	for content, want := range map[string][3]string{
		at("5", "only"): {"only"},
		at("270", "n") + at("140", "has") + at("5", "1"):                         {"has", "1", "n"},
		at("5", "1") + at("30", "owner"):                                         {"", "1\nowner"},
		`<y:EdgeLabel modelName="six_pos" modelPosition="ttail">n</y:EdgeLabel>`: {"", "", "n"},
		`<y:EdgeLabel preferredPlacement="source_left">1</y:EdgeLabel>`:          {"", "1"},
		`<y:EdgeLabel>here</y:EdgeLabel><y:EdgeLabel>and there</y:EdgeLabel>`:    {"here\nand there"},
	} {
		g := read(t, realized("ShapeNode", "", content, ""))
		texts := func(g *graph.Graph) [3]string {
			e := &g.Edges[0]
			return [3]string{textOf(e.Label), textOf(e.SourceLabel), textOf(e.TargetLabel)}
		}
		equal(t, content, texts(g), want)
		g.Nodes[1].Box, g.Edges[0].Route = box(-90, 0, 10, 10), &graph.Route{Points: points(0, 300, -90, 300)}
		equal(t, content+" on another route", texts(asShown(t, roundTrip(t, g, ""))), want)
	}
}

func TestImagesAndIconsAreEmbeddedOnce(t *testing.T) {
	const resources = `<y:Resource id="1" type="java.awt.image.BufferedImage">R0lG&#13;
ODlh</y:Resource><y:Resource id="2"><y:ImageIcon image="1"/></y:Resource>`
	gif := graph.Image{MediaType: "image/gif", Data: "GIF89a"}
	g := read(t, realized("ImageNode", `<y:NodeLabel iconData="2" x="0" y="0" width="16" height="16"/><y:Image refid="1"/>`, "", resources))
	equal(t, "the image", g.Nodes[0].Style.Image, gif)
	equal(t, "the icon", labels.On(g.Nodes[0].Label, *g.Nodes[0].Box), []graph.Part{{Box: *box(-42, -22, 16, 16), Style: graph.Style{Image: gif}}})

	g = bare(g)
	g.Nodes[1].Style = g.Nodes[0].Style
	text, warnings := write(t, g, "")
	equal(t, "the image written anew", asShown(t, text).Nodes[1].Style.Image, gif)
	equal(t, "resources", strings.Count(text, "<y:Resource "), 1)
	equal(t, "warnings of the icon", kinds(warnings), []string{"image"})
}

func TestNotationIsReadAndWrittenAnew(t *testing.T) {
	uml := read(t, notationSample(t, "uml"))
	equal(t, "class", uml.Nodes[0].Class, &graph.Class{Name: "Library", Stereotype: "interface", Attributes: "name", Methods: "open()"})
	equal(t, "multiplicity", uml.Edges[0].TargetLabel, &graph.Label{Text: "0..*", Box: box(310, 39, 24, 18)})
	bpmn := read(t, notationSample(t, "bpmn"))
	equal(t, "gateway", bpmn.Nodes[1].Style.Symbol, "bpmn.gateway.parallel")
	equal(t, "event", bpmn.Nodes[4].Style.Symbol, "bpmn.event.end.plain")
	for _, g := range []*graph.Graph{uml, bpmn, read(t, notationSample(t, "swimlanes"))} {
		text, warnings := write(t, bare(g), "")
		equal(t, "warnings", kinds(warnings), nil)
		shown := asShown(t, text)
		for i, n := range g.Nodes {
			equal(t, n.ID, shown.Nodes[i].Class, n.Class)
			equal(t, n.ID, shown.Nodes[i].Style.Symbol, n.Style.Symbol)
		}
		equal(t, "source label", shown.Edges[0].SourceLabel, g.Edges[0].SourceLabel)
		for i, c := range g.Clusters {
			equal(t, c.ID, textOf(shown.Clusters[i].Table.Rows[2].Label), "Manager")
		}
	}
}

func TestResizedLanesTakeTheirLabelsAlong(t *testing.T) {
	g := read(t, notationSample(t, "swimlanes"))
	c := &g.Clusters[0]
	c.Table.Rows[0].Size, c.Box = 300, box(262, 265, 524, 530)
	rows := asShown(t, roundTrip(t, g, "")).Clusters[0].Table.Rows
	equal(t, "sizes", []float64{rows[0].Size, rows[1].Size, rows[2].Size}, []float64{300, 100, 100})
	equal(t, "labels", []float64{rows[0].Label.Box.Y, rows[1].Label.Box.Y, rows[2].Label.Box.Y}, []float64{180, 380, 480})
}

func TestConversionFromDOTKeepsNotation(t *testing.T) {
	for _, test := range []struct {
		source          string
		shown, warnings []string
		back            string
	}{
		{
			source: `edge [dir=both arrowtail=teetee]; a -> b [arrowhead=crowodot]; a -> c [arrowhead=crowtee]; a -> d [arrowhead=teeodot]`,
			shown:  []string{`source="crows_foot_one_mandatory" target="crows_foot_many_optional"`, "crows_foot_many_mandatory", "crows_foot_one_optional"},
			back:   "crowodot",
		},
		{
			source: `a -> b [xlabel=receives taillabel=1 headlabel="0..*"]`,
			shown:  []string{`"source">1</y:EdgeLabel>`, `"target">0..*</y:EdgeLabel>`, ">receives</y:EdgeLabel>"}, back: `headlabel="0..*"`,
		},
		{source: `a [shape=point xlabel="\N!"]`, shown: []string{">a!</y:NodeLabel>"}, back: "xlabel"},
		{source: `a [shape=doublecircle]`, shown: []string{`name="doubleBorder" value="true"`}, back: "doublecircle"},
		{source: `a [style=filled fillcolor="white:blue"]`, shown: []string{`color2="#0000FF"`}, back: "#0000ff"},
		{source: `a [shape=star]`, shown: []string{`type="star5"`}, back: "star"},
		{source: `a [shape=record label="{paid?|{yes|no}}"]`, shown: []string{`&lt;td colspan="2"&gt;`}, back: `"{paid?|{yes|no}}"`},
		{source: `a [label=<<table><tr><td><b>x</b></td></tr></table>>]`, shown: []string{"&lt;b&gt;x&lt;/b&gt;"}, back: "<table>"},
		{
			source: `a -> b`, back: "a -> b",
			shown: []string{`modelName="internal" modelPosition="c" height="19" width="12" x="9" y="5.5">a<`, "<y:BorderStyle ", "<y:LineStyle ", "<y:Path "},
		},
		{source: `a [shape=doubleoctagon]`, warnings: []string{"double-border"}, back: "doubleoctagon"},
		{source: `a [shape=triangle peripheries=2]`, warnings: []string{"double-border"}, back: "peripheries=2"},
		{source: `a [shape=record label="<f>x|y"]; a:f -> b`, warnings: []string{"ports"}, back: "a:f"},
		{source: `label=Title; a`, warnings: []string{"title"}, back: "Title"},
	} {
		g, _, err := dot.Read(strings.NewReader("digraph {"+test.source+"}"), "a.gv")
		if err != nil {
			t.Fatal(err)
		}
		text, warnings := write(t, g, "")
		contains(t, text, true, test.shown...)
		equal(t, test.source, kinds(warnings), test.warnings)
		roundTrip(t, g, "")
		var back strings.Builder
		if _, err := dot.Write(&back, read(t, text)); err != nil {
			t.Fatal(err)
		}
		contains(t, back.String(), true, test.back)
	}
}

func TestHintsOfCoarserReadersStillHold(t *testing.T) {
	// The checksum is of the arrowhead crow and the line dashed.
	text := realized("ShapeNode", "", `<y:LineStyle type="dashed_dotted"/><y:Arrows source="none" target="crows_foot_many_optional"/>`, "")
	coarse := read(t, strings.NewReplacer("dashed_dotted", "dashed", "many_optional", "many").Replace(text))
	coarse.Edges[0].Style = &graph.Style{Dash: graph.DashDashed, TargetArrow: graph.ArrowCrow, FontSize: 7.5}
	hint := hints.FindString(roundTrip(t, coarse, ""))
	equal(t, "font size", read(t, strings.Replace(text, `id="ab"`, `id="ab"`+hint, 1)).Edges[0].Style.FontSize, 7.5)
}

func TestLiveLabelsAndSymbols(t *testing.T) {
	text := strings.NewReplacer(
		`<y:Label Text="Dock"/>`, `<y:Label Text="Dock" LayoutParameter="{x:Static y:ExteriorLabelModel.South}"/>`,
		`<y:GraphMLReference ResourceKey="3"/>`, `<yjs:FlowchartNodeStyle type="paperTape"/>`,
		`<y:Label><y:Label.Text>unload`, `<y:Label Text="n"><y:Label.LayoutParameter><y:SmartEdgeLabelModelParameter SegmentRatio="1"/>`+
			`</y:Label.LayoutParameter></y:Label><y:Label><y:Label.Text>unload`,
	).Replace(samples(t)["live"])
	g := read(t, text)
	equal(t, "symbol", g.Nodes[0].Style.Symbol, "flowchart.papertype")
	if b := g.Clusters[0].Label.Box; b.X != 270 || b.Y-b.Height/2 < 100 {
		t.Errorf("the label below the dock is at %+v", b)
	}
	e := asShown(t, roundTrip(t, redrawn(g), "")).Edges[0]
	equal(t, "labels", []string{textOf(e.Label), textOf(e.TargetLabel)}, []string{"unload", "n"})
}
