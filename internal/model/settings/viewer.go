package settings

import "github.com/cpconv/cpconv/graph"

// Viewer is how the program that a graph's file is meant for treats it.
type Viewer struct {
	Graphviz   bool // Graphviz draws it, so shapes, labels and their sizes are Graphviz's
	ObeysAttrs bool // attributes are instructions, and not the user's data
	ByHand     bool // it is drawn in an editor, where a node can be dropped on a group without joining it

	Ranks       bool // every edge runs with the ranks, directed or not, and a digraph has a direction
	Beziers     bool // routes are cubic Béziers, and not lines through points
	LooseEnds   bool // an edge's end is an offset from its node's centre, and moves with that
	UnbentLoops bool // a loop shows without a bend
	WhiteHides  bool // authors make an edge white to hide it
	Anchors     bool // the label of a node or cluster can stand only at the middle of a side, or in a corner

	PointSize float64 // of a point-shaped node that states none
	FontName  string  // where a style names none; "" and 0 leave it to the picture
	FontSize  float64
}

var (
	graphviz = Viewer{Graphviz: true, ObeysAttrs: true, Ranks: true, Beziers: true, UnbentLoops: true, WhiteHides: true, PointSize: 3.6}
	yEd      = Viewer{ByHand: true, LooseEnds: true, PointSize: 8, FontName: "Dialog", FontSize: 12}
	noFile   = Viewer{LooseEnds: true, PointSize: 8}
)

// ViewerOf returns Graphviz's ways for a graph from DOT, and yEd's for one from another format.
func ViewerOf(g *graph.Graph) Viewer {
	switch {
	case g.Native == nil:
		return noFile
	case g.Native.Format() == "dot":
		return graphviz
	case g.Native.Format() == "gml":
		viewer := yEd
		viewer.Anchors = true
		return viewer
	}
	return yEd
}
