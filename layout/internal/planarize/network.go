package planarize

import (
	"slices"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

const none = arrays.None

// maxWeight is the most parallel edges that are routed as one.
const maxWeight = 30

// network is the input as the search sees it, and never changes. A new vertex
// halves each loop, and parallel edges are routed as one. The input's edges come
// first, then the second halves of loops, then scaffolding, which is drawn only
// while a guide is followed.
type network struct {
	clustered.Instance
	tree *clustered.Tree

	routed []int32       // the edges that the search draws
	weight []int32       // how many edges each stands for
	beside []int32       // by edge: the routed half-edge along which its source's runs, or none
	second []int32       // by edge of the input: its second half if it is a loop, or none
	at     arrays.Groups // the routed half-edges at each vertex
	across [][]int32     // the routed edges that must cross each cluster's border

	regions  [][]int32 // by edge: the clusters that it must run through, from its source
	flow     []int32   // by half-edge: 0 if the flow leaves by it, 1 if it arrives, or none
	slots    [][]int32 // by half-edge
	scaffold int32     // the first edge of the scaffolding
}

func newNetwork(in *Input) *network {
	given := in.Instance
	n := &network{tree: clustered.NewTree(given.Parent), slots: make([][]int32, len(given.Ends))}
	n.Cluster, n.Parent, n.Ends = slices.Clone(given.Cluster), given.Parent, slices.Clone(given.Ends)
	if given.Next != nil {
		n.slots = slotsOf(clustered.Rotations(given.Vertices(), given.Ends, given.Next), len(given.Ends))
	} else {
		copy(n.slots, in.Slots)
	}
	n.halveLoops()
	n.scaffold = int32(n.Edges())
	n.bundle(in.Directed)
	n.index()
	return n
}

// slotsOf returns slots that allow only the given rotations.
func slotsOf(rotations [][]int32, halfEdges int) [][]int32 {
	slots, places := make([][]int32, halfEdges), make([]int32, halfEdges)
	for _, rotation := range rotations {
		for i, h := range rotation {
			places[h], slots[h] = int32(i), places[h:h+1]
		}
	}
	return slots
}

func (n *network) halveLoops() {
	n.second = slices.Repeat([]int32{none}, n.Edges())
	for e := range n.second {
		if v := n.Ends[2*e]; v == n.Ends[2*e+1] {
			middle := int32(n.Vertices())
			n.second[e] = int32(n.Edges())
			n.Cluster, n.Ends = append(n.Cluster, n.Cluster[v]), append(n.Ends, middle, v)
			n.slots = append(n.slots, nil, n.slots[2*e+1])
			n.Ends[2*e+1], n.slots[2*e+1] = middle, nil
		}
	}
}

// halfEdge returns the network's number for a half-edge of the input.
func (n *network) halfEdge(h int32) int32 {
	if e := n.second[h/2]; e != none && h&1 == 1 {
		return 2*e + 1
	}
	return h
}

// bundle groups parallel edges that have no slots. A bundle flows as most of it does.
func (n *network) bundle(directed []bool) {
	n.weight, n.beside = slices.Repeat([]int32{1}, n.Edges()), slices.Repeat([]int32{none}, n.Edges())
	leaders, forward := map[[2]int32]int32{}, make([]int32, n.Edges())
	for e := range n.scaffold {
		u, v := n.Ends[2*e], n.Ends[2*e+1]
		pair, free, h := [2]int32{min(u, v), max(u, v)}, len(n.slots[2*e])+len(n.slots[2*e+1]) == 0, 2*e
		if leader, ok := leaders[pair]; ok && free && n.weight[leader] < maxWeight {
			h = 2 * leader
			if n.Ends[h] != u {
				h++
			}
			n.weight[leader]++
			n.beside[e] = h
		} else {
			n.routed = append(n.routed, e)
			if free {
				leaders[pair] = e
			}
		}
		if int(e) < len(directed) && directed[e] && n.second[e] == none {
			forward[h/2] += 1 - 2*(h&1)
		}
	}
	n.flow = slices.Repeat([]int32{none}, len(n.Ends))
	for e, votes := range forward {
		if votes > 0 {
			n.flow[2*e], n.flow[2*e+1] = 0, 1
		} else if votes < 0 {
			n.flow[2*e], n.flow[2*e+1] = 1, 0
		}
	}
}

func (n *network) index() {
	n.regions, n.across = make([][]int32, n.Edges()), make([][]int32, len(n.Parent))
	for e := range n.regions {
		n.regions[e] = n.tree.Path(n.Cluster[n.Ends[2*e]], n.Cluster[n.Ends[2*e+1]])
	}
	vertex := slices.Repeat([]int32{none}, len(n.Ends))
	for _, e := range n.routed {
		vertex[2*e], vertex[2*e+1] = n.Ends[2*e], n.Ends[2*e+1]
		for i, region := range n.regions[e][1:] {
			c := between(n.regions[e][i], region)
			n.across[c] = append(n.across[c], e)
		}
	}
	n.at.Sort(n.Vertices(), vertex, nil)
}

// home returns the innermost cluster that holds both ends of an edge.
func (n *network) home(e int32) int32 { return slices.Min(n.regions[e]) }

func (n *network) addScaffold(u, v int32) int32 {
	n.Ends, n.flow, n.slots = append(n.Ends, u, v), append(n.flow, none, none), append(n.slots, nil, nil)
	n.weight, n.regions = append(n.weight, 1), append(n.regions, n.tree.Path(n.Cluster[u], n.Cluster[v]))
	return int32(n.Edges() - 1)
}

// between returns the cluster whose border parts two neighbouring regions.
func between(a, b int32) int32 { return max(a, b) }
