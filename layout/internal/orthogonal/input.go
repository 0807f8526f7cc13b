package orthogonal

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
	nodeport "github.com/cpconv/cpconv/layout/internal/port"
)

// maxLength bounds a size in points, so that sums of sizes cannot overflow.
const maxLength = 1e6

// The spacing, unless the problem has its own.
const (
	nodeGap    = 20 // between nodes, and between things that no edge joins
	edgeLength = 28 // of a straight edge
)

// emptySize is the least size of a cluster.
var emptySize = graph.Size{Width: 54, Height: 36}

// input is a problem by the numbers of its topology.
type input struct {
	*engine.Problem
	Topology
	deadline time.Time
	flow     compact.Heading
	spacing  compact.Spacing

	rooms    []room               // by vertex
	spans    [][2][]nodeport.Span // by edge and end
	edges    []int                // the problem's index of each edge
	clusters []int                // and of each cluster
}

func newInput(p *engine.Problem, t Topology) (*input, error) {
	if t.Instance == nil || t.Solution == nil {
		return nil, errors.New("an instance and its solution are needed")
	}
	in := &input{Problem: p, Topology: t, flow: nodeport.Downstream(p.Direction)}
	in.spacing = compact.Spacing{NodePad: (cmp.Or(p.Spacing.Node, nodeGap) + 1) / 2, Straight: cmp.Or(p.Spacing.Rank, edgeLength)}
	for i := range p.Edges {
		if !p.Edges[i].Hidden {
			in.edges = append(in.edges, i)
		}
	}
	for c := range p.Clusters {
		if !p.Clusters[c].Hidden {
			in.clusters = append(in.clusters, c)
		}
	}
	if len(p.Nodes) > t.Instance.Vertices() || len(in.edges) != t.Instance.Edges() || len(in.clusters) != len(t.Instance.Parent) {
		return nil, errors.New("the instance is not that of the problem")
	}
	in.findRooms()
	if in.rowLength() > math.MaxInt/8 {
		return nil, errors.New("the drawing is too large for a 32-bit program")
	}
	return in, nil
}

// findRooms describes the vertices, and where edges may meet them.
func (in *input) findRooms() {
	in.rooms, in.spans = make([]room, in.Instance.Vertices()), make([][2][]nodeport.Span, len(in.edges))
	degree, spanned := make([]int, len(in.rooms)), make([]bool, len(in.rooms))
	for h, v := range in.Instance.Ends {
		if int(v) < len(in.Nodes) {
			spans := roomSpans(&in.Nodes[v], in.end(h).Spans)
			in.spans[h/2][h%2] = spans
			degree[v]++
			spanned[v] = spanned[v] || spans != nil
		}
	}
	for v := range in.Nodes {
		in.rooms[v] = roomFor(&in.Nodes[v], degree[v], spanned[v])
	}
	for h, v := range in.Instance.Ends {
		if int(v) >= len(in.Nodes) {
			in.rooms[v] = in.leaf(v, in.end(h).Cluster)
		}
	}
}

// leaf describes the vertex at which an edge ends at one of the problem's clusters.
func (in *input) leaf(v int32, cluster int) room {
	r := room{Origin: in.Clusters[cluster].Origin}
	border, hasBorder := slices.BinarySearch(in.clusters, cluster)
	switch {
	case !hasBorder: // the edge ends in the open
		r.Size, r.PortShare, r.Rigid = graph.Size{Width: leastRoom, Height: leastRoom}, 1, true
	case int(in.Instance.Cluster[v]) == border:
		r.Hidden, r.Border = hiddenInside, int32(border)
	default:
		r.Hidden, r.Border = hiddenOutside, int32(border)
	}
	return r
}

// rowLength returns about the length of a drawing with everything in one row.
func (in *input) rowLength() float64 {
	const leastGap = 100
	gap := float64(max(leastGap, 2*in.spacing.NodePad, in.spacing.Straight))
	total := gap * float64(in.Instance.Vertices()+len(in.Solution.Ends)+len(in.Instance.Parent))
	add := func(sizes ...graph.Size) {
		for _, s := range sizes {
			total += max(sane(s.Width), sane(s.Height))
		}
	}
	for _, r := range in.rooms {
		add(r.Size)
	}
	for _, e := range in.Edges {
		add(e.Label, e.Ends[0].Label, e.Ends[1].Label)
	}
	for _, c := range in.Clusters {
		add(c.Title, c.Least)
	}
	return total
}

// node describes a vertex. A crossing has the zero room.
func (in *input) node(v int32) room {
	if int(v) < len(in.rooms) {
		return in.rooms[v]
	}
	return room{}
}

// readingPlace orders vertices as one reads the original drawing, or else by index.
func (in *input) readingPlace(v int32) float64 {
	const rowWeight = 3 // more reads by rows, and less by diagonals
	if at := in.node(v).Origin; at != nil {
		return at.X + rowWeight*at.Y
	}
	return float64(v)
}

// edge describes an edge of the instance. One of the saturator is the zero Edge.
func (in *input) edge(e int32) engine.Edge {
	if int(e) < len(in.edges) {
		return in.Edges[in.edges[e]]
	}
	return engine.Edge{}
}

// end describes a half-edge of the instance.
func (in *input) end(h int) *engine.End { return &in.Edges[in.edges[h/2]].Ends[h%2] }

// flows reports whether an edge should run with the flow.
func (in *input) flows(e int32) bool {
	edge := in.edge(e)
	return edge.Directed && !edge.Loose
}

// route returns the drawing's index of an edge of the instance or the saturator.
func (in *input) route(e int32) int {
	if int(e) < len(in.edges) {
		return in.edges[e]
	}
	return len(in.Edges) + int(e) - len(in.edges)
}

func (in *input) cluster(c int32) *engine.Cluster { return &in.Clusters[in.clusters[c]] }

// sane brings a length into range; NaN becomes 0.
func sane(length float64) float64 {
	if length > 0 {
		return min(length, maxLength)
	}
	return 0
}

// whole rounds a label's size up to whole points; no label stays zero.
func whole(s graph.Size) [2]int {
	if s == (graph.Size{}) {
		return [2]int{}
	}
	return even(s)
}

// even rounds a size up to even numbers of points, so that its middle is whole.
func even(s graph.Size) [2]int {
	up := func(length float64) int { return 2 * max(1, int(math.Ceil(sane(length)/2))) }
	return [2]int{up(s.Width), up(s.Height)}
}
