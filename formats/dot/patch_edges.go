package dot

import (
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// fate is what becomes of an edge of the file.
type fate struct {
	stays   bool
	changes []change
}

func (p *patcher) edges() {
	fates := make([]fate, len(p.file.edges))
	defaults := given{defaults: p.file.defaults[p.file.scope.edge].attrs}
	matches := p.MatchEdges()
	if len(matches) != len(p.after.edges) || len(fates) != len(p.before.edges) {
		return
	}
	for j, i := range matches {
		ends := p.after.endNames(j)
		if i != graph.None && p.before.endNames(i) == ends {
			fates[i] = fate{true, p.changes(ofEdge, p.file.ofEdge(i), p.before.ofEdge(i), p.after.ofEdge(j))}
			continue
		}
		list := changes(ofEdge, defaults, defaults.all(), p.after.ofEdge(j).all())
		p.add(spelledID(ends[0]) + p.arrow() + spelledID(ends[1]) + p.listWith(nil, list))
	}
	// Of several statements of one edge, the last takes its changes.
	for _, s := range slices.Backward(p.file.syntax.statements) {
		p.split(s, fates)
		for _, m := range s.made {
			fates[m.edge].changes = nil
		}
	}
}

func (p *patcher) arrow() string { return " " + edgeOperator(p.file.g.Directed) + " " }

// step is one arrow of a statement, with the edges that it makes.
type step struct {
	made    []madeEdge
	changed bool
	apart   bool // its edges must be stated one by one
	loses   bool // an edge goes
}

func stepsOf(s *statement, fates []fate) []step {
	steps := make([]step, len(s.operands)-1)
	for _, m := range s.made {
		st := &steps[m.arrow]
		st.made = append(st.made, m)
		st.loses = st.loses || !fates[m.edge].stays
		st.changed = st.changed || st.loses || fates[m.edge].changes != nil
		st.apart = st.loses || st.changed && len(st.made) > 1
	}
	return steps
}

// split gives the edges of a statement their changes. It cuts a chain only beside an
// arrow whose edges change. The statement's own lists stay with its last piece, and the
// other pieces get copies.
func (p *patcher) split(s *statement, fates []fate) {
	steps := stepsOf(s, fates)
	if !slices.ContainsFunc(steps, func(st step) bool { return st.changed }) {
		return
	}
	if len(s.made) == 1 && s.made[0].spare && steps[0].loses && len(steps) == 1 && s.operands[0].bare && s.operands[1].bare {
		p.Remove(s.from, s.closed)
		return
	}
	separator := "; "
	if lead := codec.Lead(p.Text, s.from); lead != "" {
		separator = ";" + lead
	}
	for k, st := range steps {
		end, isLast := s.operands[k+1].text.to, k == len(steps)-1
		var list []change
		stated := true
		if st.apart {
			list, stated = p.stateApart(s, k, st, fates, separator)
		} else if st.changed {
			list = fates[st.made[0].edge].changes
		}
		switch {
		case isLast && stated:
			p.restate(s, list)
		case isLast:
			p.Replace(end, s.to, "")
		case st.changed || steps[k+1].changed:
			if stated {
				p.Insert(end, p.listWith(s.attrs, list))
			}
			p.Insert(end, separator)
			if !steps[k+1].apart {
				p.Insert(end, p.tails(steps[k+1]))
			}
		}
	}
}

// stateApart replaces an arrow by a statement for each of its edges that stays. It leaves
// the last without its lists, and returns its changes, if there is one. An operand stays,
// as a statement of its own, if it says more than the edges do.
func (p *patcher) stateApart(s *statement, k int, st step, fates []fate, separator string) (last []change, stated bool) {
	left, right := s.operands[k], s.operands[k+1]
	var text strings.Builder
	for _, m := range st.made {
		if !fates[m.edge].stays {
			continue
		}
		if stated {
			text.WriteString(p.listWith(s.attrs, last) + separator)
		}
		text.WriteString(p.named(m.tail) + p.arrow() + p.named(m.head))
		last, stated = fates[m.edge].changes, true
	}
	from := left.text.to
	spare := right.bare && !st.loses
	switch {
	case k > 0:
	case spare && left.subgraph == nil && left.to == left.from+1:
		from = left.text.from
	default:
		p.Insert(from, separator)
	}
	if spare {
		p.Replace(from, right.text.to, text.String())
		return last, stated
	}
	p.Replace(from, left.arrowEnd, "")
	if stated {
		p.Insert(right.text.to, separator+text.String())
	}
	return last, stated
}

// tails returns an operand that names the nodes at which the edges of a step start.
func (p *patcher) tails(st step) string {
	var names []string
	for i, m := range st.made {
		if i == 0 || m.tail != st.made[i-1].tail {
			names = append(names, p.named(m.tail))
		}
	}
	if len(names) == 0 {
		return "{}"
	}
	return strings.Join(names, ", ")
}

// named returns a node's name, and its port.
func (p *patcher) named(ref nodeRef) string {
	text := spelledID(p.file.stated.Nodes[ref.node].ID)
	if ref.port != "" {
		for _, part := range strings.SplitN(ref.port, ":", 2) {
			text += ":" + spelledID(part)
		}
	}
	return text
}
