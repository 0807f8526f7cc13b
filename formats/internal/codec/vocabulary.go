package codec

import "strings"

// Vocabulary holds a dialect's words for some values, to be looked up either way.
type Vocabulary[T comparable] struct {
	words  map[T]string
	values map[string]T
}

// NewVocabulary takes the words for each value, between spaces. The first is the one that
// is written, and the others are only read. No word may stand for two values.
func NewVocabulary[T comparable](lists map[T]string) Vocabulary[T] {
	v := Vocabulary[T]{map[T]string{}, map[string]T{}}
	for value, list := range lists {
		words := strings.Fields(list)
		v.words[value] = words[0]
		for _, word := range words {
			v.values[word] = value
		}
	}
	return v
}

// Value returns what a word stands for, or the zero value.
func (v Vocabulary[T]) Value(word string) T { return v.values[word] }

// Word returns what is written for a value, or "".
func (v Vocabulary[T]) Word(value T) string { return v.words[value] }
