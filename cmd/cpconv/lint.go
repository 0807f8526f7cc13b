package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

type lintReport struct {
	File   string       `json:"file"`
	Layout string       `json:"layout"` // "file", or the engine that drew it
	Faults []lint.Fault `json:"faults"`
}

type lintRun struct {
	*reader
	out     *output
	ignore  []lint.Kind
	timeout span
	format  string
}

func (a *app) lintCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lint FILE...",
		Short: "Find the faults in a drawing as it stands",
		Long: `Lint reports each fault in a file's own drawing as file:line: message. A DOT file
with no layout is laid out by the built-in Graphviz first.

The kinds of fault:
` + indent(strings.Join(texts(lint.Kinds()), "\n")),
		Example: `  cpconv lint diagram.graphml -o faults.png
  cpconv lint --ignore node-overlap --format github docs/*.gv`,
		Args: files(true),
	}
	c := &lintRun{reader: a.newReader(cmd), format: "text"}
	c.out = newOutput(cmd, "mark the faults on the drawing, in the picture `OUT`", pictureFormats)
	addChoice(cmd, &c.format, "format", "how to report", "text", "json", "github")
	asJSON := cmd.Flags().Bool("json", false, "print one line of JSON for each file, like --format json")
	cmd.MarkFlagsMutuallyExclusive("format", "json")
	cmd.Flags().Var(&c.timeout, "timeout", "give up on a file after this long, such as 30s")
	ignored := addIgnoredKinds(cmd, "drop the faults of a `KIND`; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, paths []string) (err error) {
		if c.ignore, err = ignored(); err != nil {
			return err
		}
		if *asJSON {
			c.format = "json"
		}
		if err := c.settle(a.process, paths); err != nil {
			return err
		}
		a.each(paths, c.format == "json", func(j *job) (exitCode, error) {
			return c.timeout.limit(cmd.Context(), j, c.format == "json", func(ctx context.Context) (exitCode, error) { return c.run(ctx, j) })
		})
		return nil
	}
	return cmd
}

func (c *lintRun) settle(p process, paths []string) error {
	switch {
	case c.out.isStdout() && (c.out.path != "" || c.out.format != ""):
		return errors.New("the report goes to standard output, so name a file for the picture with -o")
	case c.out.path != "" && len(paths) > 1:
		return fmt.Errorf("-o pictures one file, not %d", len(paths))
	}
	return c.out.settle(p)
}

func (c *lintRun) run(ctx context.Context, j *job) (exitCode, error) {
	g, found, err := c.find(ctx, j)
	if err != nil {
		if c.format == "github" {
			j.print(annotateFailure(j, err))
		}
		return exitBadInput, err
	}
	if c.out.path != "" {
		if err := c.out.draw(ctx, j, c.reader, g, render.WriteOptions{Dress: true, Faults: found.Faults}); err != nil {
			return exitBadInput, err
		}
	}
	c.print(j, found)
	if len(found.Faults) > 0 {
		return exitNo, nil
	}
	return exitOK, nil
}

// find returns the drawing that was judged, and the faults that are not ignored.
func (c *lintRun) find(ctx context.Context, j *job) (*graph.Graph, lintReport, error) {
	found := lintReport{File: j.path, Layout: "file"}
	in, err := c.read(ctx, j, false)
	if err != nil {
		return nil, found, err
	}
	in.Graph = c.out.fitImages(in.Graph)
	placed, err := c.drawing(ctx, j, in)
	if err != nil {
		return nil, found, err
	}
	j.doing("linting")
	found.Layout = cmp.Or(placed.Engine, found.Layout)
	found.Faults, err = lint.Check(ctx, placed.Shown)
	counts := map[lint.Kind]int{}
	found.Faults = slices.DeleteFunc(found.Faults, func(f lint.Fault) bool { return slices.Contains(c.ignore, f.Kind) })
	for _, f := range found.Faults {
		if counts[f.Kind]++; counts[f.Kind] == lint.MaxPerKind {
			j.warn(fmt.Sprintf("%s: warning: only the first %d faults of the kind %s are listed", j.name(), lint.MaxPerKind, f.Kind))
		}
	}
	return placed.Shown, found, withLayoutHint(err)
}

func (c *lintRun) print(j *job, found lintReport) {
	if c.format == "json" {
		printJSON(j, found)
		return
	}
	var lines strings.Builder
	for _, f := range found.Faults {
		if c.format == "github" {
			// GitHub shows ten annotations a step, and logs the rest without their place.
			placed := fmt.Sprintf("%s:%d: %s", j.name(), max(f.Line, 1), f.Message)
			lines.WriteString(annotation(j.name(), f.Line, string(f.Kind), placed) + "\n")
		} else {
			fmt.Fprintf(&lines, "%s:%d: %s [%s]\n", j.name(), max(f.Line, 1), f.Message, f.Kind)
		}
	}
	summary := j.name() + ": clean"
	if len(found.Faults) > 0 {
		summary = j.name() + ": " + naming.Count(len(found.Faults), "fault")
	}
	switch found.Layout {
	case "file":
	case "dot":
		summary += " as laid out by dot, since the file has no layout"
	default:
		summary += " as laid out by " + found.Layout
	}
	j.print(lines.String() + summary)
}

var (
	annotationText     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	annotationProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// annotation returns a workflow command of GitHub Actions.
func annotation(file string, line int, title, message string) string {
	return fmt.Sprintf("::error file=%s,line=%d,title=%s::%s",
		annotationProperty.Replace(file), max(line, 1), title, annotationText.Replace(message))
}

func annotateFailure(j *job, err error) string {
	if fault, ok := errors.AsType[*graph.InputError](err); ok {
		return annotation(j.name(), fault.Line, "bad-input", fault.Cause)
	}
	return annotation(j.name(), 0, "bad-input", err.Error())
}
