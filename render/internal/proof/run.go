// Package proof draws a run of the paper's algorithm: its con-edges on a plane drawing, and
// beside that the multigraph that each rule reasons about. It is given the run and the
// routes, and lays nothing out but the multigraph.
package proof

// Run is a checker's trace, with indices for ids. Vertex i is node i of the plane drawing,
// which has the graph's nodes and then its hidden leaves.
type Run struct {
	Vertices []Vertex
	Clusters []Cluster // indexed like the graph's
	ConEdges []ConEdge
	// Steps starts with step 0, which decides nothing and introduces the con-edges.
	Steps []Step
}

// Vertex is a node or a hidden leaf.
type Vertex struct {
	Name    string // as the trace calls it
	Cluster int    // or graph.None
	Piece   int    // the same for vertices that the edges within their cluster connect
}

// Cluster is one whose vertices are to be connected.
type Cluster struct {
	Name   string // as the trace calls it
	Colour string // "#rrggbb"
}

// ConEdge is a possible new edge between two corners of a face.
type ConEdge struct {
	ID      string
	Ends    [2]int // vertices
	Corners [2]int // at each end, the entry of its rotation before which it leaves
	Cluster int
	Settled int // the step that decides it, or 0 if none does
	Taken   bool
}

// Step is one rule. Its lists are of con-edges, but for Blamed and Clusters.
type Step struct {
	Title  string // the rule's name in the paper
	Text   string // its reason
	Own    []int  // those that it decides or cites
	Spokes []int  // of the donut that it uses, in order
	Blamed []int  // the vertices of a test that fails

	Clusters []int // those that it is about, the chief one first
}

// State is what has become of a con-edge. It is also a class in SVG.
type State string

// The states.
const (
	Open    State = "open"
	Taken   State = "taken"
	Dropped State = "dropped"
)

// After returns the con-edge's state once a step is done.
func (e *ConEdge) After(step int) State {
	switch {
	case e.Settled == 0 || e.Settled > step:
		return Open
	case e.Taken:
		return Taken
	}
	return Dropped
}
