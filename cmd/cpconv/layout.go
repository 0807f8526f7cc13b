package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

type layoutRun struct {
	*reader
	*layoutFlags
	out    *output
	like   string
	asJSON bool
}

type layoutReport struct {
	File       string `json:"file"`
	Style      string `json:"style"`
	Crossings  int    `json:"crossings"`
	Passages   int    `json:"passages"`
	LowerBound int    `json:"lower_bound"`
}

func (a *app) layoutCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "layout FILE [-o OUT]",
		Short: "Draw any graph with as few crossings as can be found",
		Long: `Layout draws any graph afresh, with as few crossings and as few passages of edges
through foreign clusters as it can find. It keeps ports, rank=same, ordering and
swimlanes, and reports a proved lower bound beside what it has drawn.

The layered style has ranks and smooth edges, as dot does. The orthogonal style has
right angles and the fewest crossings: none if the graph is c-planar and has no
constraints. Auto takes layers for a directed graph, unless they break that promise
or are much more tangled.

With --like, nodes keep the places that they have in an earlier drawing, and auto keeps
its style. Given the file itself, that tidies a drawing made by hand.

OUT is a picture (.svg, .png, .pdf, .html) or the same diagram with new geometry
(.graphml, .gml, .gv, .dot); with neither -o nor --to it is SVG. A graph of more than
20,000 nodes or 40,000 edges is refused.`,
		Example: `  cpconv layout diagram.gv -o diagram.svg
  cpconv layout diagram.gv --like diagram.svg -o diagram.svg
  cpconv layout --style layered diagram.gv -o diagram.png
  cpconv layout --direction LR --effort 7 diagram.graphml -o clean.graphml
  cpconv layout --ignore ranks,ports --timeout 5s --json diagram.gv -o diagram.png`,
		Args: files(false),
	}
	c := &layoutRun{reader: a.newReader(cmd), layoutFlags: newLayoutFlags(cmd)}
	c.out = newOutput(cmd, "write to the file `OUT` instead of standard output", slices.Concat(pictureFormats, graphFormats))
	cmd.Flags().StringVar(&c.like, "like", "", "keep the arrangement of `OLD`: a diagram with positions, FILE itself, or an SVG that cpconv wrote")
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print the style, crossings, passages and lower bound as a line of JSON; needs -o")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if c.asJSON && c.out.isStdout() {
			return errors.New("--json needs -o, since the drawing would go to standard output too")
		}
		if err := cmp.Or(c.check(), c.out.settle(a.process)); err != nil {
			return err
		}
		c.out.format = cmp.Or(c.out.format, string(render.SVG))
		a.each(paths, c.asJSON, func(j *job) (exitCode, error) { return exitOK, c.run(cmd.Context(), j) })
		return nil
	}
	return cmd
}

func (c *layoutRun) run(ctx context.Context, j *job) error {
	start := time.Now()
	in, err := c.read(ctx, j, false)
	if err != nil {
		return err
	}
	if c.layout.Like, err = c.earlier(j, c.like, in.Graph); err != nil {
		return err
	}
	var result *layout.Result
	err = c.out.deliver(ctx, j, c.reader, in.Graph, func(ctx context.Context, g *graph.Graph) (_ *layout.Result, err error) {
		result, err = render.Layout(ctx, g, c.since(start))
		if err == nil {
			c.out.heading = describeLayout(result)
			c.out.compareWith(ctx, in.Graph)
		}
		return result, err
	})
	switch {
	case err != nil:
	case c.asJSON:
		printJSON(j, layoutReport{j.path, result.Style.String(), result.Crossings, result.Passages, result.LowerBound})
	case c.out.isStdout():
		j.warn(j.name() + ": " + describeLayout(result))
	default:
		j.print(j.name() + ": " + describeLayout(result))
	}
	return err
}

// describeLayout names a drawing's style and clutter, and the other style if that is much cleaner.
func describeLayout(r *layout.Result) string {
	text := r.Style.String() + ", with " + describeClutter(r)
	switch {
	case r.OrthogonalClutter == nil:
		return text
	case *r.OrthogonalClutter == 0:
		return text + "; --style orthogonal would leave none"
	}
	return fmt.Sprintf("%s; --style orthogonal would leave %d", text, *r.OrthogonalClutter)
}

// describeClutter says what a drawing has, and how near that is to the least.
func describeClutter(r *layout.Result) string {
	drawn := naming.Count(r.Crossings, "crossing") + " and " + naming.Count(r.Passages, "passage") + " through a cluster"
	switch clutter := r.Crossings + r.Passages; {
	case clutter == 0:
		return "no crossing and no passage through a cluster"
	case clutter == r.LowerBound:
		return drawn + "; no drawing has fewer"
	case r.LowerBound == 0:
		return drawn
	}
	return fmt.Sprintf("%s; every drawing has at least %d in all", drawn, r.LowerBound)
}

// styleFlag is the name of a style.
type styleFlag string

// styleNames are in the order of layout.Style.
var styleNames = []styleFlag{"orthogonal", "layered", "auto"}

func newStyleFlag(cmd *cobra.Command) *styleFlag {
	f := new(styleNames[layout.Auto])
	addChoice(cmd, f, "style", "the kind of a new drawing", "auto", "layered", "orthogonal")
	return f
}

func (f *styleFlag) chosen() layout.Style { return layout.Style(slices.Index(styleNames, *f)) }

// layoutFlags are the flags that steer a layout.
type layoutFlags struct {
	layout    layout.Options
	style     *styleFlag
	direction string
	timeout   span
	ignore    string
}

// directions are in the order of graph.Direction.
var directions = []string{"tb", "lr", "bt", "rl"}

func newLayoutFlags(cmd *cobra.Command) *layoutFlags {
	f := &layoutFlags{layout: layout.Options{Embedding: checker.Free}, style: newStyleFlag(cmd)}
	cmd.Flags().IntVar(&f.layout.Effort, "effort", layout.DefaultEffort, "how hard to search, from 1 to 9; each step of `N` doubles the work")
	cmd.Flags().Var(&f.timeout, "timeout", "take the best drawing found in this time, such as 5s")
	cmd.Flags().StringVar(&f.ignore, "ignore", "", "the `KINDS` of constraint that need not be kept, out of ports,ranks,ordering,lanes,frames")
	addChoice(cmd, &f.direction, "direction", "the way that edges run, instead of the file's rankdir", directions...)
	addChoice(cmd, &f.layout.Embedding, "embedding", "the order of edges round each node to keep",
		checker.Free, checker.Rotations, checker.Coordinates, checker.AutoEmbedding)
	return f
}

func (f *layoutFlags) check() (err error) {
	if f.layout.Ignore, err = layout.ParseConstraints(f.ignore); err != nil {
		return fmt.Errorf("--ignore: %w", err)
	}
	if f.layout.Effort < 1 || f.layout.Effort > layout.MaxEffort {
		return fmt.Errorf("--effort is %d, but must be from 1 to %d", f.layout.Effort, layout.MaxEffort)
	}
	return nil
}

// since returns the options for a file whose time began to run at start.
func (f *layoutFlags) since(start time.Time) layout.Options {
	options := f.layout
	options.Style = f.style.chosen()
	if d := slices.Index(directions, f.direction); d >= 0 {
		options.Direction = new(graph.Direction(d))
	}
	if f.timeout > 0 {
		options.Timeout = max(1, time.Duration(f.timeout)-time.Since(start))
	}
	return options
}

// deliver lays a graph out and writes it, unless a warning under --strict forbids that.
func (o *output) deliver(ctx context.Context, j *job, r *reader, g *graph.Graph,
	place func(context.Context, *graph.Graph) (*layout.Result, error)) error {
	j.doing("laying out")
	result, err := place(ctx, o.fitImages(g))
	if err != nil {
		return err
	}
	if err := r.report(j, model.WarningsAs[formats.Warning](result.Warnings)); err != nil {
		return err
	}
	if o.isPicture() {
		return o.draw(ctx, j, r, result.Graph, render.WriteOptions{Dress: true, Heading: o.heading})
	}
	return o.writeGraph(j, r, result.Graph)
}
