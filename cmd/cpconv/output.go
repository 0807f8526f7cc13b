package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/cmd/cpconv/internal/atomicfile"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

var (
	graphFormats   = gather(func(f formats.Format) []string { return []string{string(f)} })
	pictureFormats = []string{"svg", "png", "pdf", "html"}
)

// gather returns the distinct words that the formats of graphs have of one kind.
func gather[T ~string](wordsOf func(formats.Format) []T) (words []T) {
	for _, format := range formats.All() {
		for _, word := range wordsOf(format) {
			if !slices.Contains(words, word) {
				words = append(words, word)
			}
		}
	}
	return words
}

// output holds the flags that say where a result goes, and as what.
type output struct {
	path    string
	format  string // one of allowed, or empty until something decides it
	dialect formats.Dialect
	allowed []string
	scale   factor // of a PNG; 0 unless given
	images  string
	stdin   io.Reader

	// mayReplace, if set, has the last word on replacing the input, given the writer's warnings.
	mayReplace func(path string, warnings []formats.Warning) error

	// What a picture may show besides the graph.
	before        *graph.Graph
	result        *checker.Result
	step          *int
	keepPositions bool // in the steps of the result
	heading       string
}

func newOutput(cmd *cobra.Command, usage string, allowed []string) *output {
	o := &output{allowed: allowed}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", usage)
	addChoice(cmd, &o.format, "to", "the output's format, if its extension does not tell", allowed...)
	if slices.Contains(allowed, "gml") {
		addChoice(cmd, &o.dialect, "dialect", "the kind of GraphML or GML to write", gather(formats.Format.Dialects)...)
	}
	cmd.Flags().Var(&o.scale, "scale", "the pixels a point in a PNG (default 2)")
	cmd.Flags().StringVar(&o.images, "images", "", "draw the images that a DOT file names, from the folder `DIR` only")
	return o
}

// factor is a flag for a number above 0; 0 means that it was not given.
type factor float64

func (f *factor) Type() string   { return "N" }
func (f *factor) String() string { return strconv.FormatFloat(float64(*f), 'g', -1, 64) }

func (f *factor) Set(text string) error {
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || !(n > 0) || math.IsInf(n, 0) {
		return errors.New("want a number above 0, such as 1 or 2.5")
	}
	*f = factor(n)
	return nil
}

func (o *output) isStdout() bool  { return o.path == "" || o.path == "-" || o.path == "/dev/stdout" }
func (o *output) isPicture() bool { return slices.Contains(pictureFormats, o.format) }

func (o *output) isPage() bool { return o.format == string(render.HTML) }

// compareWith lets a page switch to the drawing that g's author gets today, if one comes soon.
func (o *output) compareWith(ctx context.Context, g *graph.Graph) {
	if !o.isPage() {
		return
	}
	if placed, err := render.Place(ctx, o.fitImages(g)); err == nil {
		o.before = placed.Shown
	}
}

// extension returns the one of a path that names a format, in lower case and with no
// dot, and whether the file is gzipped.
func extension(path string) (format string, gzipped bool) {
	name, gzipped := strings.CutSuffix(strings.ToLower(path), ".gz")
	format = strings.TrimPrefix(filepath.Ext(name), ".")
	if format == "graphmlz" || format == "svgz" {
		return strings.TrimSuffix(format, "z"), true
	}
	return format, gzipped
}

// usualExtension returns that of the output's format, with its dot.
func (o *output) usualExtension() string {
	if o.isPicture() {
		return "." + o.format
	}
	return formats.Format(o.format).Extensions()[0]
}

// settle finds the format from the extension and checks the flags, before any work is done.
func (o *output) settle(p process) error {
	o.stdin = p.Stdin
	if o.isStdout() && p.StdoutIsTerminal && (o.format == "png" || o.format == "pdf") {
		return fmt.Errorf("a %s is not for a terminal: name a file with -o", strings.ToUpper(o.format))
	}
	if format, _ := extension(o.path); !o.isStdout() && o.format == "" && (choice[string]{&o.format, o.allowed}).Set(format) != nil {
		return fmt.Errorf("cannot tell what to write to %s: end its name in, or give --to, %s", o.path, alternatives(o.allowed))
	}
	if o.scale != 0 && o.format != "png" {
		return errors.New("--scale has no effect unless a PNG is written")
	}
	if info, err := os.Stat(o.images); o.images != "" && (err != nil || !info.IsDir()) {
		return fmt.Errorf("--images needs a folder, and %s is none", o.images)
	}
	return nil
}

// fitImages returns g with room for its images if a picture is to be written, and
// else as it is. It comes before a layout.
func (o *output) fitImages(g *graph.Graph) *graph.Graph {
	if !o.isPicture() {
		return g
	}
	return render.FitImages(g, o.images)
}

// draw writes a picture with the given marks, unless it would replace the input, or a
// warning under --strict forbids it.
func (o *output) draw(ctx context.Context, j *job, r *reader, g *graph.Graph, marks render.WriteOptions) error {
	if o.replaces(j.path) {
		return leftAsItIs("a picture cannot be read back as the graph")
	}
	if err := r.admit(g, mostPictured, "a picture"); err != nil {
		return err
	}
	j.doing("drawing")
	marks.Format, marks.Scale, marks.Images = render.Format(o.format), float64(o.scale), o.images
	marks.Result, marks.Step, marks.KeepPositions = o.result, o.step, o.keepPositions
	if o.isPage() {
		marks.Before = cmp.Or(marks.Before, o.before)
	}
	var data bytes.Buffer
	warnings, err := render.Write(ctx, &data, g, marks)
	if err != nil {
		return err
	}
	if err := r.report(j, warnings); err != nil {
		return err
	}
	return o.write(j, data.Bytes())
}

// writeGraph writes a graph file, unless a warning under --strict forbids it, or it would
// replace the input and lose some of its text.
func (o *output) writeGraph(j *job, r *reader, g *graph.Graph) error {
	j.doing("writing")
	options := formats.WriteOptions{Format: formats.Format(o.format), Dialect: o.dialect}
	if options.Format == formats.DOT && o.dialect == "" && o.replaces(j.path) {
		options.Dialect = formats.Original
	}
	var refusal error
	fill := func(w io.Writer) error {
		warnings, err := formats.Write(w, g, options)
		if _, failed := errors.AsType[*fs.PathError](err); failed {
			return err
		}
		if err == nil && o.replaces(j.path) {
			err = o.checkReplacement(j, r, g, warnings)
		}
		refusal = err
		if err == nil {
			refusal = r.report(j, warnings)
		}
		return refusal
	}
	// The text of a huge graph would fill the memory, so it is passed on as it is made.
	if elements(g) > mostHeld && !o.isStdout() {
		err := o.stream(j, fill)
		return cmp.Or(refusal, err)
	}
	if elements(g) > mostHeld { // standard output cannot be taken back, so there is a trial first
		if err := fill(io.Discard); err != nil {
			return err
		}
		_, err := formats.Write(j, g, options)
		return err
	}
	var data bytes.Buffer
	if err := fill(&data); err != nil {
		return err
	}
	return o.write(j, data.Bytes())
}

func (o *output) write(j *job, data []byte) error {
	return o.stream(j, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (o *output) stream(j *job, fill func(io.Writer) error) error {
	if o.isStdout() {
		return fill(j)
	}
	err := atomicfile.Stream(o.path, func(w io.Writer) error {
		if !o.packs(j.path) {
			return fill(w)
		}
		packed := gzip.NewWriter(w)
		return errors.Join(fill(packed), packed.Close())
	})
	if err == nil {
		return nil
	}
	// The system's message names the temporary file, which means nothing to the user.
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	} else if fault, ok := errors.AsType[*os.LinkError](err); ok {
		err = fault.Err
	}
	return &fs.PathError{Op: "write", Path: o.path, Err: fmt.Errorf("cannot write: %w", err)}
}
