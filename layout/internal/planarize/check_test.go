package planarize

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// planarized returns a result that has passed check.
func planarized(t testing.TB, in Input) *Result {
	t.Helper()
	res, err := Planarize(context.Background(), in)
	if err == nil {
		err = check(in, res)
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, in.Instance)
	}
	return res
}

// check holds a result against all that Result promises, and counts its clutter anew.
func check(in Input, res *Result) error {
	given, out := in.Instance, res.Instance
	if err := clustered.Verify(out, res.Solution, nil); err != nil {
		return err
	}
	if len(out.Next) != len(out.Ends) || !slices.Equal(out.Parent, given.Parent) || !slices.Equal(out.Cluster[:given.Vertices()], given.Cluster) {
		return errors.New("the vertices or clusters are changed, or there is no embedding")
	}
	rotations := clustered.Rotations(out.Vertices(), out.Ends, out.Next)
	crossings := 0
	for _, rotation := range rotations[given.Vertices():] {
		if len(rotation) != 2 && len(rotation) != 4 {
			return fmt.Errorf("a new vertex has degree %d", len(rotation))
		}
		crossings += len(rotation) / 4
	}
	passages, err := checkChains(in, res, rotations)
	if err != nil {
		return err
	}
	if crossings != res.Crossings || passages != res.Passages {
		return fmt.Errorf("%d crossings and %d passages are reported as %d and %d", crossings, passages, res.Crossings, res.Passages)
	}
	if res.LowerBound > crossings+passages {
		return fmt.Errorf("the lower bound %d exceeds the clutter", res.LowerBound)
	}
	if crossings+passages == 0 && !slices.Equal(out.Ends, given.Ends) {
		return errors.New("there is no clutter, but the edges are changed")
	}
	return errors.Join(checkOrders(in, res, rotations[:given.Vertices()]), checkLeaves(in, res))
}

func checkChains(in Input, res *Result, rotations [][]int32) (passages int, err error) {
	given, out, tree := in.Instance, res.Instance, clustered.NewTree(in.Instance.Parent)
	borders := func(u, v int32) int {
		a, b := out.Cluster[u], out.Cluster[v]
		return int(tree.Depth(a) + tree.Depth(b) - 2*tree.Depth(tree.Common(a, b)))
	}
	var all []int32
	for e, chain := range res.Chains {
		u, v := given.Ends[2*e], given.Ends[2*e+1]
		if out.Ends[chain[0]] != u || out.Ends[chain[len(chain)-1]^1] != v {
			return 0, fmt.Errorf("edge %d has other ends", e)
		}
		extra := -borders(u, v)
		for i, h := range chain {
			extra += borders(out.Ends[h], out.Ends[h^1])
			if i == 0 {
				continue
			}
			around := rotations[out.Ends[h]]
			if int(out.Ends[h]) < given.Vertices() || around[(slices.Index(around, h)+len(around)/2)%len(around)] != chain[i-1]^1 {
				return 0, fmt.Errorf("edge %d does not go straight on", e)
			}
		}
		passages, all = passages+extra/2, append(all, chain...)
	}
	slices.Sort(all)
	for i, h := range all {
		if int(h) != 2*i || len(all) != out.Edges() {
			return 0, errors.New("the chains do not list each piece once")
		}
	}
	return passages, nil
}

func checkOrders(in Input, res *Result, rotations [][]int32) error {
	own := map[int32]int32{}
	for e, chain := range res.Chains {
		own[chain[0]], own[chain[len(chain)-1]^1] = int32(2*e), int32(2*e+1)
	}
	for v, around := range rotations {
		var slots []int32
		for i, piece := range around {
			switch h := own[piece]; {
			case in.Instance.Next != nil:
				if in.Instance.Next[h] != own[around[(i+1)%len(around)]] {
					return fmt.Errorf("the rotation of vertex %d is changed", v)
				}
			case in.Slots == nil || len(in.Slots[h]) == 0 && res.Slots[h] == none:
			case !slices.Contains(in.Slots[h], res.Slots[h]):
				return fmt.Errorf("half-edge %d has slot %d", h, res.Slots[h])
			default:
				slots = append(slots, res.Slots[h])
			}
		}
		falls := 0
		for i, s := range slots {
			if slots[(i+1)%len(slots)] < s {
				falls++
			}
		}
		if falls > 1 {
			return fmt.Errorf("vertex %d has the slots %v", v, slots)
		}
	}
	return nil
}

func checkLeaves(in Input, res *Result) error {
	out, tree := res.Instance, clustered.NewTree(in.Instance.Parent)
	for _, leaf := range in.Leaves {
		inside := func(h int32) bool { return tree.Holds(leaf.Border, out.Cluster[out.Ends[h]]) }
		chain := res.Chains[leaf.HalfEdge/2]
		for i, h := range chain {
			if atLeaf := i == int(leaf.HalfEdge&1)*(len(chain)-1); atLeaf != (inside(h) != inside(h^1)) {
				return fmt.Errorf("edge %d does not meet its border once, at its end", leaf.HalfEdge/2)
			}
		}
	}
	return nil
}
