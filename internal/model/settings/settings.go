// Package settings turns what a file says about layout and style, beyond a graph.Style,
// into typed fields. The stages after reading know the fields, and not DOT's names,
// spellings or defaults.
//
// Settings are derived on each call from an element's Attrs and Native, and never stored.
// So a program that edits Attrs is obeyed, and another format can fill the same fields.
//
// Some attributes count in any format, as they survive a conversion from DOT. Those whose
// names are common in data, such as weight and image, count only if the graph's [Viewer]
// obeys attributes.
package settings

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Graph holds the settings of a whole graph.
type Graph struct {
	Engine       string // the layout engine that it names, or ""
	HasDirection bool   // it states what graph.Graph.Direction returns
	RanksAtOnce  bool   // clusters are not ranked by themselves first
	Majorizes    bool   // neato is to run in its default mode

	Lines       Lines
	Spacing     Spacing
	Proportions Proportions
	Packing     Packing

	Concentrate bool   // edges may merge, and so end on each other
	RoutesRound bool   // edges are to avoid nodes, whatever the engine
	NoRoutes    bool   // an edge that has no route is not drawn
	EdgesFirst  bool   // edges are drawn behind nodes
	NodesFirst  bool   // all lie behind the edges
	StyleSheet  string // the address of one for an SVG

	Title         Place
	GradientAngle string   // of the background, for Graphviz to read
	ImagePath     []string // folders in which to look for images
	Page          Page
}

// OfGraph returns the settings of g.
func OfGraph(g *graph.Graph) Graph {
	all := list(g.Attrs)
	s := Graph{
		Engine:        all.text("layout"),
		HasDirection:  all.text("rankdir") != "",
		Majorizes:     cmp.Or(all.text("mode"), "major") == "major",
		RanksAtOnce:   all.flag("newrank"),
		Concentrate:   all.flag("concentrate"),
		Lines:         all.lines(),
		Spacing:       all.spacing(),
		RoutesRound:   all.lines() == Curves || all.lines() == Polylines,
		NoRoutes:      obeyed(g, all).lines() == NoLines,
		EdgesFirst:    all.text("outputorder") == "edgesfirst",
		NodesFirst:    all.text("outputorder") == "nodesfirst",
		StyleSheet:    all.text("stylesheet"),
		Title:         all.labelPlace(),
		GradientAngle: all.text("gradientangle"),
		ImagePath:     strings.FieldsFunc(all.text("imagepath"), func(c rune) bool { return c == ':' || c == ';' }),
		Packing:       obeyed(g, all).packing(),
		Page:          all.page(),
	}
	s.Proportions = obeyed(g, all).proportions(s.Page.Size)
	return s
}

// RankDir returns the attribute that states a direction.
func RankDir(d graph.Direction) graph.Attr {
	return graph.Attr{Name: "rankdir", Value: [...]string{"TB", "LR", "BT", "RL"}[d%4]}
}

// Cluster holds the settings of a cluster.
type Cluster struct {
	Title      Place
	Borderless bool
	Margin     float64 // in points, inside the border; 0 if unsaid

	Direction    graph.Direction // of its own contents
	HasDirection bool
}

// OfCluster returns the settings of c.
func OfCluster(c *graph.Cluster) Cluster {
	all := list(c.Attrs)
	return Cluster{
		Title:        all.labelPlace(),
		Borderless:   all.text("peripheries") == "0",
		Margin:       all.gap("margin", 1),
		Direction:    (&graph.Graph{Attrs: c.Attrs}).Direction(),
		HasDirection: all.text("rankdir") != "",
	}
}

// Node holds the settings of a node.
type Node struct {
	Label  Align  // from top to bottom
	XLabel string // a second label, outside, with DOT's escapes
	Image  Image

	FixedSize     bool // it does not grow to hold its contents
	Borderless    bool
	StatesBorders bool // how many outlines it has
	Turned        bool
}

// OfNode returns the settings of n, a node of g.
func OfNode(g *graph.Graph, n *graph.Node) Node {
	all := list(n.Attrs)
	own, fixed := obeyed(g, all), all.text("fixedsize")
	return Node{
		Label:         all.labelPlace().Y,
		XLabel:        own.text("xlabel"),
		Image:         own.image(),
		FixedSize:     fixed != "" && fixed != "false" && fixed != "no",
		Borderless:    all.text("peripheries") == "0",
		StatesBorders: all.text("peripheries") != "",
		Turned:        all.text("orientation") != "",
	}
}

// GroupOf returns the group of n, a node of g, or "". Edges within a group are kept straight.
func GroupOf(g *graph.Graph, n *graph.Node) string { return obeyed(g, n.Attrs).text("group") }

// Edge holds the settings of an edge.
type Edge struct {
	MinLen    int  // the fewest ranks that it spans
	Shortened bool // it asks for a greater MinLen than any edge gets
	Weight    int  // how much it matters that it is short and straight

	XLabel      string  // a second label, with DOT's escapes
	Decorate    bool    // a line joins its label to it
	EndFontName string  // of the labels at its ends; "" for the edge's own
	EndFontSize float64 // likewise, with 0
	SetsEnds    bool    // it says where its ends meet their nodes, by a port or by clipping

	Meetings  [2]string // at the tail and the head: ends of one name meet in a point of their node
	Unclipped [2]bool   // likewise: it is to go on to the middle of the node
	EndLabels Polar

	LineLink, LabelLink, TailLink, HeadLink Link
}

// Larger values would buy no visible difference, and cost time in layout.
const (
	longestMinLen  = 16
	heaviestWeight = 100
)

// OfEdge returns the settings of e, an edge of g.
func OfEdge(g *graph.Graph, e *graph.Edge) Edge {
	own := obeyed(g, e.Attrs)
	return Edge{
		MinLen:      int(min(own.number("minlen", 1), longestMinLen)),
		Shortened:   own.number("minlen", 1) > longestMinLen,
		Weight:      int(min(own.number("weight", 1), heaviestWeight)),
		XLabel:      own.text("xlabel"),
		Decorate:    own.text("decorate") == "true",
		EndFontName: own.text("labelfontname"),
		EndFontSize: own.number("labelfontsize", 0),
		SetsEnds:    own.has("tailport", "headport", "tailclip", "headclip"),
		Meetings:    [2]string{own.text("sametail"), own.text("samehead")},
		Unclipped:   [2]bool{own.off("tailclip"), own.off("headclip")},
		EndLabels:   own.endLabelPlace(),
		LineLink:    own.link("edgehref", "edgeURL", "edgetooltip"),
		LabelLink:   own.link("labelhref", "labelURL", "labeltooltip"),
		TailLink:    own.link("tailhref", "tailURL", "tailtooltip"),
		HeadLink:    own.link("headhref", "headURL", "headtooltip"),
	}
}

// PortsOf returns an edge's ports as they are written.
func PortsOf(e *graph.Edge) (tail, head string) {
	return list(e.Attrs).text("tailport"), list(e.Attrs).text("headport")
}

// Link is where a click leads, and what hovering shows. Both may have DOT's escapes.
type Link struct{ URL, Tooltip string }

// Anchor is how an element of any kind is found and followed in a picture.
type Anchor struct {
	Link
	ID, Class, Target string
}

// AnchorOf returns the anchor that some attributes give g, or one of its elements.
func AnchorOf(g *graph.Graph, attrs []graph.Attr) Anchor {
	all := list(attrs)
	a := Anchor{Link: all.link("href", "URL", "tooltip"), ID: all.text("id"), Class: all.text("class"), Target: all.text("target")}
	if !ViewerOf(g).ObeysAttrs {
		a.URL = cmp.Or(all.text("url"), all.text("URL"), all.text("href")) // yEd's, or once DOT's
	}
	return a
}
