package obstacle

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file reads what only comments on a diagram: notes, titles and legends.

// NoteReach is how far, in points, a note may stand from its subject. More ties texts to
// what they are not about.
const NoteReach = 40

var legendWord = regexp.MustCompile(`(?i)^(l[eé]gend|leyenda|key:?$)`)

func (a *Arrangement) findAsides() {
	in := a.in
	legends := a.namedLegends()
	for i := range in.obstacles {
		if o := &in.obstacles[i]; a.linked[o.End] && !legends[a.Outermost(o.End)] {
			a.body = append(a.body, o.End)
		}
	}
	a.Body = a.BodyIn(in.g)
	if a.Body.Empty() {
		return
	}
	a.findLegends(legends)
	var loose []Obstacle
	for i := range in.obstacles {
		o := &in.obstacles[i]
		_, joined := a.piece[o.End.Node]
		if o.IsNode() && in.alone[o.End.Node] && !in.frame[o.End.Node] && !joined && area(o) > 0 && !slices.Contains(a.Legends, a.Outermost(o.End)) {
			loose = append(loose, *o)
		}
	}
	for k, near := range in.nearestEdges(loose, NoteReach) {
		a.readLoose(&loose[k], near)
	}
}

// BodyIn returns what Body is in another drawing of the graph.
func (a *Arrangement) BodyIn(g *graph.Graph) geom.Rect {
	body := geom.Nowhere()
	for _, end := range a.body {
		o, _ := Of(g, end)
		body = body.Union(o.Rect())
	}
	return body
}

// Asides returns the legends and the titles.
func (a *Arrangement) Asides() []graph.End {
	ends := slices.Clone(a.Legends)
	for _, v := range a.Titles {
		ends = append(ends, graph.AtNode(v))
	}
	return ends
}

// name returns the text that a node or cluster shows.
func (a *Arrangement) name(end graph.End) string {
	if end.Cluster == graph.None {
		return strings.TrimSpace(a.in.g.Nodes[end.Node].Text())
	}
	if label := a.in.g.Clusters[end.Cluster].Label; label != nil {
		return strings.TrimSpace(label.Text)
	}
	return ""
}

// namedLegends returns the outermost groups that call themselves a legend, and that no edge leaves.
func (a *Arrangement) namedLegends() map[graph.End]bool {
	g, named := a.in.g, map[graph.End]bool{}
	for i := range a.in.obstacles {
		if o := &a.in.obstacles[i]; (!o.IsNode() || a.in.frame[o.End.Node]) && legendWord.MatchString(a.name(o.End)) {
			named[o.End] = true
		}
	}
	for i := 0; i < len(g.Edges) && len(named) > 0; i++ {
		if from, to := a.Outermost(g.Edges[i].Source), a.Outermost(g.Edges[i].Target); from != to {
			delete(named, from)
			delete(named, to)
		}
	}
	return named
}

// findLegends takes the groups outside the body that are named so, or have no name and no
// edges, if they are fit to be left as they are.
func (a *Arrangement) findLegends(named map[graph.End]bool) {
	in := a.in
	contents, untidy := map[graph.End]int{}, map[graph.End]bool{}
	for v := range in.g.Nodes {
		end := graph.AtNode(v)
		group := a.Outermost(end)
		if !named[group] && (a.linked[group] || a.name(group) != "") {
			continue
		}
		contents[group]++
		untidy[group] = untidy[group] || !a.isTidy(end, group)
	}
	for i := range in.obstacles {
		o := &in.obstacles[i]
		if contents[o.End] > 1 && !untidy[o.End] && !o.Rect().Meets(a.Body) {
			a.Legends = append(a.Legends, o.End)
		}
	}
}

// isTidy reports whether a node lies in its group, with all of its piece, and overlaps no
// node by accident.
func (a *Arrangement) isTidy(node, group graph.End) bool {
	in := a.in
	o, _ := Of(in.g, node)
	round, _ := Of(in.g, group)
	tidy := o.Box.Placed && round.Holds(&o)
	in.index.Search(func(r geom.Rect) bool { return tidy && r.Meets(o.Rect().Grown(graze)) }, func(j int) {
		other := &in.obstacles[j]
		if !other.IsNode() || other.End == node {
			return
		}
		joined := in.Compound(other.End.Node) == in.Compound(node.Node)
		if joined && a.Outermost(other.End) != group || o.Overlaps(other) && !in.MayOverlap(&o, other) {
			tidy = false
		}
	})
	return tidy
}

// readLoose says what a node with no edges is, given the nearest edge.
func (a *Arrangement) readLoose(o *Obstacle, near nearEdge) {
	in, v := a.in, o.End.Node
	n, home := &in.g.Nodes[v], a.home(v)
	if edge := in.MarkedEdge(v); edge != graph.None {
		a.Marks = append(a.Marks, Tie{v, edge, Top})
		return
	}
	if home == Top && in.IsBand(v) && in.isMute(v) {
		a.Rules = append(a.Rules, v)
		return
	}
	if border, found := a.borderUnder(o); found {
		a.Marks = append(a.Marks, Tie{v, graph.None, border})
		return
	}
	isText := IsBareText(n)
	isNote := isText || o.Shape == graph.ShapeNote
	subject, gap := a.nearestNode(o)
	byEdge := near.edge != graph.None && (near.gap < gap || !isNote) && a.Encloses(home, in.g.Edges[near.edge].Source) && a.Encloses(home, in.g.Edges[near.edge].Target)
	outside := home == Top && !o.Rect().Meets(a.Body)
	heading := math.Abs(o.Box.X-a.Body.Centre().X) <= o.Box.Width/2
	switch {
	case isText && outside && (heading || subject == Top && !byEdge):
		a.Titles = append(a.Titles, v)
	case byEdge && (isNote || near.gap <= o.Box.Width && in.isSignOf(o, &in.g.Edges[near.edge])):
		a.Notes = append(a.Notes, Tie{v, near.edge, Top})
	case subject != Top && (isNote || in.isSign(o) && area(o) <= signShare*in.areaOf(subject)):
		a.Notes = append(a.Notes, Tie{v, graph.None, subject})
	}
}

// borderUnder returns the cluster or open frame on whose border a sign is pinned.
func (a *Arrangement) borderUnder(o *Obstacle) (border graph.End, found bool) {
	in := a.in
	in.index.Search(o.Rect().Meets, func(j int) {
		under := &in.obstacles[j]
		if under.IsNode() && !a.open[under.End.Node] || under.Holds(o) || !a.Encloses(a.home(o.End.Node), under.End) {
			return
		}
		if in.isSign(o) && (in.onBorder(o, under) || under.IsNode() && in.host[o.End.Node] == under.End.Node) {
			border, found = under.End, true
		}
	})
	return border, found
}

// nearestNode returns the nearest node with edges that is within a note's reach and has
// its holder, or Top, and the gap between them.
func (a *Arrangement) nearestNode(note *Obstacle) (subject graph.End, gap float64) {
	subject, gap = Top, NoteReach
	home := a.home(note.End.Node)
	a.in.index.Search(note.Rect().Grown(NoteReach).Meets, func(j int) {
		o := &a.in.obstacles[j]
		if !o.IsNode() || !a.linked[o.End] || a.open[o.End.Node] || a.home(o.End.Node) != home {
			return
		}
		at := o.Rect().Closest(note.Centre())
		if d := geom.Distance(at, note.Rect().Closest(at)); d < gap {
			subject, gap = o.End, d
		}
	})
	return subject, gap
}
