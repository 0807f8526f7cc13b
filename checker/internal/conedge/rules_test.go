package conedge

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// bench is a solver on which a test applies the rules one at a time.
type bench struct {
	*solver
	t     *testing.T
	rules []string
	lines []string
}

func newBench(t *testing.T, in *clustered.Instance, names clustered.Names) *bench {
	b := bareBench(t, in, names)
	b.prepare()
	return b
}

func bareBench(t *testing.T, in *clustered.Instance, names clustered.Names) *bench {
	b := &bench{t: t}
	b.solver = newSolver(context.Background(), in, Options{Names: names, Trace: func(step Step) {
		b.rules, b.lines = append(b.rules, step.Rule), append(b.lines, step.Rule+": "+step.Text)
	}})
	return b
}

func draw(t *testing.T, picture string) *bench {
	t.Helper()
	f := fromPicture(picture)
	b := newBench(t, f.in, f)
	if !b.running() {
		t.Fatalf("no rule gets a turn: %s\n%s", b.result.Reason, picture)
	}
	return b
}

// edge returns the con-edge with these ends.
func (b *bench) edge(name string) int32 {
	b.t.Helper()
	for h := range int32(len(b.k.mate)) {
		if b.between(h) == name {
			return h
		}
	}
	b.t.Fatalf("no con-edge %s", name)
	return none
}

// expect checks which con-edges are taken and dropped so far.
func (b *bench) expect(taken, dropped string) {
	b.t.Helper()
	lists := map[bool][]string{}
	for h := range int32(len(b.k.mate)) {
		if h < b.k.mate[h] && !b.isOpen(h) {
			lists[b.isTaken(h)] = append(lists[b.isTaken(h)], b.between(h))
		}
	}
	list := func(taken bool) string { return strings.Join(slices.Sorted(slices.Values(lists[taken])), " ") }
	if list(true) != taken || list(false) != dropped {
		b.t.Errorf("taken %q and dropped %q, want %q and %q", list(true), list(false), taken, dropped)
	}
}

// expectLine checks the latest line of the trace.
func (b *bench) expectLine(want string) {
	b.t.Helper()
	if len(b.lines) == 0 || b.lines[len(b.lines)-1] != want {
		b.t.Errorf("the trace is\n%s\nand should end\n%s", strings.Join(b.lines, "\n"), want)
	}
}

// expectSolution checks that what has been done leads on to a proof.
func (b *bench) expectSolution() {
	b.t.Helper()
	b.algorithm1()
	if !b.running() {
		b.t.Fatal(b.result.Reason)
	}
	if err := clustered.Verify(b.in, b.solution(), b.names); err != nil {
		b.t.Error(err)
	}
}

// expectNo checks the last line of a run that rightly ended in No.
func (b *bench) expectNo(line string) {
	b.t.Helper()
	b.expectLine(line)
	if b.result == nil || b.result.Status != No || hasSpanningTrees(b.in) {
		b.t.Errorf("result %+v; the oracle says %v", b.result, hasSpanningTrees(b.in))
	}
}

func TestTest1FromTheStart(t *testing.T) {
	f := fromFaces("a1 _1 _2", "a1 _2 _3", "a1 _3 _1", "a2 _2 _1", "a2 _3 _2", "a2 _1 _3")
	newBench(t, f.in, f).expectNo("test-1: cluster a cannot be connected: edges from outside it wall a1 off from a2")
}

func TestTest1AfterARemoval(t *testing.T) {
	b := draw(t, `
  b
  |
a-+-a
  |
  b`)
	b.take(b.edge("a1–a2"), "simplification-1", "it is a bridge")
	b.expectNo("test-1: cluster b cannot be connected: the only con-edge (possible new edge) left between two of its parts " +
		"is c1 (b1–b2), and that would cross c2 (a1–a2), which cluster a needs")
	if !slices.Equal(b.result.Clusters, []int32{0, 1}) || !slices.Equal(b.result.Vertices, []int32{0, 1, 2, 3}) {
		t.Errorf("blames the clusters %v and vertices %v", b.result.Clusters, b.result.Vertices)
	}
}

func TestTest1AtTheEndOfAChain(t *testing.T) {
	b := draw(t, `
    b---b
    |   |
  a-+-a |
  d |   |
  | |   |
c-+-+-c |
  | |   |
  d b---+`)
	b.take(b.edge("a1–a2"), "simplification-1", "it is a bridge")
	b.expectNo("test-1: cluster d cannot be connected: the only con-edge (possible new edge) left between two of its parts " +
		"is c3 (d1–d2), and that would cross c4 (c1–c2), which cluster c needs once cluster a takes c2 (a1–a2)")
}

func TestTest2(t *testing.T) {
	f := fromCycle("a1 e2 b1 a2 c1 b2 d1 c2 e1 d2")
	b := newBench(t, f.in, f)
	b.expectNo("test-2: clusters a, e, d, c and b cannot all be connected: in one face their con-edges (possible new edges) " +
		"c2 (a1–a2), c1 (e2–e1), c3 (d1–d2), c4 (c1–c2) and c5 (b1–b2) each conflict with (would cross) the next, and the last with the first; " +
		"of two in conflict exactly one must be drawn, which a ring of 5 does not allow")
	if len(b.result.Clusters) != 5 {
		t.Errorf("blames the clusters %v", b.result.Clusters)
	}
	f = fromCycle("a1 d2 b1 a2 c1 b2 d1 c2")
	newBench(t, f.in, f).expectSolution()
}

func TestSimplification1(t *testing.T) {
	b := draw(t, `
  b---b
  |   |
a-+-a |
  |   |
  b---+`)
	b.simplification1()
	b.expect("a1–a2", "b1–b3")
	b.expectLine("simplification-1: take c2 (a1–a2) of cluster a: it is a bridge, the only con-edge left between two parts of its cluster; " +
		"so, along its conflicts, drop c1 (b1–b3)")
	for b.simplification1() { // the removal has made two more bridges
	}
	b.expect("a1–a2 b1–b2 b2–b3", "b1–b3")
}

const triangle = `
a-a
| |
a-+`

func TestSimplification2(t *testing.T) {
	b := draw(t, triangle)
	b.take(b.edge("a1–a2"), "simplification-3", "by hand")
	if b.simplification2() {
		t.Error("parallel con-edges count as a self-loop")
	}
	b.take(b.edge("a1–a3"), "simplification-3", "by hand")
	b.simplification2()
	b.expect("a1–a2 a1–a3", "a2–a3")
	b.expectLine("simplification-2: drop c3 (a2–a3) of cluster a: it is a self-loop, as its ends are joined already")
}

const twoRings = `
a---a
|   |
| b-+-b
| | | |
+-+-a |
  |   |
  b---+`

func TestSimplification3(t *testing.T) {
	b := draw(t, twoRings)
	for b.simplification3() {
	}
	b.expect("a1–a2 b2–b3", "")
}

func TestSingleConflict(t *testing.T) {
	for _, first := range []string{"a1–a3", "a2–a3", "b1–b2", "b1–b3"} {
		b := draw(t, twoRings)
		b.simplify()
		b.singleConflict(b.edge(first))
		if !b.isTaken(b.edge(first)) {
			t.Errorf("%s is not taken", first)
		}
		b.expectSolution()
	}
}
