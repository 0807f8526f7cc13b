package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

type fixReport struct {
	File     string          `json:"file"`
	Layout   string          `json:"layout"` // "file", the engine that drew it, or "none"
	Found    int             `json:"found"`
	Changes  []layout.Change `json:"changes"`
	Faults   []lint.Finding  `json:"faults"` // those left
	CutShort bool            `json:"cut_short,omitempty"`
	// Afresh is the faults of a new layout, if they are far fewer than those left.
	Afresh *int `json:"layout_clutter,omitempty"`
}

func newFixReport(j *job, mended *fix.Result) fixReport {
	r := fixReport{
		File: j.path, Layout: cmp.Or(mended.Engine, "file"),
		Found: len(mended.Found), Changes: mended.Changes, Faults: mended.Findings, CutShort: mended.CutShort,
	}
	if clutter, advised := mended.LayoutClutter(); advised {
		r.Afresh = &clutter
	}
	return r
}

// print reports on standard output, unless the drawing has gone there.
func (c *fixRun) print(j *job, r fixReport) {
	if c.asJSON {
		printJSON(j, r)
		return
	}
	var lines strings.Builder
	for _, change := range r.Changes {
		fmt.Fprintf(&lines, "%s:%d: %s\n", j.name(), max(change.Line, 1), change.Message)
	}
	for _, f := range r.Faults {
		fmt.Fprintf(&lines, "%s:%d: left: %s [%s]\n", j.name(), max(f.Line, 1), f.Message, f.Kind)
	}
	lines.WriteString(j.name() + ": " + r.summary())
	if c.inPlace || !c.out.isStdout() {
		j.print(lines.String())
	} else {
		j.warn(lines.String())
	}
}

// mendMarks returns what a picture shows of the mending of a drawing.
func mendMarks(before *graph.Graph, mended *layout.Mended) render.WriteOptions {
	return render.WriteOptions{
		Before: before, Changes: mended.Changes, Faults: mended.Left,
		Heading: mendCount(len(mended.Found), len(mended.Changes), len(mended.Left)),
	}
}

// mendCount words how many faults were found, and how many the changes have left.
func mendCount(found, changes, left int) string {
	faults := faultCount(found, 0)
	switch {
	case found == 0:
		return faults
	case changes == 0:
		return faults + ", which no small change mends"
	case left == 0:
		return faults + " mended by " + naming.Count(changes, "change")
	}
	return fmt.Sprintf("%s down to %d by %s", faults, left, naming.Count(changes, "change"))
}

func (r fixReport) summary() string {
	if r.Layout == "none" {
		return "skipped, since it has no drawing of its own"
	}
	text := "clean"
	if r.Found > 0 {
		text = mendCount(r.Found, len(r.Changes), len(r.Faults))
	}
	if r.Layout != "file" {
		text += ", as laid out by " + r.Layout
	}
	if r.CutShort && len(r.Changes) > 0 {
		text += "; another run may mend more"
	}
	switch {
	case r.Afresh == nil:
		return text
	case *r.Afresh == 0:
		return text + "; cpconv layout --style orthogonal would move the nodes and leave none"
	}
	return fmt.Sprintf("%s; cpconv layout --style orthogonal would move the nodes and leave about %d", text, *r.Afresh)
}
