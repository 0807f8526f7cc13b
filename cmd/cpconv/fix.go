package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

type fixRun struct {
	*reader
	*timeLimit
	out          *output
	mend         layout.MendOptions
	inPlace      bool
	skipUnplaced bool
	showChanges  bool
	asJSON       bool
	named        []string // the paths as given, before folders are expanded
}

func (a *app) fixCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fix FILE... [-o OUT | -w]",
		Short: "Mend a drawing's faults and leave the rest alone",
		Long: `Fix mends the faults that lint finds, by the least change: it moves ports and bends,
reroutes edges, resizes clusters, and moves a node only when that is what it takes.
It reports what changed and what is left, and exits 1 if any fault is.

A clean file comes back byte for byte, and in another only what was mended changes.
A DOT file with no positions is laid out by Graphviz first. OUT is a diagram or a
picture; with neither -o nor -w the diagram goes to standard output. -w takes
several files, and folders, in which it passes over files that have no drawing.`,
		Example: `  cpconv fix diagram.graphml -o mended.graphml
  cpconv fix --show-changes diagram.gv -o changes.png
  cpconv fix -w --keep-nodes docs/*.graphml`,
		Args: files(true),
	}
	c, flags := &fixRun{reader: a.newReader(cmd), timeLimit: newTimeLimit(cmd)}, cmd.Flags()
	c.out = newOutput(cmd, "write to the file `OUT` instead of standard output", slices.Concat(graphFormats, pictureFormats))
	flags.BoolVarP(&c.inPlace, "write", "w", false, "rewrite each file in place")
	flags.BoolVar(&c.mend.KeepNodes, "keep-nodes", false, "move no node")
	flags.BoolVar(&c.skipUnplaced, "skip-unplaced", false, "with -w, pass over a file that has no drawing of its own")
	flags.BoolVar(&c.showChanges, "show-changes", false, "in a picture, mark what changed and the faults that are left")
	flags.BoolVar(&c.asJSON, "json", false, "print one line of JSON for each file; needs -o or -w")
	ignored := addIgnoredKinds(cmd, "leave the faults of a `KIND`; may be repeated")
	optional := addOptionalKinds(cmd, "mend")
	cmd.RunE = func(cmd *cobra.Command, paths []string) (err error) {
		if c.mend.Ignore, err = ignored(); err != nil {
			return err
		}
		if c.mend.Also, err = optional(); err != nil {
			return err
		}
		c.named = paths
		if paths, err = expandFolders(paths); err != nil {
			return err
		}
		if err := c.settle(cmd, a.process, paths); err != nil {
			return err
		}
		a.each(paths, c.asJSON, c.limited(cmd.Context(), c.run))
		return nil
	}
	return cmd
}

func (c *fixRun) settle(cmd *cobra.Command, p process, paths []string) error {
	if c.inPlace {
		return settleInPlace(cmd, paths)
	}
	switch {
	case len(paths) > 1:
		return fmt.Errorf("fix takes one file, not %d, unless -w rewrites each in place", len(paths))
	case c.asJSON && c.out.isStdout():
		return errors.New("--json needs -o or -w, since the drawing would go to standard output too")
	case c.skipUnplaced:
		return errors.New("--skip-unplaced has no effect without -w")
	}
	if err := c.out.settle(p); err != nil {
		return err
	}
	if c.showChanges && !c.out.isPicture() {
		return errors.New("--show-changes has no effect unless a picture is written")
	}
	return nil
}

func (c *fixRun) run(ctx context.Context, j *job) (exitCode, error) {
	file, err := c.load(j)
	if err != nil {
		return exitBadInput, err
	}
	if c.inPlace && (c.skipUnplaced || !slices.Contains(c.named, j.path)) && !model.IsDrawn(file.Graph) {
		c.print(j, fixReport{File: j.path, Layout: "none", Changes: []layout.Change{}, Faults: []lint.Finding{}})
		return exitOK, nil
	}
	if err := c.admit(file.Graph, mostRedrawn, "fix"); err != nil {
		return exitBadInput, err
	}
	out, options := c.outputFor(j, file), c.fixOptions(j)
	options.MendOptions, options.Graph = c.mend, c.options.Graph
	if !out.isPicture() {
		options.Target = formats.WriteOptions{Format: formats.Format(out.format), Dialect: out.dialect}
	}
	mended, err := fix.Diagram(ctx, out.fitImages(file.Graph), options)
	if err != nil {
		return exitBadInput, withLayoutHint(err)
	}
	if err := c.deliver(ctx, j, file, out, mended); err != nil {
		return exitBadInput, err
	}
	c.print(j, newFixReport(j, mended))
	if len(mended.Left) > 0 {
		return exitNo, nil
	}
	return exitOK, nil
}

// outputFor returns where and how a file is written. The dialect is Original if its text is kept.
func (c *fixRun) outputFor(j *job, file *loadedFile) *output {
	out := new(*c.out)
	if c.inPlace {
		out.path = j.path
	}
	out.format = cmp.Or(out.format, string(file.Format))
	if out.format == string(file.Format) && out.dialect == "" && c.options.ClusterBy == "" {
		out.dialect = formats.Original
		if j.path != "-" {
			out.mayReplace = file.checkReplacement
		}
	}
	return out
}

func (c *fixRun) deliver(ctx context.Context, j *job, file *loadedFile, out *output, mended *fix.Result) error {
	if out.isPicture() {
		var marks render.WriteOptions
		if c.showChanges || out.isPage() {
			marks = mendMarks(mended.Before, &mended.Mended)
		}
		return out.draw(ctx, j, c.reader, mended.Graph, marks)
	}
	if mended.Untouched {
		return file.copyTo(j, out)
	}
	if out.replaces(j.path) {
		if err := out.checkReplacement(j, c.reader, file.Graph, mended.Warnings); err != nil {
			return err
		}
	}
	if err := c.report(j, mended.Warnings); err != nil {
		return err
	}
	if err := out.writeGraph(j, c.reader, mended.Graph); err != nil {
		return err
	}
	if out.format == string(formats.DOT) && !model.IsDrawn(file.Graph) {
		j.warn(j.name() + ": note: the file had no positions, and dot will ignore those written; neato -n2 and cpconv convert draw them")
	}
	return nil
}
