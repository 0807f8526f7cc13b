package orthogonal

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// Layout draws a problem in a topology, with no margin. The deadline, unless it is zero,
// ends the search once there is a drawing; without one, the same input gives the same
// drawing. It fails if the input contradicts itself, or with ctx's error if ctx ends first.
func Layout(ctx context.Context, p *engine.Problem, t Topology, deadline time.Time) (*engine.Drawing, error) {
	work := effort * math.Exp2(float64(p.Effort-engine.DefaultEffort))
	d, err := layout(ctx, p, t, deadline, int(work))
	if err != nil {
		return nil, fmt.Errorf("layout: %w", err)
	}
	return d, nil
}

// composer builds the drawing from the innermost clusters outward.
type composer struct {
	in      *input
	out     *engine.Drawing
	rooms   []geom.Rect // by vertex
	loose   [][]block   // at c+1, the blocks that lie in cluster c
	planner *planner
}

func layout(ctx context.Context, p *engine.Problem, t Topology, deadline time.Time, effort int) (*engine.Drawing, error) {
	in, err := newInput(p, t)
	if err != nil {
		return nil, err
	}
	in.deadline = deadline
	parts, err := subdivide(in)
	if err != nil {
		return nil, err
	}
	c := composer{
		in: in, out: engine.NewDrawing(p), planner: newPlanner(in, parts, effort),
		rooms: make([]geom.Rect, len(in.rooms)), loose: make([][]block, len(in.clusters)+1),
	}
	added := len(in.ends())/2 - len(in.edges)
	c.out.Routes = append(c.out.Routes, make([][]graph.Point, added)...)
	c.out.Joins = append(c.out.Joins, make([][2]int, added)...)
	if err := c.compose(ctx, parts); err != nil {
		return nil, err
	}
	all := c.packed(clustered.Root)
	all.paint([2]int{})
	c.out.Size = graph.Size{Width: float64(all.size[0]), Height: float64(all.size[1])}
	c.placeNodes()
	c.placeEnds()
	return c.out, nil
}

// placeNodes puts the nodes into their rooms.
func (c *composer) placeNodes() {
	for v := range c.in.Nodes {
		if c.in.rooms[v].Hidden == absent {
			cluster := graph.None
			if k := c.in.Instance.Cluster[v]; k != clustered.Root {
				cluster = c.in.clusters[k]
			}
			c.out.Tuck(v, cluster)
			continue
		}
		n, room := &c.in.Nodes[v], *c.rooms[v].Box()
		c.out.Nodes[v] = boxIn(room, n)
		if n.Overhung() || n.Fields != nil { // its ends go straight on, and do not converge
			room = c.out.Nodes[v]
		}
		c.out.Rooms[v] = room
	}
}

// placeEnds says which nodes the routes join. A hidden cluster is where the first edge
// to it ends.
func (c *composer) placeEnds() {
	for h, v := range c.in.ends() {
		node := int(v)
		if node >= len(c.in.Nodes) {
			node = graph.None
		}
		c.out.Joins[c.in.route(int32(h/2))][h%2] = node
	}
	for h, v := range c.in.Instance.Ends {
		if int(v) < len(c.in.Nodes) {
			continue
		}
		if r := &c.out.Clusters[c.in.end(h).Cluster]; *r == (geom.Rect{}) {
			*r = c.rooms[v]
		}
	}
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
		if !usedNode[v] && c.in.node(int32(v)).Hidden == visible {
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
