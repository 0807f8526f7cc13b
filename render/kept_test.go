package render_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

// These tests hold what a file shows, and what it hides, through every format and layout.

var everyFormat = []formats.Format{formats.GraphML, formats.GML, formats.DOT}

// keptFile reads a file of testdata/kept, with pairs of old and new text replaced.
func keptFile(t *testing.T, name string, replacements ...string) *graph.Graph {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "kept", name))
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, strings.NewReplacer(replacements...).Replace(string(text)))
}

func convertedTo(t *testing.T, g *graph.Graph, route ...formats.Format) *graph.Graph {
	t.Helper()
	for _, format := range route {
		g = parse(t, write(t, g, format))
	}
	return g
}

func laidOutCleanly(t *testing.T, g *graph.Graph) *graph.Graph {
	t.Helper()
	r, err := render.Layout(t.Context(), g, layout.Options{})
	if err != nil || len(r.Warnings) > 0 {
		t.Fatal(err, r)
	}
	return r.Graph
}

func redrawnFreely(t *testing.T, g *graph.Graph) *layout.Result {
	t.Helper()
	res, err := checker.Check(t.Context(), g, checker.Options{Embedding: checker.Free})
	if err != nil {
		t.Fatal(err)
	}
	r, err := render.CPlanar(t.Context(), g, res, render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func placedByGraphviz(t *testing.T, g *graph.Graph) *graph.Graph {
	t.Helper()
	placed, err := render.Place(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return placed.Graph
}

func pictured(t *testing.T, g *graph.Graph, opts render.WriteOptions) string {
	t.Helper()
	var svg bytes.Buffer
	if warnings, err := render.Write(t.Context(), &svg, g, opts); err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	return svg.String()
}

var textElement = regexp.MustCompile(`<text[^>]*>([^<]*)</text>`)

func linesShown(svg string) (lines []string) {
	for _, match := range textElement.FindAllStringSubmatch(svg, -1) {
		lines = append(lines, match[1])
	}
	return lines
}

// eachDrawing runs a check on a graph as it is read from each format: as it stands if it is
// placed, after each kind of layout, and after that is saved.
func eachDrawing(t *testing.T, original *graph.Graph, check func(t *testing.T, g *graph.Graph)) {
	for _, format := range everyFormat {
		g := convertedTo(t, original, format)
		drawings := []*graph.Graph{laidOutCleanly(t, g), redrawnFreely(t, g).Graph}
		if model.Unplaced(g) == graph.None {
			drawings = append(drawings, g)
		}
		for _, drawn := range drawings {
			t.Run(string(format), func(t *testing.T) {
				check(t, drawn)
				check(t, convertedTo(t, drawn, format))
				check(t, convertedTo(t, drawn, format, formats.GraphML))
			})
		}
	}
}

func wantSize(t *testing.T, box *graph.Box, width, height float64) {
	t.Helper()
	if near := curve.Tolerance(0.01).Near; !near(box.Width, width) || !near(box.Height, height) {
		t.Errorf("the size is %g by %g, want %g by %g", box.Width, box.Height, width, height)
	}
}

func TestPointKeepsItsSize(t *testing.T) {
	for _, size := range []string{"width=0.3", "height=0.3", "width=0.3 height=0.5"} {
		g := keptFile(t, "point.gv", "width=0.3", size)
		wantSize(t, placedByGraphviz(t, g).Nodes[0].Box, 21.6, 21.6)
	}
}

func TestNodesWithNoTextKeepTheirSizes(t *testing.T) {
	eachDrawing(t, keptFile(t, "nolabel-size.graphml"), func(t *testing.T, g *graph.Graph) {
		wantSize(t, g.Nodes[0].Box, 30, 30)
		wantSize(t, g.Nodes[1].Box, 8, 40)
		wantSize(t, g.Nodes[2].Box, 20, 20)
	})
	wantSize(t, laidOutCleanly(t, parse(t, `digraph { bar [shape=box label="" width=1 height=0.1]; bar -> {a b c} }`)).Nodes[0].Box, 72, 7.2)
}

func TestEmptyFolderKeepsItsSize(t *testing.T) {
	eachDrawing(t, keptFile(t, "folder-empty.graphml"), func(t *testing.T, g *graph.Graph) {
		wantSize(t, g.Clusters[0].Box, 80, 50)
		if !g.Clusters[0].Closed {
			t.Error("the folder is open")
		}
	})
}

func TestLayoutLeavesFolderClosed(t *testing.T) {
	for _, end := range []string{`source="A" target="Folder"`, `source="A" target="y"`, `source="x" target="A"`} {
		for _, format := range everyFormat {
			before := convertedTo(t, keptFile(t, "folder.graphml", `source="A" target="Folder"`, end), format)
			g := convertedTo(t, laidOutCleanly(t, before), format)
			wantSize(t, g.Clusters[0].Box, 80, 50)
			if lines := linesShown(pictured(t, g, render.WriteOptions{})); !slices.Equal(lines, []string{"Folder", "A"}) {
				t.Errorf("%s in %s: the picture shows %q", end, format, lines)
			}
			if len(g.Nodes) != 3 || len(g.Edges) != 2 || g.Nodes[2].Cluster != 0 || g.EndID(g.Edges[1].Target) != before.EndID(before.Edges[1].Target) {
				t.Fatalf("%s in %s: the contents are changed", end, format)
			}
			offset := func(g *graph.Graph) float64 { return g.Nodes[2].Box.X - g.Clusters[0].Box.X }
			if !curve.Tolerance(0.01).Near(offset(g), offset(before)) {
				t.Errorf("%s in %s: the contents are left behind", end, format)
			}
			shown := curve.Fold(g)
			line := curve.Visible(shown, &shown.Edges[1])
			from, to := line[0], line[len(line)-1]
			if min(math.Abs(from.X-to.X), math.Abs(from.Y-to.Y)) > 0.01 {
				t.Errorf("%s in %s: the edge slants: %v", end, format, line)
			}
		}
	}
}

func TestUnplacedFolderStaysClosed(t *testing.T) {
	g := keptFile(t, "folder.graphml", ` x="`, ` a="`)
	for _, drawn := range []*graph.Graph{placedByGraphviz(t, g), laidOutCleanly(t, g)} {
		if lines := linesShown(pictured(t, drawn, render.WriteOptions{})); !slices.Equal(lines, []string{"Folder", "A"}) {
			t.Errorf("the picture shows %q", lines)
		}
	}
}

func TestRedrawingWarnsThatItOpensAFolder(t *testing.T) {
	r := redrawnFreely(t, keptFile(t, "folder.graphml"))
	if r.Graph.Clusters[0].Closed || len(r.Warnings) != 1 || r.Warnings[0].Kind != "opened-cluster" {
		t.Errorf("closed: %t, with the warnings %v", r.Graph.Clusters[0].Closed, r.Warnings)
	}
}

func TestWrappedTextStaysWrapped(t *testing.T) {
	original := keptFile(t, "wrap.graphml")
	want := linesShown(pictured(t, original, render.WriteOptions{}))
	eachDrawing(t, original, func(t *testing.T, g *graph.Graph) {
		wantSize(t, g.Nodes[0].Box, 120, 80)
		if got := linesShown(pictured(t, g, render.WriteOptions{})); len(got) != 5 || !slices.Equal(got, want) || g.Nodes[0].Text() != original.Nodes[0].Text() {
			t.Errorf("the picture shows %q, want %q", got, want)
		}
	})
	file := write(t, original, formats.DOT)
	if !strings.Contains(file, `label="one two three four\nfive`) {
		t.Errorf("Graphviz gets no line breaks:\n%s", file)
	}
	if edited := parse(t, strings.Replace(file, `label="one`, `label="nought`, 1)); edited.Nodes[0].Label.Parts != nil {
		t.Error("the old parts outlive an edit of the label")
	}
}

func TestHiddenLoopStaysHidden(t *testing.T) {
	original := keptFile(t, "hiddenloop.graphml")
	eachDrawing(t, original, func(t *testing.T, g *graph.Graph) {
		if drawn := strings.Count(pictured(t, g, render.WriteOptions{}), `class="edge"`); drawn != 1 || len(g.Edges) != 2 || !g.Edges[1].Style.Visible() {
			t.Errorf("%d of %d edges are drawn, and the loop has the style %v", drawn, len(g.Edges), g.Edges[1].Style)
		}
	})
	if file := write(t, original, formats.DOT); !strings.Contains(file, "invis") {
		t.Errorf("Graphviz draws the loop:\n%s", file)
	}
}

func TestRoundTripThroughDOTKeepsThePicture(t *testing.T) {
	for _, name := range []string{"title-body", "title-pool", "event-wide", "label-background", "wrap", "demogroup", "folder-empty"} {
		g := keptFile(t, name+".graphml", "second line", `it's a "b\" \`)
		// DOT's frame may start elsewhere, so only what is drawn, and not where, is compared.
		places := regexp.MustCompile(`-?[0-9.]+[ ,"]|<title>.*</title>`)
		want := pictured(t, g, render.WriteOptions{})
		back := convertedTo(t, g, formats.DOT, formats.GraphML)
		if got := pictured(t, back, render.WriteOptions{}); places.ReplaceAllString(got, "") != places.ReplaceAllString(want, "") {
			t.Errorf("%s comes back as\n%s\nwant\n%s", name, got, want)
		}
		for i, c := range g.Clusters {
			if !slices.Equal(back.Clusters[i].Label.Shown(), c.Label.Shown()) {
				t.Errorf("%s: the title comes back as %v, want %v", name, back.Clusters[i].Label.Shown(), c.Label.Shown())
			}
		}
	}
}

func TestColourAttributeIsDrawn(t *testing.T) {
	const gml = `graph [ node [ id 0 label "a" color "Red" ] node [ id 1 label "b" color "#36c" ] edge [ source 0 target 1 color "green" ] ]`
	for _, original := range []*graph.Graph{keptFile(t, "colour.graphml"), parse(t, gml)} {
		check := func(t *testing.T, g *graph.Graph) {
			svg := pictured(t, g, render.WriteOptions{})
			for _, paint := range []string{`fill="#ff0000"`, `fill="#3366cc"`, `stroke="#008000"`} {
				if !strings.Contains(svg, paint) {
					t.Errorf("there is no %s in\n%s", paint, svg)
				}
			}
		}
		check(t, laidOutCleanly(t, original))
		eachDrawing(t, original, check)
	}
}

func TestNoIDIsShownWhereAViewerShowsNone(t *testing.T) {
	const gml = `Creator "yFiles" graph [ node [ id 0 graphics [ x 0 y 0 w 30 h 30 ] ] node [ id 1 label "B" graphics [ x 90 y 0 w 30 h 30 ] ] ]`
	only := func(want ...string) func(*testing.T, *graph.Graph) {
		return func(t *testing.T, g *graph.Graph) {
			if got := linesShown(pictured(t, g, render.WriteOptions{Dress: true})); !slices.Equal(got, want) {
				t.Errorf("the picture shows %q, want %q", got, want)
			}
		}
	}
	eachDrawing(t, keptFile(t, "nolabel.graphml"), only("B"))
	eachDrawing(t, parse(t, gml), only("B"))
	eachDrawing(t, keptFile(t, "demogroup.graphml", ">Group<", "><"), only("A"))
	only("a", "b", "c")(t, laidOutCleanly(t, keptFile(t, "untitled.gv")))
}

func TestWhatAFaultNamesShowsItsID(t *testing.T) {
	g := keptFile(t, "nolabel.graphml")
	svg := pictured(t, g, render.WriteOptions{Faults: []lint.Fault{{Kind: lint.NodeOverlap, IDs: []string{"n0", "B"}, Message: "overlap"}}})
	if lines := linesShown(svg); !slices.Contains(lines, "n0") {
		t.Errorf("the picture shows %q", lines)
	}
}

func TestOnlyAClosedDemoGroupIsFilled(t *testing.T) {
	for _, closed := range []bool{false, true} {
		g := keptFile(t, "demogroup.graphml")
		g.Clusters[0].Closed = closed
		for _, format := range everyFormat {
			svg := pictured(t, convertedTo(t, g, format), render.WriteOptions{})
			_, group, _ := strings.Cut(svg, "<title>Group</title>")
			outline, _, _ := strings.Cut(group, "/>")
			if filled := !strings.Contains(outline, `fill="none"`); filled != closed || !strings.Contains(group, `fill="#3c679b"`) {
				t.Errorf("closed: %t, in %s:\n%s", closed, format, svg)
			}
		}
	}
}

func TestRecordIsNamedByItsFirstField(t *testing.T) {
	original := keptFile(t, "record-names.gv")
	for _, format := range everyFormat {
		g := convertedTo(t, original, format)
		if got := naming.New(g).Node(0); got != `"Order"` {
			t.Errorf("in %s it is named %s", format, got)
		}
	}
}
