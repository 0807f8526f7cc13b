package conedge

import (
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
)

const clusterA, clusterB, clusterC = 0, 1, 2

// crossed returns the con-edges for a that b and c cross.
func (b *bench) crossed() []int32 {
	b.buildIndex()
	return b.crossedByBoth(clusterA, clusterB, clusterC)
}

// donut returns the donut of a con-edge, starting with that.
func (b *bench) donut(spoke string) []int32 {
	b.t.Helper()
	spokes := b.findDonut(b.edge(spoke))
	i := slices.IndexFunc(spokes, func(e int32) bool { return b.between(e) == spoke })
	if i < 0 {
		b.t.Fatalf("%s is in no donut: %v", spoke, b.lines)
	}
	return slices.Concat(spokes[i:], spokes[:i])
}

func TestSimplification4(t *testing.T) {
	b := draw(t, `
b---b c---c
|   | |   |
| a-+-+-a |
| | | | | |
b-+-b c-+-c
  |     |
  +--a--+`)
	if rest := b.simplification4(b.crossed(), clusterB, clusterC); len(rest) > 0 {
		t.Errorf("%d con-edges are left", len(rest))
	}
	b.expect("b2–b4 c1–c3", "a1–a2")
	b.expectSolution()

	b = draw(t, comb("bc", "cb"))
	if rest := b.simplification4(b.crossed(), clusterB, clusterC); len(rest) != 2 {
		t.Errorf("%d spokes of two are left", len(rest))
	}
}

func TestTest3(t *testing.T) {
	if b := draw(t, comb("bc", "cb")); b.test3(b.crossed(), clusterB, clusterC) {
		t.Errorf("a donut is refused: %s", b.result.Reason)
	}
	b := draw(t, comb("bc", "bc"))
	b.test3(b.crossed(), clusterB, clusterC)
	b.expectNo("test-3: clusters a, b and c cannot all be connected: the con-edges (possible new edges) c16 (a1–a2) and c19 (a2–a3) of a are each " +
		"crossed by con-edges of b and c, which change places on the way from one to the other, " +
		"so whichever are drawn, one of the three clusters is cut apart")
}

func TestTest4(t *testing.T) {
	test := func(b *bench) bool {
		return slices.ContainsFunc(b.crossed(), func(e int32) bool { return b.test4(e, clusterB, clusterC) })
	}
	if b := draw(t, comb("bc", "c", "cb", "b")); test(b) {
		t.Errorf("a donut is refused: %s", b.result.Reason)
	}
	if b := draw(t, comb("bc", "b", "c")); test(b) {
		t.Errorf("a cycle with one con-edge that both cross is refused: %s", b.result.Reason)
	}
	b := draw(t, comb("bc", "b", "cb"))
	test(b)
	b.expectNo("test-4: clusters a, b and c cannot all be connected: the con-edges (possible new edges) c23 (a1–a2) and c28 (a3–a4) of a are each " +
		"crossed by con-edges of b and c, and b also reaches past c to cross c26 (a2–a3), " +
		"so whichever are drawn, one of the three clusters is cut apart")
}

// Spokes that the first and last cluster cross alike may still differ in between.
func TestUnlikeSpokesMakeNoDonut(t *testing.T) {
	for _, test := range []struct {
		teeth []string
		rule  string
	}{
		{[]string{"bcd", "db", "c"}, "simplification-4"},
		{[]string{"bcde", "ecdb"}, "test-3"},
		{[]string{"bcd", "db", "bc"}, "test-3"},
		{[]string{"bcd", "dc", "db", "cb"}, "test-4"},
	} {
		b := draw(t, comb(test.teeth...))
		if spokes := b.findDonut(b.edge("a1–a2")); spokes != nil || len(b.rules) == 0 || b.rules[0] != test.rule {
			t.Errorf("%v: %d spokes after %v, want %s", test.teeth, len(spokes), b.lines, test.rule)
		}
	}
}

func TestFacialCycleLeavesOutWhatHangsFromIt(t *testing.T) {
	b := draw(t, `
a-a
| |
a-a-a
  | |
  a-a`)
	b.buildIndex()
	for _, e := range []int32{b.edge("a1–a2"), b.k.mate[b.edge("a1–a2")]} {
		var names []string
		for _, h := range b.a.facialCycle(e, b.index.left) {
			names = append(names, b.between(h))
		}
		slices.Sort(names)
		if !slices.Equal(names, []string{"a1–a2", "a1–a3", "a2–a4", "a3–a4"}) {
			t.Errorf("the cycle is %v", names)
		}
	}
}

func TestSimplification5(t *testing.T) {
	b := draw(t, `
  b---------b
  |         |
  | c-----c |
  | |     | |
a-+-+-a   | |
| | | |   | |
| b c |   | |
| | | |   | |
a-+-+-a   | |
  | |     | |
  | c-----c |
  |         |
  b---------b`)
	spokes := b.donut("a1–a2")
	if _, differ := b.firstDifference(spokes[0], spokes[1]); differ || len(spokes) != 2 {
		t.Fatalf("%d spokes, which differ: %v", len(spokes), differ)
	}
	b.simplification5(spokes[0], spokes[1])
	b.expect("b1–b3 c1–c3", "a1–a2")
	b.expectSolution()
}

func TestIsomorphicStructuresNeedNotBeCongruent(t *testing.T) {
	b := draw(t, comb("bcde", "bdce", "bcd"))
	b.buildIndex()
	e, f := b.edge("a1–a2"), b.edge("a2–a3")
	if _, differ := b.firstDifference(e, f); differ || b.k.congruent(e, f) {
		t.Errorf("differ: %v, congruent: %v", differ, b.k.congruent(e, f))
	}
	if d, _ := b.firstDifference(b.edge("a3–a4"), e); d.layer != 1 || b.names.Cluster(b.k.cluster[d.extra]) != "e" {
		t.Errorf("the difference is %+v", d)
	}
}

func TestSimplification6(t *testing.T) {
	b := draw(t, `
d---d
|   |
| b-+-------b
| | |       |
d-+-d       |
  |         |
  | c-----c |
  | |     | |
a-+-+-a   | |
| | | |   | |
| b c |   | |
| | | |   | |
a-+-+-a   | |
  | |     | |
  | c-----c |
  |         |
  b---------b`)
	spokes := b.donut("a3–a4")
	d, _ := b.firstDifference(spokes[0], spokes[1])
	if !b.simplification6(b.findTail(spokes, d)) {
		t.Fatal("it does not apply")
	}
	b.expect("a1–a2 d3–d4", "b1–b3 c1–c3")
	b.expectSolution()
}

func TestSimplification7(t *testing.T) {
	b := draw(t, `
    b---------b
    |         |
d---+-------d |
|   |       | |
|   | c---c | |
|   | |   | | |
| a-+-+-a | | |
| | | | | | | |
| | b c | | | |
| | | | | | | |
| a-+-+-a | | |
| | | | | | | |
| | b c | | | |
| | | | | | | |
| a-+-+-a | | |
|   | |   | | |
|   | c---c | |
|   |       | |
d---+-------d |
    |         |
    b---------b`)
	spokes := b.donut("a3–a4")
	d, _ := b.firstDifference(spokes[0], spokes[1])
	tail := b.findTail(spokes, d)
	if len(spokes) != 3 || b.simplification6(tail) {
		t.Fatalf("%d spokes, and %v", len(spokes), b.lines)
	}
	b.simplification7(tail, spokes)
	b.expect("b3–b4 c3–c4", "a3–a4")
	b.expectSolution()
}

func TestSimplification8(t *testing.T) {
	b := draw(t, `
        b---------b
e---e   |         |
|   |   |         |
| d-+---+-------d |
| | |   |       | |
e-+-e   | c---c | |
  |     | |   | | |
  |   a-+-+-a | | |
  |   | | | | | | |
  |   | b c | | | |
  |   | | | | | | |
  |   a-+-+-a | | |
  |     | |   | | |
  |     | c---c | |
  |     |       | |
  d-----+-------d |
        |         |
        b---------b`)
	spokes := b.donut("a3–a4")
	d, _ := b.firstDifference(spokes[0], spokes[1])
	if d.layer != 3 {
		t.Fatalf("the structures differ in layer %d, want L_2", d.layer)
	}
	b.simplification8(spokes, d)
	b.expect("b1–b3 c1–c3 e2–e4", "a1–a2 d1–d2")
	b.expectSolution()
}

// exhaust applies Simplifications 1 to 4 wherever they apply.
func (b *bench) exhaust() {
	b.buildIndex()
	for before := -1; before != b.settled && b.running(); {
		before = b.settled
		for e := range int32(len(b.k.mate)) {
			crossers := b.k.crossers(nil, e)
			for i, f := range crossers {
				for _, g := range crossers[:i] {
					b.simplify()
					if b.running() {
						beta, gamma := b.k.cluster[f], b.k.cluster[g]
						b.simplification4(b.crossedByBoth(b.k.cluster[e], beta, gamma), beta, gamma)
					}
				}
			}
		}
	}
}

// In the paper's own order, where Simplification 4 goes first everywhere, these
// cases still have a donut for Simplification 6 or 8, after which Test 1 succeeds.
func TestSimplifications6And8AfterRules1To4(t *testing.T) {
	for _, stored := range testkit.Cases("donuts")[600:] {
		b := newBench(t, stored.Instance, nil)
		b.exhaust()
		apply, want := b.apply8, "simplification-8"
		if slices.Contains(stored.Rules, "simplification-6") {
			apply, want = b.apply6, "simplification-6"
		}
		for e := int32(0); int(e) < len(b.k.mate) && !slices.Contains(b.rules, want); e++ {
			if b.isOpen(e) && len(b.k.crossers(nil, e)) > 1 {
				spokes := b.findDonut(e)
				if d, differ := b.firstDifference(spokes[0], spokes[1]); differ {
					apply(spokes, d)
				}
			}
		}
		b.algorithm1()
		if !slices.Contains(b.rules, want) || b.rules[len(b.rules)-1] != "test-1" {
			t.Errorf("%s: the rules are %v, want %s and at last test-1", stored.Name, b.rules, want)
		}
	}
}

func (b *bench) apply6(spokes []int32, d difference) { b.simplification6(b.findTail(spokes, d)) }

func (b *bench) apply8(spokes []int32, d difference) { b.simplification8(spokes, d) }
