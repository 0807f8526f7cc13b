package dot

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// none ends the chains of links, mentions and openings.
const none = -1

// parser reads one graph. Nodes and edges go straight into g, with their ids
// and rotations; other attributes wait in links until finish.
type parser struct {
	lexer
	origin lexer // at the start of the graph
	dry    bool  // count edges, and make none
	g      *graph.Graph
	strict bool
	edgeOp token
	budget codec.Budget

	syntax *syntax // nil unless the text is to be edited

	nodeNames nameTable
	nodes     []nodeState
	edges     []edgeState
	links     []link
	mentions  []mention
	defaults  []*defaults

	root      *subgraph
	scope     scope
	depth     int
	subgraphs codec.Slab[subgraph]
	subNames  nameTable
	firsts    []*subgraph // the first subgraph of each name in subNames
	namesakes map[scopedName]*subgraph
	openings  []opening
	known     map[*subgraph][]nodeRef // the members of named subgraphs that were ends

	subgraphCount int32
	clusterNames  int // subgraphs that are clusters by their names
	expanded      int // edges that the statements so far stand for
	trusted       int // how many of them may be made without counting them all first
	edgeKeys      map[edgeKey]int

	list        []attr       // of the current statement
	assignments []assignment // where those of list lie, if the syntax is noted
	refs        []nodeRef
	operands    []operand
}

type nodeState struct {
	defaults, link int32
	mention        int32 // the last
	stated         bool  // by a node statement
}

type edgeState struct {
	defaults, link int32
}

// link is an attribute in a chain that runs from an element's last to its first.
type link struct {
	attr
	previous int32
}

// parse reads the graph that starts at l's token.
func parse(l lexer, dry bool) *parser {
	if dry {
		l.in = &codec.Input{File: l.in.File, Elements: l.in.Elements}
	}
	p := &parser{lexer: l, dry: dry}
	p.graph()
	return p
}

func (p *parser) graph() {
	p.origin, p.g, p.edgeOp, p.budget = p.lexer, &graph.Graph{File: p.in.File}, tokDashes, codec.NewBudget(p.text)
	p.strict = p.tok == tokStrict
	if p.strict {
		p.next()
	}
	if p.tok != tokGraph && p.tok != tokDigraph {
		p.expected(`"graph" or "digraph"`)
		return
	}
	if p.tok == tokDigraph {
		p.g.Directed, p.edgeOp = true, tokArrow
	}
	p.next()
	if p.tok == tokID {
		p.g.ID = p.value
		p.next()
	}
	if !p.dry {
		p.reserve()
	}
	p.defaults, p.known = []*defaults{{}, {}}, map[*subgraph][]nodeRef{}
	p.root = &subgraph{name: p.g.ID, line: int32(p.origin.tokLine), mention: none, cluster: graph.None}
	p.scope = scope{subgraph: p.root, node: 0, edge: 1}
	p.body(p.origin.start)
}

// reserve sizes the slices for a file with a statement on each line.
func (p *parser) reserve() {
	rest := p.text[p.pos:]
	edges := strings.Count(rest, edgeOperator(p.g.Directed))
	if edges > p.in.MaxElements() {
		edges = 0
	}
	p.trusted, edges = edges+uncountedEdges, min(edges, len(rest)/12)
	lines := strings.Count(rest, "\n")
	nodes := min(max(lines-edges-2*strings.Count(rest, "}"), 0), len(rest)/16, p.in.MaxElements()-edges) + 8
	p.g.Edges, p.edges = make([]graph.Edge, 0, edges), make([]edgeState, 0, edges)
	p.g.Nodes, p.nodes = make([]graph.Node, 0, nodes), make([]nodeState, 0, nodes)
	p.nodeNames.reserve(nodes)
}

// body reads statements between braces, whose head starts at an offset. It reports
// whether all of that does nothing but name nodes.
func (p *parser) body(start int) (bare bool) {
	if p.tok != '{' {
		p.expected(`"{"`)
		return false
	}
	open, b := p.tokLine, braces{head: span{start, max(start, p.end)}}
	bare = p.start == start
	for p.next(); p.tok != '}'; {
		if p.syntax != nil {
			b.lead = cmp.Or(codec.Lead(p.text, p.start), b.lead)
		}
		switch p.tok {
		case ';':
			p.next()
		case tokID, '{', tokSubgraph:
			bare = p.statement(&b) && bare
		case tokGraph, tokNode, tokEdge:
			p.defaultsStatement(&b)
			bare = false
		case tokEnd:
			if p.err == nil {
				p.failUnclosed(open)
			}
			return false
		default:
			p.expected("a statement")
		}
	}
	if p.syntax != nil {
		b.last, b.end = p.end, p.pos
		p.syntax.bodies[p.scope.subgraph] = append(p.syntax.bodies[p.scope.subgraph], b)
	}
	p.next()
	return bare
}

// statement reads a graph attribute, or nodes and subgraphs that edge
// operators may join. It reports whether it only names nodes.
func (p *parser) statement(within *braces) (bare bool) {
	start, line := p.start, p.tokLine
	refs, operands, knownNodes := len(p.refs), len(p.operands), len(p.nodes)
	if p.tok == tokID {
		name := p.value
		p.next()
		if p.tok == '=' {
			p.list, p.assignments = p.list[:0], p.assignments[:0]
			p.assignment(name, start, ";")
			p.scope.setAttrs(p.list)
			within.attrs = append(within.attrs, p.assignments...)
			return false
		}
		p.nodeList(name, start, line)
	} else {
		p.operand()
	}
	for p.tok == p.edgeOp {
		p.operands[len(p.operands)-1].arrowEnd = p.pos
		p.next()
		p.operand()
	}
	bracket := 0
	switch p.tok {
	case tokArrow:
		p.fail(`"->" in an undirected graph: write "--", or begin the file with "digraph"`)
	case tokDashes:
		p.fail(`"--" in a digraph: write "->", with [dir=none] for no arrow`)
	case '[':
		bracket = p.pos
	}
	p.attrLists()
	if p.syntax != nil {
		p.noteStatement(start, bracket, p.operands[operands:], p.refs[refs:])
	}
	switch {
	case p.err != nil:
	case len(p.operands) > operands+1:
		p.connect(p.operands[operands:], start, knownNodes)
	default:
		p.stateNodes(p.refs[refs:])
		bare = bracket == 0 && p.operands[operands].bare
	}
	p.refs, p.operands = p.refs[:refs], p.operands[:operands]
	return bare
}

func (p *parser) operand() {
	start, line := p.start, p.tokLine
	switch p.tok {
	case tokID:
		name := p.value
		p.next()
		p.nodeList(name, start, line)
	case '{', tokSubgraph:
		s, bare := p.subgraph()
		p.operands = append(p.operands, operand{subgraph: s, line: line, text: span{start, p.end}, bare: bare})
	default:
		p.expected("a node or a subgraph")
	}
}

// nodeList reads nodes separated by commas, the first name being already read.
func (p *parser) nodeList(name string, start, line int) {
	list := operand{from: len(p.refs), line: line, bare: true}
	for {
		ref := nodeRef{node: p.node(name, line), line: line}
		if p.tok == ':' {
			ref.port = p.idAfter("a port")
			if p.tok == ':' {
				ref.port += ":" + p.idAfter("a compass point")
			}
		}
		p.refs = append(p.refs, ref)
		if p.tok != ',' {
			break
		}
		line = p.line
		name = p.idAfter(`a node after ","`)
	}
	list.to, list.text = len(p.refs), span{start, p.end}
	p.operands = append(p.operands, list)
}

// idAfter passes the current token and reads the id that must follow.
func (p *parser) idAfter(what string) string {
	p.next()
	if p.tok != tokID {
		p.expected(what)
		return ""
	}
	value := p.value
	p.checkQuotedName()
	p.next()
	return value
}

// checkQuotedName looks for misleading characters where the lexer has not.
func (p *parser) checkQuotedName() {
	if p.form == formQuoted {
		p.in.CheckName(p.tokLine, p.value)
	}
}

// node finds or makes a node, and notes that the current subgraph names it.
func (p *parser) node(name string, line int) int {
	i, added := p.nodeNames.add(name)
	if added {
		p.g.Nodes = push(p.g.Nodes, graph.Node{ID: name, Cluster: graph.None, Line: line})
		p.nodes = push(p.nodes, nodeState{defaults: p.scope.node, link: none, mention: none})
		p.spend(p.defaults[p.scope.node].excess)
		p.withinLimit(p.start)
	}
	if p.depth > 0 {
		p.mention(i, line, added)
	}
	return i
}

// stateNodes gives nodes the attributes of the current statement.
func (p *parser) stateNodes(refs []nodeRef) {
	if len(refs) > 1 && !p.spend((len(refs)-1)*excess(p.list)) {
		return
	}
	for _, ref := range refs {
		node, state := &p.g.Nodes[ref.node], &p.nodes[ref.node]
		if !state.stated {
			state.stated, node.Line = true, ref.line
		}
		for _, a := range p.list {
			if a.name == "rotation" {
				node.Rotation, node.HasRotation = a.value, true
			} else {
				state.link = p.link(a, state.link)
			}
		}
	}
}

// spend draws on the budget, and ends the parsing if it has run out.
func (p *parser) spend(n int) bool {
	ok := p.budget.Spend(n)
	if !ok && p.err == nil {
		p.failAt(p.start, codec.OverBudget)
	}
	return ok
}

func (p *parser) link(a attr, previous int32) int32 {
	if p.links == nil && !p.dry {
		rest := p.text[p.pos:]
		p.links = make([]link, 0, min(strings.Count(rest, "=")-strings.Count(rest, "rotation="), len(rest)/16)+8)
	}
	p.links = push(p.links, link{a, previous})
	return int32(len(p.links) - 1)
}
