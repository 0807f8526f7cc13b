package orthogonal

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Layout draws a solution. The same input gives the same drawing. It fails if
// the input contradicts itself, or with ctx's error if ctx ends first.
func Layout(ctx context.Context, in Input) (*Drawing, error) {
	d, err := layout(ctx, &in, int(effort*cmp.Or(in.Effort, 1)))
	if err != nil {
		return nil, fmt.Errorf("layout: %w", err)
	}
	return d, nil
}

// composer builds the drawing from the innermost clusters outward.
type composer struct {
	in      *Input
	out     *Drawing
	loose   [][]block // at c+1, the blocks that lie in cluster c
	planner *planner
}

func layout(ctx context.Context, in *Input, effort int) (*Drawing, error) {
	if err := in.validate(); err != nil {
		return nil, err
	}
	parts, err := subdivide(in)
	if err != nil {
		return nil, err
	}
	inst, clusters := in.Instance, len(in.Instance.Parent)
	c := composer{in: in, loose: make([][]block, clusters+1), planner: newPlanner(in, parts, effort), out: &Drawing{
		Nodes:         make([]geom.Rect, inst.Vertices()),
		Clusters:      make([]geom.Rect, clusters),
		ClusterLabels: make([]geom.Rect, clusters),
		Routes:        make([][]graph.Point, len(in.ends())/2),
		EdgeLabels:    make([]geom.Rect, inst.Edges()),
		EndLabels:     make([][2]geom.Rect, inst.Edges()),
	}}
	if err := c.compose(ctx, parts); err != nil {
		return nil, err
	}
	all := packed(c.loose[0])
	all.paint([2]int{})
	c.out.Size = graph.Size{Width: float64(all.size[0]), Height: float64(all.size[1])}
	return c.out, nil
}

// compose turns every part, and every node and cluster that is in none, into a
// block of the cluster that it lies in.
func (c *composer) compose(ctx context.Context, parts []*part) error {
	inst, clusters := c.in.Instance, len(c.in.Instance.Parent)
	partsIn := make([][]*part, clusters+1)
	usedNode, usedCluster := make([]bool, inst.Vertices()), make([]bool, clusters)
	for _, p := range parts {
		partsIn[p.region+1] = append(partsIn[p.region+1], p)
		for _, h := range p.vertices[:p.boxes] {
			if h.kind == borderVertex {
				usedCluster[h.id] = true
			} else {
				usedNode[h.id] = true
			}
		}
	}
	for v, k := range inst.Cluster {
		if !usedNode[v] && c.in.node(int32(v)).Hidden == Visible {
			c.loose[k+1] = append(c.loose[k+1], c.nodeBlock(int32(v)))
		}
	}
	children := make([][]int32, clusters+1)
	for k, parent := range inst.Parent {
		if !usedCluster[k] {
			children[parent+1] = append(children[parent+1], int32(k))
		}
	}
	for k := int32(clusters) - 1; k >= clustered.Root; k-- {
		for _, p := range partsIn[k+1] {
			b, err := c.partBlock(ctx, p)
			if err != nil {
				return err
			}
			c.loose[k+1] = append(c.loose[k+1], b)
		}
		for _, child := range children[k+1] {
			c.loose[k+1] = append(c.loose[k+1], c.clusterBlock(child))
		}
	}
	return ctx.Err()
}
