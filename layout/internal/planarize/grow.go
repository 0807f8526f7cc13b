package planarize

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// grower draws the edges that are missing, cluster by cluster. Within a cluster it
// takes next the member, vertex or cluster, with most edges to what is drawn.
// Members are numbered as vertices, and on from these as clusters.
type grower struct {
	*worker
	links  []int32     // by member; none once it is taken
	stacks [][][]int32 // by 1 + cluster and by links: its members, some out of date
	apart  bool        // draw each cluster by itself, and then join it to the rest
}

// grow completes the drawing, and reports whether it has. It gives up beyond
// MaxClutter, and when the context ends unless a first drawing is still wanted.
func (w *worker) grow(apart bool) bool {
	members := w.Vertices() + len(w.Parent)
	g := grower{worker: w, apart: apart, links: make([]int32, members), stacks: make([][][]int32, len(w.Parent)+1)}
	order := make([]int32, members)
	for i := range order {
		order[i] = int32(i)
	}
	w.shuffle(order)
	for _, member := range order {
		g.push(member)
	}
	for v := range w.waiting {
		w.waiting[v] = true
	}
	defer clear(w.waiting)
	return g.fill(clustered.Root)
}

func (g *grower) push(member int32) {
	var home int32
	if c := int(member) - g.Vertices(); c >= 0 {
		home = g.Parent[c]
	} else {
		home = g.Cluster[member]
	}
	stacks, links := &g.stacks[home+1], g.links[member]
	if int(links) == len(*stacks) {
		*stacks = append(*stacks, nil)
	}
	(*stacks)[links] = append((*stacks)[links], member)
}

// take returns the next member of a cluster, or none.
func (g *grower) take(c int32) int32 {
	for stacks := &g.stacks[c+1]; len(*stacks) > 0; {
		top := &(*stacks)[len(*stacks)-1]
		if len(*top) == 0 {
			*stacks = (*stacks)[:len(*stacks)-1]
			continue
		}
		member := (*top)[len(*top)-1]
		*top = (*top)[:len(*top)-1]
		if g.links[member] != none {
			g.links[member] = none
			return member
		}
	}
	return none
}

func (g *grower) attract(member int32) {
	if g.links[member] != none {
		g.links[member]++
		g.push(member)
	}
}

func (g *grower) fill(c int32) bool {
	n := int32(g.Vertices())
	for member := g.take(c); member != none; member = g.take(c) {
		var edges []int32
		if member >= n {
			if !g.fill(member - n) {
				return false
			}
			edges = g.across[member-n]
		} else {
			g.waiting[member] = false
			for _, h := range g.at.Of(member) {
				g.attract(g.Ends[h^1])
				for i, region := range g.regions[h/2][1:] {
					g.attract(n + between(g.regions[h/2][i], region))
				}
				edges = append(edges, h/2)
			}
		}
		if !g.draw(edges, c) {
			return false
		}
	}
	return true
}

// draw inserts those of a member's edges that are due in cluster c.
func (g *grower) draw(edges []int32, c int32) bool {
	due := slices.DeleteFunc(g.ready(edges), func(e int32) bool { return g.apart && g.home(e) != c })
	g.shuffle(due)
	g.origin = none
	for i, e := range due {
		g.rewind()
		g.route(e, due[i+1:], unbounded)
		g.commit()
		if g.clutter() > MaxClutter || g.late() && (g.best != nil || errors.Is(g.ctx.Err(), context.Canceled)) {
			return false
		}
	}
	return true
}
