package orthogonal

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// planariser cuts every edge at the borders it crosses. Its hubs are the
// vertices, then the clusters; its stops are numbered along each edge in turn.
type planariser struct {
	in    *Input
	tree  *clustered.Tree
	first []int32 // the stops of edge e are first[e] up to first[e+1]
	hub   []int32
	exits []bool // the edge leaves the stop's hub there, seen from its source
	next  []int32
	drawn [][2]int32 // by edge, the range of stops to draw; empty if not drawn
	order [][]int32  // by hub, the drawn stops, clockwise
}

// planarise returns the connected parts of what is drawn. A vertex or cluster
// that no drawn edge touches is in none of them.
func planarise(in *Input) ([]*part, error) {
	p := planariser{in: in, tree: clustered.NewTree(in.Instance.Parent)}
	p.cutEdges()
	p.orderStops()
	if err := p.dropUndrawn(); err != nil {
		return nil, err
	}
	return p.split(), nil
}

func (p *planariser) ringHub(cluster int32) int32 { return int32(p.in.Instance.Vertices()) + cluster }

func (p *planariser) cutEdges() {
	inst, ends := p.in.Instance, p.in.Solution.Ends
	add := func(hub int32, exits bool) { p.hub, p.exits = append(p.hub, hub), append(p.exits, exits) }
	for h := 0; h < len(ends); h += 2 {
		u, v := ends[h], ends[h+1]
		common := p.tree.Common(inst.Cluster[u], inst.Cluster[v])
		p.first = append(p.first, int32(len(p.hub)))
		add(u, true)
		for c := inst.Cluster[u]; c != common; c = inst.Parent[c] {
			add(p.ringHub(c), true)
		}
		turn := len(p.hub)
		add(v, false)
		for c := inst.Cluster[v]; c != common; c = inst.Parent[c] {
			add(p.ringHub(c), false)
		}
		slices.Reverse(p.hub[turn:])
	}
	p.first = append(p.first, int32(len(p.hub)))
}

// orderStops links the stops of each hub clockwise. Clusters are connected, so a
// face that enters one at a stop leaves it again at the next.
func (p *planariser) orderStops() {
	s := p.in.Solution
	p.next = make([]int32, len(p.hub))
	hubs := p.ringHub(int32(len(p.in.Instance.Parent)))
	entry, enteredIn := make([]int32, hubs), make([]int, hubs)
	seen := make([]bool, len(s.Ends))
	follow := func(h int32, face int) {
		from, to := p.first[h/2], p.first[h/2+1]
		for i := from; i < to; i++ {
			stop := i
			if h&1 == 1 {
				stop = to - 1 - (i - from)
			}
			if hub := p.hub[stop]; p.exits[stop] == (h&1 == 1) {
				entry[hub], enteredIn[hub] = stop, face
			} else if enteredIn[hub] == face {
				p.next[entry[hub]] = stop
			}
		}
	}
	for start := range s.Ends {
		if seen[start] {
			continue
		}
		for h, laps := int32(start), 0; laps < 2; {
			seen[h] = true
			follow(h, start+1)
			if h = s.Next[h^1]; int(h) == start {
				laps++
			}
		}
	}
}

// dropUndrawn settles which stops of each edge are drawn, and lists them by hub.
func (p *planariser) dropUndrawn() error {
	p.drawn = make([][2]int32, len(p.first)-1)
	p.order = make([][]int32, p.ringHub(int32(len(p.in.Instance.Parent))))
	keep := make([]bool, len(p.hub))
	var borderLoops []int32
	for e := range p.drawn {
		from, to := p.first[e], p.first[e+1]
		a, b := p.in.node(p.hub[from]), p.in.node(p.hub[to-1])
		switch {
		case e >= p.in.Instance.Edges():
			if !p.in.Saturator || a.Hidden != Visible || b.Hidden != Visible || p.joinsAtTop(p.hub[from], p.hub[to-1]) {
				continue
			}
		case a.Hidden == HiddenInside && b.Hidden == HiddenInside && a.Border == b.Border && to-from == 2:
			borderLoops = append(borderLoops, int32(e))
			continue
		default:
			var ok bool
			if from, to, ok = p.trim(from, to, a, b); !ok {
				return fmt.Errorf("edge %d does not meet the border that its hidden leaf stands for", e)
			}
		}
		p.drawn[e] = [2]int32{from, to}
		for s := from; s < to; s++ {
			keep[s] = true
		}
	}
	for start, hub := range p.hub {
		for s := int32(start); keep[start] || int(s) != start; s = p.next[s] {
			if keep[s] {
				p.order[hub], keep[s] = append(p.order[hub], s), false
			}
		}
	}
	for _, e := range borderLoops {
		s := p.first[e]
		ring := p.ringHub(p.in.node(p.hub[s]).Border)
		p.hub[s], p.hub[s+1], p.drawn[e] = ring, ring, [2]int32{s, s + 2}
		p.order[ring] = append(p.order[ring], s, s+1)
	}
	return nil
}

func (p *planariser) joinsAtTop(u, v int32) bool {
	return p.tree.Common(p.in.Instance.Cluster[u], p.in.Instance.Cluster[v]) == clustered.Root
}

// trim takes the stops at hidden leaves off an edge from a to b, so that it ends
// on their borders, and reports whether it does.
func (p *planariser) trim(from, to int32, a, b Node) (int32, int32, bool) {
	ok := true
	if a.Hidden != Visible {
		from++
		ok = p.hub[from] == p.ringHub(a.Border)
	}
	if b.Hidden != Visible {
		to--
		ok = ok && p.hub[to-1] == p.ringHub(b.Border)
	}
	return from, to, ok && to-from >= 2
}

// split renumbers the hubs and stops of each connected part from zero.
func (p *planariser) split() []*part {
	sets := unionfind.New(len(p.order))
	for _, r := range p.drawn {
		for s := r[0] + 1; s < r[1]; s++ {
			sets.Union(p.hub[s-1], p.hub[s])
		}
	}
	var parts []*part
	owner, localHub, localStop := make([]*part, len(p.order)), make([]int32, len(p.order)), make([]int32, len(p.hub))
	for h, stops := range p.order {
		if len(stops) == 0 {
			continue
		}
		leader, added := sets.Find(int32(h)), p.describe(int32(h))
		if owner[leader] == nil {
			owner[leader] = &part{region: added.region}
			parts = append(parts, owner[leader])
		}
		pt := owner[leader]
		localHub[h], pt.hubs = int32(len(pt.hubs)), append(pt.hubs, added)
		if p.tree.Depth(added.region) < p.tree.Depth(pt.region) {
			pt.region = added.region
		}
	}
	for e, r := range p.drawn {
		if r[0] == r[1] {
			continue
		}
		pt := owner[sets.Find(p.hub[r[0]])]
		pt.links = append(pt.links, link{edge: int32(e), first: int32(len(pt.stops)), last: int32(len(pt.stops)) + r[1] - r[0] - 1})
		for s := r[0]; s < r[1]; s++ {
			localStop[s] = int32(len(pt.stops))
			pt.stops = append(pt.stops, stop{hub: localHub[p.hub[s]], link: int32(len(pt.links) - 1), exits: p.exits[s]})
		}
	}
	for _, pt := range parts {
		pt.given = make([]int32, len(pt.stops))
	}
	for h, stops := range p.order {
		for i, s := range stops {
			pt := owner[sets.Find(int32(h))]
			pt.given[localStop[s]] = localStop[stops[(i+1)%len(stops)]]
			pt.hubs[localHub[h]].first = localStop[stops[0]]
		}
	}
	return parts
}

func (p *planariser) describe(h int32) hub {
	inst, degree := p.in.Instance, len(p.order[h])
	if c := h - int32(inst.Vertices()); c >= 0 {
		return hub{ring: true, id: c, region: inst.Parent[c], degree: degree}
	}
	return hub{id: h, region: inst.Cluster[h], degree: degree}
}
