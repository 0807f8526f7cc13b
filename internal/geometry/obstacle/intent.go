package obstacle

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// Intent is what the author of a drawing plainly meant.
//
//   - A frame is a node drawn round smaller nodes or clusters.
//   - A badge is a node that is pinned on a larger one, its host. It has no edges,
//     or is a small sign centred on the host's border.
//   - A band is a long, thin node with no edges, such as a rule or a protocol layer.
//   - A stack is nodes of one size and look, each shifted a little from the last, or
//     boxes that touch along a whole side.
//   - A mark is a small sign with no edges that lies on an edge.
//   - A dividing line is an edge that was dragged off both its nodes, or a band with no text.
//   - A backdrop is a cluster that was drawn behind nodes instead of being given
//     them as members.
//
// A host with its badges, or a stack, is a compound: it stands for one node.
// [Intent.Arrangement] adds what only a new layout needs to know.
type Intent struct {
	g         *graph.Graph
	obstacles []Obstacle
	index     *geom.Index
	viewer    settings.Viewer
	marks     map[int]int // by node: the edge that it lies on
	compound  []int32     // by node: one of its compound's nodes
	host      []int       // by node: that of a badge, or graph.None
	frame     []bool      // by node
	alone     []bool      // by node: it has no edges, in a graph that has some
	backdrop  []bool      // by cluster
	members   []int       // by cluster: how many nodes it holds
	worded    bool        // most nodes show text
}

// mostOverlaps is how many nodes may lie partly on one before they are a heap, in
// which nothing is meant.
const mostOverlaps = 12

// ReadIntent reads the intent of g from all its obstacles and their index.
func ReadIntent(g *graph.Graph, obstacles []Obstacle, index *geom.Index) *Intent {
	in := &Intent{g: g, host: make([]int, len(g.Nodes)), frame: make([]bool, len(g.Nodes)), backdrop: make([]bool, len(g.Clusters))}
	in.obstacles, in.index, in.viewer = obstacles, index, settings.ViewerOf(g)
	in.alone, in.members = make([]bool, len(g.Nodes)), make([]int, len(g.Clusters))
	texts := 0
	for v := range g.Nodes {
		in.host[v], in.alone[v] = graph.None, len(g.Edges) > 0
		if g.Nodes[v].Text() != "" {
			texts++
		}
	}
	in.worded = 3*texts >= len(g.Nodes)
	for i := range g.Edges {
		for _, end := range [2]graph.End{g.Edges[i].Source, g.Edges[i].Target} {
			if end.Node != graph.None {
				in.alone[end.Node] = false
			}
		}
	}
	sets := unionfind.New(len(g.Nodes))
	members, strangers := in.members, make([]int, len(g.Clusters))
	var partners []*Obstacle
	for i := range obstacles {
		o := &obstacles[i]
		partners = in.survey(partners[:0], o, obstacles, index, strangers)
		if !o.IsNode() {
			continue
		}
		if c := g.Nodes[o.End.Node].Cluster; c != graph.None {
			members[c]++
		}
		in.findHost(o, partners)
		for _, p := range partners {
			if p.End.Node == in.host[o.End.Node] || in.stacked(o, p, partners) {
				sets.Union(int32(o.End.Node), int32(p.End.Node))
			}
		}
		for _, next := range in.abutting(o) {
			sets.Union(int32(o.End.Node), int32(next))
		}
	}
	for c := len(g.Clusters) - 1; c >= 0; c-- {
		if parent := g.Clusters[c].Parent; parent != graph.None {
			members[parent] += members[c]
		}
		outnumbered := strangers[c] > members[c] && strangers[c] >= min(3, 2+members[c])
		in.backdrop[c] = in.viewer.ByHand && !g.Clusters[c].Closed && (outnumbered || g.Clusters[c].Table != nil)
	}
	in.compound = make([]int32, len(g.Nodes))
	for v := range in.compound {
		in.compound[v] = sets.Find(int32(v))
	}
	in.findMarks()
	return in
}

// survey notes the frames round an obstacle, and counts a node as a stranger in the
// clusters that it lies in beside its own. It appends the other nodes that it
// overlaps, unless there are too many.
func (in *Intent) survey(partners []*Obstacle, o *Obstacle, obstacles []Obstacle, index *geom.Index, strangers []int) []*Obstacle {
	rect, met := o.Rect(), 0
	if !o.IsNode() { // a frame round a cluster is round its corner
		rect.Max = rect.Min
	}
	index.Search(func(r geom.Rect) bool { return met <= mostOverlaps && r.Meets(rect) }, func(j int) {
		switch other := &obstacles[j]; {
		case other == o:
		case !other.IsNode():
			if o.IsNode() && in.g.Clusters[other.End.Cluster].Parent == in.g.Nodes[o.End.Node].Cluster && other.Holds(o) {
				strangers[other.End.Cluster]++
			}
		case in.frames(other, o):
			in.frame[other.End.Node] = true
			partners = append(partners, other)
		case o.IsNode() && !in.frames(o, other):
			met++
			if o.Overlaps(other) {
				partners = append(partners, other)
			}
		}
	})
	if met > mostOverlaps {
		return partners[:0]
	}
	return partners
}

func area(o *Obstacle) float64 { return o.Box.Width * o.Box.Height }

// A frame has so many times the area of what it holds. Less takes more accidents for frames.
const (
	roomyFrame = 1.5
	tightFrame = 1.2 // if it is drawn by hand, and clear of its content on every side
)

// frames reports whether a node is drawn round something smaller. An engine also drops
// small nodes on large ones, so there the frame must have no edges or a fixed size.
func (in *Intent) frames(outer, inner *Obstacle) bool {
	if !outer.IsNode() || area(inner) == 0 || !outer.Holds(inner) {
		return false
	}
	if v := outer.End.Node; in.viewer.Graphviz && !in.alone[v] && !settings.SizingOf(&in.g.Nodes[v]).Fixed {
		return false
	}
	if area(outer) >= roomyFrame*area(inner) {
		return true
	}
	within := outer.Rect().Grown(-graze)
	return in.viewer.ByHand && area(outer) >= tightFrame*area(inner) && within.Holds(inner.Rect().Min) && within.Holds(inner.Rect().Max)
}

// abutting returns the boxes that touch a box along the whole of its bottom or its right side.
func (in *Intent) abutting(o *Obstacle) (nodes []int) {
	if !in.viewer.ByHand || !isBox(o) {
		return nil
	}
	const slit = 1 // a wider gap shows, and the boxes are then only close
	near := func(a, b float64) bool { return math.Abs(a-b) <= graze }
	r, met := o.Rect(), 0
	corner := geom.Bounds(r.Max).Grown(graze)
	in.index.Search(func(s geom.Rect) bool { return met <= mostOverlaps && s.Meets(corner) }, func(j int) {
		other := &in.obstacles[j]
		if !isBox(other) {
			return
		}
		met++
		s := other.Rect()
		below := near(s.Min.Y, r.Max.Y) && near(s.Min.X, r.Min.X) && near(s.Max.X, r.Max.X)
		beside := near(s.Min.X, r.Max.X) && near(s.Min.Y, r.Min.Y) && near(s.Max.Y, r.Max.Y)
		if below && s.Min.Y-r.Max.Y <= slit || beside && s.Min.X-r.Max.X <= slit {
			nodes = append(nodes, other.End.Node)
		}
	})
	return nodes
}

// isBox reports whether an obstacle is a node with four straight sides, each longer than a graze can hide.
func isBox(o *Obstacle) bool {
	return o.IsNode() && FillsCorners(o.Shape) && min(o.Box.Width, o.Box.Height) > 4*graze
}

// FillsCorners reports whether a shape is a rectangle, rounded or not.
func FillsCorners(shape graph.Shape) bool {
	return shape == "" || shape == graph.ShapeRectangle || shape == graph.ShapeRounded
}

// findHost makes a node the badge of the smallest node that it is
// pinned on. A badge is smaller than its host or shows no text, and a node that
// lies well within a frame is the frame's content, not its badge.
func (in *Intent) findHost(o *Obstacle, partners []*Obstacle) {
	var host *Obstacle
	mute := in.isMute(o.End.Node)
	for _, p := range partners {
		smaller := area(o) < 0.8*area(p) || o.Box.Height < 0.7*p.Box.Height
		wordless := mute && !in.isMute(p.End.Node)
		content := in.frames(p, o) && !mute
		pinned := in.alone[o.End.Node] && (smaller || wordless) && !content || in.onBorder(o, p)
		if pinned && (host == nil || area(p) < area(host)) {
			host = p
		}
	}
	if host != nil {
		in.host[o.End.Node] = host.End.Node
	}
}

// stacked reports whether p is the next of a stack from o: they are alike and
// shifted, and are documents, or show the same text, or have a third that shows p's
// text or lies as far off the other way.
func (in *Intent) stacked(o, p *Obstacle, partners []*Obstacle) bool {
	alike := func(q *Obstacle) bool {
		return q.Shape == o.Shape && math.Abs(q.Box.Width-o.Box.Width) <= o.Box.Width/10 && math.Abs(q.Box.Height-o.Box.Height) <= o.Box.Height/10
	}
	shift := geom.Distance(o.Centre(), p.Centre())
	if !alike(p) || shift < graze || !curve.HasArea(o.Box) {
		return false
	}
	a, b := &in.g.Nodes[o.End.Node], &in.g.Nodes[p.End.Node]
	if sameText(a, b) {
		return true
	}
	dx, dy := math.Abs(o.Box.X-p.Box.X), math.Abs(o.Box.Y-p.Box.Y)
	if slices.ContainsFunc(partners, func(q *Obstacle) bool { return q != p && alike(q) && sameText(b, &in.g.Nodes[q.End.Node]) }) {
		return true
	}
	if min(dx, dy) < graze && max(dx/o.Box.Width, dy/o.Box.Height) > 0.4 {
		return false // a row that is too tight
	}
	if isDocument(a) && isDocument(b) {
		return true
	}
	for _, q := range partners {
		if q != p && alike(q) && geom.Distance(geom.Mix(p.Centre(), q.Centre(), 0.5), o.Centre()) <= shift/16 {
			return true
		}
	}
	return false
}

func sameText(a, b *graph.Node) bool {
	return a.Text() == b.Text() && strings.TrimSpace(a.Text()) != ""
}

func isDocument(n *graph.Node) bool {
	if n.Style == nil {
		return false
	}
	symbol := string(n.Style.Symbol)
	return n.Style.Shape == graph.ShapeNote || strings.Contains(symbol, "document") || strings.Contains(symbol, "data")
}

// Compound returns a number below that of the nodes, which is the same for the
// nodes of one compound and no other.
func (in *Intent) Compound(node int) int { return int(in.compound[node]) }

// IsFrame reports whether a node is drawn round others.
func (in *Intent) IsFrame(node int) bool { return in.frame[node] }
