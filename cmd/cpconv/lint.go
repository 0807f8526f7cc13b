package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

// lintOutcome is what became of one file.
type lintOutcome struct {
	lint.Report
	accepted []lint.Finding // under --update-baseline
	err      error
}

type lintRun struct {
	*reader
	*timeLimit
	out    *output
	ignore []lint.Kind
	also   []lint.Kind
	format string

	baseline       string
	updateBaseline bool
	known          lint.Baseline
	outcomes       []lintOutcome // in argument order
}

func (a *app) lintCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lint FILE|FOLDER...",
		Short: "Find the faults in a drawing as it stands",
		Long: `Lint reports each fault in a file's own drawing as file:line: message. A DOT file
with no layout is laid out by the built-in Graphviz first.

The kinds of fault:
` + indent(strings.Join(texts(lint.Kinds()), "\n")) + ", only with --also",
		Example: `  cpconv lint diagram.graphml -o faults.png
  cpconv lint --ignore node-overlap --format github docs
  cpconv lint --baseline known-faults.json --update-baseline docs`,
		Args: files(true),
	}
	c := &lintRun{reader: a.newReader(cmd), timeLimit: newTimeLimit(cmd), format: "text"}
	c.out = newOutput(cmd, "mark the faults on the drawing, in the picture `OUT`", pictureFormats)
	addChoice(cmd, &c.format, "format", "how to report", "text", "json", "github", "sarif")
	asJSON := cmd.Flags().Bool("json", false, "print one line of JSON for each file, like --format json")
	cmd.MarkFlagsMutuallyExclusive("format", "json")
	ignored := addIgnoredKinds(cmd, "drop the faults of a `KIND`; may be repeated")
	optional := addOptionalKinds(cmd, "find")
	cmd.Flags().StringVar(&c.baseline, "baseline", "", "accept the faults in `FILE`, and fail only on new ones")
	cmd.Flags().BoolVar(&c.updateBaseline, "update-baseline", false, "write the faults found to the baseline, and so accept them")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if *asJSON {
			c.format = "json"
		}
		paths, err := expandFolders(paths)
		if err != nil {
			return err
		}
		if c.ignore, err = ignored(); err != nil {
			return err
		}
		if c.also, err = optional(); err != nil {
			return err
		}
		if err := c.settle(a.process, paths); err != nil {
			return err
		}
		return c.all(cmd.Context(), a, paths)
	}
	return cmd
}

func (c *lintRun) settle(p process, paths []string) (err error) {
	switch {
	case c.out.isStdout() && (c.out.path != "" || c.out.format != ""):
		return errors.New("the report goes to standard output, so name a file for the picture with -o")
	case c.out.path != "" && len(paths) > 1:
		return fmt.Errorf("-o pictures one file, not %d", len(paths))
	case c.updateBaseline && c.baseline == "":
		return errors.New("--update-baseline needs --baseline FILE")
	case c.baseline != "":
		if c.known, err = readBaseline(c.baseline, c.updateBaseline); err != nil {
			return err
		}
	}
	c.pictured = c.out.path != ""
	return c.out.settle(p)
}

// all judges the files, and then writes what is about them all.
func (c *lintRun) all(ctx context.Context, a *app, paths []string) error {
	c.outcomes = make([]lintOutcome, len(paths))
	a.each(paths, c.format == "json", c.limited(ctx, c.run))
	if c.format == "sarif" {
		log, warning := sarif(c.outcomes)
		if warning != "" {
			_, _ = fmt.Fprintln(a.Stderr, "cpconv: warning:", warning)
		}
		if _, err := io.WriteString(a.Stdout, jsonLine(log)); err != nil {
			return err
		}
	}
	if !c.updateBaseline {
		return nil
	}
	for _, o := range c.outcomes {
		if o.err == nil {
			c.known.Accept(lint.Report{File: o.File, Layout: o.Layout, Faults: o.accepted})
		}
	}
	var text strings.Builder
	if err := c.known.Write(&text); err != nil {
		return err
	}
	return atomicfile.Write(c.baseline, []byte(inert(text.String())))
}

// readBaseline reads one. If mayBeNew, a missing file is an empty baseline.
func readBaseline(path string, mayBeNew bool) (lint.Baseline, error) {
	data, err := os.ReadFile(path)
	missing := errors.Is(err, fs.ErrNotExist)
	switch {
	case missing && !mayBeNew:
		return nil, fmt.Errorf("there is no baseline %s; add --update-baseline to make it", quoteName(path))
	case err != nil && !missing:
		return nil, err
	}
	return lint.ParseBaseline(quoteName(path), data)
}

func (c *lintRun) run(ctx context.Context, j *job) (exitCode, error) {
	o := &c.outcomes[j.index]
	o.File, o.err = j.path, errors.New("a bug in cpconv") // stays if the work panics
	o.err = c.judge(ctx, j, o)
	if o.err != nil {
		line, cause := failure(o.err)
		if c.format == "github" {
			j.annotate(line, "bad-input", cause)
		}
		return exitBadInput, o.err
	}
	c.print(j, o.Report)
	if len(o.Faults) > 0 {
		return exitNo, nil
	}
	return exitOK, nil
}

// judge fills in the faults that are neither ignored nor accepted, and pictures them.
func (c *lintRun) judge(ctx context.Context, j *job, o *lintOutcome) error {
	in, err := c.read(ctx, j, false)
	if err != nil {
		return err
	}
	in.Graph = c.out.fitImages(in.Graph)
	placed, err := c.drawing(ctx, j, in)
	if err != nil {
		return err
	}
	g := placed.Shown
	o.Layout = cmp.Or(placed.Engine, "file")
	j.doing("linting")
	faults, err := lint.CheckAlso(ctx, g, c.also...)
	if err != nil {
		return withLayoutHint(err)
	}
	counts := map[lint.Kind]int{}
	faults = lint.Without(faults, c.ignore)
	for _, f := range faults {
		counts[f.Kind]++
		if counts[f.Kind] == lint.MaxPerKind {
			j.warn(fmt.Sprintf("%s: warning: only the first %d faults of the kind %s are listed", j.name(), lint.MaxPerKind, f.Kind))
		}
	}
	o.Faults = lint.Fingerprint(g, faults)
	if c.updateBaseline {
		o.accepted, o.Accepted, o.Faults = o.Faults, len(o.Faults), []lint.Finding{}
	} else {
		o.Report = c.known.Sift(o.Report)
	}
	if c.out.path == "" {
		return nil
	}
	marks := render.WriteOptions{Dress: true, Heading: faultCount(len(o.Faults), o.Accepted)}
	for _, f := range o.Faults {
		marks.Faults = append(marks.Faults, f.Fault)
	}
	return c.out.draw(ctx, j, c.reader, g, marks)
}

// drawing returns the drawing whose faults count. Only a DOT file gets one from Graphviz,
// since the editors of other files make none, and if Graphviz fails there is none to judge.
func (c *lintRun) drawing(ctx context.Context, j *job, in input) (render.Placement, error) {
	if in.Format != formats.DOT {
		return render.Placement{Graph: in.Graph, Shown: in.Graph}, nil
	}
	j.doing("laying out by Graphviz")
	placed, err := render.Place(ctx, in.Graph)
	if err != nil {
		return placed, err
	}
	return placed, c.report(j, placed.Warnings)
}

func (c *lintRun) print(j *job, found lint.Report) {
	switch c.format {
	case "sarif":
		return
	case "json":
		printJSON(j, found)
		return
	}
	var lines strings.Builder
	for _, f := range found.Faults {
		if c.format == "github" {
			j.annotate(f.Line, string(f.Kind), f.Message)
		} else {
			fmt.Fprintf(&lines, "%s:%d: %s [%s]\n", j.name(), max(f.Line, 1), f.Message, f.Kind)
		}
	}
	summary := "clean"
	if len(found.Faults)+found.Accepted > 0 {
		summary = faultCount(len(found.Faults), found.Accepted)
	}
	switch found.Layout {
	case "file":
	case "dot":
		summary += " as laid out by dot, since the file has no layout"
	default:
		summary += " as laid out by " + found.Layout
	}
	j.print(lines.String() + j.name() + ": " + summary)
}

// faultCount words the number of faults, beside those that a baseline accepts.
func faultCount(faults, accepted int) string {
	switch {
	case accepted > 0:
		return fmt.Sprintf("%s, and %d in the baseline", naming.Count(faults, "new fault"), accepted)
	case faults > 0:
		return naming.Count(faults, "fault")
	}
	return "no faults"
}

// failure returns why a file could not be judged, and the line if that is known.
func failure(err error) (line int, cause string) {
	if fault, ok := errors.AsType[*graph.InputError](err); ok {
		return fault.Line, fault.Cause
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = errTimeout
	}
	return 0, err.Error()
}
