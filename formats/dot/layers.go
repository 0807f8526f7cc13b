package dot

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// layering is a graph's layers, which are numbered from 1.
type layering struct {
	count                int
	numbers              map[string]int
	rangeMark, listMarks string // each of these characters parts the ends of a range, or ranges
	selectedUpTo         []int  // how many of the first so many layers are drawn
}

func splitAtAny(s, marks string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(marks, r) })
}

// newLayering returns nil if Graphviz ignores the graph's layers.
func newLayering(attrs []graph.Attr) *layering {
	l := &layering{rangeMark: cmp.Or(model.Attr(attrs, "layersep"), ":\t "), listMarks: cmp.Or(model.Attr(attrs, "layerlistsep"), ",")}
	names := splitAtAny(model.Attr(attrs, "layers"), l.rangeMark)
	l.count = len(names)
	if l.count < 2 {
		return nil
	}
	l.numbers = map[string]int{}
	for i, name := range names {
		l.numbers[name] = cmp.Or(l.numbers[name], i+1)
	}
	opened := make([]int, l.count+2) // by how many the ranges that hold a layer outnumber those of the one before
	ranges := l.ranges(model.Attr(attrs, "layerselect"))
	if len(ranges) == 0 {
		ranges = [][2]int{{1, l.count}}
	}
	for _, r := range ranges {
		opened[r[0]]++
		opened[r[1]+1]--
	}
	l.selectedUpTo = make([]int, l.count+1)
	for i, open := 1, 0; i <= l.count; i++ {
		open += opened[i]
		l.selectedUpTo[i] = l.selectedUpTo[i-1] + min(open, 1)
	}
	return l
}

// ranges returns the first and last layer of each range in a list such as "a:c,e".
func (l *layering) ranges(list string) (ranges [][2]int) {
	for _, part := range splitAtAny(list, l.listMarks) {
		ends := splitAtAny(part, l.rangeMark)
		first, last := l.count+1, 0
		for _, name := range ends[:min(len(ends), 2)] {
			number, err := strconv.Atoi(name)
			if err != nil {
				number = l.numbers[name]
			}
			first, last = min(first, number), max(last, number)
			if name == "all" {
				first, last = 1, l.count
			}
		}
		first, last = max(first, 1), min(last, l.count)
		if first <= last {
			ranges = append(ranges, [2]int{first, last})
		}
	}
	return ranges
}

// shows reports whether an element is in a layer that is drawn, and whether it names any.
func (l *layering) shows(attrs []graph.Attr) (shown, said bool) {
	list := model.Attr(attrs, "layer")
	for _, r := range l.ranges(list) {
		shown = shown || l.selectedUpTo[r[1]] > l.selectedUpTo[r[0]-1]
	}
	return shown, list != ""
}

// offLayer marks the elements that are in no layer that Graphviz draws. Its lists are
// nil if the graph has no layers.
type offLayer struct {
	nodes, edges, clusters []bool
}

// findOffLayer follows Graphviz: a node that names no layer goes by its edges, such an
// edge by its ends, and such a cluster by its nodes.
func findOffLayer(g *graph.Graph) offLayer {
	l := newLayering(g.Attrs)
	if l == nil {
		return offLayer{}
	}
	off := offLayer{make([]bool, len(g.Nodes)), make([]bool, len(g.Edges)), make([]bool, len(g.Clusters))}
	mayShow := func(attrs []graph.Attr) bool {
		shown, said := l.shows(attrs)
		return shown || !said
	}
	hasEdge, hasShownEdge := make([]bool, len(g.Nodes)), make([]bool, len(g.Nodes))
	for i := range g.Edges {
		e := &g.Edges[i]
		shown, said := l.shows(e.Attrs)
		for _, node := range [...]int{e.Source.Node, e.Target.Node} {
			if node != graph.None {
				hasEdge[node], hasShownEdge[node] = true, hasShownEdge[node] || shown || !said
			}
			shown = shown || !said && (node == graph.None || mayShow(g.Nodes[node].Attrs))
		}
		off.edges[i] = !shown
	}
	hasShownNode := make([]bool, len(g.Clusters))
	for i := range g.Nodes {
		shown, said := l.shows(g.Nodes[i].Attrs)
		off.nodes[i] = !shown && (said || hasEdge[i] && !hasShownEdge[i])
		if !off.nodes[i] {
			for c := g.Nodes[i].Cluster; c != graph.None && !hasShownNode[c]; c = g.Clusters[c].Parent {
				hasShownNode[c] = true
			}
		}
	}
	for i := range g.Clusters {
		shown, said := l.shows(g.Clusters[i].Attrs)
		off.clusters[i] = !shown && (said || !hasShownNode[i])
	}
	return off
}

// hideOffLayer makes what Graphviz leaves out invisible: it still steers the layout.
func (b *builder) hideOffLayer() {
	off := findOffLayer(b.g)
	hide := func(marks []bool, styleOf func(int) **graph.Style) {
		for i, marked := range marks {
			style := styleOf(i)
			if marked {
				hidden := model.StyleOf(*style)
				hidden.Invisible = true
				*style = b.share(hidden)
			}
		}
	}
	hide(off.nodes, func(i int) **graph.Style { return &b.g.Nodes[i].Style })
	hide(off.edges, func(i int) **graph.Style { return &b.g.Edges[i].Style })
	hide(off.clusters, func(i int) **graph.Style { return &b.g.Clusters[i].Style })
}

// stated returns the style that element i must state, which need not hide what its
// layer hides already.
func (w *writer) stated(style *graph.Style, off []bool, i int) *graph.Style {
	if off == nil || !off[i] || style.Visible() {
		return style
	}
	have, _, _ := lineStyle(w.list)
	stated := *style
	stated.Invisible = have.Invisible
	return &stated
}
