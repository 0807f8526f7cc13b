package matching

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/model/settings"
)

type matcher struct {
	versions [2]*version
	partners partners // of the vertices
	joined   []int    // the older vertices that have a partner, in the order in which they got it
	// shift is how far the drawing has moved as a whole. It is nil if there is a new one, or none.
	shift *graph.Point
}

func newMatcher(old, now *graph.Graph) *matcher {
	m, texts := &matcher{}, map[wording]uint64{}
	for s, g := range []*graph.Graph{old, now} {
		m.versions[s] = newVersion(g, texts)
		m.partners[s] = slices.Repeat([]int{graph.None}, len(m.versions[s].vertices))
	}
	return m
}

func (m *matcher) vertex(s side, v int) *vertex { return &m.versions[s].vertices[v] }

// join makes partners of two vertices, unless one has another.
func (m *matcher) join(old, now int) {
	if m.partners[older][old] != graph.None || m.partners[newer][now] != graph.None {
		return
	}
	m.partners[older][old], m.partners[newer][now] = now, old
	m.joined = append(m.joined, old)
	for s, v := range [2]int{old, now} {
		for _, l := range m.vertex(side(s), v).links {
			m.vertex(side(s), l.to).company += hash(uint64(old), l.role)
		}
	}
}

// joinPairs joins the vertices of each class that has just one on each side.
func (m *matcher) joinPairs(list []both) {
	for _, class := range list {
		if class.isPair() {
			m.join(class[older][0], class[newer][0])
		}
	}
}

// trait is what a vertex is known by. A round leaves out what it does not compare.
type trait struct {
	isCluster     bool
	id            string
	text, company uint64
	at            graph.Point
}

// classesBy sorts the single vertices by a trait, which not all need have.
func (m *matcher) classesBy(read func(side, *vertex) (trait, bool)) []both {
	return classify(m.partners.singles(), func(s side, v int) (trait, bool) {
		t, has := read(s, m.vertex(s, v))
		t.isCluster = m.versions[s].isCluster(v)
		return t, has
	})
}

func byText(_ side, v *vertex) (trait, bool) { return trait{text: v.text}, true }
func byID(_ side, v *vertex) (trait, bool)   { return trait{id: v.id}, true }

func (m *matcher) matchVertices() {
	if m.sameByIDs() {
		m.joinPairs(m.classesBy(byID))
		return
	}
	sameText := slices.DeleteFunc(m.classesBy(byText), func(class both) bool { return !class.isPair() })
	renumbered := m.renumbered(sameText)
	old, now := settings.ViewerOf(m.versions[older].Graph), settings.ViewerOf(m.versions[newer].Graph)
	byEditor := old.ByHand || now.ByHand || !old.Graphviz && !now.Graphviz // a graph may not tell its format
	m.joinPairs(m.classesBy(func(_ side, v *vertex) (trait, bool) {
		shifts := byEditor && naming.IsSerial(v.id) || renumbered && endsInDigit(v.id)
		return trait{id: v.id}, !shifts
	}))
	m.joinPairs(sameText)
	if m.settled() {
		return
	}
	m.findShift()
	m.joinPairs(m.classesBy(func(s side, v *vertex) (trait, bool) {
		t, has := m.place(s, v)
		t.text = v.text
		return t, has
	}))
	m.joinPairs(m.classesBy(func(s side, v *vertex) (trait, bool) {
		t, has := m.place(s, v)
		t.company = v.company
		return t, has && v.company != 0
	}))
	m.bySurroundings()
	m.byMembers()
	m.byPlace()
	m.breakTies()
	if !renumbered && m.shift == nil {
		m.joinPairs(m.classesBy(byID))
	}
	m.byCompany()
	m.byMembers()
}

// settled reports whether one side has no single vertex left.
func (m *matcher) settled() bool {
	return len(m.joined) == min(len(m.partners[older]), len(m.partners[newer]))
}

// sameByIDs reports whether the ids make the versions the same diagram, as after a conversion
// or a new layout.
func (m *matcher) sameByIDs() bool {
	sameID := m.classesBy(byID)
	if slices.ContainsFunc(sameID, func(class both) bool { return !class.isPair() }) {
		return false
	}
	names := both{make([]int, len(sameID)), make([]int, len(sameID))}
	for name, class := range sameID {
		names[older][class[older][0]], names[newer][class[newer][0]] = name, name
	}
	describe := func(s side, i int) (t trait, home int) {
		v := m.vertex(s, i)
		for _, l := range v.links {
			t.company += hash(uint64(names[s][l.to]), l.role)
		}
		t.text, home = v.text, v.home
		if home != graph.None {
			home = names[s][home]
		}
		return t, home
	}
	return !slices.ContainsFunc(sameID, func(class both) bool {
		was, wasIn := describe(older, class[older][0])
		is, isIn := describe(newer, class[newer][0])
		return was != is || wasIn != isIn
	})
}

func endsInDigit(id string) bool { return id != "" && '0' <= id[len(id)-1] && id[len(id)-1] <= '9' }

// renumbered reports whether a vertex that is known by its text has taken another's numbered id,
// as in the files that a program writes.
func (m *matcher) renumbered(sameText []both) bool {
	numbered := map[string]bool{}
	for _, v := range m.versions[older].vertices {
		numbered[v.id] = endsInDigit(v.id)
	}
	return slices.ContainsFunc(sameText, func(class both) bool {
		was, is := m.vertex(older, class[older][0]).id, m.vertex(newer, class[newer][0]).id
		return was != is && endsInDigit(was) && numbered[is]
	})
}

// place returns a vertex's centre in the newer drawing, to the nearest point, if that says anything.
func (m *matcher) place(s side, v *vertex) (trait, bool) {
	if m.shift == nil || !model.Placed(v.box) {
		return trait{}, false
	}
	at := graph.Point{X: v.box.X, Y: v.box.Y}
	if s == older {
		at = geom.Plus(at, *m.shift)
	}
	return trait{at: whole(at)}, true
}

// overlap reports whether an older box and a newer one meet in a drawing that has stayed.
func (m *matcher) overlap(was, is *graph.Box) bool {
	return m.shift != nil && model.Placed(was) && model.Placed(is) && geom.RectOf(*was).Moved(*m.shift).Meets(geom.RectOf(*is))
}

// whole rounds a point, away from the halves and quarters at which centres often lie.
func whole(p graph.Point) graph.Point {
	const offGrid = 0.41
	return graph.Point{X: math.Floor(p.X + offGrid), Y: math.Floor(p.Y + offGrid)}
}

// findShift tries the commonest move of the partners, and then none.
func (m *matcher) findShift() {
	// One vertex in so many must have stayed. In two layouts on one grid some do by chance.
	const oneIn = 3
	var commonest graph.Point
	votes := map[graph.Point]int{}
	for _, old := range m.joined {
		was, is := m.vertex(older, old).box, m.vertex(newer, m.partners[older][old]).box
		if model.Placed(was) && model.Placed(is) {
			move := graph.Point{X: is.X - was.X, Y: is.Y - was.Y}
			votes[whole(move)]++
			if votes[whole(move)] > votes[whole(commonest)] {
				commonest = move
			}
		}
	}
	for _, shift := range []graph.Point{commonest, {}} {
		m.shift = &shift
		stayed := votes[whole(shift)]
		for _, class := range m.classesBy(m.place) {
			if class.isPair() {
				stayed++
			}
		}
		if oneIn*stayed >= min(len(m.partners[older]), len(m.partners[newer])) {
			return
		}
	}
	m.shift = nil
}

// byPlace joins vertices in the same place, whatever their text, unless they keep different company.
func (m *matcher) byPlace() {
	for _, class := range m.classesBy(m.place) {
		if !class.isPair() {
			continue
		}
		old, now := class[older][0], class[newer][0]
		if m.vertex(older, old).company == 0 || m.vertex(newer, now).company == 0 || m.shareNeighbour(old, now) {
			m.join(old, now)
		}
	}
}

func (m *matcher) shareNeighbour(old, now int) bool {
	neighbours := map[int]bool{}
	for _, l := range m.vertex(older, old).links {
		neighbours[l.to] = true
	}
	return slices.ContainsFunc(m.vertex(newer, now).links, func(l link) bool { return neighbours[m.partners[newer][l.to]] })
}
