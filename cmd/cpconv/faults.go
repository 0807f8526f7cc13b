package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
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

// withoutKinds deletes the faults of some kinds.
func withoutKinds(faults []lint.Fault, kinds []lint.Kind) []lint.Fault {
	return slices.DeleteFunc(faults, func(f lint.Fault) bool { return slices.Contains(kinds, f.Kind) })
}

// drawing returns the drawing whose faults count. Only a DOT file gets one from
// Graphviz, since the editors of other files make none.
func (r *reader) drawing(ctx context.Context, j *job, in input) (render.Placement, error) {
	if in.Format != formats.DOT {
		return render.Placement{Graph: in.Graph, Shown: in.Graph}, nil
	}
	return r.place(ctx, j, in.Graph)
}

// withLayoutHint adds to the error for a graph with no drawing how to get one.
func withLayoutHint(err error) error {
	if errors.Is(err, lint.ErrNoLayout) {
		return fmt.Errorf("%w; cpconv layout gives it one", err)
	}
	return err
}
