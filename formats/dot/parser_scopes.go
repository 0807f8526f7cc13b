package dot

import (
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// scope is an open subgraph and its defaults, as indices into parser.defaults.
type scope struct {
	*subgraph
	node, edge int32
	heritage   attrList // what a new child inherits, less what is pending
	pending    bool     // the subgraph's own attributes have yet to be added
}

// handsDown returns the attributes that a new child inherits. After a reopening
// these include what ancestors have set since, which the subgraph itself lacks.
func (s *scope) handsDown() attrList {
	if s.pending {
		s.heritage, s.pending = s.heritage.with(s.details.heritable), false
	}
	return s.heritage
}

func (s *scope) setAttrs(list []attr) {
	d := s.edit()
	d.own = append(d.own, list...)
	for _, a := range list {
		if isHeritable(a.name) {
			d.heritable.put(a)
			s.pending = true
		}
	}
}

type scopedName struct {
	parent *subgraph
	name   string
}

// mention records that a subgraph names a node.
type mention struct {
	subgraph             *subgraph
	node, line, previous int32 // previous is the same subgraph's
	first                bool  // it made the node
}

func (p *parser) mention(node, line int, first bool) {
	s, state := p.scope.subgraph, &p.nodes[node]
	if state.mention != none && p.mentions[state.mention].subgraph == s {
		return
	}
	if p.mentions == nil {
		p.mentions = make([]mention, 0, cap(p.nodes))
	}
	p.mentions = push(p.mentions, mention{s, int32(node), int32(line), s.mention, first})
	s.mention = int32(len(p.mentions) - 1)
	state.mention = s.mention
}

// subgraph reads a subgraph, new or reopened, and reports whether it only names nodes.
func (p *parser) subgraph() (s *subgraph, bare bool) {
	line, start := p.tokLine, p.start
	name, named := "", false
	if p.tok == tokSubgraph {
		p.next()
		if p.tok == tokID {
			name, named = p.value, true
			if !hasClusterName(name) {
				p.checkQuotedName()
			}
			p.next()
		}
	}
	if named && p.tok != '{' {
		p.expected(`"{" after subgraph ` + codec.Excerpt(name))
	}
	if p.depth == codec.MaxNesting {
		p.failAt(start, fmt.Sprintf("subgraphs are nested more than %d deep", codec.MaxNesting))
	}
	if p.err != nil {
		return nil, false
	}
	if named {
		s = p.namedSubgraph(name, line)
	} else {
		s = p.newSubgraph(line)
	}
	p.scope.handsDown()
	outer := p.scope
	p.scope.subgraph, p.scope.pending = s, s.details != nil
	if d := s.details; d != nil {
		p.scope.node, p.scope.edge = p.override(outer.node, d.node), p.override(outer.edge, d.edge)
	}
	from := int32(len(p.mentions))
	p.depth++
	bare = p.body(start)
	p.depth--
	if to := int32(len(p.mentions)); to > from {
		p.openings = push(p.openings, opening{from, to, s.opening})
		s.opening = int32(len(p.openings) - 1)
	}
	p.scope = outer
	return s, bare
}

// namedSubgraph finds or makes a child of the current subgraph. The same name
// under another parent is another subgraph.
func (p *parser) namedSubgraph(name string, line int) *subgraph {
	key := scopedName{p.scope.subgraph, name}
	i, first := p.subNames.add(name)
	if !first {
		if p.firsts[i].parent == key.parent {
			return p.firsts[i]
		}
		if s := p.namesakes[key]; s != nil {
			return s
		}
	}
	s := p.newSubgraph(line)
	s.name, s.named = name, true
	if hasClusterName(name) {
		p.clusterNames++
		p.withinLimit(p.start)
	}
	switch {
	case first:
		p.firsts = push(p.firsts, s)
	case p.namesakes == nil:
		p.namesakes = map[scopedName]*subgraph{key: s}
	default:
		p.namesakes[key] = s
	}
	return s
}

func (p *parser) newSubgraph(line int) *subgraph {
	p.subgraphCount++
	parent := p.scope.subgraph
	parent.child = p.subgraphs.Put(subgraph{
		serial: p.subgraphCount, parent: parent, sibling: parent.child, nodeDefaults: p.defaults[p.scope.node], inherited: p.scope.handsDown(),
		line: int32(line), mention: none, opening: none, cluster: graph.None,
	})
	parent.children++
	return parent.child
}

// override returns the index of the defaults that list makes of those at base.
func (p *parser) override(base int32, list []attr) int32 {
	old := p.defaults[base].attrs
	p.spend(codec.Excess(len(old), 0))
	attrs := old.with(list)
	if slices.Equal(attrs, old) {
		return base
	}
	p.defaults = append(p.defaults, &defaults{attrs: attrs, excess: excess(attrs)})
	return int32(len(p.defaults) - 1)
}

// opening is the part of parser.mentions made between a subgraph's braces.
type opening struct {
	from, to, previous int32 // previous is the same subgraph's
}

// members returns the nodes of a subgraph and its descendants, oldest first.
// It looks at each opening once, however often the subgraph is asked for.
func (p *parser) members(s *subgraph) []nodeRef {
	refs := p.known[s]
	if s.opening == none {
		return refs
	}
	for ; s.opening != none; s.opening = p.openings[s.opening].previous {
		o := p.openings[s.opening]
		p.spend(int(o.to - o.from))
		for _, m := range p.mentions[o.from:o.to] {
			refs = append(refs, nodeRef{node: int(m.node)})
		}
	}
	slices.SortFunc(refs, func(a, b nodeRef) int { return a.node - b.node })
	refs = slices.Compact(refs)
	if s.named {
		p.known[s] = refs
	}
	return refs
}
