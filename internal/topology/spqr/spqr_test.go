package spqr

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
	"github.com/cpconv/cpconv/internal/topology/planar"
	"github.com/cpconv/cpconv/internal/topology/smallgraph"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
)

// kindOf classifies a skeleton by the definitions, trying every pair of vertices.
func kindOf(n int, ends []int32) (Kind, error) {
	vertices := slices.Compact(slices.Sorted(slices.Values(ends)))
	if len(ends) < 6 || smallgraph.Components(n, ends) != 1 {
		return 0, errors.New("a skeleton is too small or disconnected")
	}
	kind := Rigid
	switch len(vertices) {
	case 2:
		kind = Parallel
	case len(ends) / 2:
		kind = Series
	}
	for i, u := range vertices {
		if smallgraph.Components(n, ends, u) != 1 {
			return 0, errors.New("a skeleton has a cut vertex")
		}
		for _, v := range vertices[:i] {
			want := 1
			for h := range ends {
				if ends[h] == u && ends[h^1] == v {
					want = 2
				}
			}
			if kind == Rigid && smallgraph.Components(n, ends, u, v) != want {
				return 0, fmt.Errorf("{%d, %d} splits a skeleton", u, v)
			}
		}
	}
	return kind, nil
}

// check tests the properties that make the SPQR-trees of a graph unique.
func check(f *Forest, n int, ends []int32) error {
	skeletons := make([][]int32, len(f.Kind))
	for h, v := range f.Ends {
		skeletons[f.Node[h/2]] = append(skeletons[f.Node[h/2]], v)
	}
	copies := 0
	for node, skeleton := range skeletons {
		if kind, err := kindOf(n, skeleton); err != nil || kind != f.Kind[node] {
			return errors.Join(fmt.Errorf("node %d of kind %d is %v", node, f.Kind[node], skeleton), err)
		}
		copies += len(slices.Compact(slices.Sorted(slices.Values(skeleton))))
	}
	trees := unionfind.New(len(f.Kind))
	for h := int32(len(ends)); int(h) < len(f.Ends); h += 4 {
		twin := f.Twin(h)
		if f.Ends[h] != f.Ends[twin] || f.Ends[h^1] != f.Ends[twin^1] || !trees.Union(f.Node[h/2], f.Node[twin/2]) {
			return errors.New("the virtual edges do not make a tree")
		}
		if f.KindAt(h) == f.KindAt(twin) && f.KindAt(h) != Rigid {
			return errors.New("two neighbours are not merged")
		}
		copies -= 2
	}
	if copies != n || !slices.Equal(f.Ends[:len(ends)], ends) {
		return errors.New("the skeletons do not glue together into the graph")
	}
	return nil
}

func TestSkeletonsAreTheTriconnectedComponents(t *testing.T) {
	var f Forest
	for seed := range 10000 {
		rng := testkit.Seeded(seed)
		n, ends := smallgraph.Biconnected(rng, 1+rng.IntN(50))
		if seed%4 == 0 {
			more, second := smallgraph.Biconnected(rng, 1+rng.IntN(10))
			for _, v := range second {
				ends = append(ends, v+int32(n))
			}
			n += more
		}
		if err := errors.Join(f.Build(t.Context(), n, ends), check(&f, n, ends)); err != nil {
			t.Fatalf("%v: %v", ends, err)
		}
	}
}

func TestAnyMirroringIsPlanar(t *testing.T) {
	var f Forest
	for seed := range 3000 {
		rng := testkit.Seeded(seed)
		n, ends := smallgraph.Biconnected(rng, 1+rng.IntN(30))
		err := errors.Join(f.Build(t.Context(), n, ends), f.Embed(t.Context()))
		if want := new(planar.Embedder).Test(t.Context(), n, ends); !errors.Is(err, want) {
			t.Fatalf("%v: got %v, want %v", ends, err, want)
		}
		if err != nil {
			continue
		}
		marked := make([]bool, len(f.Kind))
		for node := range marked {
			marked[node] = rng.IntN(2) == 0
		}
		f.Mirror(marked)
		if !smallgraph.Plane(n, ends, f.Embedding()) {
			t.Fatalf("%v: not planar with %v mirrored", ends, marked)
		}
	}
}

func TestDepthNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 1_000_000
	var f Forest
	err := errors.Join(f.Build(t.Context(), n, smallgraph.Cycle(n)), f.Embed(t.Context()))
	if err != nil || !slices.Equal(f.Kind, []Kind{Series}) {
		t.Errorf("a cycle has %d nodes, and the error %v", len(f.Kind), err)
	}
}
