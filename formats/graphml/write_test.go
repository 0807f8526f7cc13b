package graphml

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/graph"
)

var hints = regexp.MustCompile(` cpconv:(exact|source|target)="[^"]*"| attr.name="cpconv.(exact|source|target)"`)

// asShown reads a file as an editor would show it, and save it.
func asShown(t failer, text string) *graph.Graph { return read(t, hints.ReplaceAllString(text, "")) }

// inventory lists the elements of a document, but not their order or indentation.
func inventory(t *testing.T, text string) []string {
	doc := etree.NewDocument()
	if err := doc.ReadFromString(strings.ReplaceAll(text, "&#55357;&#56613;", "🔥")); err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, el := range doc.FindElements("//*") {
		entry := el.Parent().Tag + " > " + el.FullTag() + " " + strings.TrimSpace(el.Text())
		for _, a := range el.Attr {
			entry += " " + a.FullKey() + "=" + a.Value
		}
		list = append(list, entry)
	}
	slices.Sort(list)
	return list
}

func TestUnchangedFilesOfYEdKeepEverything(t *testing.T) {
	for _, name := range []string{"desktop", "live"} {
		text := samples(t)[name]
		equal(t, name, inventory(t, roundTrip(t, read(t, text), "")), inventory(t, text))
	}
}

func contains(t *testing.T, text string, want bool, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) != want {
			t.Errorf("holding %s should be %t for:\n%s", part, want, text)
		}
	}
}

func TestPlainFileKeepsItsKeysAndOpensInYEd(t *testing.T) {
	text := roundTrip(t, read(t, samples(t)["plain"]), "")
	contains(t, text, true, "<desc>Where it starts</desc>", "<desc>Reached by the sea</desc>", "<!-- upstream -->",
		`<m:b>north</m:b> <m:i>west</m:i>`, `<port name="out"/>`, `sourceport="out"`, `<data key="v_y">2.5e1</data>`,
		`<y:Geometry height="30" width="20" x="0" y="10"/>`, `yfiles.foldertype="group"`, ">Spring</y:NodeLabel>")
	contains(t, text, false, "DOCTYPE")
}

func TestSamplesSurviveEveryDialect(t *testing.T) {
	for name, text := range samples(t) {
		for _, dialect := range dialects {
			for _, g := range []*graph.Graph{read(t, text), bare(read(t, text))} {
				once := roundTrip(t, g, dialect)
				wellFormed(t, once)
				equal(t, name+" written again as "+dialect, roundTrip(t, read(t, once), dialect), once)
			}
		}
	}
}

// redrawn returns a graph with what a redrawing changes: every box and route,
// open folders, and a new edge.
func redrawn(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	for i := range g.Clusters {
		c := &g.Clusters[i]
		c.Closed, c.Box = false, box(1000+500*float64(i), 1000, 400, 430)
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		n.Box = box(1000+500*float64(n.Cluster), 900.5+80*float64(i), 120, 60)
		if n.Label != nil {
			n.Label = &graph.Label{Text: n.Label.Text, Box: box(n.Box.X, n.Box.Y, 50, 20)}
		}
	}
	at := g.AddEdge("s0", graph.AtNode(0), graph.AtNode(1))
	g.Edges[at].Directed, g.Edges[at].Saturator, g.Edges[at].Style = false, true, &graph.Style{Dash: graph.DashDashed, Stroke: "#123456"}
	for i := range g.Edges {
		e := &g.Edges[i]
		top := func(end graph.End) *graph.Point {
			b := g.Nodes[max(end.Node, 0)].Box
			if end.Cluster != graph.None {
				b = g.Clusters[end.Cluster].Box
			}
			return &graph.Point{X: b.X + float64(i), Y: b.Y - b.Height/2}
		}
		start, end := top(e.Source), top(e.Target)
		e.Route = &graph.Route{Start: start, Points: points(start.X, 500, end.X+1, 500), End: end}
		if e.Label != nil {
			e.Label = &graph.Label{Text: e.Label.Text, Box: box(start.X+30, 490, 40, 20)}
		}
	}
	return g
}

func textOf(l *graph.Label) string { return cmp.Or(l, &graph.Label{}).Text }

func TestRedrawingIsShownWithoutHints(t *testing.T) {
	for name, text := range samples(t) {
		g := redrawn(read(t, text))
		for _, dialect := range dialects {
			wellFormed(t, roundTrip(t, g, dialect))
		}
		shown := asShown(t, roundTrip(t, g, ""))
		for _, n := range g.Nodes {
			equal(t, name+" "+n.ID, nodeCalled(t, shown, n.ID).Box, n.Box)
			equal(t, name+" "+n.ID, nodeCalled(t, shown, n.ID).Text(), n.Text())
		}
		for i, c := range g.Clusters {
			equal(t, name+" "+c.ID, shown.Clusters[i].Box, c.Box)
			equal(t, name+" "+c.ID, shown.Clusters[i].Closed, false)
			equal(t, name+" "+c.ID, textOf(shown.Clusters[i].Label), textOf(c.Label))
		}
		for i, e := range g.Edges {
			equal(t, name+" "+e.ID, shown.Edges[i].Route, e.Route)
			equal(t, name+" "+e.ID, shown.Edges[i].Saturator, e.Saturator)
		}
		equal(t, name+" saturator", shown.Edges[len(g.Edges)-1].Style.Dash, graph.DashDashed)
	}
}

func TestRedrawnDesktopFile(t *testing.T) {
	g := redrawn(read(t, samples(t)["desktop"]))
	text := roundTrip(t, g, "")
	contains(t, text, false, "SplineEdge", "BezierEdge", "QuadCurveEdge", "y:Arc", `"folder"`, `active="1"`, "SmartNodeLabelModel", `x="900.0"`, `bottomF="77.0"`)
	contains(t, text, true, "DropShadow", "SHADOW_PAINTING", `refid="1"`, "knead()</y:MethodLabel>", `smoothed="true"`, ">Pantry<",
		`id="column_1" minimumWidth="50" width="300"`, `height="400" id="row_0"`,
		// The rota holds the baker alone: 140 from each side, and 44.5 from the bottom.
		`bottom="30" bottomF="29.5" left="125" leftF="125" right="125" rightF="125"`)
	equal(t, "the label of an edge", asShown(t, text).Edges[1].Label, g.Edges[1].Label)
}

func TestLabelBesideAMovedNodeStaysBesideIt(t *testing.T) {
	g := read(t, samples(t)["desktop"])
	g.Nodes[0].Box, g.Nodes[0].Label = box(-500, 0, 100, 60), label("Mill")
	text := roundTrip(t, g, "")
	contains(t, text, true, "SmartNodeLabelModel")
	equal(t, "the label", asShown(t, text).Nodes[0].Label.Box, box(-500, 44, 30, 20))
}

func TestDialectsAskedForSuitNetworkx(t *testing.T) {
	g := read(t, `<graphml>`+keysOf("pos", "vector_float")+`<graph edgedefault="directed"><node id="a"/><edge source="a" target="a" directed="false"/></graph></graphml>`)
	contains(t, roundTrip(t, g, ""), true, `directed="false"`, "vector_float")
	contains(t, roundTrip(t, g, "yed")+roundTrip(t, g, "plain"), false, `directed="false"`, "vector_float")
	g.Edges[0].Native, g.Edges[0].Saturator = nil, true
	contains(t, roundTrip(t, g, ""), false, `directed="false"`)
}

func TestRedrawnLiveFile(t *testing.T) {
	text := roundTrip(t, redrawn(read(t, samples(t)["live"])), "")
	contains(t, text, false, `<data key="open">false`, "FreeEdgeLabelModelParameter", `<port name="p1"`, `<y:GraphMLReference ResourceKey="4"/>`, "yfiles.type")
	contains(t, text, true, `<port name="unused"/>`, `<y:GraphMLReference ResourceKey="3"/>`, "<yjs:PolylineEdgeStyle.targetArrow>", `x:Key="6"`, `<data key="z">3</data>`)
}

func TestRedrawnPlainFile(t *testing.T) {
	text := roundTrip(t, redrawn(read(t, samples(t)["plain"])), "")
	contains(t, text, true, `<data key="v_y">900.5</data>`, `<data key="width">120</data>`, `<data key="bends">501 870.5 501 500 1002 500 1001 950.5</data>`)
	contains(t, text, false, "40 25 40 60")
}

func TestEditedElementsDisownTheirHints(t *testing.T) {
	g := &graph.Graph{}
	g.AddNode("a", graph.None)
	text := roundTrip(t, g, "")
	equal(t, "an unplaced node", asShown(t, text).Nodes[0].Box.Placed, false)
	equal(t, "a relabelled node", read(t, strings.Replace(text, ">a<", ">b<", 1)).Nodes[0].Label, label("b"))
	equal(t, "a placed node", read(t, strings.Replace(text, `width="30"`, `width="30" x="0" y="0"`, 1)).Nodes[0].Box, box(15, 15, 30, 30))
}

func TestTextStaysText(t *testing.T) {
	for _, text := range []string{"<html><b>x</b>", `"a" & 'b' <c> \N ]]>`, " padded\t\r\n line ", "{y:GraphMLReference 1}", "日本語 🔥"} {
		for name, source := range samples(t) {
			g := read(t, source).Clone()
			g.Nodes[0].Label, g.Clusters[0].Label, g.Edges[1].Label = label(text), label(text), label(text)
			for _, dialect := range dialects {
				shown := asShown(t, roundTrip(t, g, dialect))
				got := []string{shown.Nodes[0].Text(), shown.Clusters[0].Label.Text, shown.Edges[1].Label.Text}
				equal(t, name+" as "+dialect, got, []string{text, text, text})
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	g := &graph.Graph{}
	g.AddEdge("e", graph.AtNode(g.AddNode("a\x01", graph.None)), graph.AtNode(g.AddNode("a␁", graph.None)))
	g.Nodes[1].Label = &graph.Label{Text: "x\x00", Markup: graph.MarkupHTML, Source: `<b>x</b><img src="x.png"/>`}
	text, warnings := write(t, g, "")
	equal(t, "warnings", kinds(warnings), []string{"xml-characters", "label-markup"})
	got := read(t, text)
	equal(t, "texts", []string{got.Nodes[0].ID, got.Nodes[1].ID, got.Nodes[1].Text()}, []string{"a␁_", "a␁", "x␀"})

	for name, want := range map[string][]string{"desktop": {"dialect-details", "shadow", "lanes", "several-labels", "image", "class", "plain-style"}, "plain": nil} {
		_, warnings = write(t, read(t, samples(t)[name]), "plain")
		equal(t, name, kinds(warnings), want)
	}
}

func TestCurvesOfDOTBecomeFewBends(t *testing.T) {
	g := &graph.Graph{Directed: true}
	g.AddEdge("e", graph.AtNode(g.AddNode("a", graph.None)), graph.AtNode(g.AddNode("b", graph.None)))
	g.Nodes[0].Box, g.Nodes[1].Box = box(0, 0, 20, 20), box(200, 0, 20, 20)
	g.Edges[0].Route = &graph.Route{
		Curve: graph.CurveCubic, Start: &graph.Point{X: 10}, Points: points(60, 80, 140, 80), End: &graph.Point{X: 185, Y: 5}, EndTip: &graph.Point{X: 190},
	}
	r := asShown(t, roundTrip(t, g, "")).Edges[0].Route
	low := slices.MaxFunc(r.Points, func(a, b graph.Point) int { return int(a.Y - b.Y) }).Y
	if r.Curve != graph.CurveSpline || *r.End != (graph.Point{X: 190}) || len(r.Points) > 5 || low < 59 || low > 62 {
		t.Errorf("the curve is shown as %+v", r)
	}
	for symbol, want := range map[graph.Symbol]graph.Curve{"smoothbends": graph.CurveSpline, "bpmn.connection.message_flow": graph.CurvePolyline} {
		g.Edges[0].Style = &graph.Style{Symbol: symbol}
		if shown := asShown(t, roundTrip(t, g, "")).Edges[0].Route.Curve; shown != want {
			t.Errorf("with the symbol %s, the curve is of kind %d, want %d", symbol, shown, want)
		}
	}
}

// peers reads a file with igraph and networkx, and has networkx write it again.
const peers = `
import sys, igraph, networkx
g = igraph.Graph.Read_GraphML(sys.argv[1])
print(*sorted(g.vs["id"]), g.ecount())
g = networkx.read_graphml(sys.argv[1], force_multigraph=True)
print(*sorted(g.nodes), g.number_of_edges())
networkx.write_graphml(g, sys.argv[2])
`

func TestPeersReadThePlainDialect(t *testing.T) {
	const python = "/usr/bin/python3"
	if testing.Short() || exec.Command(python, "-c", "import igraph, networkx").Run() != nil {
		t.Skip("needs networkx and igraph")
	}
	for name, want := range map[string]string{"desktop": "baker jar kitchen mill oven 5\n", "plain": "mouth spring valley weir wheel 4\n"} {
		g := bare(read(t, samples(t)[name]))
		ours, theirs := filepath.Join(t.TempDir(), "ours"), filepath.Join(t.TempDir(), "theirs")
		if err := os.WriteFile(ours, []byte(roundTrip(t, g, "plain")), 0o600); err != nil {
			t.Fatal(err)
		}
		got, err := exec.Command(python, "-c", peers, ours, theirs).CombinedOutput()
		if err != nil || string(got) != want+want {
			t.Fatalf("%s: %v\n%s", name, err, got)
		}
		text, err := os.ReadFile(theirs)
		if err != nil {
			t.Fatal(err)
		}
		back := read(t, string(text))
		equal(t, name+" nodes", len(back.Nodes), len(g.Nodes))
		for _, n := range g.Nodes {
			equal(t, name+" "+n.ID, nodeCalled(t, back, n.ID).Cluster, n.Cluster)
		}
	}
}
