package main

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

// place gives a graph the drawing that its author gets: the file's, or else
// Graphviz's. It prints the warnings. The error wraps render.ErrTooLarge if Graphviz
// would take too long.
func (r *reader) place(ctx context.Context, j *job, g *graph.Graph) (render.Placement, error) {
	j.doing("laying out by Graphviz")
	placed, err := render.Place(ctx, g)
	if err != nil {
		return placed, err
	}
	return placed, r.report(j, placed.Warnings)
}
