package dot

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// outline lists nodes and clusters as paths, then edges, then warnings.
func outline(g *graph.Graph, warnings []graph.Warning) string {
	var path func(c int) string
	path = func(c int) string {
		if c == graph.None {
			return ""
		}
		return path(g.Clusters[c].Parent) + g.Clusters[c].ID + "/"
	}
	attrs := func(list []graph.Attr) (s string) {
		for _, a := range list {
			s += "," + a.Name + "=" + a.Value
		}
		return s
	}
	var words []string
	for c := range g.Clusters {
		words = append(words, path(c)+attrs(g.Clusters[c].Attrs))
	}
	for _, n := range g.Nodes {
		words = append(words, path(n.Cluster)+n.ID+attrs(n.Attrs))
	}
	for _, e := range g.Edges {
		words = append(words, when(!e.MadeUpID, e.ID+":")+g.EndID(e.Source)+">"+g.EndID(e.Target)+attrs(e.Attrs))
	}
	for _, w := range warnings {
		words = append(words, fmt.Sprintf("!%s*%d", w.Kind, w.Count))
	}
	return strings.Join(words, " ")
}

var structures = []struct{ name, text, want string }{
	{"empty", `graph{}`, ``},
	{"keywords in any case", `STRICT DiGraph G { NODE [k=1] a SubGraph {b} };`, `a,k=1 b,k=1`},
	{"comments", "/* a */ graph { // b\n# c\n d /* e\n*/ f }", `d f`},
	{"numerals", `graph { 1 -.5 2. -3--4 }`, `1 -.5 2. -3 4 -3>4`},
	{"pasted from a web page", "graph { \u00a0a “b” é \"\u00a0\" }", "\u00a0a “b” é \u00a0 !lookalike*2"},
	{"number into a word", `graph { 2a }`, `2 a !split-number*1`},
	{"strings", "graph { \"a\" + \"b\" \"c\\\"d\" \"e\\\nf\" \"g\\\\\" <h<i>> é }", `ab c"d ef g\\ h<i> é`},
	{"quotes name the same node", `graph { a "a" <a> }`, `a`},
	{"node lists", `digraph { a,b -> c,d; e,f [k=1] }`, `a b c d e,k=1 f,k=1 a>c a>d b>c b>d`},
	{"subgraphs as ends", `digraph { c; a -> {b {c}} -> d }`, `c a b d a>c a>b c>d b>d`},
	{"a reopened end has its old nodes", `digraph { subgraph s {a} b -> subgraph s {c} }`, `a b c b>a b>c`},
	{"an end grows between uses", `digraph { subgraph s {a} -> x; subgraph s { {b a} } subgraph s {} -> y }`, `a x b y a>x a>y b>y`},
	{"attribute lists", `graph { a [k=1; l=2][m=3,] a [k=4] }`, `a,k=4,l=2,m=3`},
	{"defaults apply from creation", `graph { a; node [k=1]; a; b; { node [k=2]; b; c } d [k=""] }`, `a b,k=1 c,k=2 d`},
	{"a reopened subgraph keeps its defaults", `graph { subgraph s { node [k=1] } node [l=2] subgraph s { a } }`, `a,l=2,k=1`},
	{"strict merges", `strict graph { a--b [k=1]; b:p--a [l=2]; a--a; a--a }`, `a b a>b,k=1,l=2,headport=p a>a`},
	{"strict keeps both directions", `strict digraph { a->b; b->a; a->b }`, `a b a>b b>a`},
	{"keys merge", `digraph { a->b [key=x]; a->b [key=x k=1]; a->b }`, `a b a>b,key=x,k=1 a>b`},
	{"ports", `digraph { a:p:n -> "b:c":s }`, `a b:c a>b:c,tailport=p:n,headport=s`},
	{"edge ids", `digraph { a->b->c [id=x]; a->c [id=e1] }`, `a b c x:a>b b>c e1:a>c`},
	{"cluster names", `graph { subgraph Cluster1 {a} subgraph s { subgraph clusterX {b} } subgraph cluster {} }`,
		`Cluster1/ clusterX/ cluster/ Cluster1/a clusterX/b`},
	{"cluster=true", `graph { subgraph s { a; cluster=true; subgraph t {b} } {cluster=yes c} }`, `s/ s/t/ cluster_1/ s/a s/t/b cluster_1/c`},
	{"a mention makes a member", `graph { a; subgraph cluster_x { a--b } b }`, `cluster_x/ cluster_x/a cluster_x/b a>b`},
	{"the innermost holds it", `graph { subgraph cluster_x { a subgraph cluster_y {a b} b } }`,
		`cluster_x/ cluster_x/cluster_y/ cluster_x/cluster_y/a cluster_x/cluster_y/b`},
	{"the first cluster wins", `graph { subgraph cluster_x {} subgraph cluster_y {a b} subgraph cluster_x {a} }`,
		`cluster_x/ cluster_y/ cluster_x/a cluster_y/b !node-in-two-clusters*1`},
	{"one name in two scopes", `graph { subgraph cluster_x { subgraph cluster_x {a} } }`,
		`cluster_x/ cluster_x/cluster_x_2/ cluster_x/cluster_x_2/a !renamed-cluster*1`},
	{"a node with a cluster's name", `graph { cluster_x; subgraph cluster_x {a} a--cluster_x }`,
		`cluster_x_2/ cluster_x cluster_x_2/a a>cluster_x !renamed-cluster*1`},
	{"a cluster's name as an end", `graph { a--cluster_x; subgraph cluster_x { b--cluster_x } }`,
		`cluster_x/ a cluster_x/b a>cluster_x b>cluster_x`},
	{"lhead and ltail", `digraph { subgraph cluster_x {a} subgraph cluster_y {b} a->b [ltail=cluster_x lhead=cluster_y] compound=true }`,
		`cluster_x/ cluster_y/ cluster_x/a cluster_y/b cluster_x>cluster_y`},
	{"lhead needs compound", `digraph { subgraph cluster_y {b} a->b [lhead=cluster_y] }`, `cluster_y/ cluster_y/b a a>b`},
	{"lhead needs a member", `digraph { compound=true subgraph cluster_y {b} b->a [lhead=cluster_y ltail=nowhere] }`,
		`cluster_y/ cluster_y/b a b>a !ignored-cluster-end*2`},
	{"inherited attributes", `graph { rankdir=LR labeljust=l subgraph cluster_x {k=1} }`, `cluster_x/,labeljust=l,k=1`},
	{"clusterrank turns clusters off", `graph { clusterrank=none subgraph cluster_x {a} subgraph cluster_y {bb="0,0,9,9" b} }`, `cluster_y/ a cluster_y/b`},
	{"pins far apart", `graph { a [pos="0,0!"] b [pos="99,0!"] }`, `a b !unit-guessed*1`},
	{"pins for a named engine", `graph { layout=neato a [pos="0,0!"] b [pos="99,0!"] }`, `a b`},
	{"several graphs", `graph {a} digraph {b}`, `a !several-graphs*1`},
	{"bad geometry", `graph { subgraph cluster_x {bb="1,2"} a [pos=up] a--a [pos="1,1 2,2"] }`, `cluster_x/ a a>a !bad-geometry*3`},
}

func TestStructure(t *testing.T) {
	for _, test := range structures {
		t.Run(test.name, func(t *testing.T) {
			for _, lean := range []bool{false, true} {
				in := &codec.Input{Lean: lean}
				g, err := readText(test.text, in)
				if err != nil {
					t.Fatal(err)
				}
				if got := outline(g, in.List); got != test.want {
					t.Errorf("got  %s\nwant %s", got, test.want)
				}
				roundTrip(t, g, true)
			}
		})
	}
}

func TestChoosingAGraph(t *testing.T) {
	in := &codec.Input{Graph: 2}
	g, err := readText("graph {1a}\ndigraph {b->c}\ngraph {d}", in)
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(g, in.List); got != "b c b>c" || g.Edges[0].Line != 2 {
		t.Errorf("got %s, on line %d", got, g.Edges[0].Line)
	}
}

func numbered(prefix string, n int) string {
	var names strings.Builder
	for i := range n {
		fmt.Fprintf(&names, "%s%d ", prefix, i)
	}
	return names.String()
}

func nest(open, closing string, depth int) string {
	return strings.Repeat(open, depth) + strings.Repeat(closing, depth)
}

func TestErrors(t *testing.T) {
	million := "{" + numbered("a", 1000) + "}--{" + numbered("b", 1000) + "}\n"
	tests := []struct{ text, want string }{
		{"", `1: the file holds no graph`},
		{"grph {}", `1:1: expected "graph" or "digraph", found "grph"`},
		{"graph {\n  a -> b }", `2:5: "->" in an undirected graph`},
		{"digraph { é -- b }", `1:13: "--" in a digraph`},
		{"graph { a -- }", `1:14: expected a node or a subgraph, found "}"`},
		{"graph { a -- node }", `1:14: expected a node or a subgraph, found the keyword "node"`},
		{"graph { edge -- a }", `1:14: expected "[" after the keyword "edge"`},
		{"graph { my-node }", `1:11: expected a statement, found "-" (a name that holds it needs quotes)`},
		{"graph { a [bold] }", `1:16: expected "=" after the attribute "bold"`},
		{"graph { a [k=] }", `1:14: expected a value for the attribute "k"`},
		{"graph { a [k=1 }", `1:16: expected an attribute or "]"`},
		{"graph {\n subgraph s {\n a", `3:2: the file ends early: the "{" of line 2 is never closed`},
		{"graph { a } b }", `1:13: expected the end of the file`},
		{"graph { a -- subgraph s; }", `1:24: expected "{" after subgraph "s"`},
		{"graph {\n\"a }", `2:1: this string is never closed`},
		{"graph { <a<b> }", `1:9: this HTML string is never closed`},
		{"graph { /* }", `1:9: this comment is never closed`},
		{`graph { "a" + b }`, `1:15: expected a quoted string after "+"`},
		{"graph { \x00 }", `1:9: unexpected control character U+0000`},
		{"graph {} graph { = }", `1:18: expected a statement`},
		{"graph {" + nest("{", "}", 1001) + "}", `1:1008: subgraphs are nested more than 1000 deep`},
		{"graph {" + nest("subgraph cluster {\n", "}", 201) + "}", `201: clusters are nested more than 200 deep`},
		{`graph { a [shape=record label="` + nest("{", "}", 1001) + `"] }`, `1: a label is nested more than 1000 deep`},
		{`graph { a [label=<` + nest("<b>", "</b>", 1001) + `>] }`, `1: a label is nested more than 1000 deep`},
		{"graph " + strings.Repeat("g", 20_000) + `{ label="` + strings.Repeat(`\G`, 20_000) + `" }`, `1: escapes such as`},
		{"graph {\n" + strings.Repeat(million, 11) + "}", `6:1: the graph has more than 5000000 nodes, edges and clusters`},
	}
	for _, test := range tests {
		_, err := readText(test.text, &codec.Input{})
		if _, ok := errors.AsType[*graph.InputError](err); !ok || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %s", test.text, err, test.want)
		}
	}
}

func TestSmallFilesCannotAskForHugeGraphs(t *testing.T) {
	each := func(format string, count int) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	wide, long := "["+each("k%d=1,", 3000)+"]", `label="`+strings.Repeat("x", 50_000)+`"`
	nodes, product := numbered("n", 3000), "{"+numbered("a", 50)+"}--{"+numbered("b", 50)+"}"
	for name, body := range map[string]string{
		"growing defaults":    each("node [k%d=1] ", 3000),
		"wide defaults":       "node " + wide + nodes,
		"long default":        "edge [" + long + "]" + product,
		"wide node list":      each("n%d,", 3000) + "n" + wide,
		"wide product":        product + wide,
		"inherited label":     long + each(" subgraph cluster%d {}", 3000),
		"restated edges":      strings.Repeat(product+"["+each("k%d=1,", 30)+"]", 40),
		"members for nothing": each("subgraph s {n%d} -- {} ", 3000),
		"members again":       strings.Repeat("{", 900) + strings.Repeat("{a}", 9000) + strings.Repeat("}--b", 900),
	} {
		if _, err := readText("strict graph {"+body+"}", &codec.Input{}); err == nil || !strings.Contains(err.Error(), codec.OverBudget) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	g := read(t, "graph {"+each("k%d=1 {} ", 3000)+"node ["+each("k%d=1,", 32)+"]"+each("subgraph cluster%[1]d { n%[1]d } ", 3000)+"}")
	if len(g.Attrs) != 3000 || len(g.Nodes[2999].Attrs) != 32 {
		t.Errorf("got %d and %d attributes", len(g.Attrs), len(g.Nodes[2999].Attrs))
	}
}

func TestTooManyEdgesAreRefusedBeforeTheyAreMade(t *testing.T) {
	text := "graph {" + strings.Repeat("{"+numbered("a", 100)+"}--{"+numbered("b", 100)+"}", 1001) + "}"
	l := lexer{text: text, in: &codec.Input{}, line: 1}
	l.next()
	if p := parse(l, false); p.err == nil || len(p.g.Edges) > 2*uncountedEdges {
		t.Errorf("made %d edges, with the error %v", len(p.g.Edges), p.err)
	}
}

func TestAtTheLimits(t *testing.T) {
	roundTrip(t, read(t, "graph {"+nest("subgraph s {", "}", 1000)+"}"), true)
	roundTrip(t, read(t, "graph {"+nest("subgraph cluster {", "}", 200)+"}"), true)
	if g := read(t, "graph { {"+numbered("a", 400)+"}--{"+numbered("long_name_", 400)+"} }"); len(g.Nodes) != 800 || len(g.Edges) != 160_000 {
		t.Errorf("got %d nodes and %d edges", len(g.Nodes), len(g.Edges))
	}
}

func TestLines(t *testing.T) {
	g := read(t, "graph { /*\n*/ a -- b\nsubgraph cluster {\nb [label=\"\n\\\n\"]\n<\n> c}}")
	got := []int{g.Nodes[0].Line, g.Edges[0].Line, g.Clusters[0].Line, g.Nodes[1].Line, g.Nodes[3].Line}
	if d := diff([]int{2, 2, 3, 4, 8}, got); d != "" {
		t.Error(d)
	}
}

func TestRotationsAndTypes(t *testing.T) {
	g := read(t, `graph { a [rotation="b @e1" i=-3 f=0.5 b=true s="3" z=007]; b [rotation=""]; c; a--b [saturator=true class=saturator] }`)
	want := []graph.Attr{
		{Name: "i", Value: "-3", Type: graph.TypeInt}, {Name: "f", Value: "0.5", Type: graph.TypeFloat},
		{Name: "b", Value: "true", Type: graph.TypeBool}, {Name: "s", Value: "3"}, {Name: "z", Value: "007"},
	}
	if d := diff(want, g.Nodes[0].Attrs); d != "" {
		t.Error(d)
	}
	if a, b, c := g.Nodes[0], g.Nodes[1], g.Nodes[2]; a.Rotation != "b @e1" || !a.HasRotation || !b.HasRotation || c.HasRotation {
		t.Errorf("rotations: %+v", g.Nodes)
	}
	if e := g.Edges[0]; !e.Saturator || e.Attrs != nil {
		t.Errorf("saturator: %+v", e)
	}
}
