package dot

import (
	"slices"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// reading is one graph of a text, with the attributes that Graphviz gives each element.
type reading struct {
	*parser
	stated    graph.Graph          // with the nodes that stand for clusters, and no made-up ids
	subgraphs map[string]*subgraph // clusters by their ids, and others by their names
}

// readingOf returns that of the nth graph of a text, or nil if there is a fault.
func readingOf(text string, n int) *reading {
	l := lexer{text: text, in: &codec.Input{}, line: 1}
	l.next()
	for range n - 1 {
		l = parse(l, true).lexer
		if l.tok == ';' {
			l.next()
		}
	}
	p := &parser{lexer: l, syntax: &syntax{bodies: map[*subgraph][]braces{}}}
	p.graph()
	if p.err != nil {
		return nil
	}
	r := &reading{parser: p, subgraphs: map[string]*subgraph{}}
	r.stated.Nodes, r.stated.Edges = slices.Clone(p.g.Nodes), slices.Clone(p.g.Edges)
	if _, err := p.finish(); err != nil {
		return nil
	}
	for _, s := range p.firsts {
		r.subgraphs[s.name] = s
	}
	for _, c := range p.g.Clusters {
		if s, ok := c.Native.(*subgraph); ok {
			r.subgraphs[c.ID] = s
		}
	}
	return r
}

// given is what an element has by default, and then by its own statements in order.
type given struct {
	defaults attrList
	own      []attr
}

func (g given) all() attrList { return g.defaults.with(g.own) }

// onlyOnce reports whether taking out one assignment leaves the element without an attribute.
func (g given) onlyOnce(name string) bool {
	first := attrList(g.own).index(name)
	return g.defaults.index(name) < 0 && attrList(g.own[first+1:]).index(name) < 0
}

func (r *reading) ofNode(i int) given {
	g := given{r.defaults[r.nodes[i].defaults].attrs, r.appendChain(nil, r.nodes[i].link)}
	if n := &r.stated.Nodes[i]; n.HasRotation {
		g.own = append(g.own, attr{"rotation", n.Rotation, formQuoted})
	}
	return g
}

func (r *reading) ofEdge(i int) given {
	g := given{r.defaults[r.edges[i].defaults].attrs, r.appendChain(nil, r.edges[i].link)}
	if id := r.stated.Edges[i].ID; id != "" {
		g.own = append(g.own, attr{name: "id", value: id})
	}
	return g
}

func ofSubgraph(s *subgraph) given { return given{s.inherited, s.own()} }

// endNames returns the names of the nodes that an edge joins.
func (r *reading) endNames(i int) [2]string {
	e := &r.stated.Edges[i]
	return [2]string{r.stated.Nodes[e.Source.Node].ID, r.stated.Nodes[e.Target.Node].ID}
}

// change is a new value for an attribute.
type change struct {
	attr
	unset bool // taking out its assignments does as well; Graphviz refuses an empty layout
}

// changes returns what must be said for an element of the file to change as from before to after.
func changes(k kind, file given, before, after attrList) (list []change) {
	have := file.all()
	had, has, wanted := before.indexed(len(after)), have.indexed(len(after)+len(before)), after.indexed(len(before))
	for _, a := range after {
		if !says(k, &had, a) && !says(k, &has, a) {
			list = append(list, change{attr: a})
		}
	}
	for _, a := range before {
		reset := resetOf(k, a.name)
		if wanted.index(a.name) < 0 && has.index(a.name) >= 0 && !says(k, &had, reset) && !says(k, &has, reset) {
			list = append(list, change{reset, k == ofGraph || k != ofCluster && file.onlyOnce(a.name)})
		}
	}
	return list
}

// says reports whether a list gives an attribute its value, in whatever spelling.
func says(k kind, list *indexedList, a attr) bool {
	i := list.index(a.name)
	if i < 0 {
		return isVoid(k, a) && a.name != "rotation"
	}
	return list.attrs[i].value == a.value && (list.attrs[i].form == formHTML) == (a.form == formHTML)
}

// spelled returns an assignment as the writer spells it.
func spelled(a attr) string {
	var w writer
	w.assignment(a)
	return string(w.line)
}

func spelledID(name string) string { return string(appendID(nil, name, formBare)) }
