package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/formats"
)

// choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value *T
	words []T
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "WORD" }

func (c choice[T]) Set(word string) error {
	word = strings.ToLower(word)
	word = cmp.Or(string(formats.ByExtension("."+word)), word)
	if !slices.Contains(c.words, T(word)) {
		return fmt.Errorf("want %s", alternatives(c.words))
	}
	*c.value = T(word)
	return nil
}

// addChoice adds a choice with its completions. Its default is *value.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, words ...T) {
	cmd.Flags().Var(choice[T]{value, words}, name, usage+": "+alternatives(words))
	complete(cmd, name, words)
}

func complete[T ~string](cmd *cobra.Command, flag string, words []T) {
	// Registering fails only for a flag that does not exist.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(texts(words), cobra.ShellCompDirectiveNoFileComp)))
}

func texts[T ~string](words []T) []string {
	out := make([]string, len(words))
	for i, word := range words {
		out[i] = string(word)
	}
	return out
}

// alternatives returns "a, b or c" for two words or more.
func alternatives[T ~string](words []T) string {
	last := len(words) - 1
	if last == 0 {
		return string(words[0])
	}
	return strings.Join(texts(words[:last]), ", ") + " or " + string(words[last])
}

// byteSize is a flag such as 1GiB, 300M or 4096.
type byteSize int64

func (s *byteSize) Type() string { return "SIZE" }

func (s *byteSize) String() string { return strconv.FormatInt(int64(*s), 10) }

func (s *byteSize) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	shift := 0
	for i, unit := range []string{"K", "M", "G"} {
		if digits, ok := strings.CutSuffix(text, unit); ok {
			text, shift = digits, 10*(i+1)
			break
		}
	}
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil || n <= 0 || n > math.MaxInt64>>(shift+1) {
		return errors.New("want a size such as 512MiB or 2GiB")
	}
	*s = byteSize(n << shift)
	return nil
}

// ordinal is a flag that counts from 1; 0 means that it was not given.
type ordinal int

func (o *ordinal) Type() string   { return "N" }
func (o *ordinal) String() string { return strconv.Itoa(int(*o)) }

func (o *ordinal) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("want a number from 1 up")
	}
	*o = ordinal(n)
	return nil
}

// span is a flag for a length of time, such as 500ms. A bare number is seconds.
type span time.Duration

func (s *span) Type() string { return "TIME" }

func (s *span) String() string {
	if *s == 0 {
		return "0"
	}
	return time.Duration(*s).String()
}

func (s *span) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return errors.New("want a time such as 500ms, 30s or 2m")
	}
	*s = span(d)
	return nil
}
