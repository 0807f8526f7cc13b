package mixture

import (
	"fmt"
	"slices"
	"strings"
)

var (
	dotSettings = []string{
		"compound=true", "compound=true", "ordering=out", "ordering=in", "rankdir=LR", "rankdir=BT", "rankdir=RL", "newrank=true",
		"splines=ortho", "splines=line", "splines=curved", "label=title", `label="two\nlines" labelloc=t`, "concentrate=true",
		"nodesep=0", "ranksep=1.2", `ranksep="0.2 equally"`, "splines=polyline", "ratio=0.5", `ratio=fill size="9,9"`, "pack=true", "packmode=array2",
		"labeljust=l", "outputorder=edgesfirst", "bgcolor=lightyellow", "node [shape=box]", "edge [dir=both]",
		"rotate=90", "outputorder=nodesfirst", `id=top URL="all.html" stylesheet="look.css"`,
	}
	// dotOpenShapes draw less than the box at which their edges end.
	dotOpenShapes = strings.Fields(`underline promoter cds terminator utr primersite restrictionsite fivepoverhang threepoverhang
		noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab rpromoter lpromoter rarrow larrow`)
	dotShapes = append(strings.Fields(`box polygon ellipse circle egg triangle plaintext plain diamond trapezium parallelogram house
		pentagon hexagon septagon octagon doublecircle doubleoctagon tripleoctagon invtriangle invtrapezium invhouse Mdiamond
		Msquare Mcircle square star none cylinder note tab folder box3d component`), dotOpenShapes...)
	dotNodeLabels = []string{
		`label=$`, `label=$`, `label=$`, `label="$\nand a second line"`, `label="$\l"`, `label=<<b>$</b>>`, `label=""`,
		`label=$ labelloc=b height=1`, `label=$ xlabel=aside`, `label="" xlabel=$`, `label=$ fixedsize=true width=0.3 height=0.2`,
		`shape=point`, `shape=point width=0.3`, `shape=point width=0`, `shape=plain label=""`,
		`label=$ height=0.2 margin=0`, `label=$ fixedsize=false margin=0.3`, `label=$ regular=true`,
		`width=0 height=0 label=""`, `width=0 height=0 label="" fixedsize=true`,
		`shape=record label="<p>$|{<q>b|c}"`, `shape=Mrecord label="{<p>|$|<q>}"`, `shape=record label="<p>|<q>"`,
		`shape=plain label=<<table><tr><td port="p">$</td></tr><tr><td port="q">b</td></tr></table>>`,
		`label=<<table border="0"><tr><td>a</td><td port="p" rowspan="2">$</td><td>c</td></tr><tr><td port="q"></td></tr></table>>`,
		`shape=plain label=<<table><tr><td></td></tr></table>>`,
	}
	dotNodeLooks = []string{
		"style=rounded", "style=filled fillcolor=gold", `style=filled fillcolor="red:blue"`, "peripheries=2", "peripheries=0",
		"orientation=30", "regular=true", "penwidth=4", "fontsize=30", "margin=0", "ordering=out", "group=g",
	}
	dotPorts      = []string{":p", ":q", ":p:n", ":q:e", ":n", ":ne", ":se", ":s", ":w", ":c", ":_", ":missing"}
	dotEdgeLabels = []string{"", "", "", "", "label=$", `label="$\nmore"`, "headlabel=$", "taillabel=$", "xlabel=$", "label=<<i>$</i>>"}
	dotEdgeLooks  = []string{
		"constraint=false", "minlen=0", "minlen=3", "weight=0", "weight=9", "dir=back", "dir=none", "dir=both arrowtail=odiamond",
		"style=dashed", "style=tapered penwidth=5", `color="red:blue"`, "arrowsize=2", "headclip=false", "decorate=true", "samehead=h",
		"sametail=t", "labelangle=60 labeldistance=2",
	}
)

// DOT returns the diagram of a seed in DOT. Half of them have positions.
func DOT(seed int) Diagram {
	m := newMaker(seed, "gv")
	m.placed = m.oneIn(2)
	kind, arrow := "digraph", " -> "
	if m.oneIn(5) {
		kind, arrow = "graph", " -- "
	}
	m.dotComment()
	m.line(kind, " {")
	for range m.IntN(4) {
		m.line(m.pick(dotSettings...))
	}
	m.tree(m.dotNode, m.dotCluster, func() { m.line("}") })
	for range m.edgeCount() {
		m.dotEdge(arrow)
	}
	for m.oneIn(4) {
		m.line("{ rank=", m.pick("same", "same", "same", "min", "max", "source", "sink"), "; ", m.anyNode().ID, "; ", m.anyNode().ID, " }")
	}
	m.line("}")
	m.dotComment()
	return m.finish()
}

func (m *maker) dotComment() { m.comment("// %s", "/* %s */", "# %s") }

func (m *maker) dotNode() {
	n := element("n", len(m.Nodes))
	shape := m.pick(dotShapes...)
	n.Open = slices.Contains(dotOpenShapes, shape)
	attrs := []string{m.maybe(2, "shape="+shape), m.maybe(4, dotNodeLooks...), m.label(&n, dotNodeLabels...)}
	n.Open = n.Open || attrs[1] == "orientation=30" // Graphviz turns the outline of a table, and not its cells
	if m.oneIn(20) {
		n.Hidden = true
		attrs = append(attrs, "style=invis")
	}
	if m.placed {
		x, y := m.point()
		attrs = append(attrs, fmt.Sprintf(`pos="%g,%g"`, x, y))
	}
	m.Nodes = append(m.Nodes, n)
	m.line(n.ID, " [", strings.Join(attrs, " "), "]")
	if m.oneIn(25) {
		m.line("{ rank=", m.pick("min", "max", "source", "sink"), "; ", n.ID, " }")
	}
	m.dotComment()
}

func (m *maker) dotCluster() {
	c := element("cluster_", len(m.Clusters))
	m.line("subgraph ", c.ID, " {")
	m.line(m.label(&c, `label=""`, "label=$", `label="$ and many more words"`, "label=$ labelloc=b", "label=$ labeljust=r"))
	m.line("style=", m.pick("solid", "solid", "rounded", "filled"), " ", m.maybe(5, "margin=0", "margin=30", "rankdir=LR", "rankdir=BT", "rank=same", "ordering=out"))
	if m.oneIn(10) {
		c.Hidden = true
		m.line("style=invis")
	}
	m.Clusters = append(m.Clusters, c)
	m.dotComment()
}

func (m *maker) dotEdge(arrow string) {
	e := Edge{Element: element("e", len(m.Edges)), Source: m.anyNode().ID, Target: m.anyNode().ID}
	ends := e.Source + m.maybe(6, dotPorts...) + arrow + e.Target + m.maybe(6, dotPorts...)
	attrs := []string{"id=" + e.ID, m.label(&e.Element, dotEdgeLabels...), m.maybe(3, dotEdgeLooks...)}
	if len(m.Clusters) > 0 && m.oneIn(6) {
		attrs = append(attrs, m.pick("lhead=", "ltail=")+m.anyCluster().ID)
		e.Source, e.Target = "", "" // whether the attribute counts is the reader's to say
	}
	if strings.Contains(m.text.String(), "concentrate=true") {
		e.Source, e.Target = "", "" // Graphviz may start it on another edge
	}
	if m.oneIn(12) {
		e.Hidden = true
		attrs = append(attrs, "style=invis")
	}
	m.Edges = append(m.Edges, e)
	m.line(ends, " [", strings.Join(attrs, " "), "]")
	m.dotComment()
}
