package graphviz

import (
	"bytes"
	"strings"
	"testing"
)

func TestAWreckIsAnError(t *testing.T) {
	const clusters = "subgraph cluster0 { a b } subgraph cluster1 { c d } subgraph cluster2 { e f } "
	const troubled = clusters + `{ rank=min; d f } c -> b; c -> d; b -> e [label=x]; a -> a; f -> d [label=x]; a -> e [label=x]
		c -> a; a -> e; f -> b [constraint=false]; b -> f; e -> c [constraint=false]`
	for _, c := range []struct{ name, body, want string }{
		{"an error", troubled, "trouble in init_rank"},
		{"an error among harmless ones and warnings", `compound=true; z [label=<<b></b>>]; edge [lhead=none]; ` + troubled, "trouble in init_rank"},
		{"an error in a long source", troubled + strings.Repeat(" ", briefSource), "trouble in init_rank"},
		{"a crash", clusters + "{ rank=same; b c } b -> e; e -> b [constraint=false]; a -> f [constraint=false]; c -> d", "crashed on this graph"},
	} {
		for name, run := range runners {
			_, err := run(t.Context(), Job{Source: []byte("digraph {" + c.body + "}"), Engine: Dot, Format: DOT})
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s, %s: got %v, want %s", c.name, name, err, c.want)
			}
		}
	}
}

func TestAnErrorInAnAttributeIsNoWreck(t *testing.T) {
	for _, attrs := range []string{
		`label=<<table></table>>`, `label=<a<foo>>`, `label=<a &bad; b>`, `label=<x<table><tr><td>a</td></tr></table>>`,
		`label=<<table><tr><td><img src="x.png"/></td></tr></table>>`, `shape=record label="{a"`,
		`style="a(b(c))"`, `style="a)"`, `style=striped shape=box fillcolor="red;x:blue"`, `shape=custom shapefile=x`,
	} {
		for _, engine := range []Engine{Dot, "sfdp"} {
			if _, err := Run(t.Context(), Job{Source: []byte("graph { overlap=false; a -- b; a [" + attrs + "] }"), Engine: engine, Format: DOT}); err != nil {
				t.Errorf("%s, by %s: %v", attrs, engine, err)
			}
		}
	}
}

func TestCellsOfNoSizeAreDrawn(t *testing.T) {
	const quoted = `"<td></td>"`
	for _, rows := range []string{
		`<td></td>`, `<TD/>`, `<td></td><td>a</td>`, "<td>\n</td></tr><tr><td>a</td>", `<td width="9"></td>`, `<td HEIGHT='9' width="0"></td>`,
		`<td> <img src="x.png"/> </td>`, `<td><!-- none --></td>`, `<td><br/></td>`, `<td colspan="2" port="p"></td>`, `<td fixedsize="true"></td>`,
	} {
		label := `label=<<table border="0" cellpadding="0" cellspacing="0"><tr>` + rows + `</tr></table>>`
		for _, user := range []string{"a [shape=plain " + label + "]", "a -> b [" + label + "]", "subgraph cluster { a " + label + "}"} {
			source := "digraph { /* \" */ a -> b; b [label=" + quoted + "] " + user + "}"
			out, err := Run(t.Context(), Job{Source: []byte(source), Engine: Dot, Format: DOT})
			if err != nil || !bytes.Contains(out, []byte(`pos="e,`)) || !bytes.Contains(out, []byte(quoted)) {
				t.Errorf("%s: %v\n%s", user, err, out)
			}
		}
	}
}
