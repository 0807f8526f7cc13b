package graphml

import (
	"math"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// members prints what a cluster holds, in the order of the model as far as
// nesting allows.
func (w *writer) members(p *printer, h codec.Hierarchy, cluster, depth int) {
	nodes := h.In(cluster).Nodes
	for _, c := range h.In(cluster).Clusters {
		for ; len(nodes) > 0; nodes = nodes[1:] {
			before := nodes[0] < h.In(c).FirstNode
			if h.In(c).FirstNode == math.MaxInt {
				before = w.g.Nodes[nodes[0]].Line < w.g.Clusters[c].Line
			}
			if !before {
				break
			}
			w.node(p, &w.g.Nodes[nodes[0]], depth)
		}
		w.cluster(p, h, c, depth)
	}
	for _, i := range nodes {
		w.node(p, &w.g.Nodes[i], depth)
	}
}

// flatNodes prints every node, and one for each cluster that an edge ends at.
func (w *writer) flatNodes(p *printer) {
	for i := range w.g.Nodes {
		w.node(p, &w.g.Nodes[i], 2)
	}
	isEnd := make([]bool, len(w.g.Clusters)+1)
	for i := range w.g.Edges {
		isEnd[w.g.Edges[i].Source.Cluster+1], isEnd[w.g.Edges[i].Target.Cluster+1] = true, true
	}
	for i := range w.g.Clusters {
		c := &w.g.Clusters[i]
		if isEnd[i+1] {
			standIn := graph.Node{ID: c.ID, Cluster: c.Parent, Box: c.Box}
			if c.Label != nil && xmlscan.FirstIllegal(c.Label.Text) < 0 {
				standIn.Label = &graph.Label{Text: c.Label.Text}
			}
			w.node(p, &standIn, 2)
		}
	}
}

func (w *writer) node(p *printer, n *graph.Node, depth int) {
	e := w.begin("node", forNode, n.Native, n.Line)
	e.setID(n.ID, n.Line)
	dom.Unset(e.el, "yfiles.foldertype")
	dom.RemoveIf(e.el, func(child *etree.Element) bool { return w.is(child, "graph") })
	e.load()
	want := w.item(n.Label, n.Box, n.Style, n.Attrs, n.Line)
	want.rotation, want.hasRotation = w.clean(n.Rotation, n.Line), n.HasRotation
	want.Rank, want.Class = n.Rank, w.class(n.Class, n.Line)
	want.hasHome = w.flat && n.Cluster != graph.None
	if want.hasHome {
		want.home = w.id(w.g.Clusters[n.Cluster].ID)
	}
	e.writeNode(&want, graphics.Owner{ID: e.id})
	e.finish(&want)
	p.element(e, depth, nil)
}

func (w *writer) clusterItem(c *graph.Cluster) item {
	want := w.item(c.Label, c.Box, c.Style, c.Attrs, c.Line)
	want.Closed, want.Table = c.Closed, w.lanes(c.Table, c.Line)
	return want
}

func (w *writer) cluster(p *printer, h codec.Hierarchy, index, depth int) {
	c := &w.g.Clusters[index]
	e := w.begin("node", forNode, c.Native, c.Line)
	e.cluster = true
	e.setID(c.ID, c.Line)
	if w.desktop || e.folderType != "" {
		folderType := "group"
		if c.Closed {
			folderType = "folder"
		}
		dom.Set(e.el, "yfiles.foldertype", folderType)
	}
	if w.child(e.el, "graph") == nil {
		dom.Add(e.el, "graph", "edgedefault", edgeDefault(w.g.Directed), "id", w.id(c.ID)+":")
	}
	e.load()
	want := w.clusterItem(c)
	if len(c.Outline) > 0 {
		w.out.Warn("cluster-outline", c.Line, "yEd shows a region that is no box, such as "+codec.Excerpt(c.ID)+", as the box round it")
	}
	owner := graphics.Owner{ID: e.id, Cluster: true}
	if content := h.In(index).Bounds; !content.Empty() {
		width, height := content.Size()
		owner.Content = graphics.FromCorner(content.Min.X, content.Min.Y, width, height)
	}
	e.writeNode(&want, owner)
	e.finish(&want)
	p.element(e, depth, func() { w.members(p, h, index, depth+2) })
}

func (e *edit) writeNode(want *item, at graphics.Owner) {
	if e.w.desktop {
		e.w.context(want, at.ID).WriteNode(e.realizerData(), &want.Appearance, at)
	}
	if e.w.live {
		e.writeLiveNode(&want.Appearance, at)
	}
	if e.w.plain {
		e.writePlain(&want.Appearance)
	}
}
