package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/cmd/cpconv/internal/splice"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

// loadedFile is a file as read, with its bytes.
type loadedFile struct {
	input
	data []byte
}

// settleInPlace checks the flags and paths of fix -w.
func settleInPlace(cmd *cobra.Command, paths []string) error {
	for _, flag := range []string{"output", "to", "dialect", "scale", "images", "show-changes", "graph", "cluster-by"} {
		if cmd.Flags().Changed(flag) {
			return fmt.Errorf("-w gives each file back whole and in its own format, so it cannot go with --%s", flag)
		}
	}
	if slices.Contains(paths, "-") {
		return errors.New("-w cannot rewrite standard input")
	}
	return nil
}

// load reads the job's file and prints its warnings.
func (c *fixRun) load(j *job) (*loadedFile, error) {
	j.doing("reading")
	source := c.stdin
	if j.path != "-" {
		f, err := os.Open(j.path)
		if err != nil {
			return nil, err
		}
		defer f.Close() //nolint:errcheck // it was only read
		source = f
	}
	var data bytes.Buffer
	options := c.options
	options.Name = j.name()
	g, report, err := formats.Read(recorded(source, &data), options)
	if err != nil {
		return nil, err
	}
	return &loadedFile{input{g, report}, data.Bytes()}, c.report(j, report.Warnings)
}

// copyTo writes the file's own bytes, unless that would replace it or they must be
// packed or unpacked.
func (f *loadedFile) copyTo(j *job, out *output) error {
	_, packs := extension(out.path)
	switch packed := bytes.HasPrefix(f.data, []byte(gzipMagic)); {
	case out.replaces(j.path):
		return nil
	case !packed || out.isStdout():
		return out.write(j, f.data)
	case packs:
		return atomicfile.Write(out.path, f.data)
	}
	out.dialect = formats.Original
	return out.writeGraph(j, &reader{}, f.Graph)
}

// with returns the file with the drawing of g, in its own kind and changed as little
// as may be.
func (f *loadedFile) with(g *graph.Graph) ([]byte, []formats.Warning, error) {
	options := formats.WriteOptions{Format: f.Format, Dialect: formats.Original}
	if f.Format == formats.GraphML {
		options.Dialect = f.graphMLDialect()
	}
	write := func(g *graph.Graph) ([]byte, []formats.Warning, error) {
		var data bytes.Buffer
		warnings, err := formats.Write(&data, g, options)
		return data.Bytes(), warnings, err
	}
	after, warnings, err := write(g)
	if err != nil || f.Format != formats.GraphML {
		return after, warnings, err
	}
	before, _, _ := write(f.Graph) // if this fails, so does the splice
	if spliced, ok := splice.GraphML(f.data, before, after); ok {
		if back, _, err := readBack(spliced, f.Format); err == nil && sameDrawing(back, after) {
			return spliced, warnings, nil
		}
	}
	return after, warnings, nil
}

// graphMLDialect returns the kind of GraphML that the file is: yEd's, or else plain.
func (f *loadedFile) graphMLDialect() formats.Dialect {
	if bytes.HasPrefix(f.data, []byte(gzipMagic)) || bytes.Contains(f.data, []byte("yfiles.type")) || bytes.Contains(f.data, []byte("/yfiles-common/")) {
		return f.Dialect
	}
	return "plain"
}

const gzipMagic = "\x1f\x8b"

func readBack(data []byte, format formats.Format) (*graph.Graph, formats.Report, error) {
	return formats.Read(bytes.NewReader(data), formats.ReadOptions{Format: format, MaxBytes: int64(len(data)) + 1})
}

// sameDrawing reports whether g has the boxes, routes and labels of a GraphML file.
func sameDrawing(g *graph.Graph, file []byte) bool {
	want, _, err := readBack(file, formats.GraphML)
	if err != nil || len(want.Nodes) != len(g.Nodes) || len(want.Clusters) != len(g.Clusters) || len(want.Edges) != len(g.Edges) {
		return false
	}
	type drawing struct {
		box    *graph.Box
		route  *graph.Route
		labels [3]*graph.Label
	}
	byID := func(g *graph.Graph) map[[2]string]drawing { // the order of elements may differ
		all := map[[2]string]drawing{}
		for _, n := range g.Nodes {
			all[[2]string{n.ID}] = drawing{box: n.Box, labels: [3]*graph.Label{n.Label}}
		}
		for _, c := range g.Clusters {
			all[[2]string{c.ID}] = drawing{box: c.Box, labels: [3]*graph.Label{c.Label}}
		}
		for _, e := range g.Edges {
			all[[2]string{1: e.ID}] = drawing{route: e.Route, labels: [3]*graph.Label{e.Label, e.SourceLabel, e.TargetLabel}}
		}
		return all
	}
	return reflect.DeepEqual(byID(g), byID(want))
}

// checkReplacement returns an error if replacing the file at path with data, written
// from g, would lose anything: what the writer warned of, the file's other graphs, or
// an edit made meanwhile.
func (f *loadedFile) checkReplacement(path string, g *graph.Graph, data []byte, warnings []formats.Warning) error {
	back, report, err := readBack(data, f.Format)
	if err != nil || len(back.Nodes) != len(g.Nodes) || len(back.Edges) != len(g.Edges) || len(back.Clusters) != len(g.Clusters) {
		return errors.New("left as it is, since the mended file would not read back the same: write to another with -o")
	}
	for _, w := range f.Warnings { // what the reader passed over and the writer did not keep
		if w.Kind == severalGraphs && !slices.ContainsFunc(report.Warnings, func(again formats.Warning) bool { return again.Kind == w.Kind }) {
			return errors.New("left as it is, since its other graphs would be lost: write to another file with -o")
		}
	}
	if len(warnings) > 0 {
		return fmt.Errorf("left as it is, since %s: write to another file with -o", warnings[0].Message)
	}
	if now, err := os.ReadFile(path); err != nil || !bytes.Equal(now, f.data) {
		return errors.New("left as it is, since it changed while it was being mended")
	}
	return nil
}

// severalGraphs is the kind of warning that a file holds more than the graph read.
const severalGraphs = "several-graphs"
