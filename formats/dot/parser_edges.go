package dot

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// nodeRef is a node as a statement names it.
type nodeRef struct {
	node, line int
	port       string
}

// operand is one side of an edge operator: a subgraph, or a part of parser.refs.
type operand struct {
	subgraph       *subgraph
	from, to, line int
	text           span
	arrowEnd       int  // of the operator after it
	bare           bool // it does nothing but name nodes
}

// edgeKey is what makes two statements mean the same edge: the ends in a
// strict graph, and otherwise the ends and the key attribute.
type edgeKey struct {
	tail, head int
	key        string
}

func keyOf(tail, head int, key string, directed bool) edgeKey {
	if !directed && head < tail {
		tail, head = head, tail
	}
	return edgeKey{tail, head, key}
}

// uncountedEdges is how many edges expansions may add before the parser counts
// those of the whole graph, so as to refuse it before it takes the memory.
const uncountedEdges = 100_000

// connect makes the edges of a statement that begins at an offset, after so many nodes.
func (p *parser) connect(operands []operand, start, knownNodes int) {
	total := 0
	for i := range operands {
		o := &operands[i]
		if o.subgraph != nil {
			o.from = len(p.refs)
			p.refs = append(p.refs, p.members(o.subgraph)...)
			o.to = len(p.refs)
		}
		if i > 0 {
			total += (o.to - o.from) * (operands[i-1].to - operands[i-1].from)
		}
	}
	cost := total * p.defaults[p.scope.edge].excess
	if total > 1 {
		cost += (total - 1) * excess(p.list)
	} else if total == 0 {
		cost = len(p.refs) - operands[0].from
	}
	if !p.admit(total, start) || !p.spend(cost) || p.dry {
		return
	}
	said := p.edgeAttrs()
	for i := 1; i < len(operands) && p.err == nil; i++ {
		tails, heads := &operands[i-1], &operands[i]
		for _, tail := range p.refs[tails.from:tails.to] {
			for _, head := range p.refs[heads.from:heads.to] {
				edge := p.edge(tail, head, tails.line, &said)
				if p.syntax != nil {
					s := p.syntax.statements[len(p.syntax.statements)-1]
					spare := p.depth == 0 && len(p.nodes) == knownNodes
					s.made = append(s.made, madeEdge{edge, i - 1, tail, head, spare})
				}
			}
		}
	}
}

// withinLimit reports whether the graph so far has few enough elements, and otherwise
// ends the parsing at an offset.
func (p *parser) withinLimit(offset int) bool {
	ok := len(p.nodes)+p.expanded+p.clusterNames <= p.in.MaxElements()
	if !ok && p.err == nil {
		p.failAt(offset, p.in.TooManyElements())
	}
	return ok
}

// admit reports whether n more edges are within the limit.
func (p *parser) admit(n, start int) bool {
	p.expanded += n
	if !p.withinLimit(start) {
		return false
	}
	if p.dry || p.expanded <= p.trusted {
		return true
	}
	whole := parse(p.origin, true)
	if whole.err != nil {
		p.stop(whole.err)
		return false
	}
	p.trusted = whole.expanded
	if !p.strict {
		p.g.Edges = slices.Grow(p.g.Edges, whole.expanded-len(p.g.Edges))
	}
	return true
}

// edgeAttrs is what a statement says of all its edges.
type edgeAttrs struct {
	id, key                  string
	hasID, hasKey            bool
	hasTailport, hasHeadport bool
	link                     int32
}

func (p *parser) edgeAttrs() edgeAttrs {
	said := edgeAttrs{link: none}
	for _, a := range p.list {
		switch a.name {
		case "id":
			said.id, said.hasID = a.value, true
			if a.value != "" { // an empty one must still hide a default
				continue
			}
		case "key":
			said.key, said.hasKey = a.value, true
		case "tailport":
			said.hasTailport = true
		case "headport":
			said.hasHeadport = true
		}
		said.link = p.link(a, said.link)
	}
	return said
}

// edge makes an edge, or adds to the one that the statement means, and returns its index.
func (p *parser) edge(tail, head nodeRef, line int, said *edgeAttrs) int {
	i := len(p.edges)
	if p.strict || said.hasKey {
		i = p.keyedEdge(tail.node, head.node, said.key)
	}
	if i == len(p.edges) {
		p.g.Edges = push(p.g.Edges, graph.Edge{ID: said.id, Source: graph.AtNode(tail.node), Target: graph.AtNode(head.node), Line: line})
		p.edges = push(p.edges, edgeState{p.scope.edge, said.link})
	} else {
		p.restateEdge(i, said)
		if p.g.Edges[i].Source.Node != tail.node {
			tail, head = head, tail
		}
	}
	if tail.port != "" && !said.hasTailport {
		p.edges[i].link = p.link(attr{"tailport", tail.port, formQuoted}, p.edges[i].link)
	}
	if head.port != "" && !said.hasHeadport {
		p.edges[i].link = p.link(attr{"headport", head.port, formQuoted}, p.edges[i].link)
	}
	return i
}

// keyedEdge returns the index that an edge has, or is about to have.
func (p *parser) keyedEdge(tail, head int, key string) int {
	if p.strict {
		key = ""
	}
	k := keyOf(tail, head, key, p.g.Directed)
	if i, found := p.edgeKeys[k]; found {
		return i
	}
	if p.edgeKeys == nil {
		p.edgeKeys = map[edgeKey]int{}
	}
	p.edgeKeys[k] = len(p.edges)
	return len(p.edges)
}

func (p *parser) restateEdge(i int, said *edgeAttrs) {
	if !p.spend(len(p.list)) {
		return
	}
	if said.hasID {
		p.g.Edges[i].ID = said.id
	}
	for _, a := range p.list {
		if a.name != "id" || a.value == "" {
			p.edges[i].link = p.link(a, p.edges[i].link)
		}
	}
}
