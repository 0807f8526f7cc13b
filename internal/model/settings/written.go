package settings

import (
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Look is an element's appearance in DOT's own words, of which its graph.Style may be
// only a likeness. It is zero for an element that is not from DOT.
type Look struct {
	Shape                     string
	Color, FillColor, BgColor string // each may be a list

	style, scheme, dir, head, tail string
}

// LookOf returns the look of the element that has the given Native.
func LookOf(from graph.Native) Look {
	return Look{
		Shape: Raw(from, "shape"), style: Raw(from, "style"),
		Color: Raw(from, "color"), FillColor: Raw(from, "fillcolor"), BgColor: Raw(from, "bgcolor"), scheme: Raw(from, "colorscheme"),
		dir: Raw(from, "dir"), head: Raw(from, "arrowhead"), tail: Raw(from, "arrowtail"),
	}
}

// Striped reports whether a list of colours fills the element side by side.
func (l Look) Striped() bool { return strings.Contains(l.style, "striped") }

// Tapered reports whether an edge narrows towards one end.
func (l Look) Tapered() bool { return strings.Contains(l.style, "tapered") }

// Labels are an element's labels as its DOT file spells them, with the escapes that align lines.
type Labels struct {
	Label, XLabel, Tail, Head string

	XLabelIsHTML bool
	XLabelOffset *graph.Point // from a node's centre, if the file places both
}

// LabelsOf returns the labels of the element that has the given Native.
func LabelsOf(from graph.Native) Labels {
	l := Labels{Label: Raw(from, "label"), XLabel: Raw(from, "xlabel"), Tail: Raw(from, "taillabel"), Head: Raw(from, "headlabel")}
	if native, ok := from.(interface{ IsHTML(name string) bool }); ok {
		l.XLabelIsHTML = native.IsHTML("xlabel")
	}
	if label := Numbers(Raw(from, "xlp")); len(label) >= 2 {
		if node := Numbers(Raw(from, "pos")); len(node) >= 2 {
			l.XLabelOffset = &graph.Point{X: label[0] - node[0], Y: node[1] - label[1]}
		}
	}
	return l
}

// Extreme is what a DOT file says of a node in a first or last rank, beyond its graph.Rank.
type Extreme struct {
	Rank      graph.Rank // RankFirst, RankLast, or 0 if the file says neither
	Shared    bool       // other nodes may stand there too
	InCluster bool       // it is the first or last of the node's cluster, and not of the drawing
}

// ExtremeOf returns that for n, a node of g.
func ExtremeOf(g *graph.Graph, n *graph.Node) Extreme {
	native, ok := g.Native.(interface {
		Extreme(id string) (rank graph.Rank, shared, inCluster bool)
	})
	if !ok {
		return Extreme{}
	}
	var e Extreme
	e.Rank, e.Shared, e.InCluster = native.Extreme(n.ID)
	return e
}

// SerialOf returns the number by which Graphviz knows a cluster, or 0 if it is not from DOT.
func SerialOf(c *graph.Cluster) int {
	if native, ok := c.Native.(interface{ Serial() int }); ok {
		return native.Serial()
	}
	return 0
}

// Raw returns an attribute of an element from DOT as its file has it, or "". Other
// packages need it only for Graphviz's own output.
func Raw(from graph.Native, name string) string {
	if attrs, ok := from.(interface{ Value(name string) string }); ok {
		return attrs.Value(name)
	}
	return ""
}

// Numbers returns those in a list with commas, up to the first that is none or is vast.
func Numbers(text string) (numbers []float64) {
	const vast = 1e15
	if text == "" {
		return nil
	}
	for word := range strings.SplitSeq(text, ",") {
		n, err := strconv.ParseFloat(strings.Trim(word, " !"), 64)
		if err != nil || !(max(n, -n) < vast) {
			break
		}
		numbers = append(numbers, n)
	}
	return numbers
}
