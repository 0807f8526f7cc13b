package orthogonal

import (
	"math"

	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// preference is the way that an edge should run from its source to its target.
type preference struct {
	kind    preferenceKind
	heading float64 // in right turns from Down; whole for the flow
	firm    [2]bool // its start, and its end, are not the busier one of the two
}

type preferenceKind uint8

const (
	anyWay preferenceKind = iota
	withFlow
	asDrawn
)

// preferences returns a preference for each edge of the solution: to run as it did in the
// original drawing, or else with the flow unless it closes a directed cycle.
func preferences(in *input) []preference {
	ends := in.ends()
	out := make([]preference, len(ends)/2)
	back := backEdges(in)
	for e := range out {
		a, b := in.node(ends[2*e]).Origin, in.node(ends[2*e+1]).Origin
		switch {
		case a != nil && b != nil && *a != *b:
			if heading := math.Atan2(a.X-b.X, b.Y-a.Y) / (math.Pi / 2); !math.IsNaN(heading) {
				out[e] = preference{asDrawn, heading, [2]bool{}}
			}
		case in.flows(int32(e)) && !back[e]:
			out[e] = preference{withFlow, float64(compact.Turns(in.flow)), [2]bool{}}
		}
	}
	fans := make([][2]int, in.Instance.Vertices()) // the preferences that start and end at each
	for h, v := range ends {
		if out[h/2].kind != anyWay {
			fans[v][h&1]++
		}
	}
	for e := range out {
		from, to := fans[ends[2*e]][0], fans[ends[2*e+1]][1]
		out[e].firm = [2]bool{from < to || from == 1, to <= from}
	}
	return out
}

// backEdges marks the directed edges that close a cycle in a depth-first search
// that starts from the sources.
func backEdges(in *input) []bool {
	ends, n := in.Instance.Ends, in.Instance.Vertices()
	back, entered := make([]bool, in.Instance.Edges()), make([]bool, n)
	head, next := make([]int32, n), make([]int32, len(back)) // lists of edges, plus one
	for e := int32(len(back)) - 1; e >= 0; e-- {
		if in.flows(e) {
			next[e], head[ends[2*e]], entered[ends[2*e+1]] = head[ends[2*e]], e+1, true
		}
	}
	seen, open := make([]bool, n), make([]bool, n)
	var stack []int32
	for i := range 2 * n {
		if root := i % n; !seen[root] && (i >= n || !entered[root]) {
			seen[root], open[root], stack = true, true, append(stack, int32(root))
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			e := head[v] - 1
			if e < 0 {
				open[v], stack = false, stack[:len(stack)-1]
				continue
			}
			w := ends[2*e+1]
			head[v], back[e] = next[e], open[w]
			if !seen[w] {
				seen[w], open[w], stack = true, true, append(stack, w)
			}
		}
	}
	return back
}

// directionTerms draws both ends of each edge towards its preference, by the shorter way round.
func (b *shaper) directionTerms() {
	down := int32(len(b.ports))
	for i := range b.edges {
		l := &b.edges[i]
		if l.preference.kind == anyWay {
			continue
		}
		start := float64(b.heading(2 * l.first))
		bends := float64(b.turns(l.first, l.last))
		off := math.Remainder(l.preference.heading-start-bends/2, 4) + bends/2
		for end, s := range [2]int32{l.first, l.last} {
			cost := float64(b.style.loose)
			if l.preference.firm[end] {
				cost = float64(b.style.firm)
			}
			if b.urged != nil && b.urged[i] {
				cost += urgeCost
			}
			ideal := float64(b.facing[s]) + off - float64(end)*bends
			below := math.Floor(ideal)
			upper := int(cost * (ideal - below))
			b.add(down, s, int(below), int(cost)-upper, int(cost)-upper)
			b.add(down, s, int(below)+1, upper, upper)
			// Running against the preference is much worse than running across it.
			b.add(down, s, int(math.Round(ideal))-1, int(cost), 0)
			b.add(down, s, int(math.Round(ideal))+1, 0, int(cost))
		}
	}
}

// upright turns the whole shape so that it best meets the edges' preferences, and then
// by extra right turns.
func (sh *shape) upright(extra int) {
	var x, y float64
	for i := range sh.edges {
		l := &sh.edges[i]
		if l.preference.kind == anyWay {
			continue
		}
		for _, heading := range [2]int{sh.heading(2 * l.first), sh.heading(2*l.last+1) + 2} {
			sin, cos := math.Sincos((l.preference.heading - float64(heading&3)) * math.Pi / 2)
			x, y = x+cos, y+sin
		}
	}
	extra += int(math.Round(math.Atan2(y, x) / (math.Pi / 2)))
	for s := range sh.facing {
		sh.facing[s] += extra
	}
}
