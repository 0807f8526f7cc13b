package render_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/render"
)

func TestAMapsAreaLiesOnItsNode(t *testing.T) {
	for _, page := range []string{"", "dpi=200", `size="1,1"`, `size="9,9!"; pad=1`, `size="1,1"; margin="1,0.5"`, "rotate=90", `landscape=true; size="1,2"; margin="1,0.5"`} {
		g, err := render.ArrangeBy(t.Context(), parse(t, "digraph {"+page+` a -> {b c}; c [URL=c, label="", shape=box, style=filled, color=red] }`), "dot")
		must(t, err)
		var picture, links bytes.Buffer
		_, err = render.WriteAsDot(t.Context(), &picture, g, "png", "")
		must(t, err)
		_, err = render.WriteAsDot(t.Context(), &links, g, "cmapx", "")
		must(t, err)
		image, err := png.Decode(&picture)
		must(t, err)
		var left, top, right, bottom int
		_, err = fmt.Sscanf(regexp.MustCompile(`coords=.*`).FindString(links.String()), `coords="%d,%d,%d,%d"`, &left, &top, &right, &bottom)
		must(t, err)
		isRed := func(x, y int) bool { return color.RGBAModel.Convert(image.At(x, y)) == color.RGBA{R: 255, A: 255} }
		equal(t, page, []bool{true, true, false, false},
			[]bool{isRed(left+2, top+2), isRed(right-3, bottom-3), isRed(left-2, top-2), isRed(right+1, bottom+1)})
	}
}

// asDot returns a graph, laid out by Graphviz, in a format.
func asDot(t *testing.T, source, format string) string {
	t.Helper()
	g, err := render.ArrangeBy(t.Context(), parse(t, source), "dot")
	must(t, err)
	var out strings.Builder
	_, err = render.WriteAsDot(t.Context(), &out, g, format, "")
	must(t, err)
	return out.String()
}

// Each row's result is what Graphviz gives.
func TestOutputsHaveWhatProgramsLookFor(t *testing.T) {
	const (
		ids    = `<g id="(.*?)"`
		titles = `<title>(.*)</title>`
		links  = `digraph g { URL=all; a [tooltip=tip]; b [URL="\N.html", id=bee]; a -> b [URL="\T-\H", label=go, headlabel=h] }`
		shapes = `digraph { node [URL=u]; a [shape=box]; b [shape=circle]; c [shape=diamond]; d [shape=plain]; a -> b [URL=e] }`
	)
	for _, c := range []struct{ name, source, format, pattern, want string }{
		{"origin", `digraph { a }`, "svg", `(translate.*\)|cy=".*?")`, `translate(4 40) cy="-18"`},
		{"turned", `digraph { rotate=90; a }`, "svg", `(\d+pt|rotate.*\))`, `44pt 62pt rotate(-90) translate(-58 40)`},
		{"order", `digraph { a; b; c; b -> c; a -> c; a -> b }`, "svg", ids, "graph0 node1 node2 edge3 node3 edge2 edge1"},
		{"nodes first", `digraph { outputorder=nodesfirst; a -> b -> c }`, "svg", ids, "graph0 node1 node2 node3 edge1 edge2"},
		{"edges first", `digraph { outputorder=edgesfirst; a -> b }`, "svg", ids, "graph0 edge1 node1 node2"},
		{"clusters", `graph { { a } subgraph cluster_x { b } }`, "svg", ids, "graph0 clust2 node1 node2"},
		{"blank", `digraph { a [shape=plain, label=""]; b [style=invis] }`, "svg", ids, "graph0 node1"},
		{"graph's id", `digraph { id=top; a [id=alpha]; a -> b }`, "svg", ids, "top alpha top_node2 top_edge1"},
		{"classes", `digraph { class=chart; a [class=hot] }`, "svg", `class="(.*?)"`, "graph chart node hot"},
		{"style sheet", `digraph { stylesheet="look.css" }`, "svg", `<\?xml-stylesheet href="(.*?)"`, "look.css"},
		{"no arrow", `digraph g { a:s -> b [dir=none] }`, "svg", titles, "g a b a:s&#45;&gt;b"},
		{"to a cluster", `graph g { compound=true; subgraph cluster_x { c } a -- c [lhead=cluster_x] }`, "svg", titles, "g cluster_x c a a&#45;&#45;c"},
		{"wrappers", links, "svg", `<g id="a_(.*?)"><a `, "graph0 node1 bee edge1 edge1-label edge1-headlabel"},
		{"tooltips", links, "svg", `xlink:title="(.*?)"`, "tip b go go h"},
		{"areas", links, "cmapx", `href="(.*?)"`, "b.html a-b a-b a-b all"},
		{"default", links, "imap", `(?m)^(\w+ \S+)`, "base referer default all poly b.html poly a-b rect a-b rect a-b"},
		{"shapes", shapes, "cmapx", `shape="(.*?)"`, "rect circle poly poly rect"},
		{"no polygons", shapes, "cmapx_np", `shape="(.*?)"`, "rect rect rect rect"},
		{"cells", `graph { a [URL=n, label=<<table><tr><td href="c">x</td></tr></table>>] }`, "cmapx", `href="(.*?)"`, "c n"},
	} {
		var found []string
		for _, match := range regexp.MustCompile(c.pattern).FindAllStringSubmatch(asDot(t, c.source, c.format), -1) {
			found = append(found, match[1])
		}
		equal(t, c.name, c.want, strings.Join(found, " "))
	}
}

func TestAPNGHasGraphvizsSize(t *testing.T) {
	for page, want := range map[string][2]int{"": {83, 59}, "rotate=90": {59, 83}, "dpi=72; pad=0": {54, 36}} {
		size, err := png.DecodeConfig(strings.NewReader(asDot(t, "graph {"+page+" a }", "png")))
		must(t, err)
		equal(t, page, want, [2]int{size.Width, size.Height})
	}
}

func ExampleWriteAsDot() {
	ctx := context.Background()
	g, _, _ := formats.Read(strings.NewReader(`graph site { home [shape=box, URL="index.html"] }`), formats.ReadOptions{})
	g, err := render.ArrangeBy(ctx, g, "neato")
	if err == nil {
		_, err = render.WriteAsDot(ctx, os.Stdout, g, "cmapx", "")
	}
	if err != nil {
		panic(err)
	}
	// Output:
	// <map id="site" name="site">
	// <area shape="rect" id="node1" href="index.html" title="home" alt="" coords="5,5,77,53"/>
	// </map>
}
