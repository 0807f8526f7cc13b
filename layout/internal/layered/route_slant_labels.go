package layered

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// This file places the labels of slanted edges. A label has a layer of its own, in which it
// stands beside its edge.

// labelHand returns on which hand of its chain a label has its room: on the screen that is the
// right, or above a slanted edge that runs sideways.
func (in *problem) labelHand() int {
	if in.slanted() && frame(in.Direction).sideways() {
		return -1
	}
	return 1
}

// placeLabels moves each label within its row to where its edge runs, as far as there is room.
// An edge slants between the old place of its label and the new, so both stay taken.
func (sl *slanter) placeLabels() {
	sl.labelX, sl.labelHands = make([]float64, len(sl.Edges)), make([]int, len(sl.Edges))
	for i, w := range sl.wires {
		if w.labelLayer != graph.None && w.pins != nil {
			sl.labelX[i] = float64(sl.x[w.blocks[1]])
		}
	}
	for i, w := range sl.wires {
		if w.labelLayer == graph.None || w.pins == nil {
			continue
		}
		const unusual = 12 // the detour that is worth having a label on the usual hand
		usual := sl.labelHand()
		at, detour := sl.labelPlace(i, usual)
		sl.labelHands[i] = usual
		if other, less := sl.labelPlace(i, -usual); less+unusual < detour {
			at, sl.labelHands[i] = other, -usual
		}
		sl.labelX[i] = at
		passes := sl.stretches[sl.firsts[i]].passes
		for k := range passes {
			if passes[k].layer == w.labelLayer {
				passes[k].x = at + sl.beyondLabel(i, sl.labelHands[i])
			}
		}
	}
}

// labelPlace returns the best x for the chain of edge i in the layer of its label, if that is to
// be on a hand of the edge, and how far the edge must then swerve.
func (sl *slanter) labelPlace(i, hand int) (x, detour float64) {
	w, line, side := &sl.wires[i], sl.stretches[sl.firsts[i]].line, float64(hand)
	middle, reach := float64(sl.middle[w.labelLayer]), sl.labelReach(i)
	wanted := side*max(side*xAt(line, middle-reach), side*xAt(line, middle+reach)) - sl.beyondLabel(i, hand)
	low, high := sl.labelRoom(w.blocks[1], w.labelLayer)
	x = max(low, min(wanted, high))
	return x, math.Abs(x - wanted)
}

// beyondLabel returns how far from its chain edge i passes its label, if that is on a hand.
func (sl *slanter) beyondLabel(i, hand int) float64 {
	if hand == sl.labelHand() {
		return 0
	}
	return float64(-hand) * (labelGap + sl.Edges[i].Label.Width)
}

// labelRoom returns the least and the greatest x at which a chain may pass its label.
func (sl *slanter) labelRoom(b, layer int32) (low, high float64) {
	taken := func(other int32) (left, right float64) {
		x := float64(sl.x[other])
		if !sl.holdsLabel(other, layer) {
			return x, x
		}
		return min(x, sl.labelX[sl.blocks[other].edge]), max(x, sl.labelX[sl.blocks[other].edge])
	}
	row, k := sl.rows[layer], sl.column(b, layer)
	low, high = math.Inf(-1), math.Inf(1)
	if k > 0 {
		_, right := taken(row[k-1])
		low = right + float64(sl.distance(row[k-1], b, layer))
	}
	if k+1 < len(row) {
		left, _ := taken(row[k+1])
		high = left - float64(sl.distance(b, row[k+1], layer))
	}
	return low, high
}

// labelReach returns how far above and below its middle an edge keeps off its label.
func (sl *slanter) labelReach(i int) float64 { return sl.Edges[i].Label.Height/2 + labelGap }

// appendLabelPosts adds those that keep a stretch off its own label, and draw it to the corner of
// that which it comes nearest.
func (sl *slanter) appendLabelPosts(posts []post, st *stretch) []post {
	layer := sl.wires[st.edge].labelLayer
	if layer == graph.None || sl.labelX == nil {
		return posts
	}
	hand, middle, reach := sl.labelHands[st.edge], float64(sl.middle[layer]), sl.labelReach(st.edge)
	x, touch := sl.labelX[st.edge]+sl.beyondLabel(st.edge, hand), middle
	if nearing := float64(hand) * (xAt(st.line, middle+reach) - xAt(st.line, middle-reach)); nearing != 0 {
		touch += math.Copysign(reach, nearing)
	}
	return append(posts,
		post{Point: graph.Point{X: x, Y: middle - reach}, hand: hand},
		post{Point: graph.Point{X: x, Y: middle + reach}, hand: hand},
		post{Point: graph.Point{X: x - float64(hand*labelSlack), Y: touch}, hand: -hand})
}

// labelSlack is how far an edge may stray from its label. More saves bends, but leaves it
// unclear whose label that is.
const labelSlack = 4

// label returns the box of the label of edge i.
func (sl *slanter) label(i int) graph.Box {
	box := sl.tracer.label(i)
	if box.Placed && sl.wires[i].labelLayer != graph.None {
		hand := sl.labelHands[i]
		box.X = sl.labelX[i] + sl.beyondLabel(i, hand) + float64(hand)*(labelGap+box.Width/2)
	}
	return box
}
