package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/formats"
)

// loadedFile is a file as read, with its bytes.
type loadedFile struct {
	input
	data []byte
}

// settleInPlace checks the flags and paths of fix -w.
func settleInPlace(cmd *cobra.Command, paths []string) error {
	for _, flag := range []string{"output", "to", "dialect", "scale", "images", "show-changes", "cluster-by"} {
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

const gzipMagic = "\x1f\x8b"

// checkReplacement returns an error if replacing the file at path would lose anything:
// what the writer warned of, or an edit made meanwhile.
func (f *loadedFile) checkReplacement(path string, warnings []formats.Warning) error {
	if len(warnings) > 0 {
		return leftAsItIs(warnings[0].Message)
	}
	if now, err := os.ReadFile(path); err != nil || !bytes.Equal(now, f.data) {
		return errors.New("left as it is, since it changed while it was being mended")
	}
	return nil
}
