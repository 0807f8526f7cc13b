package ortho

import "math"

// shortChain is the most nodes in a row that are never folded.
const shortChain = 14

// foldChains returns pins that fold each long chain of nodes into rows that run
// to and fro. The links along the rows lose their wishes, unless those come from
// an original drawing: then the chain is left as it was.
func (e *embedding) foldChains(in *Input) (pins []pin) {
	inChain := func(s int32) bool {
		h := e.hubOf(s)
		return !h.ring && h.degree == 2 && in.node(h.id).Origin == nil
	}
	seen := make([]bool, len(e.hubs))
	var chain []int32 // the stop at which the chain enters each of its nodes
	// The second lap finds a part that is one cycle.
	for i := range 2 * len(e.stops) {
		s := int32(i % len(e.stops))
		if !inChain(s) || i < len(e.stops) && inChain(e.far(s)) {
			continue
		}
		for chain = chain[:0]; inChain(s) && !seen[e.stops[s].hub]; s = e.far(e.next[s]) {
			seen[e.stops[s].hub], chain = true, append(chain, s)
		}
		if len(chain) > shortChain {
			pins = e.fold(pins, chain)
		}
	}
	return pins
}

// fold appends the pins for one chain. It ends up heading as it began.
func (e *embedding) fold(pins []pin, chain []int32) []pin {
	rows := max(2, int(math.Round(math.Sqrt(float64(len(chain))/1.2))))
	width := (len(chain) + rows - 1) / rows
	for _, s := range chain[1:] {
		e.links[e.stops[s].link].folded = true
	}
	for r := 0; len(chain) > 1; r++ {
		row := chain[:min(width, len(chain))]
		chain = chain[len(row):]
		way := 2*(r%2) - 1
		pins = append(pins, pin{row[0], 2 + way}, pin{row[len(row)-1], 2 - way})
		for i, s := range row[1:] {
			e.links[e.stops[s].link].wish.kind = anyWay
			if i < len(row)-2 {
				pins = append(pins, pin{s, 2})
			}
		}
	}
	return pins
}
