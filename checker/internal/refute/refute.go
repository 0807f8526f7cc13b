// Package refute decides a small instance by exhaustive search, so that a no can
// be checked. It shares no logic with the engines.
//
// It cuts the sphere along the clusters' borders, and shrinks each rim to a
// point. A c-planar drawing is then a planar drawing of every piece, in which
// the two sides of each border meet its edges in opposite orders. The search
// draws edge after edge, in every face that allows it.
package refute

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// ErrTooLarge says that the search reached its limit of work.
var ErrTooLarge = errors.New("the search reached its limit")

const (
	// maxWork is how many half-edges and pairs of corners one search may look at.
	// More decides larger instances, but three searches must fit in a few seconds.
	maxWork = 80_000_000
	// maxHalfEdges bounds the memory of an instance whose edges cross many borders.
	maxHalfEdges = 2_000_000
)

// CPlanar reports whether an instance is c-planar. The error is ErrTooLarge or ctx's.
//
// Fewer clusters make a shorter search, and a no without some of them is a no
// with all. So it tries with none and with the suspects first. Wrong suspects
// cost only time.
func CPlanar(ctx context.Context, in *clustered.Instance, edges, suspects []int32) (bool, error) {
	trials := [][]int32{nil}
	if len(suspects) > 0 {
		trials = append(trials, suspects)
	}
	for _, clusters := range trials {
		found, err := drawable(ctx, withClusters(in, clusters).Restrict(edges))
		if err == nil && !found {
			return false, nil
		}
	}
	return drawable(ctx, in.Restrict(edges))
}

// withClusters returns the instance in which all but the listed clusters are
// empty, their contents having gone to the nearest listed one round them.
func withClusters(in *clustered.Instance, clusters []int32) *clustered.Instance {
	listed := make([]bool, len(in.Parent))
	for _, c := range clusters {
		listed[c] = true
	}
	out := &clustered.Instance{Ends: in.Ends, Next: in.Next}
	nearest := func(c int32) int32 {
		if c == clustered.Root || listed[c] {
			return c
		}
		return out.Parent[c]
	}
	for _, parent := range in.Parent {
		out.Parent = append(out.Parent, nearest(parent))
	}
	for _, c := range in.Cluster {
		out.Cluster = append(out.Cluster, nearest(c))
	}
	return out
}

func drawable(ctx context.Context, in *clustered.Instance) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	p, err := cut(in)
	if err != nil {
		return false, err
	}
	p.reduce()
	s := search{pieces: p}
	for i := range p.halves {
		if h := &p.halves[i]; !h.removed && !h.drawn {
			if found, err := s.drawComponent(ctx, int32(i)); !found {
				return false, err
			}
		}
	}
	return true, nil
}
