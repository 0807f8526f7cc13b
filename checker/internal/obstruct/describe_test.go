package obstruct

import (
	"strings"
	"testing"
	"time"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
)

func TestDescribe(t *testing.T) {
	for name, c := range map[string]struct {
		dot, want string
		spoil     func(*Core)
	}{
		"K5": {dot: `a--b--c--d--e--a--c--e--b--x--d--a`,
			want: `a, b, c, d and e are all joined to each other (a K5)`},
		"K3,3": {dot: `{a b c}--{x y}; z--q--a; {b c}--z`,
			want: `each of a, b and c is joined to each of x, y and z (a K3,3)`},
		"twisted": {dot: `a[rotation="x y z"]; b[rotation="x y z"]; {a b}--{x y z}`,
			want: `with the given order of edges round a and b, two edges must cross`},
		"by the paper": {dot: `a[rotation="a b a c"]; subgraph cluster_k{b c} a--{a b c}`,
			want: `cluster cluster_k cannot be connected: edges from outside it wall b off from c`},
		"enclosed": {dot: `subgraph cluster_k{a--b--c--a} {x y}--{a b c}`,
			want: `however these edges are drawn without a crossing, a cycle of cluster cluster_k encloses one of x and y, which`},
		"walled off": {dot: `subgraph cluster_k{x y} a--b--c--a; {x y}--{a b c}`,
			want: "cluster cluster_k cannot be connected: edges from outside it wall its parts off from each other\nthe 9 edges"},
		"enclosed or walled off": {dot: `subgraph cluster_k{a--b--c--a; z} {x y}--{a b c}; x--z`,
			spoil: func(c *Core) { c.Edges = arrays.UpTo(10) },
			want:  `cluster cluster_k either encloses a node that is not in it or has parts walled off`},
		"several clusters": {dot: `subgraph cluster_r{a d} subgraph cluster_g{b e} subgraph cluster_b{c f} a--b--c--d--e--f--a`,
			want: "the clusters cluster_r, cluster_g and cluster_b cannot each have a region of their own\n" +
				"the 6 edges at fault: a -- b -- c -- d -- e -- f -- a\nin cluster cluster_r: a and d\n"},
		"given, in two parts": {dot: `subgraph cluster_k{b c p q} a[rotation="a b a x"]; d[rotation="d c d y"]; a--{a b x}; d--{d c y}
				subgraph cluster_m{x y}`,
			want: `when these edges are drawn in the given order, the clusters cluster_k and cluster_m cannot`},
		"clusters not thinned": {dot: `subgraph cluster_k{a--b--c--a} {x y}--{a b c}`,
			spoil: func(c *Core) { c.Exact = false },
			want:  `these edges cannot be drawn without a crossing or an edge through a foreign cluster`},
		"not minimal": {dot: `a--b--c--d--e--a--c--e--b--d--a`,
			spoil: func(c *Core) { c.Minimal = false },
			want:  "the engine's reason\nthe budget ran out with the cause narrowed down to 10 edges: a -- b; "},
		"not planar anyway": {dot: `subgraph cluster_k{a x} {a b c}--{x y z}`,
			want: "(a K3,3), so two edges must cross whatever the clusters\nwith the clusters as they are, 8 of those 9 edges are enough to fail: "},
		"a long path": {dot: `{a b c}--{x y}; {b c}--z; a--1--2--3--4--5--6--7--z`,
			want: "a -- 1 -- (5 more) -- 7 -- z"},
		"a shortcut": {dot: `{a b c}--{x y}; {b c}--z; a--1--2--3--4--z; a--5--z`,
			want: "the 10 edges at fault"},
		"edge to a cluster": {dot: `subgraph cluster_k{x} a[rotation="a x a cluster_k"]; a--{a x}; a--cluster_k`,
			want: "a -- cluster cluster_k\nin cluster cluster_k: x and the end of the edge from a"},
	} {
		t.Run(name, func(t *testing.T) {
			p := parse(t, c.dot)
			core := Find(t.Context(), p.Instance, nil, time.Minute)
			if c.spoil != nil {
				c.spoil(&core)
			}
			got := strings.ReplaceAll(strings.Join(Describe(p, core, "the engine's reason"), "\n"), `"`, "")
			if !strings.Contains(got, c.want) {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
		})
	}
}

func parse(t *testing.T, statements string) *problem.Problem {
	t.Helper()
	g, _, err := formats.Read(strings.NewReader("graph{"+statements+"}"), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	p := problem.New(g)
	if p.HasRotations() {
		if p.Instance.Next, err = p.ReadRotations(); err != nil {
			t.Fatal(err)
		}
	}
	return p
}
