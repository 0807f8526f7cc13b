package render_test

import (
	"bytes"
	"errors"
	"image/png"
	"io"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render"
)

// The picture is of a saved layout, so it changes only when drawing does.
func TestDrawShop(t *testing.T) {
	picture := svg(t, sample(t, "shop.placed.gv"))
	equal(t, "nodes", "start web app stock order db log", ids(groups(t, picture, "node")))
	equal(t, "clusters", "cluster_front cluster_back cluster_store", ids(groups(t, picture, "cluster")))
	equal(t, "saturator edges", 2, len(groups(t, picture, "saturator")))
	equal(t, "legends", 1, len(groups(t, picture, "legend")))
	golden(t, "shop.svg", picture)
}

func TestNeatoDrawsTheSame(t *testing.T) {
	if _, err := exec.LookPath("neato"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	g := redraw(t, sample(t, "shop.gv"), checker.AutoEmbedding)
	neato := exec.Command("neato", "-n2", "-Tsvg")
	neato.Stdin = strings.NewReader(write(t, g, formats.DOT))
	theirs, err := neato.Output()
	must(t, err)
	// outlines returns the bounds of each element's first shape, from the first node's.
	outlines := func(svg []byte) map[string]geom.Rect {
		found := map[string]geom.Rect{}
		for _, class := range []string{"cluster", "node", "edge"} {
			for _, group := range groups(t, string(svg), class) {
				found[strings.ReplaceAll(group.SelectElement("title").Text(), "--", "->")] = extents(group)[0]
			}
		}
		corner := found["web"].Min
		for title, r := range found {
			found[title] = geom.Bounds(graph.Point{X: r.Min.X - corner.X, Y: r.Min.Y - corner.Y}, graph.Point{X: r.Max.X - corner.X, Y: r.Max.Y - corner.Y})
		}
		return found
	}
	want, got := outlines([]byte(svg(t, g))), outlines(theirs)
	want["app->db"] = want["app->cluster_store"]
	equal(t, "elements", len(want)-1, len(got))
	for title, a := range got {
		b := want[title]
		// A table's cells are as large as each program's fonts make them.
		if gap := max(math.Hypot(a.Min.X-b.Min.X, a.Min.Y-b.Min.Y), math.Hypot(a.Max.X-b.Max.X, a.Max.Y-b.Max.Y)); gap > 1 && title != "log" {
			t.Errorf("%s: neato has %v, we have %v", title, a, b)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, label := range []string{`"quoted" \ \\ \N \G \l`, `<b>&amp;&lt; & ]]> <!--`, "{a|<p> b}", "two\nlines", "Ünï 字 עב", "&#65;&nosuch;"} {
		g := &graph.Graph{Label: &graph.Label{Text: label}}
		c := g.AddCluster(label+"c", graph.None)
		a, b := g.AddNode(label, c), g.AddNode("b", c)
		g.AddEdge(label+"e", graph.AtNode(a), graph.AtNode(b))
		g.Clusters[c].Label, g.Edges[0].Label, g.Nodes[b].Label = g.Label, g.Label, &graph.Label{}
		g.Nodes[a].Style = &graph.Style{FontName: label}
		picture := svg(t, redraw(t, g, checker.Free))
		for class, id := range map[string]string{"node": label + " b", "cluster": label + "c", "edge": label + "e", "title": ""} {
			found := groups(t, picture, class)
			equal(t, "the text of the "+class, label, text(found...))
			equal(t, "the id of the "+class, id, ids(found))
		}
	}
}

func TestPictureRefersToNothingElse(t *testing.T) {
	g := parse(t, `digraph { stylesheet="style.css"; size="1,1"; rotate=90; layout=circo
		a [image="testdata/shop.svg", URL="javascript:x()", id=mine, class=special]
		b [shape=none, label=<<table><tr><td><img src="gone.png"/></td><td>B</td></tr></table>>, URL="https://example.org/b"]
		a -> b }`)
	arranged, err := render.ArrangeBy(t.Context(), g, "dot")
	must(t, err)
	for _, picture := range []string{svg(t, arranged), svg(t, redraw(t, g, checker.Free))} {
		for _, word := range []string{"style.css", "testdata", `"gone.png"`, "javascript", "<image", "<use"} {
			if strings.Contains(picture, word) {
				t.Errorf("the picture has %q", word)
			}
		}
		equal(t, "the node with a class", "mine", ids(groups(t, picture, "special")))
		equal(t, "links", 1, strings.Count(picture, `href="https://example.org/b"`))
	}
}

func TestMarkupThatGraphvizRejectsIsShownPlain(t *testing.T) {
	deep := strings.Repeat("<table><tr><td>", 300) + "word" + strings.Repeat("</td></tr></table>", 300)
	for _, markup := range []string{"<td>word</td>", deep} {
		picture := svg(t, redraw(t, parse(t, "graph { a [label=<"+markup+">] }"), checker.Free))
		equal(t, "the label", "word", text(groups(t, picture, "node")...))
	}
}

func TestClosedClusterIsOneBox(t *testing.T) {
	g := redraw(t, parse(t, `graph { subgraph cluster_x { label=X; a -- b } b -- c }`), checker.Free)
	g.Clusters[0].Closed, g.Nodes[0].Box = true, nil
	picture := svg(t, g)
	equal(t, "nodes", "c", ids(groups(t, picture, "node")))
	equal(t, "edges", "e1", ids(groups(t, picture, "edge")))
	equal(t, "the cluster's label", "X", text(groups(t, picture, "cluster")...))
}

func TestClustersGoByTheirIDsIfNoneIsLabelled(t *testing.T) {
	for source, want := range map[string]string{
		`<graphml><graph><node id="kitchen"><graph><node id="a"/></graph></node><node id="n2"><graph><node id="b"/></graph></node></graph></graphml>`: "kitchen",
		`graph { subgraph cluster_kitchen { a } subgraph cluster_2 { b } a -- b }`:                                                                    "",
		`graph { subgraph cluster_kitchen { a } subgraph cluster_2 { label=B; b } }`:                                                                  "B",
	} {
		equal(t, source, want, text(groups(t, svg(t, redraw(t, parse(t, source), checker.Free)), "cluster")...))
	}
}

func TestWhiteEdgesWithWhiteLabelsGetADarkPage(t *testing.T) {
	for source, want := range map[string]bool{
		`graph { edge [color=white fontcolor=white] a -- b [label=x]; b -- c }`:               true,
		`graph { edge [color=white fontcolor=white] a -- b }`:                                 false,
		`graph { a -- b [color=white fontcolor=white label=x]; b -- c }`:                      false,
		`graph { bgcolor=navy; edge [color=white fontcolor=white] a -- b [label=x]; b -- c }`: false,
	} {
		equal(t, source, want, strings.Contains(svg(t, redraw(t, parse(t, source), checker.Free)), "#24292f"))
	}
}

func TestDrawPNG(t *testing.T) {
	for source, want := range map[string][2]int{
		`graph { }`: {48, 48},
		`graph { a [shape=box, pos="0,0", width=1, height=0.5] }`: {2 * (72 + 1 + 24), 2 * (36 + 1 + 24)},
	} {
		var out bytes.Buffer
		must(t, writeDressed(t, &out, parse(t, source), render.WriteOptions{Format: render.PNG}))
		config, err := png.DecodeConfig(&out)
		must(t, err)
		equal(t, source, want, [2]int{config.Width, config.Height})
	}
}

func TestDrawRefuses(t *testing.T) {
	g := parse(t, "graph {\n a [pos=\"0,0\"]\n b }")
	err := writeDressed(t, io.Discard, g, render.WriteOptions{Format: render.SVG})
	if bad, ok := errors.AsType[*graph.InputError](err); !ok || bad.Line != 3 {
		t.Errorf("a node with no position: %v", err)
	}
	if err := writeDressed(t, io.Discard, &graph.Graph{}, render.WriteOptions{Format: "bmp"}); err == nil {
		t.Error("an unknown format is accepted")
	}
}
