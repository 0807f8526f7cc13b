package dot

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
)

// laneReader turns the clusters that withLanes made into tables again.
type laneReader struct {
	g     *graph.Graph
	tree  codec.Hierarchy
	isEnd []bool // an edge ends at the cluster
	found []int  // the clusters of the current table's lanes, in the order of lanes.Place
}

// readLanes leaves lanes as clusters where they no longer lie as their table says, as
// after another program's layout.
func readLanes(g *graph.Graph) {
	if !slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool { return model.Attr(c.Attrs, attrInsets) != "" }) {
		return
	}
	r := laneReader{g: g, tree: codec.HierarchyOf(g), isEnd: make([]bool, len(g.Clusters))}
	for _, e := range g.Edges {
		for _, c := range [...]int{e.Source.Cluster, e.Target.Cluster} {
			if c != graph.None {
				r.isEnd[c] = true
			}
		}
	}
	isLane := make([]bool, len(g.Clusters))
	for i := range g.Clusters {
		if r.readTable(i) {
			for _, lane := range r.found {
				isLane[lane] = true
			}
		}
	}
	dissolve(g, isLane)
}

func (r *laneReader) readTable(cluster int) bool {
	c := &r.g.Clusters[cluster]
	in, ok := numbersOf(c.Attrs, attrInsets, 4)
	r.found = r.found[:0]
	if !ok || !isSized(c.Box) {
		return false
	}
	table := &graph.Table{Insets: insetsOf(in), Rows: r.lanes(cluster, attrRow), Columns: r.lanes(cluster, attrColumn)}
	for k, p := range lanes.Place(table, *c.Box) {
		const slack = 1
		box := r.g.Clusters[r.found[k]].Box
		if r.isEnd[r.found[k]] || !model.Placed(box) ||
			geom.Distance(p.Area.Min, geom.RectOf(*box).Min) > slack || geom.Distance(p.Area.Max, geom.RectOf(*box).Max) > slack {
			return false
		}
	}
	c.Table, c.Attrs = table, model.Without(c.Attrs, attrInsets)
	return true
}

func insetsOf(n []float64) graph.Insets {
	return graph.Insets{Top: n[0], Left: n[1], Bottom: n[2], Right: n[3]}
}

// lanes returns the rows or the columns within a cluster.
func (r *laneReader) lanes(cluster int, kind string) (list []graph.Lane) {
	for _, i := range r.tree.In(cluster).Clusters {
		c := &r.g.Clusters[i]
		in, ok := numbersOf(c.Attrs, attrInsets, 5)
		if !ok || model.Attr(c.Attrs, kind) == "" {
			continue
		}
		r.found = append(r.found, i)
		list = append(list, graph.Lane{
			ID: strings.TrimSpace(model.Attr(c.Attrs, kind)), Size: in[4], Insets: insetsOf(in),
			Label: laneLabel(c), Style: c.Style, Header: hexColor(model.Attr(c.Attrs, attrBand)), Lanes: r.lanes(i, kind),
		})
	}
	return list
}

func laneLabel(c *graph.Cluster) *graph.Label {
	n, ok := numbersOf(c.Attrs, attrHeader, 5)
	if !ok || c.Label == nil {
		return model.LabelAt(c.Label, nil)
	}
	label := model.LabelAt(c.Label, &graph.Box{X: n[0], Y: n[1], Width: n[2], Height: n[3], Placed: true})
	s := model.StyleOf(c.Style)
	part := graph.Part{
		Text: label.Text, Markup: label.Markup, Source: label.Source, Box: graph.Box{Width: n[2], Height: n[3], Placed: true}, Angle: n[4],
		Style: yed.Font(&s),
	}
	if int(part.Angle/90)%2 != 0 {
		part.Box.Width, part.Box.Height = n[3], n[2]
	}
	label.Parts = &graph.Parts{Text: label.Text, List: []graph.Part{part}}
	return label
}

// dissolve removes clusters, and leaves their contents to their parents.
func dissolve(g *graph.Graph, gone []bool) {
	indices, kept := make([]int, len(g.Clusters)), g.Clusters[:0]
	for i, c := range g.Clusters {
		if c.Parent != graph.None {
			c.Parent = indices[c.Parent]
		}
		indices[i] = c.Parent
		if !gone[i] {
			indices[i], kept = len(kept), append(kept, c)
		}
	}
	g.Clusters = kept
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Cluster != graph.None {
			n.Cluster = indices[n.Cluster]
		}
	}
	renumberEnds(g, indices)
}
