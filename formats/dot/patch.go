package dot

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// planText keeps an encoding that Graphviz cannot read only if the original is asked for.
func planText(_ *graph.Graph, dialect string) codec.Plan {
	return codec.Plan{Narrow: dialect != codec.Original}
}

// patcher edits the statements of a file.
type patcher struct {
	*codec.Patch
	file, before, after *reading
	regrouped           bool
	added               []string // statements for the end of the graph
}

// merge sets changed attributes where the file has them, and adds others to the statement
// of their element. What has none gets one at the end of the graph.
func merge(patch *codec.Patch) {
	p := patcher{
		Patch: patch, file: readingOf(patch.Text, patch.Graph), before: readingOf(patch.Before, 1), after: readingOf(patch.After, 1),
		regrouped: patch.Regrouped(),
	}
	if p.file == nil || p.before == nil || p.after == nil {
		return
	}
	p.Comments = commentsIn
	if p.before.strict && !p.after.strict {
		start := p.file.origin.start
		p.Remove(start, start+len("strict"))
	}
	p.nodes()
	p.edges()
	p.subgraphs()
}

// changes is the function of that name, which starts from the file if the patch is direct.
func (p *patcher) changes(k kind, file, before, after given) []change {
	if p.Direct {
		before = file
	}
	return changes(k, file, before.all(), after.all())
}

func (p *patcher) add(statement string) { p.added = append(p.added, statement) }

func (p *patcher) nodes() {
	homes := p.nodeStatements()
	for j, n := range p.after.stated.Nodes {
		i, inFile := p.file.nodeNames.find(n.ID)
		was, known := p.before.nodeNames.find(n.ID)
		switch {
		case !inFile && !known:
			p.addNode(j)
		case inFile && known:
			list := p.changes(ofNode, p.file.ofNode(i), p.before.ofNode(was), p.after.ofNode(j))
			if home := homes[i]; home != nil {
				p.restate(home, list)
			} else if list != nil {
				p.add(spelledID(n.ID) + p.listWith(nil, list))
			}
		}
	}
}

// nodeStatements returns for each node the statement of its own that has the last word.
func (p *patcher) nodeStatements() []*statement {
	homes := make([]*statement, len(p.file.nodes))
	for _, s := range p.file.syntax.statements {
		if s.hasArrows() {
			continue
		}
		for _, ref := range s.nodes {
			alone := len(s.nodes) == 1 && !s.inEdge
			switch {
			case s.bracket > 0 && alone:
				homes[ref.node] = s
			case s.bracket > 0:
				homes[ref.node] = nil
			case alone && homes[ref.node] == nil:
				homes[ref.node] = s
			}
		}
	}
	return homes
}

func (p *patcher) addNode(j int) {
	n := &p.after.stated.Nodes[j]
	defaults := given{defaults: p.file.defaults[p.file.scope.node].attrs}
	p.add(spelledID(n.ID) + p.listWith(nil, changes(ofNode, defaults, defaults.all(), p.after.ofNode(j).all())))
}

// restate makes changes in the lists of a statement.
func (p *patcher) restate(s *statement, list []change) {
	missing, last := p.reassign(s.attrs, list)
	switch added := strings.Join(missing, ", "); {
	case missing == nil:
	case last != nil:
		p.Insert(last.to, ", "+added)
	case s.bracket > 0:
		p.Insert(s.bracket, added)
	default:
		p.Insert(s.to, " ["+added+"]")
	}
}

// reassign makes the changes that some assignments have a place for. It returns the others,
// spelled out, and the last assignment that stays.
func (p *patcher) reassign(attrs []assignment, list []change) (missing []string, last *assignment) {
	if list == nil {
		return nil, nil
	}
	staying := make(map[string]*assignment, len(attrs))
	for i := range attrs {
		staying[attrs[i].name] = &attrs[i]
	}
	for _, c := range list {
		switch own := staying[c.name]; {
		case own == nil:
			missing = append(missing, spelled(c.attr))
		case c.unset:
			for _, a := range attrs {
				if a.name == c.name {
					p.Remove(a.from, a.separated)
				}
			}
			delete(staying, c.name)
		default:
			p.Replace(own.value, own.to, strings.TrimPrefix(spelled(c.attr), spelledID(c.name)+"="))
		}
	}
	for i := range attrs {
		if staying[attrs[i].name] != nil {
			last = &attrs[i]
		}
	}
	return missing, last
}

// listWith returns a copy of some assignments with changes made, in brackets.
func (p *patcher) listWith(attrs []assignment, list []change) string {
	var said []string
	for _, a := range attrs {
		if !slices.ContainsFunc(list, func(c change) bool { return c.name == a.name }) {
			said = append(said, spelledID(a.name)+"="+p.Text[a.value:a.to])
		}
	}
	for _, c := range list {
		if !c.unset || !slices.ContainsFunc(attrs, func(a assignment) bool { return a.name == c.name }) {
			said = append(said, spelled(c.attr))
		}
	}
	return when(said != nil, " ["+strings.Join(said, ", ")+"]")
}

func (p *patcher) subgraphs() {
	done := map[*subgraph]bool{}
	if p.regrouped {
		for _, c := range p.file.g.Clusters {
			s := p.file.subgraphs[c.ID]
			p.uncluster(s)
			done[s] = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(p.file.subgraphs)) {
		file, before, after := p.file.subgraphs[name], p.before.subgraphs[name], p.after.subgraphs[name]
		if before != nil && after != nil && !done[file] {
			done[file] = true
			p.finish(file, nil, p.changes(ofCluster, ofSubgraph(file), ofSubgraph(before), ofSubgraph(after)))
		}
	}
	p.addClusters()
	p.finish(p.file.root, p.added, p.changes(ofGraph, ofSubgraph(p.file.root), ofSubgraph(p.before.root), ofSubgraph(p.after.root)))
}

// openings returns the bodies of the graph or a subgraph, and all their assignments.
func (p *patcher) openings(s *subgraph) (bodies []braces, attrs []assignment) {
	bodies = p.file.syntax.bodies[s]
	for _, b := range bodies {
		attrs = append(attrs, b.attrs...)
	}
	return bodies, attrs
}

// finish changes the attributes of the graph or a subgraph, and adds its new statements.
// New attributes come last, so that no subgraph inherits them.
func (p *patcher) finish(s *subgraph, statements []string, list []change) {
	bodies, attrs := p.openings(s)
	if missing, _ := p.reassign(attrs, list); missing != nil {
		statements = append(statements, "graph ["+strings.Join(missing, ", ")+"]")
	}
	b := bodies[len(bodies)-1]
	at, lead := b.last, " "
	if closing := codec.Lead(p.Text, b.end-1); closing != "" {
		at, lead = b.end-1-len(closing), cmp.Or(b.lead, closing+"  ")
	}
	for _, statement := range statements {
		p.Insert(at, lead+statement+";")
	}
}

// uncluster leaves of a cluster the braces, which still bound its defaults.
func (p *patcher) uncluster(s *subgraph) {
	bodies, attrs := p.openings(s)
	for _, b := range bodies {
		p.Replace(b.head.from, b.head.to, "subgraph")
	}
	for _, a := range attrs {
		if r := roleOf(ofCluster, a.name); a.name == "cluster" || a.name == "rank" || r == rolePlace || r == roleDrawn {
			p.Remove(a.from, a.separated)
		}
	}
	p.levelRanks(s)
}

// levelRanks makes the first and last ranks within a subgraph merely level, lest they become
// those of the whole graph when it is no longer in a cluster.
func (p *patcher) levelRanks(s *subgraph) {
	for child := s.child; child != nil; child = child.sibling {
		if child.cluster != graph.None {
			continue
		}
		_, attrs := p.openings(child)
		for _, a := range attrs {
			if a.name == "rank" && rankNames[child.attrs().get("rank")] != 0 {
				p.Replace(a.value, a.to, "same")
			}
		}
		p.levelRanks(child)
	}
}

// addClusters states all the clusters if they have changed, and else opens again those
// that have new nodes.
func (p *patcher) addClusters() {
	g := p.after.g
	contents := make([][]string, len(g.Clusters))
	for _, n := range g.Nodes {
		if _, old := p.file.nodeNames.find(n.ID); n.Cluster != graph.None && (p.regrouped || !old) {
			contents[n.Cluster] = append(contents[n.Cluster], spelledID(n.ID))
		}
	}
	inherited := given{defaults: heritable(p.file.root.attrs())}
	var outermost []string
	for i, c := range slices.Backward(g.Clusters) {
		s := p.after.subgraphs[c.ID]
		if p.regrouped {
			if list := p.listWith(nil, changes(ofCluster, inherited, inherited.all(), s.attrs())); list != "" {
				contents[i] = slices.Insert(contents[i], 0, "graph"+list)
			}
		} else if contents[i] == nil {
			continue
		}
		text := "subgraph " + spelledID(s.name) + " { " + strings.Join(contents[i], "; ") + " }"
		if c.Parent == graph.None {
			outermost = append(outermost, text)
		} else {
			contents[c.Parent] = slices.Insert(contents[c.Parent], 0, text)
		}
	}
	for _, text := range slices.Backward(outermost) {
		p.add(text)
	}
}
