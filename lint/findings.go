package lint

import (
	"cmp"
	"slices"
)

// key tells one fault from another: its kind, and the indices of its pair.
type key struct {
	kind Kind
	a, b int
}

type keyedFault struct {
	key
	Fault
}

// findings collects faults, each once, up to a limit for each kind.
type findings struct {
	list  []keyedFault
	seen  map[key]bool
	count map[Kind]int
	limit int
}

func newFindings(limit int) findings {
	return findings{seen: map[key]bool{}, count: map[Kind]int{}, limit: limit}
}

// full reports whether all the given kinds have reached the limit.
func (f *findings) full(kinds ...Kind) bool {
	return !slices.ContainsFunc(kinds, func(kind Kind) bool { return f.count[kind] < f.limit })
}

// wants reports whether a fault is new and within the limit.
func (f *findings) wants(k key) bool { return !f.full(k.kind) && !f.seen[k] }

// add records a fault that is wanted, and gives it the kind of its key.
func (f *findings) add(k key, fault Fault) {
	fault.Kind = k.kind
	f.list, f.seen[k] = append(f.list, keyedFault{k, fault}), true
	f.count[k.kind]++
}

func (f *findings) sorted() []Fault {
	kinds := Kinds()
	slices.SortFunc(f.list, func(x, y keyedFault) int {
		if x.Line != y.Line {
			return cmp.Compare(x.Line, y.Line)
		}
		return cmp.Or(slices.Index(kinds, x.kind)-slices.Index(kinds, y.kind), x.a-y.a, x.b-y.b)
	})
	faults := make([]Fault, len(f.list))
	for i := range f.list {
		faults[i] = f.list[i].Fault
	}
	return faults
}
