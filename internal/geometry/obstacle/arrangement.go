package obstacle

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Top is what holds whatever is in no cluster and no frame.
var Top = graph.End{Node: graph.None, Cluster: graph.None}

// Arrangement is what a drawing says beyond its file's structure, and a new layout is to keep.
// In positions from Graphviz it finds nothing but frames.
type Arrangement struct {
	Framed []Framed
	// Pieces are nodes that move as one, the largest first: a compound, or a frame whose
	// contents have no edges.
	Pieces       [][]int
	Marks, Notes []Tie
	// Titles are texts, and Legends are groups with no edge to the rest. Both stand outside Body.
	Titles   []int
	Legends  []graph.End
	Dividers []int     // edges that are dividing lines
	Rules    []int     // nodes that are
	Body     geom.Rect // round all that edges join

	in      *Intent
	body    []graph.End
	holders map[graph.End]graph.End // where that is not the file's parent
	linked  map[graph.End]bool      // it, or something in it, has an edge
	open    map[int]bool            // the frames that are no pieces
	piece   map[int]int             // by node
}

// Framed is something drawn in a frame, or in a cluster of which it is no member.
type Framed struct{ Inner, Frame graph.End }

// Tie joins a mark or a note to an edge or, if that is graph.None, to a node or cluster.
type Tie struct {
	Node, Edge int
	Subject    graph.End
}

// ReadArrangement reads what is placed in g, as a viewer shows it.
func ReadArrangement(g *graph.Graph) *Arrangement {
	g = curve.Fold(g)
	obstacles := slices.DeleteFunc(All(g), func(o Obstacle) bool { return !o.Box.Placed })
	if len(obstacles) == 0 || isHeap(obstacles) {
		return &Arrangement{in: &Intent{g: g}}
	}
	_, index := Index(obstacles)
	return ReadIntent(g, obstacles, index).Arrangement()
}

// isHeap reports whether most nodes have one centre or one corner, as before any layout.
func isHeap(obstacles []Obstacle) bool {
	const leastHeap = 3 // two may be a frame and its content
	centres, corners, nodes, most := map[graph.Point]int{}, map[graph.Point]int{}, 0, 0
	for i := range obstacles {
		if o := &obstacles[i]; o.IsNode() {
			centre, corner := geom.Rounded(o.Centre()), geom.Rounded(o.Rect().Min)
			centres[centre]++
			corners[corner]++
			nodes, most = nodes+1, max(most, centres[centre], corners[corner])
		}
	}
	return most >= leastHeap && 2*most > nodes
}

// Arrangement returns the rest of the reading.
func (in *Intent) Arrangement() *Arrangement {
	a := &Arrangement{in: in, holders: map[graph.End]graph.End{}, linked: map[graph.End]bool{}, open: map[int]bool{}, piece: map[int]int{}}
	a.nest()
	a.findLinks()
	a.openFrames()
	a.findPieces()
	if in.viewer.ByHand {
		a.findAsides()
	}
	return a
}

// IsPlain reports whether the drawing says no more than the file's structure.
func (a *Arrangement) IsPlain() bool {
	return len(a.Framed)+len(a.Pieces)+len(a.Marks)+len(a.Notes)+len(a.Titles)+len(a.Legends)+len(a.Dividers)+len(a.Rules) == 0
}

// Holder returns the innermost frame or cluster that holds a node or cluster, or Top. The
// holders form a tree, in which everything is still within its own cluster.
func (a *Arrangement) Holder(end graph.End) graph.End {
	end = bare(end)
	if holder, found := a.holders[end]; found {
		return holder
	}
	return graph.AtCluster(Parent(a.in.g, end))
}

// bare returns an end without the member of a cluster that it aims at.
func bare(end graph.End) graph.End {
	if end.Cluster != graph.None {
		end.Node = graph.None
	}
	return end
}

// Encloses reports whether outer is inner, or one of the holders round it.
func (a *Arrangement) Encloses(outer, inner graph.End) bool {
	for inner = bare(inner); inner != outer && inner != Top; {
		inner = a.Holder(inner)
	}
	return inner == outer
}

// Outermost returns the last holder round a node or cluster, or else that itself.
func (a *Arrangement) Outermost(end graph.End) graph.End {
	for a.Holder(end) != Top {
		end = a.Holder(end)
	}
	return bare(end)
}

// IsOpen reports whether a node is a frame whose contents can be laid out, as a cluster's are.
func (a *Arrangement) IsOpen(node int) bool { return a.open[node] }

// IsLinked reports whether a node or cluster has an edge, or holds something that has.
func (a *Arrangement) IsLinked(end graph.End) bool { return a.linked[end] }

// nest finds the holders, from the outside in.
func (a *Arrangement) nest() {
	in := a.in
	all := slices.Clone(in.obstacles)
	for v := range in.g.Nodes { // what cannot be seen may still anchor an edge
		if o, shown := Of(in.g, graph.AtNode(v)); !shown && in.g.Nodes[v].Style.Visible() && o.Box.Placed {
			all = append(all, o)
		}
	}
	slices.SortStableFunc(all, func(p, q Obstacle) int { return cmp.Compare(area(&q), area(&p)) })
	var round []*Obstacle
	for i := range all {
		o := &all[i]
		round = round[:0]
		in.index.Search(geom.Bounds(o.Centre()).Meets, func(j int) {
			if other := &in.obstacles[j]; in.IsSlip(o, other) || other.IsNode() && in.frame[other.End.Node] && in.frames(other, o) {
				round = append(round, other)
			}
		})
		slices.SortStableFunc(round, func(p, q *Obstacle) int { return cmp.Compare(area(p), area(q)) })
		a.settle(o.End, round)
	}
}

// settle puts something in the least of the boxes round it that it can join without
// leaving its cluster. It is Framed by any others that do not then enclose it, too.
func (a *Arrangement) settle(inner graph.End, round []*Obstacle) {
	known := a.Holder(inner) // to enclose it; boxes mostly come in the order of the holders
	for _, box := range round {
		if a.Encloses(box.End, known) {
			known = box.End
			continue
		}
		if a.Encloses(box.End, inner) || a.Encloses(inner, box.End) {
			continue
		}
		a.Framed = append(a.Framed, Framed{inner, box.End})
		if a.Encloses(a.Holder(inner), box.End) {
			a.holders[inner], known = box.End, box.End
		}
	}
}

// findLinks notes the dividing lines, and what has other edges.
func (a *Arrangement) findLinks() {
	g := a.in.g
	for i := range g.Edges {
		e := &g.Edges[i]
		if a.in.IsDivider(e) {
			a.Dividers = append(a.Dividers, i)
			continue
		}
		for _, end := range [2]graph.End{bare(e.Source), bare(e.Target)} {
			for ; end != Top && !a.linked[end] && !e.Saturator; end = a.Holder(end) {
				a.linked[end] = true
			}
		}
	}
}

// openFrames opens those round a cluster, or round what has edges. One that wears a badge is
// first of all a node, so there it takes two nodes with edges.
func (a *Arrangement) openFrames() {
	spare := map[graph.End]int{} // by frame, how many nodes with edges it may yet hold
	for v, host := range a.in.host {
		if host != graph.None && !a.Encloses(graph.AtNode(host), graph.AtNode(v)) {
			spare[graph.AtNode(host)] = 1
		}
	}
	for _, f := range a.Framed {
		if a.in.viewer.ByHand && f.Inner.Cluster == graph.None {
			if a.linked[f.Inner] {
				spare[f.Frame]--
			}
			if spare[f.Frame] >= 0 {
				continue
			}
		}
		for end := a.Holder(f.Inner); end != Top; end = a.Holder(end) {
			if end.Cluster == graph.None {
				a.open[end.Node] = true
			}
		}
	}
}

// home returns the holder of a node, beyond any frames that are pieces.
func (a *Arrangement) home(node int) graph.End {
	holder := a.Holder(graph.AtNode(node))
	for holder.Node != graph.None && !a.open[holder.Node] {
		holder = a.Holder(holder)
	}
	return holder
}

func (a *Arrangement) findPieces() {
	in := a.in
	if !in.viewer.ByHand {
		return
	}
	loosened := map[int]bool{} // compounds that cannot move whole
	for v := range a.open {
		loosened[in.Compound(v)] = true
	}
	for i := range in.g.Edges { // a straight edge between boxes that touch cannot be seen
		e := &in.g.Edges[i]
		u, v := bare(e.Source).Node, bare(e.Target).Node
		if u != v && min(u, v) != graph.None && in.Compound(u) == in.Compound(v) && (e.Route == nil || len(e.Route.Points) == 0) {
			loosened[in.Compound(u)] = true
		}
	}
	sets := unionfind.New(len(in.g.Nodes))
	for v := range in.g.Nodes {
		if holder := a.Holder(graph.AtNode(v)); holder.Node != graph.None && !a.open[holder.Node] {
			sets.Union(int32(v), int32(holder.Node))
		}
		switch host := in.host[v]; {
		case !loosened[in.Compound(v)]:
			sets.Union(int32(v), int32(in.Compound(v)))
		case host != graph.None && !a.open[host] && !a.open[v] && in.alone[v]:
			sets.Union(int32(v), int32(host))
		}
	}
	members := make([][]int, len(in.g.Nodes))
	for v := range in.g.Nodes {
		members[sets.Find(int32(v))] = append(members[sets.Find(int32(v))], v)
	}
	for _, piece := range members {
		if len(piece) > 1 {
			a.addPiece(piece)
		}
	}
}

// addPiece leaves out the nodes that would have to leave their clusters to follow the largest.
func (a *Arrangement) addPiece(nodes []int) {
	size := func(v int) float64 { return a.in.areaOf(graph.AtNode(v)) }
	slices.SortStableFunc(nodes, func(u, v int) int { return cmp.Compare(size(v), size(u)) })
	home := a.home(nodes[0])
	nodes = slices.DeleteFunc(nodes, func(v int) bool { return !a.Encloses(a.home(v), home) })
	if len(nodes) < 2 {
		return
	}
	for _, v := range nodes {
		a.piece[v] = len(a.Pieces)
	}
	a.Pieces = append(a.Pieces, nodes)
}
