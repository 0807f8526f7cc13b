package dot

import (
	"testing"

	"github.com/cpconv/cpconv/graph"
)

var labelCases = []struct {
	attrs, text string
	markup      graph.Markup
}{
	{``, "n", graph.MarkupPlain},
	{`label=""`, "", graph.MarkupPlain},
	{`label="\N of \G, \T\E\L"`, "n of g, TL", graph.MarkupPlain},
	{`label="a\lb\rc\nd\l"`, "a\nb\nc\nd", graph.MarkupPlain},
	{`label="\\N \"q\" \x"`, `\N "q" x`, graph.MarkupPlain},
	{`label="&lt;&#233;&#x3b1;&amp;amp; &ltx; &lt R&D"`, "<éα&amp; &ltx; &lt R&D", graph.MarkupPlain},
	{`label="a|{b}"`, "a|{b}", graph.MarkupPlain},
	{`shape=record label=" a  b\|c "`, "a b|c", graph.MarkupPlain},
	{`shape=record label="<p> a|{b\lc\l|\N|}|\{d\}"`, "a\nb\nc\nn\n{d}", graph.MarkupRecord},
	{`shape=record label="{a|b"`, "{a|b", graph.MarkupPlain},
	{`label=<a<BR/>b &amp; <i>\N</i><!-- <c> -->>`, "a\nb & n", graph.MarkupHTML},
	{"label=<\n<table><tr><td>a</td>\n<td>b</td></tr><tr><td>c</td></tr></table>>", "a b\nc", graph.MarkupHTML},
	{`shape=record label=<{a|<b>b</b>\|}>`, "a\nb|", graph.MarkupHTML},
	{`label=<{a|b}>`, "{a|b}", graph.MarkupHTML},
	{`label="<b>a</b>"`, "<b>a</b>", graph.MarkupPlain},
}

func TestNodeLabels(t *testing.T) {
	for _, test := range labelCases {
		g := read(t, "graph g { n ["+test.attrs+"] }")
		n, markup := &g.Nodes[0], graph.MarkupPlain
		if n.Label != nil {
			markup = n.Label.Markup
		}
		if n.Text() != test.text || markup != test.markup {
			t.Errorf("%s: got %q in markup %d, want %q in %d", test.attrs, n.Text(), markup, test.text, test.markup)
		}
		roundTrip(t, g, true)
		roundTrip(t, foreign(g), true)
	}
}

func TestOtherLabels(t *testing.T) {
	g := read(t, `digraph g {
		subgraph cluster_early {}
		label="\G"
		subgraph cluster_late { label=outer; subgraph cluster_heir {} subgraph cluster_blank { label="" } }
		subgraph cluster_named {}
		"a\nb":p -> c [label="\E: \T \H \N"]
	}`)
	text := func(l *graph.Label) string {
		if l == nil {
			return "none"
		}
		return l.Text
	}
	got := []string{text(g.Label), text(g.Nodes[0].Label), text(g.Nodes[1].Label), text(g.Edges[0].Label)}
	for _, c := range g.Clusters {
		got = append(got, text(c.Label))
	}
	want := []string{"g", "a\nb", "none", "a\nb:p->c: a\nb c N", "none", "outer", "outer", "none", "cluster_named"}
	if d := diff(want, got); d != "" {
		t.Error(d)
	}
	roundTrip(t, g, true)
	roundTrip(t, foreign(g), true)
}
