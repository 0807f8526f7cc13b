package dot

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// graphviz runs one of Graphviz's programs, or skips the test if it is missing.
func graphviz(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
	var complaints strings.Builder
	command := exec.Command(program, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v: %.500s", program, err, complaints.String())
	}
	return string(output)
}

// listing makes gvpr print a line for each cluster, node and edge.
const listing = `
BEGIN { graph_t stack[int]; graph_t s, c; int top; string home[node_t]; node_t n; }
BEG_G {
	unset(home);
	top = 0; stack[top++] = $G;
	while (top > 0) {
		s = stack[--top];
		if (tolower(s.name) == "cluster*") {
			printf("cluster %s\n", aget(s, "label"));
			for (n = fstnode(s); n; n = nxtnode_sg(s, n)) home[n] = "member";
		}
		for (c = fstsubg(s); c; c = nxtsubg(c)) stack[top++] = c;
	}
}
N { printf("node %s %s %s %s\n", $.name, home[$], aget($, "k"), aget($, "l")); }
E { printf("edge %s %s %s %s %s %s\n", $.tail.name, $.head.name, aget($, "k"), aget($, "l"), aget($, "tailport"), aget($, "headport")); }
END_G { printf("end\n"); }`

func list(g *graph.Graph) []string {
	value := func(attrs []graph.Attr, names ...string) (values string) {
		for _, name := range names {
			values += " "
			if i := slices.IndexFunc(attrs, func(a graph.Attr) bool { return a.Name == name }); i >= 0 {
				values += attrs[i].Value
			}
		}
		return values + "\n"
	}
	var lines []string
	for _, c := range g.Clusters {
		lines = append(lines, "cluster "+newItem(c.Label, nil, nil).Label.Text+"\n")
	}
	for _, n := range g.Nodes {
		lines = append(lines, "node "+n.ID+" "+when(n.Cluster != graph.None, "member")+value(n.Attrs, "k", "l"))
	}
	for _, e := range g.Edges {
		lines = append(lines, "edge "+g.EndID(e.Source)+" "+g.EndID(e.Target)+value(e.Attrs, "k", "l", "tailport", "headport"))
	}
	return slices.Sorted(slices.Values(lines))
}

func TestGraphvizParsesAlike(t *testing.T) {
	var texts []string
	for seed := range trials {
		text := newDice(seed).source([]string{"k=1", "k=2", `k=""`, "l=3", "l=4", "label=x", "label=y"})
		texts = append(texts, text, write(t, read(t, text)))
	}
	listings := strings.Split(graphviz(t, strings.Join(texts, ""), "gvpr", "-q", listing), "end\n")
	for i, text := range texts {
		if d := diff(slices.Sorted(strings.Lines(listings[i])), list(read(t, text))); d != "" {
			t.Fatalf("(-Graphviz +ours)\n%s\nin\n%s", d, text)
		}
	}
}

func TestGraphvizReadsOurIDs(t *testing.T) {
	graphs := []*graph.Graph{longGraph()}
	for seed := range trials {
		graphs = append(graphs, newDice(seed).model(false))
	}
	var input strings.Builder
	for _, g := range graphs {
		input.WriteString(write(t, g))
	}
	const program = `N [!hasAttr($, "cpconv_anchor") || aget($, "cpconv_anchor") == ""] { printf("%s§", $.name) } END_G { printf("%d¶", nEdges($G)) }`
	listings := strings.Split(graphviz(t, input.String(), "gvpr", "-q", program), "¶")
	for i, g := range graphs {
		want := []string{fmt.Sprint(len(g.Edges))}
		for _, n := range g.Nodes {
			want = append(want, n.ID)
		}
		if d := diff(slices.Sorted(slices.Values(want)), slices.Sorted(strings.SplitSeq(listings[i], "§"))); d != "" {
			t.Fatalf("(-ours +Graphviz)\n%.2000s\nin\n%.2000s", d, write(t, g))
		}
	}
}

// drawn is a graph, cluster, node or edge in Graphviz's JSON.
type drawn struct {
	Name, ID       string
	Objects, Edges []drawn
	Shape          []operation `json:"_draw_"`
	Label          []operation `json:"_ldraw_"`
}

type operation struct {
	Op, Text, Color string
	Rect            []float64
	Points          [][2]float64
}

func draw(t *testing.T, input string) (graphs []drawn) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(graphviz(t, input, "neato", "-n2", "-Gnotranslate=true", "-Tjson")))
	for {
		var g drawn
		if err := decoder.Decode(&g); err == io.EOF {
			return graphs
		} else if err != nil {
			t.Fatal(err)
		}
		graphs = append(graphs, g)
	}
}

func (d drawn) text() string {
	var lines []string
	for _, op := range d.Label {
		if op.Op == "T" {
			lines = append(lines, op.Text)
		}
	}
	return strings.Join(lines, "\n")
}

func TestGraphvizShowsTheSameText(t *testing.T) {
	g := &graph.Graph{}
	for seed := range trials {
		text := strings.NewReplacer("\r", "", "😀", "").Replace(newDice(seed).text()) // its JSON garbles these
		g.Nodes = append(g.Nodes, graph.Node{ID: fmt.Sprint(seed), Cluster: graph.None, Label: &graph.Label{Text: text}, Box: at(0, 0, 9, 9)})
	}
	for i, shown := range draw(t, write(t, g))[0].Objects {
		want := strings.FieldsFunc(g.Nodes[i].Text(), func(r rune) bool { return r == '\n' })
		if shown.text() != strings.Join(want, "\n") {
			t.Errorf("%q is shown as %q", g.Nodes[i].Text(), shown.text())
		}
	}
}

func TestGraphvizPaintsTheSameColors(t *testing.T) {
	text := "graph { node [pos=\"0,0\"]\n"
	for i, color := range []string{"gray", "Gold3", "/svg/gray", "/blues9/7", "0.3 0.7 0.9", ".9,.2,.4", "1 1 1", "#0a0B0c"} {
		text += fmt.Sprintf("%d [color=%q]\n", i, color)
	}
	g := read(t, text+"}")
	for i, shown := range draw(t, text+"}")[0].Objects {
		if got, want := g.Nodes[i].Style.Stroke, shown.Shape[0].Color; got != want {
			t.Errorf("colour %d: got %s, want %s", i, got, want)
		}
	}
}

func (d drawn) span(mirror float64) geom.Rect {
	all := geom.Nowhere()
	for _, op := range d.Shape {
		if r := op.Rect; r != nil {
			all = codec.WithBox(all, at(r[0], mirror-r[1], 2*r[2], 2*r[3]))
		}
		for _, p := range op.Points {
			all = all.With(graph.Point{X: p[0], Y: mirror - p[1]})
		}
	}
	return all
}

// drawable returns a random placed graph with ids that JSON can carry, and
// nothing that Graphviz draws beyond or short of its box.
func drawable(seed int) *graph.Graph {
	g := newDice(seed).model(true)
	g.ID, g.Label, g.Attrs = "", nil, nil
	for i := range g.Nodes {
		n := &g.Nodes[i]
		*n = graph.Node{ID: fmt.Sprint("n", i), Cluster: n.Cluster, Box: n.Box, Label: &graph.Label{Text: "a label that is too long to fit"}}
		n.Style = &graph.Style{Shape: pick(newDice(seed+i), graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond)}
	}
	for i, c := range g.Clusters {
		g.Clusters[i] = graph.Cluster{ID: fmt.Sprint("c", i), Parent: c.Parent, Box: c.Box}
	}
	g.Edges = slices.DeleteFunc(g.Edges, func(e graph.Edge) bool { return e.Route == nil })
	for i, e := range g.Edges {
		g.Edges[i] = graph.Edge{ID: fmt.Sprint("e", i), Source: e.Source, Target: e.Target, Route: e.Route}
	}
	return g
}

func TestNeatoDrawsWhatWeWrite(t *testing.T) {
	var graphs []*graph.Graph
	var input strings.Builder
	for seed := range 60 {
		graphs = append(graphs, drawable(seed))
		input.WriteString(write(t, graphs[seed]))
	}
	for i, picture := range draw(t, input.String()) {
		g, want := graphs[i], map[string]*geom.Rect{}
		for _, n := range g.Nodes {
			want[n.ID] = new(geom.RectOf(*n.Box))
		}
		for _, c := range g.Clusters {
			want["cluster_"+c.ID] = new(geom.RectOf(*c.Box))
		}
		for _, e := range g.Edges {
			if controls := curve.Cubic(g, &e); controls != nil {
				want[e.ID] = new(geom.Bounds(controls...))
			}
		}
		whole := bounds(g)
		for _, shown := range slices.Concat(picture.Objects, picture.Edges) {
			id, got := shown.Name+shown.ID, shown.span(math.Floor(whole.Min.Y)+math.Ceil(whole.Max.Y))
			const tolerance = 0.4 // Graphviz rounds a node's size to whole points
			if box := want[id]; box != nil && max(geom.Distance(got.Min, box.Min), geom.Distance(got.Max, box.Max)) > tolerance {
				t.Errorf("graph %d: %s is drawn at %v, not %v", i, id, got, *box)
			}
			delete(want, id)
		}
		if len(want) > 0 {
			t.Errorf("graph %d: not drawn: %v", i, want)
		}
	}
}
