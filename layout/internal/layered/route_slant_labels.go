package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// This file places the labels of slanted edges. A label has a layer of its own, in which it
// stands on the right of its edge.

// placeLabels moves each label within its row to where its edge runs, as far as the others leave
// room, and reports whether there are any. The edges in the row make way.
func (sl *slanter) placeLabels() bool {
	sl.labelX = make([]float64, len(sl.Edges))
	type station struct{ block, layer int32 }
	free := map[station]float64{}
	for layer, row := range sl.rows {
		if !slices.ContainsFunc(sl.solids[layer], func(b int32) bool { return sl.blocks[b].kind == chain }) {
			continue
		}
		for from := 0; from < len(row); from++ {
			to := from
			for to < len(row) && sl.blocks[row[to]].kind == chain {
				to++
			}
			for k, x := range sl.spaceChains(int32(layer), from, to) {
				b := row[from+k]
				free[station{b, int32(layer)}] = x
				if sl.holdsLabel(b, int32(layer)) {
					sl.labelX[sl.blocks[b].edge] = x
				}
			}
			from = to
		}
	}
	for _, st := range sl.stretches {
		for k, p := range st.passes {
			if x, found := free[station{p.block, p.layer}]; found {
				st.passes[k].x = x
			}
		}
	}
	return len(free) > 0
}

// spaceChains returns the x of the chains from one column of a layer up to another.
func (sl *slanter) spaceChains(layer int32, from, to int) []float64 {
	row, middle := sl.rows[layer], float64(sl.middle[layer])
	var wanted, gaps []float64
	for k := from; k < to; k++ {
		i, gap := sl.blocks[row[k]].edge, 0
		if k > from {
			gap = sl.distance(row[k-1], row[k], layer)
		}
		line, reach := sl.stretches[sl.firsts[i]].line, 0.0
		if sl.holdsLabel(row[k], layer) {
			reach = sl.labelReach(i)
		}
		wanted, gaps = append(wanted, max(xAt(line, middle-reach), xAt(line, middle+reach))), append(gaps, float64(gap))
	}
	low, high := math.Inf(-1), math.Inf(1)
	if from < to && from > 0 {
		low = float64(sl.x[row[from-1]] + sl.distance(row[from-1], row[from], layer))
	}
	if from < to && to < len(row) {
		high = float64(sl.x[row[to]] - sl.distance(row[to-1], row[to], layer))
	}
	return spaced(wanted, gaps, low, high)
}

// labelReach returns how far above and below its middle an edge keeps off its label.
func (sl *slanter) labelReach(i int) float64 { return sl.Edges[i].Label.Height/2 + labelMargin }

// appendLabelPosts adds those that keep a stretch off its own label, and draw it to the corner of
// that by which it leaves it behind.
func (sl *slanter) appendLabelPosts(posts []post, st *stretch) []post {
	layer := sl.wires[st.edge].labelLayer
	if layer == graph.None || sl.labelX == nil {
		return posts
	}
	x, middle, reach := sl.labelX[st.edge], float64(sl.middle[layer]), sl.labelReach(st.edge)
	touch := middle
	switch before, after := st.ends[0].X, st.ends[1].X; {
	case after > max(x, before):
		touch += reach
	case before > max(x, after):
		touch -= reach
	}
	return append(posts,
		post{Point: graph.Point{X: x, Y: middle - reach}, hand: 1},
		post{Point: graph.Point{X: x, Y: middle + reach}, hand: 1},
		post{Point: graph.Point{X: x - labelSlack, Y: touch}, hand: -1})
}

// labelSlack is how far an edge may stray from its label. More saves bends, but leaves it
// unclear whose label that is.
const labelSlack = 4

// label returns the box of the label of edge i.
func (sl *slanter) label(i int) graph.Box {
	box := sl.tracer.label(i)
	if box.Placed && sl.wires[i].labelLayer != graph.None {
		box.X = sl.labelX[i] + labelGap + box.Width/2
	}
	return box
}
