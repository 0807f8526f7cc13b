package mixture

import (
	"fmt"
	"slices"
	"strings"
)

var (
	yedShapes = strings.Fields(`rectangle roundrectangle ellipse parallelogram parallelogram2 hexagon triangle triangle2 octagon
		diamond trapezoid trapezoid2 star5 star6 star8 fatarrow fatarrow2 rectangle3d`)
	yedConfigurations = strings.Fields(`com.yworks.flowchart.decision com.yworks.flowchart.document com.yworks.flowchart.dataBase
		com.yworks.flowchart.annotation com.yworks.flowchart.cloud com.yworks.flowchart.start2 com.yworks.flowchart.storedData
		com.yworks.flowchart.paperType com.yworks.bpmn.Gateway.withShadow com.yworks.bpmn.Event.withShadow
		com.yworks.bpmn.Activity.withShadow com.yworks.entityRelationship.relationship BevelNode`)
	yedNodeLabels = []string{
		`<y:NodeLabel>$</y:NodeLabel>`, `<y:NodeLabel>$</y:NodeLabel>`, "<y:NodeLabel>$\nsecond line</y:NodeLabel>", ``, `<y:NodeLabel hasText="false"/>`,
		`<y:NodeLabel modelName="sandwich" modelPosition="s">$</y:NodeLabel>`,
		`<y:NodeLabel x="-20" y="-24" width="50" height="18">$</y:NodeLabel><y:NodeLabel x="2" y="2" width="20" height="18">b</y:NodeLabel>`,
		`<y:NodeLabel autoSizePolicy="node_size" configuration="CroppingLabel">$ and words to wrap</y:NodeLabel>`,
		`<y:NodeLabel>&lt;html&gt;&lt;b&gt;$&lt;/b&gt;&lt;/html&gt;</y:NodeLabel>`,
	}
	yedTitles = []string{
		``, `<y:NodeLabel>$</y:NodeLabel>`, `<y:NodeLabel modelName="internal" modelPosition="b">$</y:NodeLabel>`,
		`<y:NodeLabel modelName="internal" modelPosition="t" autoSizePolicy="node_width" backgroundColor="#EBEBEB">$</y:NodeLabel>`,
		`<y:NodeLabel modelName="internal" modelPosition="l" rotationAngle="270">$</y:NodeLabel>`,
	}
	yedEdgeLabels = []string{
		``, ``, ``, `<y:EdgeLabel>$</y:EdgeLabel>`, `<y:EdgeLabel backgroundColor="#FFFFFF">$</y:EdgeLabel>`,
		`<y:EdgeLabel modelName="six_pos" modelPosition="shead">$</y:EdgeLabel><y:EdgeLabel modelName="six_pos" modelPosition="ttail">1</y:EdgeLabel>`,
	}
)

// yedMaker knows which groups are open at the point that it has reached.
type yedMaker struct {
	*maker
	closed []bool          // of each group round that point
	sizes  map[string]size // by id
}

type size struct{ width, height float64 }

var (
	yedNodeSizes  = []size{{30, 30}, {60, 30}, {90, 50}, {80, 40}, {70, 70}, {6, 6}, {100, 4}, {0, 0}, {40, 0}, {240, 180}}
	yedGroupSizes = []size{{300, 240}, {500, 400}, {120, 90}, {0, 0}}
)

// YEd returns the diagram of a seed in the GraphML of yEd.
func YEd(seed int) Diagram {
	m := &yedMaker{maker: newMaker(seed, "graphml"), sizes: map[string]size{}}
	m.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	m.line(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">`)
	m.line(`<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>`)
	m.line(`<graph id="G" edgedefault="directed">`)
	m.tree(m.node, m.openGroup, m.shutGroup)
	for range m.edgeCount() {
		m.edge()
	}
	if m.oneIn(2) {
		m.ornaments()
	}
	m.line(`</graph></graphml>`)
	return m.finish()
}

// ornaments draws what has no edges, on the grid of the nodes so that it often meets them: a
// frame, a badge, a stack, a dot, texts and a dividing line.
func (m *yedMaker) ornaments() {
	const bare = `<y:Fill hasColor="false"/><y:BorderStyle hasColor="false"/>`
	const text, mute = `<y:NodeLabel>$</y:NodeLabel>`, `<y:NodeLabel hasText="false"/>`
	for _, o := range []struct {
		dx, dy float64
		size
		body string
	}{
		{-20, -30, size{380, 300}, text}, {20, 20, size{20, 20}, mute}, {0, 30, size{60, 30}, text}, {100, 10, size{10, 10}, mute},
		{0, -35, size{60, 20}, bare + text}, {0, -600, size{200, 30}, bare + text}, {-400, 80, size{900, 2}, mute},
	} {
		if m.oneIn(3) {
			continue
		}
		n := element("n", len(m.Nodes))
		x, y := m.point()
		geometry := fmt.Sprintf(`<y:Geometry x="%g" y="%g" width="%g" height="%g"/>`, x+o.dx, y+o.dy, o.width, o.height)
		m.line(`<node id="`, n.ID, `"><data key="n"><y:ShapeNode>`, geometry, m.label(&n, o.body), `</y:ShapeNode></data></node>`)
		m.Nodes = append(m.Nodes, n)
	}
}

func (m *yedMaker) folded() bool { return slices.Contains(m.closed, true) }

func (m *yedMaker) geometry(id string, sizes []size) string {
	x, y := m.point()
	s := sizes[m.IntN(len(sizes))]
	m.sizes[id] = s
	return fmt.Sprintf(`<y:Geometry x="%g" y="%g" width="%g" height="%g"/>`, x, y, s.width, s.height)
}

func (m *yedMaker) node() {
	n := element("n", len(m.Nodes))
	n.Hidden = m.folded()
	body := m.geometry(n.ID, yedNodeSizes) + m.label(&n, yedNodeLabels...)
	realizer := `<y:ShapeNode>` + body + `<y:Shape type="` + m.pick(yedShapes...) + `"/></y:ShapeNode>`
	switch m.IntN(10) {
	case 0, 1, 2:
		configuration := m.pick(yedConfigurations...)
		realizer = `<y:GenericNode configuration="` + configuration + `">` + body + `</y:GenericNode>`
		if strings.Contains(configuration, "Event") || strings.Contains(configuration, "Gateway") { // which fill only a square
			side := min(m.sizes[n.ID].width, m.sizes[n.ID].height)
			m.sizes[n.ID] = size{side, side}
		}
	case 3:
		realizer = `<y:UMLClassNode>` + body + `<y:UML><y:AttributeLabel>a</y:AttributeLabel><y:MethodLabel>m()</y:MethodLabel></y:UML></y:UMLClassNode>`
	}
	m.Nodes = append(m.Nodes, n)
	m.line(`<node id="`, n.ID, `"><data key="n">`, realizer, `</data></node>`)
	m.comment("<!-- %s -->")
}

func (m *yedMaker) openGroup() {
	c := element("g", len(m.Clusters))
	c.Hidden = m.folded()
	body := m.geometry(c.ID, yedGroupSizes) + m.label(&c, yedTitles...)
	kind, realizer := "group", `<y:GroupNode>`+body+`</y:GroupNode>`
	switch m.IntN(8) {
	case 0:
		kind, realizer = "folder", `<y:GroupNode>`+body+`<y:State closed="true"/></y:GroupNode>`
	case 1:
		const lanes = `<y:Table><y:Insets top="24"/><y:Columns><y:Column id="c0" width="150"/><y:Column id="c1" width="150"/></y:Columns>` +
			`<y:Rows><y:Row id="r0" height="216"/></y:Rows></y:Table>`
		realizer = `<y:TableNode configuration="YED_TABLE_NODE">` + body + lanes + `</y:TableNode>`
	case 2:
		realizer = `<y:GenericGroupNode configuration="DemoGroup">` + body + `<y:Fill color="#68B0E3" color2="#3C679B"/></y:GenericGroupNode>`
	}
	m.Clusters = append(m.Clusters, c)
	m.closed = append(m.closed, kind == "folder")
	m.line(`<node id="`, c.ID, `" yfiles.foldertype="`, kind, `"><data key="n">`, realizer, `</data><graph id="`, c.ID, `:" edgedefault="directed">`)
}

func (m *yedMaker) shutGroup() {
	m.closed = m.closed[:len(m.closed)-1]
	m.line(`</graph></node>`)
}

func (m *yedMaker) end() Element {
	if len(m.Clusters) > 0 && m.oneIn(8) {
		return m.anyCluster()
	}
	return m.anyNode()
}

// port returns a place for an edge's end, from the centre of the element with an id. It is
// often just on a side, upright or slanted. If it is off the element, the id is cleared.
func (m *yedMaker) port(id *string) (x, y float64) {
	s := m.sizes[*id]
	if m.oneIn(12) {
		*id = ""
		return s.width, -30
	}
	shares := []float64{0, 0, 0, 0, 0.25, -0.25, 0.5, -0.5, -0.32, 0.18}
	return s.width * shares[m.IntN(len(shares))], s.height * shares[m.IntN(len(shares))]
}

func (m *yedMaker) edge() {
	source, target := m.end(), m.end()
	e := Edge{Element: element("e", len(m.Edges)), Source: source.ID, Target: target.ID}
	sx, sy := m.port(&e.Source)
	tx, ty := m.port(&e.Target)
	path := fmt.Sprintf(`<y:Path sx="%g" sy="%g" tx="%g" ty="%g">`, sx, sy, tx, ty)
	bends := max(0, m.IntN(6)-3)
	for range bends {
		x, y := m.point()
		path += fmt.Sprintf(`<y:Point x="%g" y="%g"/>`, x, y)
	}
	e.Hidden = source.Hidden || target.Hidden || source == target && bends == 0
	kind := m.pick("PolyLineEdge", "PolyLineEdge", "PolyLineEdge", "SplineEdge", "BezierEdge", "QuadCurveEdge")
	arrows := `<y:Arrows source="` + m.pick("none", "none", "diamond") + `" target="` + m.pick("standard", "none", "white_delta", "crows_foot_many") + `"/>`
	body := path + `</y:Path>` + m.maybe(2, `<y:LineStyle color="#000000" type="line" width="1.0"/>`) + arrows + m.label(&e.Element, yedEdgeLabels...)
	m.Edges = append(m.Edges, e)
	m.line(`<edge id="`, e.ID, `" source="`, source.ID, `" target="`, target.ID, `"><data key="e"><y:`, kind, `>`, body, `</y:`, kind, `></data></edge>`)
	m.comment("<!-- %s -->")
}
