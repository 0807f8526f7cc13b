package planarize

import (
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// exporter turns a finished drawing into a Result.
type exporter struct {
	*drawing
	out    *clustered.Instance
	given  int     // how many vertices the input has
	vertex []int32 // by dart at a crossing of two edges: the result's vertex, or none
	half   []int32 // by dart of an edge: the result's half-edge that runs the same way
}

// result draws every parallel edge singly, which spoils m for the search, and
// returns the whole.
func (m *drawing) result(in *Input) *Result {
	res := &Result{Crossings: m.crossings, Passages: m.passages, Chains: make([][]int32, in.Instance.Edges())}
	for e, h := range m.beside {
		if h != none {
			m.drawBeside(int32(e), h)
		}
	}
	x := exporter{drawing: m, given: in.Instance.Vertices(), vertex: slices.Repeat([]int32{none}, int(m.used)), half: slices.Repeat([]int32{none}, int(m.used))}
	x.out = &clustered.Instance{Cluster: slices.Clone(in.Instance.Cluster), Parent: m.Parent}
	var darts []int32 // by half-edge of the result
	for e := range res.Chains {
		res.Chains[e], darts = x.chain(int32(e), darts)
	}
	x.out.Next = make([]int32, len(darts))
	for h, d := range darts {
		if d >= 0 {
			x.out.Next[h] = x.half[m.darts[d].next]
		} else {
			x.out.Next[h] = -1 - d
		}
	}
	res.Instance, res.Solution = x.out, x.saturate()
	if in.Slots != nil {
		res.Slots = slices.Repeat([]int32{none}, len(in.Instance.Ends))
		for h := range res.Slots {
			if in.Instance.Next == nil {
				res.Slots[h] = m.slot[m.halfEdge(int32(h))]
			}
		}
	}
	return res
}

// drawBeside draws edge e just to the left of the edge of half-edge h.
func (m *drawing) drawBeside(e, h int32) {
	p := m.begin(2*e, corner{before: h, slot: none}, m.darts[m.tip[h]].component)
	d := m.tip[h]
	for ; m.darts[d^1].end == none; d = m.ahead(d) {
		p.cross(m.darts[d^1].next)
	}
	p.finish(corner{before: m.darts[m.darts[d^1].next].end, slot: none})
	m.commit()
}

// chain adds the pieces of one of the input's edges, and appends the dart of each
// new half-edge to darts; at a vertex of degree 2, -1 less the other half-edge.
func (x *exporter) chain(e int32, darts []int32) (chain, _ []int32) {
	out, goal := x.out, x.halfEdge(2*e+1)
	open := func(v, d int32) {
		chain = append(chain, int32(len(out.Ends)))
		out.Ends, darts = append(out.Ends, v, none), append(darts, d, none)
	}
	shut := func(v, d int32) { out.Ends[len(out.Ends)-1], darts[len(darts)-1] = v, d }
	d := x.tip[2*e]
	open(x.Ends[2*e], d)
	for behind := int32(none); ; { // the border that this piece crossed last
		h := chain[len(chain)-1]
		x.half[d], x.half[d^1] = h, h+1
		far, on := x.darts[d^1], x.ahead(d)
		switch {
		case far.end == goal:
			shut(x.Ends[goal], d^1)
			return chain, darts
		case far.end != none: // the middle of a loop
			on = far.next
		case x.darts[far.next].edge != none:
			v := x.crossingAt(d ^ 1)
			shut(v, d^1)
			open(v, on)
			behind = none
		default:
			if x.borderOf(far.next) == behind {
				v := x.newVertex(far.region)
				shut(v, -1-(h+2))
				open(v, -1-(h+1))
				// The segment now holds a vertex, and each dart belongs to the piece on its side.
				x.half[d^1] = h + 3
			}
			behind = x.borderOf(far.next)
		}
		d = on
	}
}

func (x *exporter) newVertex(cluster int32) int32 {
	x.out.Cluster = append(x.out.Cluster, cluster)
	return int32(len(x.out.Cluster) - 1)
}

func (x *exporter) crossingAt(d int32) int32 {
	if x.vertex[d] == none {
		v := x.newVertex(x.darts[d].region)
		for ; x.vertex[d] == none; d = x.darts[d].next {
			x.vertex[d] = v
		}
	}
	return x.vertex[d]
}
