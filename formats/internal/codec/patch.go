package codec

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// TextLost is the kind of the warning that a file's own text is not kept.
const TextLost = "text-lost"

// mostPatched is the most elements of a graph whose file is edited. That holds several
// copies of the graph at once, where writing it anew holds none.
const mostPatched = 500_000

// KeepText marks a destination that gets the text of the graph's own file where it can,
// and else a warning of what is lost.
type KeepText struct {
	io.Writer
	Original bool // asks for that dialect, of a format whose Write takes none
}

// Patcher is the part of editing a file's text that belongs to one format.
type Patcher struct {
	Read func(string, *Input) (*graph.Graph, error)
	// Plan, if set, says how a graph of this format is written in a dialect.
	Plan func(g *graph.Graph, dialect string) Plan
	// Merge adds the edits. It may leave out what it cannot do, since they are checked.
	Merge func(*Patch)
}

// Plan says how a graph goes back into its format.
type Plan struct {
	Dialect string
	Anew    bool // the dialect has no place for the file's text
	Direct  bool // as in Patch
	Narrow  bool // UTF-16 and UTF-32 become UTF-8
}

// Patch gathers the edits that carry the changes of a graph into its file. What differs
// between Before and After has changed; what they share is only the writer's manner.
type Patch struct {
	*Source
	Was, Is       *graph.Graph // as read, and as it is to be written
	Before, After string       // each, written anew

	// Direct asks for all that After has and the file lacks, changed or not.
	Direct bool

	// Comments returns those among some whole tokens, each with the line end that it needs.
	Comments func(tokens string) string

	Edits []Edit
}

// Insert puts text at an offset, after what has been put there.
func (p *Patch) Insert(at int, text string) { p.Edits = append(p.Edits, Edit{at, at, text}) }

// Replace puts text in the place of some tokens, and keeps the comments among them.
func (p *Patch) Replace(from, to int, text string) {
	p.Edits = append(p.Edits, Edit{from, to, p.Comments(p.Text[from:to]) + text})
}

// Remove takes out some tokens with the blanks before them, or with their line if they
// are alone on it.
func (p *Patch) Remove(from, to int) {
	comments := p.Comments(p.Text[from:to])
	if comments == "" {
		from = len(strings.TrimRight(p.Text[:from], " \t"))
		if strings.HasSuffix(p.Text[:from], "\n") && strings.HasPrefix(p.Text[to:], "\n") {
			from--
		}
	}
	p.Edits = append(p.Edits, Edit{from, to, comments})
}

// Lead returns the line end and indentation before an offset, or "" if it starts no line.
func Lead(text string, offset int) string {
	start := len(strings.TrimRight(text[:offset], " \t"))
	if !strings.HasSuffix(text[:start], "\n") {
		return ""
	}
	return text[start-1 : offset]
}

// MatchEdges returns for each edge of Is its index in Was, or graph.None if it is new.
func (p *Patch) MatchEdges() []int {
	key := func(g *graph.Graph, i int) [3]string {
		e := &g.Edges[i]
		return [3]string{e.ID, g.EndID(e.Source), g.EndID(e.Target)}
	}
	old := make(map[[3]string]int, len(p.Was.Edges))
	for i := range p.Was.Edges {
		old[key(p.Was, i)] = i
	}
	matches := make([]int, len(p.Is.Edges))
	for j := range matches {
		i, found := old[key(p.Is, j)]
		if !found {
			i = graph.None
		}
		matches[j] = i
		delete(old, key(p.Is, j))
	}
	return matches
}

// Regrouped reports whether the tree of clusters has changed, or a node's place in it.
func (p *Patch) Regrouped() bool {
	sameCluster := func(a, b graph.Cluster) bool { return a.ID == b.ID && a.Parent == b.Parent }
	if !slices.EqualFunc(p.Was.Clusters, p.Is.Clusters, sameCluster) {
		return true
	}
	homes := make(map[string]int, len(p.Was.Nodes))
	for _, n := range p.Was.Nodes {
		homes[n.ID] = n.Cluster
	}
	return slices.ContainsFunc(p.Is.Nodes, func(n graph.Node) bool {
		home, found := homes[n.ID]
		return found && home != n.Cluster
	})
}

// keep writes g as an edit of its own file. Where it cannot, it writes g anew and warns.
func (f Writer) keep(w *bufio.Writer, g *graph.Graph, out *Output) error {
	source := sourceOf(g)
	if source == nil {
		return f.Text(w, g, out)
	}
	if g.Native.Format() != f.Format {
		if source.Comment > 0 {
			out.Warn(TextLost, source.Comment, "comments are not carried into another format")
		}
		return f.Text(w, g, out)
	}
	plan := Plan{Dialect: out.Dialect}
	if f.Patcher.Plan != nil {
		plan = f.Patcher.Plan(g, out.Dialect)
	}
	out.Dialect = plan.Dialect
	if plan.Narrow && source.wide {
		source = new(*source)
		source.encoding, source.marks = nil, ""
	}
	switch {
	case plan.Anew:
		source.warnOfLoss(out, "the dialect changes", "")
	case len(g.Nodes)+len(g.Edges)+len(g.Clusters) > mostPatched:
		source.warnOfLoss(out, "the graph is so large", "")
	default:
		if text, ok := f.patched(source, g, plan, out); ok {
			_, err := w.WriteString(text)
			return err
		}
		source.warnOfLoss(out, "the changes do not fit into its text", "order and spelling")
	}
	return f.Text(w, g, out)
}

// warnOfLoss names the most that writing the file anew loses, which is least if it has
// neither comments nor other graphs.
func (s *Source) warnOfLoss(out *Output, cause, least string) {
	var lost []string
	if s.Comment > 0 {
		lost = append(lost, "comments")
	}
	if s.Graphs > 1 {
		lost = append(lost, "other graphs")
	}
	if lost == nil && least != "" {
		lost = append(lost, least)
	}
	if lost != nil {
		out.Warn(TextLost, s.Comment, "the file's "+strings.Join(lost, " and ")+" cannot be kept, as "+cause)
	}
}

// patched returns the file with the changes of g made, if that reads back as g does. It
// warns of what the changes lose.
func (f Writer) patched(source *Source, g *graph.Graph, plan Plan, out *Output) (string, bool) {
	was := f.read(source.Text, source.Graph)
	if was == nil {
		return "", false
	}
	if !plan.Direct && sameGraph(was, g) {
		text, err := source.file(nil)
		return text, err == nil
	}
	before, known := f.anew(was, plan.Dialect)
	after, warnings := f.anew(g, plan.Dialect)
	if before == "" || after == "" {
		return "", false
	}
	p := &Patch{Source: source, Was: was, Is: g, Before: before, After: after, Direct: plan.Direct}
	if !f.merges(p) {
		p.Direct, p.Edits = true, nil
		if plan.Direct || !f.merges(p) {
			return "", false
		}
	}
	text, err := source.file(p.Edits)
	if err != nil {
		return "", false
	}
	for _, warning := range warnings {
		if plan.Direct || !slices.ContainsFunc(known, func(old graph.Warning) bool { return old.Kind == warning.Kind }) {
			out.List = append(out.List, warning)
		}
	}
	return text, true
}

// merges makes the edits, and reports whether the result reads back as the graph, or as
// much of it as the format holds.
func (f Writer) merges(p *Patch) bool {
	f.Patcher.Merge(p)
	p.Edits = ordered(p.Edits)
	back := f.read(apply(p.Text, p.Edits), p.Graph)
	if back == nil {
		return false
	}
	if sameGraph(back, p.Is) {
		return true
	}
	held := f.read(p.After, 1)
	return held != nil && sameGraph(back, held)
}

// read returns the nth graph of a text, or nil.
func (f Writer) read(text string, n int) *graph.Graph {
	g, err := f.Patcher.Read(text, &Input{Graph: n})
	if err != nil {
		return nil
	}
	return g
}

// anew returns the text of g, or "" if it cannot be written.
func (f Writer) anew(g *graph.Graph, dialect string) (string, []graph.Warning) {
	var text strings.Builder
	w, out := bufio.NewWriter(&text), &Output{Dialect: dialect}
	if f.Text(w, g, out) != nil || w.Flush() != nil {
		return "", nil
	}
	return text.String(), out.List
}
