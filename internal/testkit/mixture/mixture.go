// Package mixture makes small diagrams that use many features at once, as text, so that
// a test goes through the readers too. Every feature that a drawing command knows
// belongs in here.
package mixture

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Diagram is a file, and what any drawing or copy of it must keep.
type Diagram struct {
	Extension string
	Text      string
	Nodes     []Element
	Clusters  []Element
	Edges     []Edge
	Comments  []string // in order
}

// Element is a node or a cluster.
type Element struct {
	ID     string
	Word   string // stands in its label and in no other; empty if it shows none
	Hidden bool   // a picture need not show it
	Open   bool   // its outline may not reach the box at which edges end
}

// Edge joins two elements.
type Edge struct {
	Element
	Source, Target string // the ids of those that it is seen to end at
}

// maker writes a diagram.
type maker struct {
	*rand.Rand
	Diagram
	text   strings.Builder
	placed bool
}

func newMaker(seed int, extension string) *maker {
	m := &maker{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(len(extension))))}
	m.Extension = extension
	return m
}

func (m *maker) oneIn(n int) bool { return m.IntN(n) == 0 }

func (m *maker) pick(choices ...string) string { return choices[m.IntN(len(choices))] }

// maybe returns one of the choices once in n times, and else nothing.
func (m *maker) maybe(n int, choices ...string) string {
	if !m.oneIn(n) {
		return ""
	}
	return m.pick(choices...)
}

func (m *maker) line(parts ...string) {
	m.text.WriteString(strings.Join(parts, "") + "\n")
}

// comment now and then writes one, in one of the forms, which have a %s for its text.
func (m *maker) comment(forms ...string) {
	if m.oneIn(6) {
		remark := fmt.Sprintf("remark %d.", len(m.Comments))
		m.Comments = append(m.Comments, remark)
		m.line(fmt.Sprintf(m.pick(forms...), remark))
	}
}

// point returns a place on a coarse grid, so that many are in line, and some coincide
// or nearly do.
func (m *maker) point() (x, y float64) {
	offsets := []float64{0, 0, 0, 1e-9, 0.001, 17}
	x = float64(130*m.IntN(6)) + offsets[m.IntN(len(offsets))]
	y = float64(100*m.IntN(6)) + offsets[m.IntN(len(offsets))]
	return x, y
}

// tree writes the nodes, in nested clusters of which some are empty.
func (m *maker) tree(node, open, shut func()) {
	depth := 0
	for count := 2 + m.IntN(10); len(m.Nodes) < count; {
		if m.oneIn(3) {
			open()
			depth++
		}
		if !m.oneIn(8) {
			node()
		}
		if depth > 0 && m.IntN(5) < 2 {
			shut()
			depth--
		}
	}
	for range depth {
		shut()
	}
}

// edgeCount returns how many edges to write: from a forest's to a tangle's.
func (m *maker) edgeCount() int { return 1 + m.IntN(2*len(m.Nodes)) }

func (m *maker) anyNode() Element    { return m.Nodes[m.IntN(len(m.Nodes))] }
func (m *maker) anyCluster() Element { return m.Clusters[m.IntN(len(m.Clusters))] }

// element returns the next of a kind, with a word made from its id.
func element(prefix string, number int) Element {
	id := fmt.Sprint(prefix, number)
	return Element{ID: id, Word: "w" + strings.ReplaceAll(id, "_", "") + "x"}
}

// label returns one of the forms, with the element's word for each $. If it has none, the
// element has no word.
func (m *maker) label(e *Element, forms ...string) string {
	form := m.pick(forms...)
	if !strings.Contains(form, "$") {
		e.Word = ""
	}
	return strings.ReplaceAll(form, "$", e.Word)
}

func (m *maker) finish() Diagram {
	m.Text = m.text.String()
	return m.Diagram
}
