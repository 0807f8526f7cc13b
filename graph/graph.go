// Package graph is the one model of a clustered graph that every other cpconv
// package reads or writes.
//
// Nodes, edges and clusters live in slices and refer to each other by index.
// Ids are unique across nodes and clusters, edge ids are unique among edges,
// and a cluster comes after its parent. Lengths are in points and y grows
// downward.
//
// Whatever an element holds by pointer or slice, such as its Label, Box or Attrs,
// may be shared with other elements and with clones. To change one, replace it.
package graph

import "slices"

// None is the index of no node or cluster. As a node's cluster or a cluster's
// parent it means the top level.
const None = -1

// Graph is a clustered graph with whatever drawing its file held.
type Graph struct {
	ID       string // the graph's own name, if it has one
	File     string // where it was read from, for messages
	Directed bool   // the file's default; each edge has its own say
	Nodes    []Node
	Edges    []Edge
	Clusters []Cluster
	Label    *Label // the title, if any
	Style    *Style // Fill is the background; the font is the title's
	Attrs    []Attr
	Native   Native
}

// Node is a vertex. Groups are clusters, never nodes.
type Node struct {
	ID      string
	Cluster int // the innermost cluster that holds it, or None
	Line    int // where the file declares it; 0 if unknown

	// Rotation lists the node's edges clockwise, as the text of the rotation
	// attribute. HasRotation tells an empty list from an absent one.
	Rotation    string
	HasRotation bool

	Rank  Rank
	Class *Class // the compartments of a UML class, whose name is the label

	Label  *Label // nil shows the id
	Box    *Box
	Style  *Style
	Attrs  []Attr
	Native Native
}

// Cluster is a group of nodes and of other clusters. It may be empty.
type Cluster struct {
	ID     string
	Parent int  // an earlier cluster, or None
	Line   int  // where the file declares it; 0 if unknown
	Closed bool // shown as one box, with its contents hidden

	Table *Table // its swimlanes, if it has any

	// Outline is the polygon of a region that is no box; Box is then its bounds.
	// Whatever gives the cluster another Box must drop it.
	Outline []Point

	Label  *Label // nil shows nothing
	Box    *Box   // the box as shown, open or closed
	Style  *Style
	Attrs  []Attr
	Native Native
}

// Edge joins two nodes or clusters. Loops and parallel edges are allowed.
type Edge struct {
	ID             string
	Source, Target End
	Line           int // where the file declares it; 0 if unknown
	Directed       bool
	MadeUpID       bool // the file gave no id, or one already in use
	Saturator      bool // added by a redrawing to connect a cluster

	// The labels that belong to one end, such as a multiplicity.
	SourceLabel, TargetLabel *Label

	Label  *Label
	Route  *Route // nil is a straight line between the centres
	Style  *Style
	Attrs  []Attr
	Native Native
}

// End is one end of an edge. If Cluster is None the edge ends at Node.
// Otherwise it ends on that cluster's border, and Node is None or, as with
// DOT's lhead and ltail, the member it aims at.
type End struct {
	Node, Cluster int
}

// AtNode returns the end at node i.
func AtNode(i int) End { return End{Node: i, Cluster: None} }

// AtCluster returns the end on the border of cluster i.
func AtCluster(i int) End { return End{Node: None, Cluster: i} }

// Attr is an attribute that the model has no field for.
type Attr struct {
	Name, Value string
	Type        AttrType
}

// AttrType says how an attribute's text is to be understood.
type AttrType uint8

// The attribute types.
const (
	TypeString AttrType = iota
	TypeInt
	TypeFloat
	TypeBool // the value is "true" or "false"
)

// Native is what a reader keeps of an element so that the writer of the same
// format can restore what the model does not describe. Where the two disagree
// the model wins. Other code only passes it on.
type Native interface {
	// Format names the format whose reader made the value.
	Format() string
}

// AddNode appends a node to a cluster, or to None, and returns its index.
func (g *Graph) AddNode(id string, cluster int) int {
	g.Nodes = append(g.Nodes, Node{ID: id, Cluster: cluster})
	return len(g.Nodes) - 1
}

// AddCluster appends a cluster to a parent, or to None, and returns its index.
func (g *Graph) AddCluster(id string, parent int) int {
	g.Clusters = append(g.Clusters, Cluster{ID: id, Parent: parent})
	return len(g.Clusters) - 1
}

// AddEdge appends an edge in the graph's default direction and returns its index.
func (g *Graph) AddEdge(id string, source, target End) int {
	g.Edges = append(g.Edges, Edge{ID: id, Source: source, Target: target, Directed: g.Directed})
	return len(g.Edges) - 1
}

// EndID returns the id of the node or cluster at which an edge ends.
func (g *Graph) EndID(end End) string {
	if end.Cluster != None {
		return g.Clusters[end.Cluster].ID
	}
	return g.Nodes[end.Node].ID
}

// Clone returns a graph whose nodes, edges and clusters can be changed, added
// and removed without affecting g.
func (g *Graph) Clone() *Graph {
	c := *g
	c.Nodes, c.Edges, c.Clusters = slices.Clone(g.Nodes), slices.Clone(g.Edges), slices.Clone(g.Clusters)
	return &c
}
