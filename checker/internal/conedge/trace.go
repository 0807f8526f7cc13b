package conedge

import (
	"fmt"
	"slices"
	"strconv"
)

// Step is one rule applied. It gives con-edges by their numbers in the Catalogue.
type Step struct {
	// Rule is "planarity", "enclosure", "property-1", "test-1" to "test-4",
	// "simplification-1" to "simplification-8" or "single-conflict".
	Rule string
	Text string // one line, which calls con-edges by their IDs

	Takes, Drops []int32
	Cites        []int32 // others on which its reason rests
	Spokes       []int32 // of the donut that it uses, in order
	Clusters     []int32 // those that it is about, the chief one first
	Blamed       []int32 // the vertices about which it fails
}

// Catalogue is the con-edges as first listed, before any rule has removed one.
type Catalogue struct {
	Corners [][2]int32 // of each con-edge, as half-edges of the graph; the lower vertex first

	number []int32 // the con-edge at each slot of the listing
}

// ID returns what a trace calls the con-edge with this number.
func ID(number int32) string { return "c" + strconv.Itoa(int(number)+1) }

// Conflicts returns for each con-edge, in order, those whose corners alternate with
// its own round their face. There may be quadratically many.
func (c *Catalogue) Conflicts() [][]int32 {
	conflicts, begun := make([][]int32, len(c.Corners)), make([]bool, len(c.Corners))
	var pending []int32 // those of which just one end has been passed
	for _, e := range c.number {
		if !begun[e] {
			begun[e], pending = true, append(pending, e)
			continue
		}
		i := len(pending) - 1
		for ; pending[i] != e; i-- {
			f := pending[i]
			conflicts[e], conflicts[f] = append(conflicts[e], f), append(conflicts[f], e)
		}
		pending = slices.Delete(pending, i, i+1)
	}
	for _, list := range conflicts {
		slices.Sort(list)
	}
	return conflicts
}

// fillCatalogue numbers the con-edges of the listing.
func (s *solver) fillCatalogue() {
	c, l := s.catalogue, s.list
	c.number = make([]int32, len(l.mate))
	for slot, mate := range l.mate {
		if int(mate) < slot {
			c.number[slot] = c.number[mate]
			continue
		}
		from, to := l.corner[slot], l.corner[mate]
		if s.in.Ends[to] < s.in.Ends[from] {
			from, to = to, from
		}
		c.number[slot], c.Corners = int32(len(c.Corners)), append(c.Corners, [2]int32{from, to})
	}
}

func (s *solver) number(e int32) int32 { return s.catalogue.number[s.k.slot[e]] }

// byID names a con-edge for the trace.
func (s *solver) byID(e int32) string { return ID(s.number(e)) + " (" + s.between(e) + ")" }

// report passes on a step whose con-edges are still given by ends of the conflict graph.
func (s *solver) report(step Step) {
	for _, e := range slices.Concat(step.Takes, step.Drops, step.Cites) {
		step.Clusters = append(step.Clusters, s.k.cluster[e])
	}
	step.Clusters = distinct(step.Clusters)
	numbers := func(edges []int32) (list []int32) {
		for _, e := range edges {
			list = append(list, s.number(e))
		}
		return list
	}
	step.Takes, step.Drops, step.Spokes = numbers(step.Takes), numbers(step.Drops), numbers(step.Spokes)
	decided := slices.Concat(step.Takes, step.Drops)
	step.Cites = distinct(slices.Concat(decided, numbers(step.Cites)))[len(decided):]
	s.trace(step)
}

// distinct removes all but the first of equal items.
func distinct(items []int32) []int32 {
	seen := make(map[int32]bool, len(items))
	return slices.DeleteFunc(items, func(item int32) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// ruling words a rule's decision on e. why has a %s for each of the causes.
func (s *solver) ruling(verb string, e int32, why string, causes ...int32) string {
	names := make([]any, len(causes))
	for i, f := range causes {
		names[i] = s.byID(f)
	}
	return verb + " " + s.byID(e) + " of cluster " + s.clusterOf(e) + ": " + fmt.Sprintf(why, names...)
}

// traceSettled reports a rule's decision on e, and what follows in its structure.
func (s *solver) traceSettled(e int32, rule, why string, causes []int32) {
	k := s.k
	same, opposite := []int32{e}, []int32(nil)
	from, to := k.span(e)
	for h := from; h < to; h++ {
		switch {
		case h > k.mate[h] || k.cluster[h] == k.cluster[e]:
		case k.side[h] == k.side[e]:
			same = append(same, h)
		default:
			opposite = append(opposite, h)
		}
	}
	step := Step{Rule: rule, Takes: same, Drops: opposite, Clusters: []int32{k.cluster[e]}}
	step.Cites = slices.Clone(causes) // or every rule would allocate its causes, even with no trace
	verb, contrary := "take", "drop"
	if !s.isTaken(e) {
		verb, contrary = contrary, verb
		step.Takes, step.Drops = opposite, same
	}
	step.Text = s.ruling(verb, e, why, causes...)
	if len(opposite) > 0 {
		step.Text += "; so, along its conflicts, " + contrary + " " + enumerate(opposite, s.byID)
	}
	if len(same) > 1 {
		step.Text += "; " + verb + " " + enumerate(same[1:], s.byID)
	}
	for _, spoke := range s.donut {
		if s.isOpen(spoke) || k.structure[spoke] == k.structure[e] {
			step.Spokes = append(step.Spokes, spoke)
		}
	}
	s.report(step)
}
