package dot

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// The functions here return all the attributes that an element must have, valid
// until the next call. Each starts from those it was read with, if any, and
// changes the ones that would not read back as the model has it.

// isVoid reports whether an attribute is as good as absent.
func isVoid(k kind, a attr) bool {
	if a.value != "" {
		return false
	}
	_, escaped := unescapedName(a.name)
	return !escaped && (k != ofNode || a.name != nameLabel.name)
}

// resetOf returns the assignment that undoes a default.
func resetOf(k kind, name string) attr {
	if k == ofNode && name == nameLabel.name {
		return nameLabel
	}
	return attr{name: name}
}

// begin starts w.list with defaults overridden by own.
func (w *writer) begin(k kind, defaults, own attrList) {
	w.list = append(w.list[:0], defaults...)
	w.list.putAll(own)
	w.list = slices.DeleteFunc(w.list, func(a attr) bool {
		r := roleOf(k, a.name)
		return isVoid(k, a) || w.anew && (r == rolePlace || r == roleDrawn)
	})
}

// beginElement starts w.list for a node or an edge.
func (w *writer) beginElement(k kind, from graph.Native) *element {
	native, _ := from.(*element)
	w.list = w.list[:0]
	if native != nil && len(native.defaults.attrs)+len(native.own) > 0 {
		w.begin(k, native.defaults.attrs, native.own)
	}
	return native
}

// dropDrawn removes what a layout made of an element that has since changed.
func (w *writer) dropDrawn(k kind) {
	w.list = slices.DeleteFunc(w.list, func(a attr) bool { return roleOf(k, a.name) == roleDrawn })
}

func (w *writer) graphAttrs() attrList {
	g := w.g
	w.anew = w.moved
	w.list = w.list[:0]
	if w.doc != nil {
		w.begin(ofGraph, w.doc.root.attrs(), nil)
	}
	redrawn := w.moved && !w.drawing.Empty() && !slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return !model.Placed(n.Box) })
	changed := w.setCustom(ofGraph, g.Attrs, func(a graph.Attr) bool {
		if a.Name == "clusterrank" {
			boxless := anyOf(g.Clusters, func(c *graph.Cluster) bool { return !model.Placed(c.Box) })
			return boxless && turnsClustersOff(a.Value, when(!redrawn, model.Attr(g.Attrs, "layout")))
		}
		return redrawn && (a.Name == "layout" || a.Name == "ratio") // neato -n would move things for these
	})
	changed = w.setStyle(ofGraph, g.Style, false) || changed
	if w.setLabel(g.Label, subject{kind: ofGraph, graph: g.ID}, 0) || changed {
		w.dropDrawn(ofGraph)
	}
	if charset := w.list.get("charset"); !strings.EqualFold(charset, "utf-8") {
		w.list.remove("charset")
	}
	if w.compound && !w.list.flag("compound") {
		w.list.set("compound", "true")
	}
	w.compound = w.list.flag("compound")
	if w.newrank {
		w.list.setFlag("newrank", true)
	}
	if w.moved && !w.drawing.Empty() {
		if w.frame.laidOut {
			w.setRect(w.drawing)
		}
		w.setLabelBox(ofGraph, g.Label)
	}
	w.nameMeasuredFont(ofGraph, &w.list)
	return w.list
}

// clusterAttrs returns only what must be said on top of the inherited.
func (w *writer) clusterAttrs(i int, inherited attrList) attrList {
	c := &w.g.Clusters[i]
	w.list, w.anew = w.list[:0], w.moved && (!w.sameFrame || clusterMoved(c))
	if native, ok := c.Native.(*subgraph); ok {
		w.spare = slices.DeleteFunc(append(w.spare[:0], native.inherited...), func(a attr) bool { return !handedDown(a.name) })
		w.begin(ofCluster, w.spare, native.own())
	}
	if s := c.Style; s != nil && s.Shape != "" && s.Shape != graph.ShapeRectangle && s.Shape != graph.ShapeRounded {
		w.out.Warn("cluster-shape", c.Line, "DOT draws every cluster as a rectangle; "+codec.Excerpt(c.ID)+" loses its shape")
	}
	if c.Closed && !w.list.flag(attrClosed) {
		w.out.Warn("closed-cluster", c.Line, "DOT has no closed clusters: Graphviz draws "+codec.Excerpt(c.ID)+" open")
	}
	w.warnOfLook(c.ID, c.Line, c.Style, c.Label)
	changed := w.setCustom(ofCluster, c.Attrs, nil)
	changed = w.setStyle(ofCluster, w.stated(c.Style, w.off.clusters, i), false) || changed
	if w.setLabel(c.Label, subject{kind: ofCluster, graph: w.names[i]}, c.Line) || changed {
		w.dropDrawn(ofCluster)
	}
	w.list.remove("charset")
	w.list.remove(attrID)
	if w.names[i] != c.ID {
		w.list.set(attrID, c.ID)
	}
	if !hasClusterName(w.names[i]) {
		w.list.setFlag("cluster", true)
	}
	w.list.setFlag(attrClosed, c.Closed)
	w.setParts(c.Label)
	if w.anew {
		w.setClusterBox(c)
		w.setLabelBox(ofCluster, c.Label)
	}
	w.nameMeasuredFont(ofCluster, &w.list)
	return w.overInherited(inherited)
}

func (w *writer) overInherited(inherited attrList) attrList {
	w.delta = w.delta[:0]
	for _, a := range w.list {
		if !handedDown(a.name) || !slices.Contains(inherited, a) {
			w.delta = append(w.delta, a)
		}
	}
	for _, a := range inherited {
		misleads := handedDown(a.name) || a.name == "bb" || a.name == "lp" && w.list.get("label") != ""
		if misleads && a.value != "" && w.list.index(a.name) < 0 {
			w.delta = append(w.delta, attr{name: a.name})
		}
	}
	return w.delta
}

// plainAttrs returns what a plain subgraph says.
func (w *writer) plainAttrs(s *subgraph, inherited attrList) attrList {
	w.anew = w.moved
	w.begin(ofCluster, nil, s.own())
	w.list.remove("charset")
	if hasClusterName(s.name) && inherited.get("bb") != "" { // neato -n would draw it
		w.list.put(attr{name: "bb"})
	}
	if inherited.flag("cluster") {
		w.list.put(attr{name: "cluster", value: "false"})
	}
	if w.ranks != nil {
		w.list.remove("rank")
	}
	if rank := when(w.ranks == nil, s.attrs().get("rank")); rank != inherited.get("rank") {
		w.list.put(attr{name: "rank", value: rank})
	}
	return w.list
}

func (w *writer) nodeAttrs(i int) attrList {
	n := &w.g.Nodes[i]
	w.anew = w.moved && !w.script && (!w.sameFrame || nodeMoved(n))
	w.warnOfLook(n.ID, n.Line, n.Style, n.Label)
	w.warnOfStretch(n)
	native := w.beginElement(ofNode, n.Native)
	w.list.takeLabelIn()
	fixedsize := ""
	if native != nil && model.Placed(native.box) { // then it is not among the model's Attrs
		fixedsize = w.list.get("fixedsize")
		w.list.remove("fixedsize")
	}
	changed := w.setCustom(ofNode, n.Attrs, func(a graph.Attr) bool {
		return a.Name == "regular" && w.anew && isSized(n.Box) && n.Box.Width != n.Box.Height
	})
	if fixedsize != "" && w.list.index("fixedsize") < 0 {
		w.list.set("fixedsize", fixedsize)
	}
	changed = w.setElementStyle(ofNode, native, w.stated(n.Style, w.off.nodes, i), false) || changed
	who := subject{kind: ofNode, graph: w.g.ID, node: n.ID}
	label, holds := w.shownLabel(n, who)
	w.list.set(attrClass, holds)
	w.setParts(label)
	changed = w.setLabel(label, who, n.Line) || changed
	if changed {
		w.dropDrawn(ofNode)
	}
	if w.script {
		w.setLeastSize(n)
	} else if w.anew || changed && model.Placed(n.Box) {
		w.setNodeBox(n, changed)
	}
	w.putLabelOut(n)
	w.nameMeasuredFont(ofNode, &w.list)
	w.list.remove(attrAnchor)
	w.list.remove("rotation")
	if n.HasRotation {
		w.list = append(w.list, attr{"rotation", n.Rotation, formQuoted})
	}
	return w.list
}

func (w *writer) anchorAttrs(cluster int) attrList {
	w.list = append(w.list[:0],
		attr{name: attrAnchor, value: "true"}, attr{name: "shape", value: "point"}, attr{name: "style", value: "invis"},
		attr{name: "label"}, attr{name: "width", value: "0"}, attr{name: "height", value: "0"})
	if box := w.g.Clusters[cluster].Box; !w.drawing.Empty() || w.frame.laidOut || w.script && model.Placed(box) {
		var at graph.Point
		if model.Placed(box) {
			at = centre(box)
		} else if !w.drawing.Empty() {
			at = w.drawing.Min
		}
		w.setPoint("pos", at)
	}
	return w.list
}

func (w *writer) edgeAttrs(i int, tail, head writtenEnd) attrList {
	e := &w.g.Edges[i]
	w.anew = w.moved && (!w.sameFrame || e.Route == nil || edgeMoved(e))
	w.warnOfLook(e.ID, e.Line, e.Style, e.Label)
	native := w.beginElement(ofEdge, e.Native)
	if w.list.flag("saturator") {
		w.list.set("class", withoutSaturatorClass(w.list.get("class")))
	}
	changed := w.setCustom(ofEdge, e.Attrs, func(a graph.Attr) bool {
		return a.Name == "key" && w.keys[keyOf(tail.number, head.number, a.Value, w.g.Directed)]
	})
	if key := w.list.get("key"); key != "" {
		if w.keys == nil {
			w.keys = map[edgeKey]bool{}
		}
		w.keys[keyOf(tail.number, head.number, key, w.g.Directed)] = true
	}
	w.list.setHiddenLoop(w.list.flag(attrHidden) && e.Style.Visible())
	changed = w.setElementStyle(ofEdge, native, w.stated(e.Style, w.off.edges, i), e.Directed) || changed
	w.list.setHiddenLoop(model.HiddenLoop(w.g, e))
	w.setParts(e.Label)
	if e.Label != nil || e.SourceLabel != nil || e.TargetLabel != nil || len(w.list) > 0 {
		who := edgeSubject(w.g, tail.name, head.name, w.list)
		changed = w.setLabel(e.Label, who, e.Line) || changed
		changed = w.setEndLabels(e, native, who) || changed
	}
	if changed {
		w.dropDrawn(ofEdge)
	}
	w.list.remove("id")
	if w.needsID(i) {
		w.list.set("id", e.ID)
	}
	if w.compound {
		w.list.set("ltail", tail.cluster)
		w.list.set("lhead", head.cluster)
	}
	w.list.setFlag("saturator", e.Saturator)
	if e.Saturator {
		w.list.set("class", strings.TrimPrefix(w.list.get("class")+" "+saturatorClass, " "))
	}
	if w.anew {
		w.setRoute(e)
		w.setLabelBox(ofEdge, e.Label)
	}
	if w.anew || changed {
		w.setEndLabelBoxes(e)
	}
	w.nameMeasuredFont(ofEdge, &w.list)
	return w.list
}

func (l *attrList) setFlag(name string, on bool) {
	switch {
	case l.flag(name) == on:
	case on:
		l.set(name, "true")
	default:
		l.remove(name)
	}
}
