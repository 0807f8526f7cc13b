package dot

import (
	"cmp"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// rankSets merges the subgraphs that have a rank, as dot does: those that share a
// node are one, and so are all that ask for the first rank, or for the last.
type rankSets struct {
	*builder
	newrank bool
	sets    unionfind.Sets // of the nodes, then the first and the last rank
	said    []extremeSet
}

// extreme is what min, source, max or sink says of a node.
type extreme struct {
	rank              graph.Rank
	shared, inCluster bool
}

type extremeSet struct {
	extreme
	leader int
}

// readRanks gives the nodes their ranks. Groups are numbered in the order of their
// first nodes, and a node that is level with no other has none.
func (b *builder) readRanks() {
	r := rankSets{builder: b, newrank: b.root.attrs().flag("newrank")}
	r.gather(b.root, false)
	if r.sets == nil {
		return
	}
	nodes := b.g.Nodes
	ranks := map[int32]graph.Rank{r.find(len(nodes) + 1): graph.RankLast}
	ranks[r.find(len(nodes))] = graph.RankFirst
	sizes := make([]int32, len(r.sets))
	for i := range nodes {
		sizes[r.find(i)]++
	}
	groups := graph.Rank(0)
	b.doc.ranks = map[string]graph.Rank{}
	for i := range nodes {
		leader := r.find(i)
		if ranks[leader] == 0 && sizes[leader] > 1 {
			groups++
			ranks[leader] = groups
		}
		nodes[i].Rank = ranks[leader]
		if nodes[i].Rank != 0 && !b.in.Lean {
			b.doc.ranks[nodes[i].ID] = nodes[i].Rank
		}
	}
	r.noteExtremes()
}

// noteExtremes keeps what the model has no place for. Of merged sets, one that is the
// whole graph's counts, and the rank is shared only if all agree.
func (r *rankSets) noteExtremes() {
	bySet := map[int32]extreme{}
	for _, set := range r.said {
		leader, e := r.find(set.leader), set.extreme
		if before, found := bySet[leader]; found && before.inCluster == e.inCluster {
			e.shared = e.shared && before.shared
		} else if found && e.inCluster {
			continue
		}
		bySet[leader] = e
	}
	r.doc.extremes = map[string]extreme{}
	for i := range r.g.Nodes {
		if e, found := bySet[r.find(i)]; found {
			r.doc.extremes[r.g.Nodes[i].ID] = e
		}
	}
}

// gather merges the sets below s. Within a cluster, first and last are the cluster's
// own, so in the model they only make nodes level. A cluster is itself a set only under newrank.
func (r *rankSets) gather(s *subgraph, inCluster bool) {
	for child := s.child; child != nil; child = child.sibling {
		isCluster := child.cluster != graph.None
		name := child.attrs().get("rank")
		rank, isSet := rankNames[name]
		if !isSet || isCluster && !r.newrank {
			r.gather(child, inCluster || isCluster)
			continue
		}
		if r.sets == nil {
			r.sets = unionfind.New(len(r.nodes) + 2)
		}
		leader := none
		if rank != 0 && !inCluster {
			leader = len(r.nodes) - 1 - int(rank)
		}
		r.merge(child, &leader)
		// The nodes of a cluster within a cluster are not that one's own.
		if rank != 0 && leader != none && (!isCluster || !inCluster) {
			r.said = append(r.said, extremeSet{extreme{rank, name == "min" || name == "max", inCluster}, leader})
		}
	}
}

var rankNames = map[string]graph.Rank{
	"same": 0, "min": graph.RankFirst, "source": graph.RankFirst, "max": graph.RankLast, "sink": graph.RankLast,
}

// merge puts the nodes at and below s in the leader's set.
func (r *rankSets) merge(s *subgraph, leader *int) {
	for m := s.mention; m != none; m = r.mentions[m].previous {
		node := int(r.mentions[m].node)
		if _, gone := r.standIns[node]; gone {
			continue
		}
		if *leader == none {
			*leader = node
		}
		r.sets.Union(int32(node), int32(*leader))
	}
	for child := s.child; child != nil; child = child.sibling {
		r.merge(child, leader)
	}
}

func (r *rankSets) find(node int) int32 { return r.sets.Find(int32(node)) }

// rankSet is the nodes of one rank, as the writer states them.
type rankSet struct {
	rank  graph.Rank
	nodes []int
}

// planRanks decides where to state the model's ranks, unless the subgraphs that were
// read still give them. A set goes in the cluster that holds just its nodes, since dot
// takes the nodes of any other out of their clusters unless newrank is set.
func (w *writer) planRanks() {
	var asRead map[string]graph.Rank
	if w.doc != nil {
		asRead = w.doc.ranks
	}
	nodes := w.g.Nodes
	if !slices.ContainsFunc(nodes, func(n graph.Node) bool { return n.Rank != asRead[n.ID] }) {
		return
	}
	var sets []rankSet
	indices := map[graph.Rank]int{}
	for i := range nodes {
		if rank := nodes[i].Rank; rank != 0 {
			if _, found := indices[rank]; !found {
				indices[rank], sets = len(sets), append(sets, rankSet{rank: rank})
			}
			sets[indices[rank]].nodes = append(sets[indices[rank]].nodes, i)
		}
	}
	w.ranks = map[int][]rankSet{}
	for _, set := range sets {
		home := nodes[set.nodes[0]].Cluster
		if set.rank < 0 && home != graph.None || slices.ContainsFunc(set.nodes, func(i int) bool { return nodes[i].Cluster != home }) {
			home, w.newrank = graph.None, true
		}
		w.ranks[home] = append(w.ranks[home], set)
	}
}

// rankSets writes the sets that belong in a cluster, or at the top level.
func (w *writer) rankSets(cluster int) {
	for _, set := range w.ranks[cluster] {
		name := cmp.Or(when(set.rank == graph.RankFirst, "min"), when(set.rank == graph.RankLast, "max"), "same")
		w.line = append(w.line, "{ rank="+name+"; "...)
		for _, i := range set.nodes {
			w.id(w.g.Nodes[i].ID)
			w.line = append(w.line, "; "...)
		}
		w.endLine('}')
	}
}
