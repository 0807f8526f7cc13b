package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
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
	g, report, err := formats.Read(io.TeeReader(source, &data), options)
	if err != nil {
		return nil, err
	}
	return &loadedFile{input{g, report}, data.Bytes()}, c.report(j, report.Warnings)
}

// copyTo writes the file's own bytes, unless that would replace it or they must be
// packed or unpacked.
func (f *loadedFile) copyTo(j *job, out *output) error {
	_, packs := extension(out.path)
	switch packed := bytes.HasPrefix(f.data, []byte("\x1f\x8b")); {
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

// rewrite replaces a file with its mended graph, unless anything would be lost:
// what the writer warns of, the file's other graphs, or an edit made meanwhile.
func (c *fixRun) rewrite(j *job, f *loadedFile, out *output, g *graph.Graph) error {
	j.doing("writing")
	var data bytes.Buffer
	warnings, err := formats.Write(&data, g, formats.WriteOptions{Format: f.Format, Dialect: out.dialect})
	if err != nil {
		return err
	}
	back, report, err := formats.Read(bytes.NewReader(data.Bytes()), formats.ReadOptions{Format: f.Format, MaxBytes: int64(data.Len()) + 1})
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
	if now, err := os.ReadFile(out.path); err != nil || !bytes.Equal(now, f.data) {
		return errors.New("left as it is, since it changed while it was being mended")
	}
	return out.write(j, data.Bytes())
}

// severalGraphs is the kind of warning that a file holds more than the graph read.
const severalGraphs = "several-graphs"
