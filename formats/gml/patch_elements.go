package gml

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// patcher carries the changes of each element into its list.
type patcher struct {
	*codec.Patch
	scanner
	file          *reader
	before, after *writer
	regrouped     bool
	ownIDs        map[string]pair // as the file has them, by the number that after gives
	added         list
}

// merge changes, adds and removes the lists of elements. It compares pairs that are made
// in the dialect of the file, which may be one that is never written anew.
func merge(edits *codec.Patch) {
	r, err := readGraph(edits.Text, &codec.Input{Graph: edits.Graph})
	if err != nil {
		return
	}
	p := patcher{
		Patch: edits, text: edits.Text, quoting: r.quoting, file: r, regrouped: edits.Regrouped(), ownIDs: map[string]pair{},
	}
	d := r.dialect
	d.ogdf = d.ogdf || r.forOGDF && p.regrouped
	p.before, p.after, p.Comments = newPatchWriter(r.g, d), newPatchWriter(edits.Is, d), p.comments
	p.items()
	p.edges()
	p.before.graphItself()
	p.after.graphItself()
	p.merge(r.graphOffset, p.before.pairs, p.after.pairs)
	_, at, lead := p.spans(r.graphOffset)
	for one, inside := range p.added.all() {
		p.Insert(at, string(p.appendPair(nil, lead, one, inside)))
	}
	if p.regrouped && d.ogdf {
		p.rootCluster()
	}
}

// newPatchWriter returns one that makes pairs in the dialect of their file, and prints none.
func newPatchWriter(g *graph.Graph, d dialect) *writer {
	return newWriter(bufio.NewWriter(io.Discard), g, &codec.Output{}, d)
}

// item makes the pairs of a node or a cluster, and returns them.
func (w *writer) item(end graph.End, asCluster bool) list {
	switch {
	case end.Node != graph.None:
		w.node(end.Node)
	case asCluster:
		w.cluster(end.Cluster, roleCluster)
	default:
		w.cluster(end.Cluster, roleNode)
	}
	return w.pairs
}

func (p *patcher) items() {
	g := p.Is
	ends := make([]graph.End, 0, len(g.Clusters)+len(g.Nodes))
	for i := range g.Clusters {
		ends = append(ends, graph.AtCluster(i))
	}
	for i := range g.Nodes {
		ends = append(ends, graph.AtNode(i))
	}
	unmatched := make(map[string]graph.End, len(ends))
	for _, end := range ends {
		unmatched[g.EndID(end)] = end
	}
	type match struct {
		offset  int
		was, is graph.End
	}
	var matches []match
	for i, was := range p.file.ends {
		offset, id := p.file.items[i].offset, p.file.g.EndID(was)
		is, stays := unmatched[id]
		switch {
		case p.isCluster(offset) && p.regrouped: // it goes with its root
		case !stays:
			p.removeList(offset)
		default:
			delete(unmatched, id)
			matches = append(matches, match{offset, was, is})
			p.noteID(offset, is)
		}
	}
	for _, m := range matches {
		asCluster := p.isCluster(m.offset)
		before, after := p.before.item(m.was, asCluster), p.after.item(m.is, asCluster)
		if was, is := before.scalar("id"), after.scalar("id"); was != nil && is != nil {
			*is = *was
		}
		p.merge(m.offset, before, p.withOwnIDs(after, "gid"))
	}
	for _, end := range ends {
		if _, isNew := unmatched[g.EndID(end)]; isNew && (end.Node != graph.None || !p.after.dialect.ogdf) {
			p.added.addList("node", p.withOwnIDs(p.after.item(end, false), "gid"))
		}
	}
}

func (p *patcher) isCluster(offset int) bool { return strings.HasPrefix(p.Text[offset:], "cluster") }

// noteID remembers the id in the list at an offset, for references to what it has become.
func (p *patcher) noteID(offset int, is graph.End) {
	if p.isCluster(offset) {
		return
	}
	var reference list
	p.after.addReference(&reference, "id", is)
	spans, _, _ := p.spans(offset)
	if i := slices.IndexFunc(spans, func(s span) bool { return s.key == "id" }); i >= 0 {
		p.ownIDs[reference[0].text] = spans[i].pair
	}
}

// withOwnIDs makes the references under some keys use the ids of the file.
func (p *patcher) withOwnIDs(l list, keys ...string) list {
	for reference := range l.all() {
		if own, found := p.ownIDs[reference.text]; found && slices.Contains(keys, reference.key) {
			reference.text, reference.kind = own.text, own.kind
		}
	}
	return l
}

func (p *patcher) edges() {
	offsets := p.file.edgeOffsets
	stays := make([]bool, len(offsets))
	for j, i := range p.MatchEdges() {
		key := p.after.edge(j)
		if i == graph.None {
			p.added.addList(key, p.withOwnIDs(p.after.pairs, "source", "target"))
			continue
		}
		p.before.edge(i)
		for _, end := range []string{"source", "target"} {
			*p.after.pairs.scalar(end) = *p.before.pairs.scalar(end)
		}
		p.merge(offsets[i], p.before.pairs, p.after.pairs)
		stays[i] = true
	}
	for i, offset := range offsets {
		if !stays[i] {
			p.removeList(offset)
		}
	}
}

func (p *patcher) removeList(offset int) {
	p.spans(offset)
	p.Remove(offset, p.pos)
}

// rootCluster replaces OGDF's tree of clusters.
func (p *patcher) rootCluster() {
	for root := range p.file.roots.all() {
		p.removeList(root.offset)
	}
	for i, number := range p.after.ids.nodes {
		if own, err := strconv.Atoi(p.ownIDs[strconv.Itoa(number)].text); err == nil {
			p.after.ids.nodes[i] = own
		}
	}
	var text strings.Builder
	p.after.w.Reset(&text)
	p.after.rootCluster(p.file.g.Native.(*nativeList).root)
	p.after.w.Flush() //nolint:errcheck // a strings.Builder does not fail
	p.spans(p.file.graphOffset)
	p.Insert(p.pos, "\n"+strings.TrimSuffix(text.String(), "\n"))
}
