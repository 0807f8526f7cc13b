package orthogonal

import (
	"errors"
	"fmt"
	"math"

	"github.com/cpconv/cpconv/graph"
)

// maxLength bounds a size in points, so that sums of sizes cannot overflow.
const maxLength = 1e6

var defaultSize = graph.Size{Width: 54, Height: 36}

func (in *Input) validate() error {
	if in.Instance == nil || in.Solution == nil {
		return errors.New("an instance and its solution are needed")
	}
	for _, list := range []struct {
		name      string
		got, want int
	}{
		{"nodes", len(in.Nodes), in.Instance.Vertices()},
		{"edges", len(in.Edges), in.Instance.Edges()},
		{"clusters", len(in.Clusters), len(in.Instance.Parent)},
	} {
		if list.got != 0 && list.got != list.want {
			return fmt.Errorf("%d %s are described, but the instance has %d", list.got, list.name, list.want)
		}
	}
	for v, n := range in.Nodes {
		if n.Hidden != Visible && n.Hidden != Absent && (n.Border < 0 || int(n.Border) >= len(in.Instance.Parent)) {
			return fmt.Errorf("hidden leaf %d stands for no cluster", v)
		}
	}
	if in.span() > math.MaxInt/8 {
		return errors.New("the drawing is too large for a 32-bit program")
	}
	return nil
}

// span returns about the length of a drawing with everything in one row.
func (in *Input) span() float64 {
	const spacing = 100
	total := spacing * float64(in.Instance.Vertices()+len(in.Solution.Ends)+len(in.Instance.Parent))
	add := func(sizes ...graph.Size) {
		for _, s := range sizes {
			total += max(sane(s.Width), sane(s.Height))
		}
	}
	for _, n := range in.Nodes {
		add(n.Size)
	}
	for _, e := range in.Edges {
		add(e.Label, e.EndLabels[0], e.EndLabels[1])
	}
	for _, c := range in.Clusters {
		add(c.Label, c.Size)
	}
	return total
}

// ends returns the vertex of each half-edge that may be drawn.
func (in *Input) ends() []int32 {
	if in.Planarized != nil {
		return in.Instance.Ends
	}
	return in.Solution.Ends
}

// node describes a vertex, with the defaults filled in.
func (in *Input) node(v int32) (n Node) {
	if int(v) < len(in.Nodes) {
		n = in.Nodes[v]
	}
	if n.Size == (graph.Size{}) {
		n.Size = defaultSize
	}
	n.Size = graph.Size{Width: sane(n.Size.Width), Height: sane(n.Size.Height)}
	if !(n.PortShare > 0 && n.PortShare < 1) {
		n.PortShare = 1
	}
	n.PortShare = max(n.PortShare, 0.1)
	return n
}

// readingPlace orders vertices as one reads the original drawing, or else by index.
func (in *Input) readingPlace(v int32) float64 {
	if at := in.node(v).Origin; at != nil {
		return at.X + 3*at.Y
	}
	return float64(v)
}

// edge describes an edge of the instance or the saturator.
func (in *Input) edge(e int32) Edge {
	if int(e) < len(in.Edges) {
		return in.Edges[e]
	}
	return Edge{}
}

// cluster describes a cluster, with the defaults filled in.
func (in *Input) cluster(c int32) (cl Cluster) {
	if len(in.Clusters) > 0 {
		cl = in.Clusters[c]
	}
	if cl.Size == (graph.Size{}) {
		cl.Size = defaultSize
	}
	return cl
}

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
