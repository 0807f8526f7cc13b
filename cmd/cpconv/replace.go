package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

// replaces reports whether writing would replace the file at path, which may be - for
// standard input.
func (o *output) replaces(path string) bool {
	if o.isStdout() {
		return false
	}
	source, sourceErr := os.Stat(path)
	if file, ok := o.stdin.(*os.File); ok && path == "-" {
		source, sourceErr = file.Stat()
	}
	target, targetErr := os.Stat(o.path)
	return sourceErr == nil && targetErr == nil && os.SameFile(source, target)
}

// checkReplacement returns an error if g, written with these warnings, must not replace the job's file.
func (o *output) checkReplacement(j *job, r *reader, g *graph.Graph, warnings []formats.Warning) error {
	if i := slices.IndexFunc(warnings, func(w formats.Warning) bool { return w.Kind == formats.TextLost }); i >= 0 {
		return leftAsItIs(warnings[i].Message)
	}
	if g.Native != nil && g.Native.Format() != o.format && r.hasSeveralGraphs(o.path) {
		return leftAsItIs("its other graphs are not carried into another format")
	}
	if o.mayReplace != nil {
		return o.mayReplace(j.path, warnings)
	}
	return nil
}

func leftAsItIs(cause string) error {
	return fmt.Errorf("left as it is, since %s: write to another file with -o", cause)
}

func (r *reader) hasSeveralGraphs(path string) bool {
	_, report, _ := formats.ReadFile(path, formats.ReadOptions{Format: r.options.Format, MaxBytes: r.options.MaxBytes, Lean: true})
	return slices.ContainsFunc(report.Warnings, func(w formats.Warning) bool { return w.Kind == "several-graphs" })
}

// packs reports whether the output is gzipped: as the input is if it replaces that, and
// else as its name says.
func (o *output) packs(input string) bool {
	if info, err := os.Stat(o.path); err != nil || !info.Mode().IsRegular() || !o.replaces(input) {
		_, gzipped := extension(o.path)
		return gzipped
	}
	f, err := os.Open(o.path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // it was only read
	start, _ := io.ReadAll(io.LimitReader(f, int64(len(gzipMagic))))
	return string(start) == gzipMagic
}
