package dot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// styleKey is all that the style attributes of a new element depend on.
type styleKey struct {
	graph.Style
	kind     kind
	directed bool
}

// setElementStyle is setStyle with shortcuts for the nodes and edges that look
// as their defaults say, or that come from another format.
func (w *writer) setElementStyle(k kind, native *element, style *graph.Style, directed bool) bool {
	if native == nil {
		if k == ofNode && w.list.index("peripheries") >= 0 {
			return w.setStyle(k, style, directed)
		}
		w.list = append(w.list, w.freshStyle(k, style, directed)...)
		return true
	}
	if d := native.defaults; style == d.style && directed == d.directed &&
		w.doc != nil && w.doc.directed == w.g.Directed && !native.own.any(k, roleStyle) && !hangsOnCustom(w.list) {
		return false
	}
	return w.setStyle(k, style, directed)
}

// freshStyle returns the attributes that give a style, which must not be changed.
func (w *writer) freshStyle(k kind, style *graph.Style, directed bool) attrList {
	key := styleKey{model.StyleOf(style), k, directed}
	attrs, found := w.styles[key]
	if !found {
		attrs.restyle(k, key.Style, directed, w.g.Directed)
		w.styles[key] = attrs
	}
	return attrs
}

// setStyle makes w.list give a style, and reports whether it had to change.
func (w *writer) setStyle(k kind, style *graph.Style, directed bool) bool {
	w.spare = append(w.spare[:0], w.list...)
	w.list.restyle(k, model.StyleOf(style), directed, w.g.Directed)
	return !slices.Equal(w.spare, w.list)
}

// commonNodeAttrs returns defaults for the nodes of a graph from elsewhere.
func (w *writer) commonNodeAttrs() attrList {
	nodes := w.g.Nodes
	common := w.majority(ofNode, len(nodes), func(i int) (*graph.Style, bool) { return nodes[i].Style, false })
	fixed, sizeless := len(nodes) > 0, len(nodes) > 0
	for i := range nodes {
		box := nodes[i].Box
		fixed, sizeless = fixed && isSized(box), sizeless && model.Placed(box) && !isSized(box)
	}
	if fixed {
		common.set("fixedsize", "shape")
	}
	if sizeless {
		common.set(attrSized, "false")
	}
	return common
}

// commonEdgeAttrs is the same for edges.
func (w *writer) commonEdgeAttrs() attrList {
	edges := w.g.Edges
	return w.majority(ofEdge, len(edges), func(i int) (*graph.Style, bool) { return edges[i].Style, edges[i].Directed })
}

// majority returns the style attributes that over two thirds of n elements
// have, judged by an even sample of them.
func (w *writer) majority(k kind, n int, look func(i int) (style *graph.Style, directed bool)) attrList {
	const mostVoters = 1000 // more judge a close vote better, and take longer
	var seen attrList
	votes, voters := map[attr]int{}, min(n, mostVoters)
	for i := range voters {
		style, directed := look(i * n / voters)
		for _, a := range w.freshStyle(k, style, directed) {
			votes[a]++
			if votes[a] == 1 {
				seen = append(seen, a)
			}
		}
	}
	return slices.DeleteFunc(seen, func(a attr) bool { return 3*votes[a] <= 2*voters })
}

func (l attrList) style(k kind, digraph bool) (style graph.Style, directed bool) {
	switch k {
	case ofGraph:
		return graphStyle(l), false
	case ofCluster:
		return clusterStyle(l), false
	case ofNode:
		return nodeStyle(l), false
	}
	return edgeStyle(l, digraph)
}

// restyle changes only the attributes that give something other than want, so
// that the file's own names for colours and shapes stay.
func (l *attrList) restyle(k kind, want graph.Style, directed, digraph bool) {
	have, wasDirected := l.style(k, digraph)
	if have == want && wasDirected == directed {
		return
	}
	switch k {
	case ofNode:
		if shape := cmp.Or(want.Shape, graph.ShapeRectangle); shape != have.Shape {
			l.setShape(shape)
		}
		l.setSymbol(want)
		l.setDoubleBorder(want.DoubleBorder)
	case ofCluster:
		if rounded := want.Shape == graph.ShapeRounded; rounded != (have.Shape == graph.ShapeRounded) {
			l.setStyleWord(when(rounded, "rounded"), "rounded")
		}
		l.set(attrSymbol, string(want.Symbol))
	case ofEdge:
		now, wanted := graph.Edge{Style: &have, Directed: wasDirected}, graph.Edge{Style: &want, Directed: directed}
		l.setArrows(&now, &wanted, digraph)
	}
	if k != ofGraph {
		l.setLine(k, have, want)
	}
	if now, _ := l.style(k, digraph); now.Fill != want.Fill || now.Gradient != want.Gradient { // it may follow the line's colour
		l.setFill(k, want.Fill+when(k != ofEdge && want.Fill != "" && want.Gradient != "", ":"+want.Gradient))
	}
	l.setFont("", have, want)
}

func when(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}

// setStyleWord replaces the words of the style that start like one of old.
func (l *attrList) setStyleWord(word string, old ...string) {
	var words []string
	for have := range styleWords(l.get("style")) {
		if !slices.ContainsFunc(old, func(prefix string) bool { return strings.HasPrefix(have, prefix) }) {
			words = append(words, have)
		}
	}
	if word != "" {
		words = append(words, word)
	}
	l.set("style", strings.Join(words, ","))
}

// setHiddenLoop keeps Graphviz from drawing a loop that is there, but that yEd does not show.
func (l *attrList) setHiddenLoop(hidden bool) {
	if hidden != l.flag(attrHidden) {
		l.setStyleWord(when(hidden, "invis"), "invis")
		l.setFlag(attrHidden, hidden)
	}
}

func (l *attrList) setShape(shape graph.Shape) {
	l.set("shape", shapeName(shape))
	l.setStyleWord(when(shape == graph.ShapeRounded, "rounded"), "rounded")
}

func (l *attrList) setSymbol(want graph.Style) {
	if symbolOf(*l) == want.Symbol {
		return
	}
	if want.Symbol == star {
		l.set("shape", "star")
	} else if l.get("shape") == "star" {
		l.setShape(cmp.Or(want.Shape, graph.ShapeRectangle))
	}
	l.remove(attrSymbol)
	if symbolOf(*l) != want.Symbol {
		l.set(attrSymbol, string(want.Symbol))
	}
}

// setDoubleBorder prefers the shapes that have two outlines by name.
func (l *attrList) setDoubleBorder(double bool) {
	if double == (extraPeripheries(*l) > 0) {
		return
	}
	shape := shapeOf(*l)
	switch l.remove("peripheries"); {
	case !double:
		if extraPeripheries(*l) > 0 {
			l.setShape(shape)
		}
	case shape == graph.ShapeEllipse:
		l.set("shape", "doublecircle")
	case shape == graph.ShapeOctagon:
		l.set("shape", "doubleoctagon")
	default:
		l.set("peripheries", "2")
	}
}

func (l *attrList) setLine(k kind, have, want graph.Style) {
	if want.Dash == graph.DashDashDot {
		want.Dash = graph.DashDashed
	}
	if have.Dash != want.Dash {
		l.setStyleWord(string(want.Dash), "solid", "dashed", "dotted")
	}
	if have.Invisible != want.Invisible {
		l.setStyleWord(when(want.Invisible, "invis"), "invis")
	}
	if have.LineWidth == want.LineWidth && have.Stroke == want.Stroke {
		return
	}
	if have.LineWidth != want.LineWidth || want.LineWidth == 0 {
		l.setStyleWord("", "bold", "setlinewidth(")
		l.setNumber("penwidth", want.LineWidth)
	}
	if now, _ := l.style(k, false); now.Stroke != want.Stroke {
		l.set("color", want.Stroke)
		if k == ofCluster {
			l.remove("pencolor")
		}
	}
}

func (l *attrList) setFill(k kind, fill string) {
	if k == ofGraph {
		l.set("bgcolor", fill)
		return
	}
	l.set("fillcolor", fill)
	if k != ofEdge {
		l.setStyleWord(when(fill != "", "filled"), "filled", "radial", "striped", "wedged")
	}
	if k == ofCluster {
		l.remove("bgcolor")
	}
}

func (l *attrList) setFont(prefix string, have, want graph.Style) {
	if have.FontName != want.FontName || have.Bold != want.Bold || have.Italic != want.Italic {
		l.set(prefix+"fontname", joinFont(want.FontName, want.Bold, want.Italic))
	}
	if have.FontSize != want.FontSize {
		l.setNumber(prefix+"fontsize", want.FontSize)
	}
	if have.FontColor != want.FontColor {
		l.set(prefix+"fontcolor", want.FontColor)
	}
}

// setNumber removes the attribute unless n is positive.
func (l *attrList) setNumber(name string, n float64) {
	if n > 0 {
		l.set(name, strconv.FormatFloat(min(n, maxNumber), 'f', -1, 64))
	} else {
		l.remove(name)
	}
}

func (l *attrList) setArrows(have, want *graph.Edge, digraph bool) {
	source, target := want.Arrows()
	if s, t := have.Arrows(); s == source && t == target && have.Directed == want.Directed {
		return
	}
	tail := source != graph.ArrowNone
	head := target != graph.ArrowNone || want.Directed && !tail
	switch {
	case tail && head:
		l.set("dir", "both")
	case tail:
		l.set("dir", "back")
	case head:
		l.set("dir", when(!digraph, "forward"))
	default:
		l.set("dir", when(digraph, "none"))
	}
	if tail && arrowOf(l.get("arrowtail")) != source {
		l.set("arrowtail", arrowName(source))
	}
	if head && arrowOf(l.get("arrowhead")) != target {
		l.set("arrowhead", arrowName(target))
	}
	l.set(attrDirected, when(!want.Directed && (tail || head), "false"))
}
