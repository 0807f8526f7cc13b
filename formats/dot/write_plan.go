package dot

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// block is a pair of braces in the output: the graph, a cluster or a plain
// subgraph.
type block struct {
	cluster      int // itself, or else the innermost around it
	plain, named bool
	native       *subgraph
	children     []*block
	nodes        []int // declared here
	mentions     []int // declared elsewhere

	// The least indices declared at or below it, or nothing.
	firstNode, firstCluster int
	holdsNodes              bool

	order int // in the file that was read, if that has plain subgraphs
}

const nothing = math.MaxInt

// planner nests the model's clusters and the file's plain subgraphs.
type planner struct {
	*writer
	nodeIndex map[string]int
	root      *block
	clusters  []block
	indices   map[*subgraph]int    // of the clusters that are still there
	wrappers  map[int]*block       // the plain subgraphs that hold clusters
	plains    map[*subgraph]*block // those that are kept
	siblings  map[siblingName]bool
	met       int // subgraphs of the file so far
}

type siblingName struct {
	parent *block
	name   string
}

// plan returns the graph's block.
func (w *writer) plan() *block {
	p := planner{writer: w, root: &block{cluster: graph.None}, clusters: make([]block, len(w.g.Clusters))}
	for i := range p.clusters {
		p.clusters[i].cluster = i
		p.clusters[i].native, _ = w.g.Clusters[i].Native.(*subgraph)
	}
	if w.doc != nil && w.doc.hasPlain {
		p.restorePlainSubgraphs()
	}
	for i := range p.clusters {
		parent := cmp.Or(p.wrappers[i], p.blockOf(w.g.Clusters[i].Parent))
		parent.children = append(parent.children, &p.clusters[i])
	}
	for i := range w.g.Nodes {
		home := p.homeOf(i)
		home.nodes = append(home.nodes, i)
	}
	if w.script {
		p.root.arrangeAsRead()
	} else {
		p.root.arrange()
	}
	return p.root
}

func (p *planner) blockOf(cluster int) *block {
	if cluster == graph.None {
		return p.root
	}
	return &p.clusters[cluster]
}

// homeOf returns the block that declares a node.
func (p *planner) homeOf(node int) *block {
	n := &p.g.Nodes[node]
	if b := p.plains[asRead(n.Native).home]; b != nil && b.cluster == n.Cluster {
		return b
	}
	return p.blockOf(n.Cluster)
}

func (p *planner) restorePlainSubgraphs() {
	p.indices, p.wrappers = map[*subgraph]int{}, map[int]*block{}
	p.plains, p.siblings = map[*subgraph]*block{}, map[siblingName]bool{}
	p.nodeIndex, p.mentioned, p.declared = make(map[string]int, len(p.g.Nodes)), map[int]attrList{}, make([]bool, len(p.g.Nodes))
	for i := range p.g.Nodes {
		p.nodeIndex[p.g.Nodes[i].ID] = i
	}
	for i, b := range p.clusters {
		p.indices[b.native] = i
		p.siblings[siblingName{name: p.names[i]}] = true
	}
	p.restoreBelow(p.doc.root, p.root)
}

// restoreBelow puts the plain subgraphs under s in the block around, which is
// nil within a cluster that is gone.
func (p *planner) restoreBelow(s *subgraph, around *block) {
	for _, child := range s.inOrder() {
		i, isCluster := p.indices[child]
		switch p.met++; {
		case isCluster:
			p.clusters[i].order = p.met
			if around != nil && around.cluster == p.g.Clusters[i].Parent {
				p.wrappers[i] = around
			}
			p.restoreBelow(child, &p.clusters[i])
		case child.cluster != graph.None:
			p.restoreBelow(child, nil)
		case child.kept() && around != nil:
			p.restoreBelow(child, p.restore(child, around))
		default:
			p.restoreBelow(child, around)
		}
	}
}

// restore makes the block of a plain subgraph. It leaves out a name that would
// merge it with another, and members that it would move to another cluster.
func (p *planner) restore(s *subgraph, around *block) *block {
	name := siblingName{around, s.name}
	b := &block{cluster: around.cluster, plain: true, native: s, order: p.met}
	b.named = s.named && !p.siblings[name] && !p.siblings[siblingName{name: s.name}]
	p.siblings[name], p.plains[s] = true, b
	around.children = append(around.children, b)
	if s.details == nil {
		return b
	}
	seen := map[int]bool{}
	for _, id := range s.details.members {
		if i, found := p.nodeIndex[id]; found && !seen[i] && p.homeOf(i) != b && p.within(p.g.Nodes[i].Cluster, b.cluster) {
			seen[i], b.mentions = true, append(b.mentions, i)
		}
	}
	return b
}

// within reports whether inner is outer or lies in it.
func (w *writer) within(inner, outer int) bool {
	for inner > outer {
		inner = w.g.Clusters[inner].Parent
	}
	return inner == outer
}

// arrangeAsRead orders the children as the file did. Of a rank set and a cluster that
// share a node, dot lets the first have it.
func (b *block) arrangeAsRead() {
	slices.SortStableFunc(b.children, func(x, y *block) int { return cmp.Compare(x.order, y.order) })
	for _, child := range b.children {
		child.arrangeAsRead()
	}
}

// arrange orders the children: clusters as in the model, and otherwise so that
// nodes keep their order where they can.
func (b *block) arrange() {
	b.firstNode, b.firstCluster = nothing, nothing
	for _, child := range b.children {
		child.arrange()
	}
	slices.SortStableFunc(b.children, func(x, y *block) int { return cmp.Compare(x.firstCluster, y.firstCluster) })
	ofLater := nothing
	for _, child := range slices.Backward(b.children) {
		b.firstNode = min(b.firstNode, child.firstNode)
		if child.firstCluster != nothing {
			ofLater = min(ofLater, child.firstNode)
			child.firstNode, b.firstCluster = ofLater, child.firstCluster
		}
	}
	slices.SortStableFunc(b.children, func(x, y *block) int { return cmp.Compare(x.firstNode, y.firstNode) })
	if len(b.nodes) > 0 {
		b.firstNode = min(b.firstNode, b.nodes[0])
	}
	if !b.plain {
		b.firstCluster = b.cluster
	}
	b.holdsNodes = b.firstNode != nothing
}
