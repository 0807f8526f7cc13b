package orthogonal

import (
	"math"
	"slices"
)

// Chains of up to shortChain nodes are never folded. A part with more than
// longChain nodes in longer chains always is; in between, the score decides.
const (
	shortChain = 14
	longChain  = 40
)

// foldChains returns pins that fold each long chain of nodes, with any leaves
// along it, into rows that run to and fro. The rows and leaves lose their
// preferences. Nodes with a place in an original drawing are left as they were.
func (e *embedding) foldChains(in *input) (pins []pin) {
	onward := e.chainSteps(in)
	seen := make([]bool, len(e.vertices))
	var chain []pin // for each node, the ports by which the chain enters and leaves it
	// The second lap finds a part that is one cycle.
	for i := range 2 * len(e.ports) {
		s := int32(i % len(e.ports))
		if onward[s] < 0 || i < len(e.ports) && onward[e.far(s)] >= 0 {
			continue
		}
		for chain = chain[:0]; onward[s] >= 0 && !seen[e.ports[s].vertex]; s = e.far(onward[s]) {
			seen[e.ports[s].vertex], chain = true, append(chain, pin{s, onward[s], 2})
		}
		if len(chain) > shortChain {
			e.fold(chain)
			pins = append(pins, chain...)
		}
	}
	return pins
}

// chainSteps returns, for each port by which a chain can enter a node, the port by
// which it leaves, and -1 for any other. Such a node has two edges, leaves aside.
func (e *embedding) chainSteps(in *input) []int32 {
	onward := slices.Repeat([]int32{-1}, len(e.ports))
	var ports []int32
	for _, h := range e.vertices {
		if h.kind != nodeVertex || in.node(h.id).Origin != nil {
			continue
		}
		ports = slices.DeleteFunc(e.around(ports[:0], h.first), func(s int32) bool { return e.vertexOf(e.far(s)).degree == 1 })
		if len(ports) == 2 {
			onward[ports[0]], onward[ports[1]] = ports[1], ports[0]
		}
	}
	return onward
}

// fold turns the pins at the ends of each row. The chain ends up heading as it began.
func (e *embedding) fold(chain []pin) {
	const rowAspect = 1.2 // more makes the rows longer and fewer
	leafy := 0            // rows with leaves are twice as thick
	for _, p := range chain {
		leafy += min(1, e.vertexOf(p.from).degree-2)
	}
	rows := max(2, int(math.Round(float64(len(chain))/math.Sqrt(rowAspect*float64(len(chain)+leafy)))))
	width := (len(chain) + rows - 1) / rows
	for i, p := range chain {
		if i > 0 {
			e.edges[e.ports[p.from].edge].folded = true
		}
		for _, s := range e.around(nil, p.from) {
			if s != p.to && (s != p.from || i%width > 0) {
				e.edges[e.ports[s].edge].preference.kind = anyWay
			}
		}
	}
	for way := -1; len(chain) > 1; way = -way {
		last := min(width, len(chain)) - 1
		chain[0].angle, chain[last].angle = 2+way, 2-way
		chain = chain[last+1:]
	}
}
