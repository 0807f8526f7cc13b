package formats

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/specimen"
	"github.com/cpconv/cpconv/graph"
)

// ordinary returns a diagram such as people draw: long enough that a wrong line is far off.
func ordinary(random *rand.Rand) *graph.Graph {
	words := []string{"oven", "cold store", "Mühle", "till no. 2", "flour, fine", "two\nlines", "a [b]", "#12"}
	label := func() *graph.Label { return &graph.Label{Text: words[random.IntN(len(words))]} }
	style := &graph.Style{Fill: "#ffcc00", Stroke: "#000000"}
	g := &graph.Graph{Directed: random.IntN(2) == 0}
	for i := range 3 {
		g.Clusters[g.AddCluster(fmt.Sprint("cluster_", i), random.IntN(i+1)-1)].Label = label()
	}
	for i := range 14 {
		n := &g.Nodes[g.AddNode(fmt.Sprint("place", i), i%4-1)]
		n.Box = &graph.Box{X: float64(90 * i), Y: float64(random.IntN(500)), Width: 60, Height: 30, Placed: true}
		if random.IntN(2) == 0 {
			n.Label, n.Style, n.Attrs = label(), style, []graph.Attr{{Name: "owner", Value: "baker"}}
		}
	}
	for i := range 16 {
		e := &g.Edges[g.AddEdge(fmt.Sprint("e", i), graph.AtNode(i%14), graph.AtNode(random.IntN(14)))]
		e.MadeUpID = true
		if random.IntN(2) == 0 {
			e.Label, e.Style = label(), &graph.Style{Stroke: "#000000"}
		}
	}
	return g
}

// harm is one kind of damage. It replaces a match of where, and a message about it must
// match cause. If retypes is set, it may instead just change a text.
type harm struct {
	name, where, cause string
	with               func(random *rand.Rand, old string) string
	retypes            bool
}

func by(choices ...string) func(*rand.Rand, string) string {
	return func(random *rand.Rand, old string) string {
		return strings.ReplaceAll(choices[random.IntN(len(choices))], "$0", old)
	}
}

var harms = []harm{
	{name: "lost quote", where: `"`, with: by(""), cause: `quote|never closed|closing "`},
	{name: "lost bracket", where: `[\]}]`, with: by(""), cause: `[\]{}]`, retypes: true},
	{name: "doubled bracket", where: `(?m)[\]}]$`, with: by("$0$0"), cause: `[\]}]`},
	{name: "lost angle bracket", where: `(?m)^ *<|>$`, with: func(_ *rand.Rand, old string) string { return old[:len(old)-1] }, cause: `<"|>"|tag|root|ends early|starts with`},
	{name: "lost end tag", where: `</[\w:]+>`, with: by(""), cause: `tag|ends early`},
	{name: "cut short", where: `(?s).`, cause: `ends|only comments|starts with|no graph`},
	{name: "conflict", where: `(?m)^.*\n`, with: by("<<<<<<< HEAD\n$0=======\n$0>>>>>>> topic\n", "$0>>>>>>> 1a2b3c (fix)\n"), cause: `conflict`},
	{name: "fence", where: `\n\z`, with: by("\n```\n"), cause: `Markdown`},
	{
		name: "invisible", where: `\w`, cause: `U\+[0-9A-F]{4}|\\[uU][0-9a-f]{4}`, retypes: true,
		with: by("$0\u200b", "$0\u00ad", "\u2060$0", "$0\ufeff", "$0\u200e", "$0\u3164", "$0\U000e0041", "$0\u200d"),
	},
	{name: "odd space", where: ` `, with: by("\u00a0", "\u2003", "\u3000", "\u202f", "\u2800"), cause: `U\+[0-9A-F]{4}`, retypes: true},
	{name: "curly quotes", where: `"[^"\n<=]*"`, with: func(_ *rand.Rand, old string) string { return "“" + old[1:len(old)-1] + "”" }, cause: `U\+201[CD]`},
	{name: "sign", where: `->|--|;|=|\[`, with: lookalike, cause: `U\+[0-9A-F]{4}`, retypes: true},
	{name: "letter", where: `[aceop]`, with: lookalike, cause: `U\+[0-9A-F]{4}`, retypes: true},
}

func lookalike(_ *rand.Rand, old string) string {
	return strings.NewReplacer("->", "→", "--", "—", ";", "\u037e", "=", "＝", "[", "［", "a", "а", "c", "с", "e", "е", "o", "ο", "p", "р").Replace(old)
}

// shape is a graph less what a mistyped text would change: its clusters, and where its
// edges and nodes lie.
func shape(g *graph.Graph) string {
	var text strings.Builder
	for _, c := range g.Clusters {
		fmt.Fprint(&text, c.Parent, c.Closed, ";")
	}
	for _, n := range g.Nodes {
		fmt.Fprint(&text, n.Cluster, n.Box != nil && n.Box.Placed, len(n.Attrs), ";")
	}
	for _, e := range g.Edges {
		fmt.Fprint(&text, e.Source, e.Target, e.Directed, e.Label != nil, ";")
	}
	return text.String()
}

// unlabelled is all of a graph but the texts of its nodes' labels.
func unlabelled(g *graph.Graph) *specimen.View {
	v := specimen.ViewOf(g)
	for _, n := range v.Nodes {
		if n.Label != nil {
			n.Label.Text = ""
		}
	}
	return v
}

// machineMade matches the lines that hold cpconv's hints, which nobody edits.
var machineMade = regexp.MustCompile(`cpconv:exact|\{"id"|xmlns:cpconv`)

var namedLine = regexp.MustCompile(`line (\d+)`)

// judge returns what is wrong with the reading of a text that was damaged on a line.
func judge(h harm, clean *graph.Graph, text string, line int) string {
	near := 3 // lines
	if strings.Contains(h.cause, "U") {
		near = 15 // a character may be reported where its element starts
	}
	g, report, err := Read(strings.NewReader(text), ReadOptions{})
	messages := report.Warnings
	if fault := (*graph.InputError)(nil); errors.As(err, &fault) {
		messages = []Warning{{Message: fault.Cause, Line: fault.Line}}
	}
	if slices.ContainsFunc(messages, func(w Warning) bool {
		lines := []int{w.Line}
		for _, match := range namedLine.FindAllStringSubmatch(w.Message, -1) {
			lines = append(lines, 0)
			fmt.Sscan(match[1], &lines[len(lines)-1]) //nolint:errcheck // they are digits
		}
		return regexp.MustCompile(h.cause).MatchString(w.Message) && slices.ContainsFunc(lines, func(l int) bool { return max(l-line, line-l) <= near })
	}) {
		return ""
	}
	switch {
	case err != nil:
		return "the error is " + err.Error()
	case h.retypes && shape(g) == shape(clean), specimen.Diff(unlabelled(clean), unlabelled(g), 0) == "":
		return ""
	case h.with == nil && report.Dialect == OGDF && len(g.Clusters) == 0 && len(g.Edges) == len(clean.Edges): // cut before rootcluster
		return ""
	}
	return fmt.Sprintf("another graph is read, with the warnings %v", messages)
}

// A file that is damaged at one place gives the graph that was meant, one in which only a
// text differs, or a message with the cause and a line near the damage.
func TestDamageNeverGoesUnnoticed(t *testing.T) {
	const trials = 25
	random := rand.New(rand.NewPCG(13, 2))
	texts := map[string]string{}
	names := []string{"bakery.gv", "bakery.graphml", "bakery.gml"}
	for _, name := range names {
		texts[name] = sample(t, name)
	}
	for round := range 2 {
		for _, target := range targets {
			name := fmt.Sprint(target, round)
			texts[name], _ = mustWrite(t, ordinary(random), target)
			names = append(names, name)
		}
	}
	for _, name := range names {
		text := texts[name]
		clean, _ := mustRead(t, text, ReadOptions{})
		for _, h := range harms {
			places := regexp.MustCompile(h.where).FindAllStringIndex(text, -1)
			for _, i := range random.Perm(len(places))[:min(trials, len(places))] {
				from, to := places[i][0], places[i][1]
				damaged := text[:max(from, len("digraph {"))]
				if h.with != nil {
					damaged = text[:from] + h.with(random, text[from:to]) + text[to:]
				}
				line := 1 + strings.Count(text[:from], "\n")
				if h.with != nil && machineMade.MatchString(strings.Split(text, "\n")[line-1]) {
					continue
				}
				if fault := judge(h, clean, damaged, line); fault != "" {
					t.Errorf("%s, %s at %d in %q: %s", name, h.name, line, strings.Split(damaged+"\n", "\n")[line-1], fault)
				}
			}
		}
	}
}
