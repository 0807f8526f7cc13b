package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

type renderRun struct {
	*reader
	*decider
	out    *output
	layout render.Options
	step   stepFlag
}

func (a *app) renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "render FILE [-o OUT]",
		Short: "Redraw a graph with no crossing",
		Long: `Render draws a c-planar graph with no crossing and each cluster as a rectangle.
OUT is a picture (.svg, .png, .pdf, .html) or the same diagram with new geometry
(.graphml, .gml, .gv, .dot); with neither -o nor --to it is SVG.
Dashed edges, the saturator, show how each cluster holds together. With
--keep-positions they are drawn on the file's own drawing, and a cluster whose box
is not clean becomes a rounded region.

If the graph is not c-planar, OUT shows the obstruction in red and the exit code is
1; cpconv layout draws such a graph.

--step pictures the proof instead. A con-edge is a possible new edge, through one
face, between two parts of a cluster; each step of the paper's algorithm takes or
drops some. cpconv check --trace lists the steps.`,
		Example: `  cpconv render diagram.gv -o diagram.svg
  cpconv render --embedding free --no-saturator diagram.graphml -o clean.graphml
  cpconv render --step 2 --keep-positions diagram.gv -o step.png`,
		Args: files(false),
	}
	c := &renderRun{reader: a.newReader(cmd), decider: newDecider(cmd)}
	c.out = newOutput(cmd, "write to the file `OUT` instead of standard output", slices.Concat(pictureFormats, graphFormats))
	cmd.Flags().BoolVar(&c.layout.NoSaturator, "no-saturator", false, "leave out the dashed edges that connect each cluster")
	cmd.Flags().BoolVar(&c.out.keepPositions, "keep-positions", false, "draw the saturator and the clusters on the file's own drawing")
	cmd.Flags().Var(&c.step, "step", "picture the paper's algorithm after its first `N` steps, from 0, or after the last")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := c.out.settle(a.process); err != nil {
			return err
		}
		c.out.format = cmp.Or(c.out.format, string(render.SVG))
		if err := c.settleStep(); err != nil {
			return err
		}
		c.pictured = c.out.isPicture()
		a.each(paths, false, func(j *job) (exitCode, error) { return c.run(cmd.Context(), j) })
		return nil
	}
	return cmd
}

func (c *renderRun) run(ctx context.Context, j *job) (exitCode, error) {
	limited, cancel := c.limit(ctx)
	defer cancel()
	c.decider.options.Trace = c.out.isPage() || c.step.given
	in, result, err := c.decide(limited, j, c.reader, false)
	if err != nil {
		return exitBadInput, err
	}
	c.out.result, c.out.step = result, c.step.of(result)
	say := j.print
	if c.out.isStdout() {
		say = j.warn
	}
	say(headline(j, result))
	if c.step.given && result.Verdict == checker.NotCPlanar && len(result.Trace) == 0 {
		say(indent("the paper's algorithm does not apply: " + result.Reason))
		return exitUndecided, nil
	}
	switch {
	case result.Verdict == checker.Undecided:
		say(indent(result.Reason))
	case c.step.given && !c.out.isPage():
		err = c.showStep(limited, j, in.Graph, say)
	case result.Verdict == checker.CPlanar:
		err = c.redraw(limited, j, in.Graph, result)
	default:
		obstruction := c.explain(limited, j, result)
		say(indent(obstruction.Message))
		say(indent("cpconv layout draws it all the same, with as few crossings as it can find."))
		err = c.showObstruction(limited, j, in.Graph, obstruction)
	}
	if err != nil && errors.Is(err, limited.Err()) {
		say(indent("the time ran out before it was drawn"))
		return exitUndecided, nil
	}
	return verdictCode(result.Verdict), err
}

func (c *renderRun) redraw(ctx context.Context, j *job, g *graph.Graph, result *checker.Result) error {
	if err := c.admit(g, mostRedrawn, "render"); err != nil {
		return err
	}
	return c.out.deliver(ctx, j, c.reader, g, func(ctx context.Context, g *graph.Graph) (*layout.Result, error) {
		if c.out.keepPositions {
			return c.inPlace(ctx, g, result)
		}
		return render.CPlanar(ctx, g, result, c.layout)
	})
}

// inPlace draws on the file's own drawing, if the output can hold the result.
func (c *renderRun) inPlace(ctx context.Context, g *graph.Graph, result *checker.Result) (*layout.Result, error) {
	out, err := render.CPlanarInPlace(ctx, g, result, c.layout)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(out.Graph.Clusters, func(c graph.Cluster) bool { return c.Outline != nil }); i >= 0 && !c.out.isPicture() {
		cause := fmt.Sprintf("cluster %s has no clean box, and a cluster in %s can have no other shape; write a picture, or run cpconv fix first",
			naming.New(g).Cluster(i), c.out.format)
		return nil, &graph.InputError{File: g.File, Line: g.Clusters[i].Line, Cause: cause}
	}
	return out, nil
}

func (c *renderRun) showObstruction(ctx context.Context, j *job, g *graph.Graph, o *checker.Obstruction) error {
	if c.out.replaces(j.path) {
		j.warn(j.name() + ": left as it was, since marking the obstruction would replace its colours; give -o another name")
		return nil
	}
	if c.out.isPicture() {
		return c.out.draw(ctx, j, c.reader, g, render.WriteOptions{Dress: true, Obstruction: o})
	}
	g, err := render.MarkObstruction(ctx, g, o)
	if err != nil {
		return err
	}
	return c.out.writeGraph(j, c.reader, g)
}
