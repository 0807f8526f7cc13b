package dot

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

const clusterPrefix = "cluster"

func hasClusterName(name string) bool {
	return len(name) >= len(clusterPrefix) && strings.EqualFold(name[:len(clusterPrefix)], clusterPrefix)
}

// gatherClusters makes the clusters at and below s, in preorder, and puts each
// node in the innermost of the first that names it.
func (b *builder) gatherClusters(s *subgraph, cluster, depth int) error {
	if attrs := s.attrs(); s != b.root && (hasClusterName(s.name) || attrs.flag("cluster")) && !b.ignoresCluster(s) {
		depth++
		if depth > codec.MaxClusterDepth {
			return b.in.Fail(int(s.line), 0, codec.TooDeep)
		}
		if !b.budget.Spend(excess(attrs)) {
			return b.in.Fail(int(s.line), 0, codec.OverBudget)
		}
		b.g.Clusters = push(b.g.Clusters, graph.Cluster{ID: s.name, Parent: cluster, Line: int(s.line)})
		cluster = len(b.g.Clusters) - 1
		s.cluster = int32(cluster)
		b.clusters = push(b.clusters, clusterState{subgraph: s, last: stillOpen})
	} else if s != b.root && s.kept() {
		b.doc.hasPlain = true
	}
	for _, child := range s.inOrder() {
		if err := b.gatherClusters(child, cluster, depth); err != nil {
			return err
		}
	}
	if cluster != graph.None {
		for m := s.mention; m != none; m = b.mentions[m].previous {
			b.join(m, cluster)
		}
	}
	if s.cluster != graph.None {
		b.clusters[cluster].last = len(b.clusters) - 1
	}
	return nil
}

// ignoresCluster reports whether clusterrank makes dot take a cluster for a plain
// subgraph. One that has a box is drawn all the same.
func (b *builder) ignoresCluster(s *subgraph) bool { return b.clustersOff && s.own().get("bb") == "" }

func turnsClustersOff(clusterrank, layout string) bool {
	return (clusterrank == "none" || clusterrank == "global") && (layout == "" || layout == "dot")
}

// clusterState is a cluster's subgraph and the last of its descendants.
type clusterState struct {
	*subgraph
	last int
}

const stillOpen = math.MaxInt

// holds reports whether inner is the cluster outer or lies in it.
func (b *builder) holds(outer, inner int) bool {
	return outer <= inner && inner <= b.clusters[outer].last
}

// join puts a mentioned node in a cluster, unless it is in a deeper one or in
// an unrelated one, which must have come first.
func (b *builder) join(m int32, cluster int) {
	node := &b.g.Nodes[b.mentions[m].node]
	switch {
	case node.Cluster == graph.None || b.holds(node.Cluster, cluster):
		node.Cluster = cluster
	case !b.holds(cluster, node.Cluster):
		b.contested = append(b.contested, contest{m, cluster})
	}
}

// contest is a mention by a cluster that came too late.
type contest struct {
	mention int32
	cluster int
}

func (b *builder) warnOfContests() {
	slices.SortFunc(b.contested, func(x, y contest) int { return int(x.mention - y.mention) })
	warned := map[int32]bool{}
	for _, c := range b.contested {
		m := b.mentions[c.mention]
		if _, gone := b.standIns[int(m.node)]; gone || warned[m.node] {
			continue
		}
		warned[m.node] = true
		node := &b.g.Nodes[m.node]
		b.in.Warn("node-in-two-clusters", int(m.line), fmt.Sprintf("node %s is named in both %s and %s; it stays in the first",
			codec.Excerpt(node.ID), codec.Excerpt(b.g.Clusters[node.Cluster].ID), codec.Excerpt(b.g.Clusters[c.cluster].ID)))
	}
}

// findStandIns finds the nodes that mean a cluster: the writer's anchors, and
// cluster names that are used only as the ends of edges.
func (b *builder) findStandIns() {
	for c, s := range b.clusters {
		i, found := b.nodeNames.find(s.name)
		if !found || !s.named {
			continue
		}
		if _, taken := b.standIns[i]; taken || b.nodes[i].stated && !b.laidOutAsCluster(i) {
			continue
		}
		if hasClusterName(s.name) || !b.holds(c, b.g.Nodes[i].Cluster) {
			b.standIns[i] = c
		}
	}
	for i, state := range b.nodes {
		if c := b.g.Nodes[i].Cluster; state.link != none && c != graph.None && b.hasAnchors && b.ownAttrs(state.link).flag(attrAnchor) {
			b.standIns[i] = c
		}
	}
}

// laidOutAsCluster reports whether the engine that the file asks for takes a
// node with a cluster's name for the cluster, even after a node statement.
func (b *builder) laidOutAsCluster(node int) bool {
	return b.root.attrs().get("layout") == "fdp" && strings.HasPrefix(b.g.Nodes[node].ID, clusterPrefix)
}

// dropStandIns removes the stand-ins, and ends their edges at their clusters.
func (b *builder) dropStandIns() {
	if len(b.standIns) == 0 {
		return
	}
	ends := make([]graph.End, len(b.g.Nodes))
	kept := 0
	for i, node := range b.g.Nodes {
		if c, gone := b.standIns[i]; gone {
			ends[i] = graph.AtCluster(c)
			continue
		}
		ends[i], b.g.Nodes[kept] = graph.AtNode(kept), node
		kept++
	}
	b.g.Nodes = b.g.Nodes[:kept]
	for i := range b.g.Edges {
		e := &b.g.Edges[i]
		for _, end := range []*graph.End{&e.Source, &e.Target} {
			if moved := ends[end.Node]; moved.Node == graph.None {
				*end = moved
			} else {
				end.Node = moved.Node
			}
		}
	}
}

// nameClusters gives each cluster an id that no node or other cluster has.
func (b *builder) nameClusters() {
	isNode := func(id string) bool {
		i, found := b.nodeNames.find(id)
		_, gone := b.standIns[i]
		return found && !gone
	}
	distinct := b.namesakes == nil && !slices.ContainsFunc(b.clusters, func(s clusterState) bool {
		return s.name == "" || s.own().get(attrID) != "" || isNode(s.name)
	})
	if distinct {
		return
	}
	var taken nameTable
	claim := func(id string) bool {
		_, free := taken.add(id)
		return free && !isNode(id)
	}
	var nameless []int
	for c, s := range b.clusters {
		if id := s.own().get(attrID); id != "" {
			b.g.Clusters[c].ID = id
		}
		if id := b.g.Clusters[c].ID; id == "" || !claim(id) {
			nameless = append(nameless, c)
		}
	}
	tried := map[string]int{}
	for _, c := range nameless {
		cluster := &b.g.Clusters[c]
		wanted, stem, holders := cluster.ID, cluster.ID+"_", 1
		if wanted == "" {
			stem, holders = clusterPrefix+"_", 0
		}
		for free := false; !free; free = claim(cluster.ID) {
			tried[stem]++
			cluster.ID = stem + strconv.Itoa(tried[stem]+holders)
		}
		if wanted != "" {
			b.in.Warn("renamed-cluster", cluster.Line, fmt.Sprintf(
				"cluster %s has the name of a node or of another cluster; it is called %s", codec.Excerpt(wanted), codec.Excerpt(cluster.ID)))
		}
	}
}

// clip ends an edge at the cluster that its lhead or ltail names.
func (b *builder) clip(end *graph.End, attribute, name string, line int) {
	if _, standIn := b.standIns[end.Node]; name == "" || standIn {
		return
	}
	node := &b.g.Nodes[end.Node]
	for c := node.Cluster; c != graph.None; c = b.g.Clusters[c].Parent {
		if b.clusters[c].name == name {
			end.Cluster = c
			return
		}
	}
	b.in.Warn("ignored-cluster-end", line, fmt.Sprintf(
		"%s=%s is ignored: node %s is in no cluster of that name", attribute, codec.Excerpt(name), codec.Excerpt(node.ID)))
}

// keepPlainSubgraphs records which nodes each plain subgraph names, and which
// of them it named first.
func (b *builder) keepPlainSubgraphs() {
	if !b.doc.hasPlain {
		return
	}
	for _, m := range b.mentions {
		s := m.subgraph
		for s.cluster == graph.None && !s.kept() && s != b.root {
			s = s.parent
		}
		if _, gone := b.standIns[int(m.node)]; gone || s.cluster != graph.None || s == b.root {
			continue
		}
		node := &b.g.Nodes[m.node]
		s.edit().members = append(s.edit().members, node.ID)
		if native, ok := node.Native.(*element); ok && m.first {
			housed := b.natives.Put(*native)
			housed.home, node.Native = s, housed
		}
	}
}
