package codec

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/maphash"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
)

const lookalike = "lookalike"

// CheckWord warns of a character in an unquoted word that is invisible, or passes
// for a space, for punctuation, or among Latin letters for one of them.
func (w *Warnings) CheckWord(line int, word string) { w.checkWord(line, word, false) }

// CheckName is CheckWord for a name in quotes, which may hold any punctuation, and
// spaces between its words.
func (w *Warnings) CheckName(line int, name string) { w.checkWord(line, name, true) }

func (w *Warnings) checkWord(line int, word string, quoted bool) {
	if r := impostor(word, quoted); r != 0 && !w.Again(lookalike) {
		w.Warn(lookalike, line, fmt.Sprintf("%s, but is read as part of %s", passesFor(r), Excerpt(word)))
	}
}

// Misleads reports whether CheckName would warn of a name.
func Misleads(name string) bool { return impostor(name, true) != 0 }

func passesFor(r rune) string {
	switch g := lookUp(r); g.guise {
	case guiseInvisible, guiseJoiner:
		return characterName(r) + " is invisible"
	case guiseSpace:
		return characterName(r) + " looks like a space"
	default:
		return characterName(r) + " looks like " + strings.Replace(g.skeleton, "-<", "<-", 1)
	}
}

// impostor returns the first misleading character of a word, or 0.
func impostor(word string, quoted bool) rune {
	if isASCII(word) {
		return 0
	}
	var before, twin rune
	latin, foreign := false, false // of the letters since the last character of another kind
	for at, r := range word {
		last := at+utf8.RuneLen(r) == len(word)
		switch g := lookUp(r); {
		case g.guise == guiseInvisible,
			g.guise == guiseJoiner && !joins(before, r, last),
			g.guise == guiseSpace && (!quoted || at == 0 || last),
			g.guise == guiseSign && !quoted && isSyntax(g.skeleton, at == 0 || last):
			return r
		case g.guise == guiseLetter:
			twin = cmp.Or(twin, r)
		case isLetter(r):
			latin = true
		case r >= utf8.RuneSelf:
			foreign = foreign || g.skeleton != "" && !isLetter(rune(g.skeleton[0]))
		case twin != 0 && latin && !foreign:
			return twin
		default:
			twin, latin, foreign = 0, false, false
		}
		before = r
	}
	if latin && !foreign {
		return twin
	}
	return 0
}

// isSyntax reports whether ASCII punctuation has a meaning in some format. Inside a
// word a single quote is an apostrophe.
func isSyntax(signs string, atEnd bool) bool {
	return strings.ContainsAny(signs, `"<>-=;,:[]{}#/`) || signs == "'" && atEnd
}

// joins reports whether a joiner or variation selector has work to do after a character.
func joins(before, joiner rune, last bool) bool {
	if unicode.Is(unicode.Join_Control, joiner) && last && !unicode.IsMark(before) {
		return false
	}
	keycap := !last && joiner == 0xfe0f && strings.ContainsRune("0123456789#*", before)
	return keycap || before >= utf8.RuneSelf && !unicode.In(before, unicode.Latin, unicode.Greek, unicode.Cyrillic)
}

// CheckNames warns of ids that differ only in characters that look alike, and of
// attributes whose names hide such a character. It takes linear time.
func (w *Warnings) CheckNames(g *graph.Graph) {
	for e := range Elements(g) {
		for _, a := range e.Attrs {
			w.CheckName(e.Line, a.Name)
		}
	}
	w.checkIDs(len(g.Nodes)+len(g.Clusters), func(i int) (string, int) {
		if i < len(g.Nodes) {
			return g.Nodes[i].ID, g.Nodes[i].Line
		}
		return g.Clusters[i-len(g.Nodes)].ID, g.Clusters[i-len(g.Nodes)].Line
	})
}

// checkIDs puts the ids that are not their own skeleton into a hash table, and then
// looks up the others. A slot holds an index plus 1 below the top of the hash.
func (w *Warnings) checkIDs(count int, element func(int) (id string, line int)) {
	var table []uint64
	var skeleton, other []byte
	seed, mask := maphash.MakeSeed(), uint64(1)<<bits.Len(uint(count+count/2))-1
	twin := func(i int, add bool) {
		hash := maphash.Bytes(seed, skeleton)
		slot := hash & mask
		for ; table[slot] != 0; slot = (slot + 1) & mask {
			if table[slot]&^mask != hash&^mask {
				continue
			}
			id, line := element(int(table[slot]&mask) - 1)
			other = appendSkeleton(other[:0], id)
			if bytes.Equal(skeleton, other) {
				second, secondLine := element(i)
				w.warnOfTwins(id, line, second, secondLine)
				return
			}
		}
		if add {
			table[slot] = hash&^mask | uint64(i+1)
		}
	}
	disguised := make([]bool, count)
	for i := range count {
		id, _ := element(i)
		if isASCII(id) {
			continue
		}
		skeleton = appendSkeleton(skeleton[:0], id)
		if string(skeleton) != id {
			disguised[i] = true
			if table == nil {
				table = make([]uint64, mask+1)
			}
			twin(i, true)
		}
	}
	for i := 0; i < count && table != nil; i++ {
		id, _ := element(i)
		if !disguised[i] {
			skeleton = append(skeleton[:0], strings.TrimSpace(id)...)
			twin(i, false)
		}
	}
}

func (w *Warnings) warnOfTwins(a string, lineA int, b string, lineB int) {
	r, inB := difference(a, b)
	if r == 0 || w.Again(lookalike) {
		return
	}
	if inB {
		a, lineA, b, lineB = b, lineB, a, lineA
	}
	w.Warn(lookalike, lineA, fmt.Sprintf("%s looks like %s of line %d, but is another id: it holds %s", Excerpt(a), Excerpt(b), lineB, characterName(r)))
}

// difference returns the character to blame where two texts with one skeleton differ,
// and whether it is b's. It returns 0 if they differ only in ASCII.
func difference(a, b string) (blamed rune, inB bool) {
	worst := 0
	for i, pair := range [...][2]string{{a, b}, {b, a}} {
		others := map[rune]int{}
		for _, r := range pair[1] {
			others[r]++
		}
		for _, r := range pair[0] {
			others[r]--
			if r < utf8.RuneSelf {
				continue
			}
			blame := 1
			if others[r] < 0 {
				blame += 2
			}
			if lookUp(r).guise != guiseNone || unicode.IsMark(r) {
				blame++
			}
			if blame > worst {
				blamed, inB, worst = r, i == 1, blame
			}
		}
	}
	return blamed, inB
}
