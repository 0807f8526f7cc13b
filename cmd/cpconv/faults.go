package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/lint"
)

// addIgnoredKinds adds the flag --ignore, and returns a function that gives its value.
func addIgnoredKinds(cmd *cobra.Command, usage string) func() ([]lint.Kind, error) {
	words := cmd.Flags().StringSlice("ignore", nil, usage)
	complete(cmd, "ignore", lint.Kinds())
	return func() (kinds []lint.Kind, err error) {
		for _, word := range *words {
			if !slices.Contains(lint.Kinds(), lint.Kind(word)) {
				return nil, fmt.Errorf("there is no kind of fault %q to ignore: want %s", word, alternatives(lint.Kinds()))
			}
			kinds = append(kinds, lint.Kind(word))
		}
		return kinds, nil
	}
}

// addOptionalKinds adds the flag --also, and returns a function that gives its value.
func addOptionalKinds(cmd *cobra.Command, verb string) func() ([]lint.Kind, error) {
	choices := alternatives(lint.OptionalKinds())
	words := cmd.Flags().StringSlice("also", nil, verb+" the faults of an optional `KIND` too: "+choices)
	complete(cmd, "also", lint.OptionalKinds())
	return func() (kinds []lint.Kind, err error) {
		for _, word := range *words {
			if !slices.Contains(lint.OptionalKinds(), lint.Kind(word)) {
				return nil, fmt.Errorf("there is no optional kind of fault %q for --also: want %s", word, choices)
			}
			kinds = append(kinds, lint.Kind(word))
		}
		return kinds, nil
	}
}

// fixOptions returns options by which package fix tells the job of its warnings and progress.
func (r *reader) fixOptions(j *job) fix.Options {
	return fix.Options{Progress: j.doing, Warn: func(warnings []formats.Warning) error { return r.report(j, warnings) }}
}

// withLayoutHint adds to the error for a graph with no drawing how to get one.
func withLayoutHint(err error) error {
	if errors.Is(err, lint.ErrNoLayout) {
		return fmt.Errorf("%w; cpconv layout gives it one", err)
	}
	return err
}
