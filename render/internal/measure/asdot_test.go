package measure

import (
	"math"
	"testing"

	"github.com/cpconv/cpconv/internal/graphviz"
)

const fixedTable = `<<table fixedsize="true" width="33" height="14" border="0"><tr><td></td></tr></table>>`

func TestNodesHaveGraphvizsSize(t *testing.T) {
	const rounding = 2.5 // to even lengths, and of Graphviz's table of widths
	for _, attrs := range []string{
		``, `label="a longer text"`, `label="two\nlines"`, `label=""`, `height=2 label="a longer text"`,
		`shape=box height=0.2 fontsize=9 fontname=Helvetica`, `shape=box width=0 height=0 margin=0`,
		`shape=box margin="0.5,0.3" fixedsize=false`, `shape=note margin=0.4`, `shape=plain label=words`, `shape=plaintext`,
		`shape=box style=rounded height=0.2 label=<words>`, `label="" width=0.3 height=0.2`, `fixedsize=true width=0.3 label="far too long"`,
		`shape=circle`, `shape=circle width=0.2 label=""`, `shape=doublecircle`, `shape=square label=words`,
		`shape=box regular=true`, `shape=box peripheries=3`, `peripheries=0`, `shape=diamond label=words`, `shape=point`,
		`shape=hexagon margin=0.4 fixedsize=false`, `shape=hexagon width=0.3 height=0.2 label=""`, `shape=cylinder height=0.1`,
		`shape=octagon fixedsize=true width=0.4 height=0.3 label="far too long"`,
		`shape=record height=0.1 width=0.1 label="a|b"`, `shape=record width=3 label="a|b"`,
		`shape=plain label=` + fixedTable, `shape=plaintext label=` + fixedTable, `shape=box width=0 height=0 margin=0 label=` + fixedTable,
	} {
		for _, source := range []string{`digraph { a [id=0 ` + attrs + `] }`, `digraph { node [` + attrs + `] a [id=0] }`} {
			out, err := graphviz.Run(t.Context(), graphviz.Job{Source: []byte(source), Engine: graphviz.Dot, Format: "xdot"})
			if err != nil {
				t.Fatal(err)
			}
			drawn, err := readGeometry(out, 1)
			if err != nil {
				t.Fatal(err)
			}
			got, want := measured(t, source).Nodes[0].Size, drawn[0].size
			if !(math.Abs(got.Width-want.Width) <= rounding && math.Abs(got.Height-want.Height) <= rounding) {
				t.Errorf("%s: got %v, want %v", source, got, want)
			}
		}
	}
}

func TestLabelsHaveTheSizeOfTheirTable(t *testing.T) {
	sizes := measured(t, `digraph { node [margin=1 width=2] subgraph cluster { label=`+fixedTable+`; a } a -> b [label=`+fixedTable+`] }`)
	if edge, title := sizes.Edges[0], sizes.Clusters[0]; edge.Width != 33 || edge.Height != 14 || title != edge {
		t.Errorf("the edge's is %v and the cluster's %v, want 33 by 14", edge, title)
	}
}

func TestPlacedNodeKeepsItsSizeWhileItsTextFits(t *testing.T) {
	nodes := measured(t, `digraph { bb="0,0,99,99"; node [shape=box pos="0,0" width=0.25 height=0.25]; a; "far too long" }`).Nodes
	if nodes[0].Width != 18 || nodes[0].Height != 18 || nodes[1].Width < 70 {
		t.Errorf("got %v and %v", nodes[0].Size, nodes[1].Size)
	}
}
