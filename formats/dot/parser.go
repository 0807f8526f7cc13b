package dot

import (
	"fmt"
	"slices"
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

	origins *origins // nil unless the text is to be edited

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

	clusterNames int // subgraphs that are clusters by their names
	expanded     int // edges that the statements so far stand for
	trusted      int // how many of them may be made without counting them all first
	edgeKeys     map[edgeKey]int

	list     []attr // of the current statement
	refs     []nodeRef
	operands []operand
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
	p.noteOpening(p.root, p.origin.start)
	p.body()
}

// reserve sizes the slices for a file with a statement on each line.
func (p *parser) reserve() {
	rest, op := p.text[p.pos:], "--"
	if p.g.Directed {
		op = "->"
	}
	edges := strings.Count(rest, op)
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

// body reads statements between braces.
func (p *parser) body() {
	if p.tok != '{' {
		p.expected(`"{"`)
		return
	}
	open := p.tokLine
	for p.next(); p.tok != '}'; {
		switch p.tok {
		case ';':
			p.next()
		case tokID, '{', tokSubgraph:
			p.statement()
		case tokGraph, tokNode, tokEdge:
			p.defaultsStatement()
		case tokEnd:
			if p.err == nil {
				p.failUnclosed(open)
			}
			return
		default:
			p.expected("a statement")
		}
	}
	p.next()
}

// statement reads a graph attribute, or nodes and subgraphs that edge
// operators may join.
func (p *parser) statement() {
	start, line := p.start, p.tokLine
	refs, operands, knownNodes := len(p.refs), len(p.operands), len(p.nodes)
	if p.tok == tokID {
		name := p.value
		p.next()
		if p.tok == '=' {
			p.list = p.list[:0]
			p.assignment(name)
			p.scope.setAttrs(p.list)
			return
		}
		p.nodeList(name, line)
	} else {
		p.operand()
	}
	for p.tok == p.edgeOp {
		p.next()
		p.operand()
	}
	switch p.tok {
	case tokArrow:
		p.fail(`"->" in an undirected graph: write "--", or begin the file with "digraph"`)
	case tokDashes:
		p.fail(`"--" in a digraph: write "->", with [dir=none] for no arrow`)
	}
	p.attrLists()
	switch {
	case p.err != nil:
	case len(p.operands) > operands+1:
		p.connect(p.operands[operands:], start, knownNodes)
	default:
		p.stateNodes(p.refs[refs:])
	}
	p.refs, p.operands = p.refs[:refs], p.operands[:operands]
}

func (p *parser) operand() {
	switch p.tok {
	case tokID:
		name, line := p.value, p.tokLine
		p.next()
		p.nodeList(name, line)
	case '{', tokSubgraph:
		line := p.tokLine
		s := p.subgraph()
		p.operands = append(p.operands, operand{subgraph: s, line: line})
	default:
		p.expected("a node or a subgraph")
	}
}

// nodeList reads nodes separated by commas, the first name being already read.
func (p *parser) nodeList(name string, line int) {
	list := operand{from: len(p.refs), line: line}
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
	list.to = len(p.refs)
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

// attrLists reads any number of bracketed lists into p.list.
func (p *parser) attrLists() {
	p.list = p.list[:0]
	for p.tok == '[' {
		open := p.tokLine
		for p.next(); p.tok == tokID; {
			name := p.value
			p.next()
			if p.tok != '=' && p.tokLine > open {
				p.expected(fmt.Sprintf(`"=" after the attribute %s, or before it the "]" for the "[" of line %d`, codec.Excerpt(name), open))
			}
			p.assignment(name)
			if p.tok == ',' || p.tok == ';' {
				p.next()
			}
		}
		if p.tok != ']' {
			p.expected(`an attribute or "]"` + when(p.tokLine > open, fmt.Sprintf(` for the "[" of line %d`, open)))
		}
		p.next()
	}
}

// assignment reads "=" and a value, and adds the attribute to p.list.
func (p *parser) assignment(name string) {
	if p.tok != '=' {
		p.expected(`"=" after the attribute ` + codec.Excerpt(name))
		return
	}
	if rest := p.text[p.pos:]; len(rest) > 2 && (rest[0] == '#' && wordByte[rest[1]] || rest[1] == '#' && rest[0] == ' ' && wordByte[rest[2]]) {
		p.failSyntax(p.pos, `a value that starts with "#", as a colour does, needs quotes: without them it is a comment`)
		return
	}
	p.next()
	if p.tok != tokID {
		p.expected("a value for the attribute " + codec.Excerpt(name))
		return
	}
	if p.form == formQuoted && isKeywordLike(name) {
		p.in.CheckName(p.tokLine, p.value)
	}
	p.list = append(p.list, attr{name, p.value, p.form})
	p.next()
}

func (p *parser) defaultsStatement() {
	target, word := p.tok, p.value
	p.next()
	if p.tok != '[' {
		p.expected(fmt.Sprintf(`"[" after the keyword %q (quote it to use it as a name)`, word))
		return
	}
	p.attrLists()
	switch target {
	case tokGraph:
		p.scope.setAttrs(p.list)
	case tokNode:
		p.scope.edit().node.putAll(p.list)
		p.scope.node = p.override(p.scope.node, p.list)
	default:
		p.list = slices.DeleteFunc(p.list, func(a attr) bool { return a.name == "key" }) // it names one edge, and is no default
		p.scope.edit().edge.putAll(p.list)
		p.scope.edge = p.override(p.scope.edge, p.list)
	}
}
