package dot

import (
	"hash/maphash"
	"math/bits"
)

// nameTable numbers names in order of arrival. It does the work of a map in a
// fraction of the time: a name of up to seven bytes is its own key, so finding
// it touches one slot and nothing else.
type nameTable struct {
	slots []nameSlot
	long  []string // the names that are too long to be keys
	count int
	shift int
}

type nameSlot struct {
	key    uint64 // 0 if the slot is free
	number int32
	long   int32
}

const longName = 1 << 63

var nameSeed = maphash.MakeSeed()

func nameKey(name string) uint64 {
	if len(name) > 7 {
		return maphash.String(nameSeed, name) | longName
	}
	key := uint64(1)
	for i := range len(name) {
		key = key<<8 | uint64(name[i])
	}
	return key
}

// reserve makes room for n names in all.
func (t *nameTable) reserve(n int) {
	old, size := t.slots, bits.Len(uint(n+n/2+8))
	t.slots, t.shift = make([]nameSlot, 1<<size), 64-size
	for _, s := range old {
		if s.key == 0 {
			continue
		}
		i := t.home(s.key)
		for t.slots[i].key != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = s
	}
}

// home returns where the search for a key starts. Names that differ only in
// their last byte, as numbered names do, start in neighbouring slots.
func (t *nameTable) home(key uint64) int {
	high := (key >> 8) * 0x9e3779b97f4a7c15
	high = (high ^ high>>32) * 0x9e3779b97f4a7c15
	return int(high>>t.shift+key&0xff) & (len(t.slots) - 1)
}

func (t *nameTable) slot(name string, key uint64) *nameSlot {
	for i := t.home(key); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.key == 0 || s.key == key && (key < longName || t.long[s.long] == name) {
			return s
		}
	}
}

// find returns the number of a name.
func (t *nameTable) find(name string) (number int, found bool) {
	if t.count == 0 {
		return 0, false
	}
	s := t.slot(name, nameKey(name))
	return int(s.number), s.key != 0
}

// add returns the number of a name, and whether it is new.
func (t *nameTable) add(name string) (number int, added bool) {
	if 3*t.count >= 2*len(t.slots) {
		t.reserve(t.count + t.count/2)
	}
	key := nameKey(name)
	s := t.slot(name, key)
	if s.key != 0 {
		return int(s.number), false
	}
	*s = nameSlot{key: key, number: int32(t.count), long: int32(len(t.long))}
	if key >= longName {
		t.long = push(t.long, name)
	}
	t.count++
	return t.count - 1, true
}

// push is append with a capacity that doubles however large it is.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+8), list...)
	}
	return append(list, item)
}
