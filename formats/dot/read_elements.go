package dot

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// builder turns the attributes that the parser gathered into the model.
type builder struct {
	*parser
	doc         *document
	compound    bool
	hasAnchors  bool
	clustersOff bool

	clusters  []clusterState
	contested []contest
	standIns  map[int]int // from a node to the cluster it means
	inserted  int         // bytes of names that escapes have put into labels

	styles          codec.Styles
	lastStyle       *graph.Style
	chain, own, all attrList // scratch
	custom          []graph.Attr
	controls        []graph.Point

	natives codec.Slab[element]
	attrs   codec.Slab[attr]
	customs codec.Slab[graph.Attr]
	labels  codec.Slab[graph.Label]
	boxes   codec.Slab[graph.Box]
	routes  codec.Slab[graph.Route]
	points  codec.Slab[graph.Point]
}

// finish completes the graph.
func (p *parser) finish() (*graph.Graph, error) {
	b := &builder{
		parser: p, doc: &document{root: p.root, strict: p.strict, directed: p.g.Directed, source: p.in.Source},
		compound: p.root.attrs().flag("compound"),
		standIns: map[int]int{}, styles: codec.Styles{},
		hasAnchors: slices.ContainsFunc(p.links, func(l link) bool { return l.name == attrAnchor }),
	}
	b.clustersOff = turnsClustersOff(p.root.attrs().get("clusterrank"), p.root.attrs().get("layout"))
	b.g.Clusters, b.clusters = slices.Grow(b.g.Clusters, len(p.firsts)), make([]clusterState, 0, len(p.firsts))
	if err := b.gatherClusters(p.root, graph.None, 0); err != nil {
		return nil, err
	}
	b.findStandIns()
	b.nameClusters()
	b.warnOfContests()
	b.readRanks()
	b.doc.frame = b.chooseFrame()
	b.buildGraph()
	for i := range b.g.Clusters {
		b.buildCluster(&b.g.Clusters[i], b.clusters[i].subgraph)
	}
	for i := range b.g.Nodes {
		b.buildNode(&b.g.Nodes[i], b.nodes[i])
	}
	for i := range b.g.Edges {
		b.buildEdge(&b.g.Edges[i], b.edges[i])
	}
	if b.err != nil {
		return nil, b.err
	}
	if !b.in.Lean {
		b.keepPlainSubgraphs()
		b.g.Native = b.doc
	}
	b.dropStandIns()
	b.hideOffLayer()
	readLanes(b.g)
	b.doc.nodes, b.doc.edges, b.doc.attrs = len(b.g.Nodes), len(b.g.Edges), b.g.Attrs
	codec.NameEdges(b.g)
	return b.g, nil
}

func (b *builder) buildGraph() {
	g, attrs := b.g, b.root.attrs()
	g.Style = b.share(graphStyle(attrs))
	g.Label = b.label(attrs, subject{kind: ofGraph, graph: g.ID}, int(b.root.line))
	b.doc.labelBox = b.placeLabel(g.Label, attrs, "lp")
	g.Attrs = b.customAttrs(ofGraph, attrs)
}

func (b *builder) buildCluster(c *graph.Cluster, s *subgraph) {
	if !b.in.Lean {
		c.Native = s
	}
	attrs, own := s.attrs(), s.own()
	if len(attrs) == 0 {
		return
	}
	c.Style = b.share(clusterStyle(attrs))
	c.Label = b.label(attrs, subject{kind: ofCluster, graph: s.name}, c.Line)
	c.Closed = own.flag(attrClosed)
	b.all = b.all[:0]
	for _, a := range s.inherited {
		if passesDown(a.name) {
			b.all = append(b.all, a)
		}
	}
	b.all.putAll(own)
	c.Attrs = b.customAttrs(ofCluster, b.all)
	if len(own) > 0 {
		c.Box = b.clusterBox(own, c.Line)
		b.placeLabel(c.Label, own, "lp")
		takeParts(c.Label, own.get(attrParts), nil)
		s.details.box, s.details.labelBox = c.Box, boxOf(c.Label)
	}
}

func (b *builder) buildNode(n *graph.Node, state nodeState) {
	d := b.learn(ofNode, state.defaults)
	if state.link == none && d.trivial && showsAsIs(n.ID) {
		n.Style, n.Attrs = d.style, d.custom
		if d.native != nil {
			n.Native = d.native
		}
		return
	}
	own, attrs := b.attrsOf(d, state.link)
	n.Style = d.style
	if own.any(ofNode, roleStyle) || hangsOnCustom(attrs) {
		n.Style = b.share(nodeStyle(attrs))
	}
	if rotation := attrs.get("rotation"); !n.HasRotation && rotation != "" {
		n.Rotation, n.HasRotation = rotation, true
	}
	who := subject{kind: ofNode, graph: b.g.ID, node: n.ID}
	attrs.takeLabelIn()
	n.Label = b.label(attrs, who, n.Line)
	n.Box = b.nodeBox(n, attrs, who)
	b.readClass(n, attrs.get(attrClass), who)
	if n.Label == nil && (attrs.get(attrLabelPos) != "" || attrs.get(attrParts) != "") {
		n.Label = b.labels.Put(graph.Label{Text: n.ID})
	}
	b.placeLabel(n.Label, attrs, attrLabelPos)
	takeParts(n.Label, attrs.get(attrParts), n.Box)
	if n.Box != nil && n.Box.Placed {
		attrs.remove("fixedsize") // the box says it all
	}
	n.Attrs = b.customAttrs(ofNode, attrs)
	if !b.in.Lean {
		n.Native = b.natives.Put(element{defaults: d, own: b.attrs.Clone(own), box: n.Box, labelBox: boxOf(n.Label)})
	}
}

func (b *builder) buildEdge(e *graph.Edge, state edgeState) {
	d := b.learn(ofEdge, state.defaults)
	e.Style, e.Directed = d.style, d.directed
	byName := len(b.standIns) > 0 && (b.namesCluster(e.Source.Node) || b.namesCluster(e.Target.Node))
	if state.link == none && d.trivial && !byName {
		e.Attrs = d.custom
		if d.native != nil {
			e.Native = d.native
		}
		return
	}
	own, attrs := b.attrsOf(d, state.link)
	if own.any(ofEdge, roleStyle) {
		style, directed := edgeStyle(attrs, b.g.Directed)
		e.Style, e.Directed = b.share(style), directed
	}
	if e.ID == "" {
		e.ID = attrs.get("id")
	}
	if b.compound {
		b.clip(&e.Source, "ltail", attrs.get("ltail"), e.Line)
		b.clip(&e.Target, "lhead", attrs.get("lhead"), e.Line)
	}
	e.Saturator = attrs.flag("saturator")
	if e.Saturator {
		attrs.set("class", withoutSaturatorClass(attrs.get("class")))
	}
	who := edgeSubject(b.g, b.g.Nodes[e.Source.Node].ID, b.g.Nodes[e.Target.Node].ID, attrs)
	e.Label = b.label(attrs, who, e.Line)
	ends := b.readEndLabels(e, attrs, who)
	b.placeLabel(e.Label, attrs, "lp")
	takeParts(e.Label, attrs.get(attrParts), nil)
	e.Route = b.route(attrs.get("pos"), e.Line)
	e.Attrs = b.customAttrs(ofEdge, attrs)
	if !b.in.Lean {
		e.Native = b.natives.Put(element{defaults: d, own: b.attrs.Clone(own), byName: byName, route: e.Route, labelBox: boxOf(e.Label), ends: ends})
	}
}

// share returns the one copy of a style. Neighbours in a file tend to look alike, and
// comparing is quicker than hashing.
func (b *builder) share(style graph.Style) *graph.Style {
	if b.lastStyle == nil || *b.lastStyle != style {
		b.lastStyle = b.styles.Share(style)
	}
	return b.lastStyle
}

func (b *builder) namesCluster(node int) bool {
	c, found := b.standIns[node]
	return found && b.clusters[c].name == b.g.Nodes[node].ID
}

// learn returns the defaults at an index, with what follows from them.
func (b *builder) learn(k kind, index int32) *defaults {
	d := b.defaults[index]
	if !d.known {
		b.interpret(k, d)
	}
	return d
}

func (b *builder) interpret(k kind, d *defaults) {
	d.known, d.custom = true, b.customAttrs(k, d.attrs)
	if k == ofNode {
		d.style = b.share(nodeStyle(d.attrs))
	} else {
		style, directed := edgeStyle(d.attrs, b.g.Directed)
		d.style, d.directed = b.share(style), directed
	}
	d.trivial = (k != ofNode || !isRecord(d.attrs)) && !slices.ContainsFunc(d.attrs, func(a attr) bool {
		r := roleOf(k, a.name)
		return r != roleCustom && r != roleStyle && (k != ofNode || a != nameLabel) || isEndLabel(a)
	})
	if !b.in.Lean {
		d.native = &element{defaults: d}
	}
}

func (l attrList) any(k kind, r role) bool {
	return slices.ContainsFunc(l, func(a attr) bool { return roleOf(k, a.name) == r })
}

// ownAttrs returns the attributes of a chain, valid until the next call.
func (b *builder) ownAttrs(last int32) attrList {
	b.chain, b.own = b.appendChain(b.chain[:0], last), b.own[:0]
	b.own.putAll(b.chain)
	return b.own
}

// appendChain puts the attributes of a chain into an empty list, in the file's order.
func (p *parser) appendChain(list []attr, last int32) []attr {
	for ; last != none; last = p.links[last].previous {
		list = append(list, p.links[last].attr)
	}
	slices.Reverse(list)
	return list
}

// attrsOf returns an element's attributes without and with its defaults, valid
// until the next call.
func (b *builder) attrsOf(d *defaults, last int32) (own, all attrList) {
	own = b.ownAttrs(last)
	b.all = append(b.all[:0], d.attrs...)
	b.all.putAll(own)
	return own, b.all
}

func (b *builder) customAttrs(k kind, attrs attrList) []graph.Attr {
	b.custom = b.custom[:0]
	for _, a := range attrs {
		if custom, ok := customAttr(k, a); ok {
			b.custom = append(b.custom, custom)
		}
	}
	return b.customs.Clone(b.custom)
}

// label returns an element's label, or nil if it shows what it would without.
func (b *builder) label(attrs attrList, who subject, line int) *graph.Label {
	b.inserted += who.growth(attrs.get("label"))
	if b.inserted > maxInserted+len(b.text) {
		b.stop(b.in.Fail(line, 0, `escapes such as \N and \G add more than 256 MiB to the labels`))
		return nil
	}
	label, fault := readLabel(attrs, who)
	switch fault {
	case labelTooDeep:
		b.stop(b.in.Fail(line, 0, fmt.Sprintf("a label is nested more than %d deep", codec.MaxNesting)))
	case labelBadRecord:
		b.in.Warn("bad-record", line, fmt.Sprintf("the label of node %s is not a well-formed record; it is read as plain text", codec.Excerpt(who.node)))
	}
	if label == (graph.Label{Text: who.node}) {
		return nil
	}
	return b.labels.Put(label)
}
