package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/fix"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render"
)

type convertRun struct {
	*reader
	out       *output
	targets   map[string]string // the file to write for each input, if -o names a folder
	rotations bool
	embedding checker.Embedding
}

func (a *app) convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE... [-o OUT]",
		Short: "Write the same graph in another format, or as a picture",
		Long: `Convert writes a graph as GraphML, GML or DOT, with its ids, clusters, labels,
geometry, styles and attributes, or pictures it as it stands as SVG, PNG or PDF.
For a picture, Graphviz lays out a file that has no positions. Whatever the target
cannot hold is a warning. With neither -o nor --to, the format stays the same.

Several files go to the folder that -o names, in the format that --to names.`,
		Example: `  cpconv convert diagram.graphml -o diagram.gv
  cpconv convert diagram.graphml -o diagram.pdf
  cpconv convert --to png --scale 3 docs/*.graphml -o pictures/
  cpconv convert --to gml --dialect ogdf diagram.gv
  cpconv convert --rotations drawn.graphml -o embedded.gv`,
		Args: files(true),
	}
	c := &convertRun{reader: a.newReader(cmd)}
	c.out = newOutput(cmd, "write to the file or folder `OUT` instead of standard output", slices.Concat(graphFormats, pictureFormats))
	cmd.Flags().BoolVar(&c.rotations, "rotations", false, "write the embedding out as rotation attributes")
	limit := newTimeLimit(cmd)
	addEmbedding(cmd, &c.embedding)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if cmd.Flags().Changed("embedding") && !c.rotations {
			return errors.New("--embedding has no effect without --rotations")
		}
		if err := c.settle(a.process, paths); err != nil {
			return err
		}
		c.pictured = c.out.isPicture()
		a.each(paths, false, limit.limited(cmd.Context(), c.run))
		return nil
	}
	return cmd
}

// settle checks the flags, and makes the folder that -o names, if it does.
func (c *convertRun) settle(p process, paths []string) error {
	info, err := os.Stat(c.out.path)
	isFolder := err == nil && info.IsDir() || c.out.path != "" && os.IsPathSeparator(c.out.path[len(c.out.path)-1])
	format, _ := extension(c.out.path)
	switch {
	case len(paths) > 1 && !isFolder && (c.out.isStdout() || format != ""):
		return fmt.Errorf("convert takes one file, not %d; name the output with -o, or a folder for them all", len(paths))
	case len(paths) > 1 || isFolder:
		if err := c.nameTargets(paths); err != nil {
			return err
		}
	}
	if err := c.out.settle(p); err != nil {
		return err
	}
	if c.rotations && c.out.isPicture() {
		return errors.New("--rotations has no effect on a picture")
	}
	if c.targets != nil {
		return os.MkdirAll(c.out.path, 0o777)
	}
	return nil
}

// nameTargets names a file in the folder after each input. No two are the same, and
// none replaces its input.
func (c *convertRun) nameTargets(paths []string) error {
	if c.out.format == "" {
		return fmt.Errorf("say what to write to the folder %s: give --to %s", c.out.path, alternatives(c.out.allowed))
	}
	c.targets = map[string]string{}
	sources := map[string]string{} // by target, as a file system that ignores case sees it
	for _, path := range paths {
		if path == "-" {
			return errors.New("standard input has no name to go by in a folder: name a file with -o")
		}
		name := strings.TrimSuffix(filepath.Base(path), ".gz")
		name = strings.TrimSuffix(name, filepath.Ext(name)) + c.out.usualExtension()
		target := output{path: filepath.Join(c.out.path, name)}
		if other, taken := sources[strings.ToLower(name)]; taken && other != path {
			return fmt.Errorf("%s and %s would both be written to %s", other, path, target.path)
		}
		if target.replaces(path) {
			return fmt.Errorf("%s would be replaced: give -o another folder", path)
		}
		c.targets[path], sources[strings.ToLower(name)] = target.path, path
	}
	return nil
}

// picture writes a graph as its author sees it.
func (c *convertRun) picture(ctx context.Context, j *job, out *output, g *graph.Graph) error {
	g = out.fitImages(g)
	options := c.fixOptions(j)
	options.AnyFormat = true
	placed, err := fix.Place(ctx, g, options)
	if errors.Is(err, render.ErrTooLarge) {
		warning := formats.Warning{Kind: "sketched", Count: 1, Message: "the graph is too large for Graphviz, so it is laid out in haste; cpconv layout does better"}
		if err = c.report(j, []formats.Warning{warning}); err == nil {
			placed.Shown, err = render.Sketch(ctx, g)
		}
	}
	if err != nil {
		return err
	}
	return out.draw(ctx, j, c.reader, placed.Shown, render.WriteOptions{})
}

func (c *convertRun) run(ctx context.Context, j *job) (exitCode, error) {
	out := new(*c.out) // each file has its own
	if c.targets != nil {
		out.path = c.targets[j.path]
	}
	in, err := c.read(ctx, j, false)
	if err != nil {
		return exitBadInput, err
	}
	g := in.Graph
	if out.isPicture() {
		return exitOK, c.picture(ctx, j, out, g)
	}
	if c.rotations {
		j.doing("finding the embedding")
		result, err := checker.Check(ctx, g, checker.Options{Embedding: c.embedding})
		if err != nil {
			return exitBadInput, err
		}
		if err := ctx.Err(); err != nil {
			return exitUndecided, err
		}
		g = result.WithRotations()
		if g == nil {
			j.warn(headline(j, result) + "\n" + indent(result.Reason+", so there is no embedding to write"))
			return exitNo, nil
		}
		if result.Embedding == checker.Free && c.embedding != checker.Free {
			j.warn(j.name() + ": the rotations are those of a new c-planar embedding, because " + result.EmbeddingReason)
		}
	}
	out.format = cmp.Or(out.format, string(in.Format))
	if err := out.writeGraph(j, c.reader, g); err != nil {
		return exitBadInput, err
	}
	forYEd := out.format != string(formats.DOT) && (out.dialect == "" || out.dialect == formats.YEd)
	if forYEd && len(g.Nodes) > 1 && !slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return model.Placed(n.Box) }) {
		j.warn(j.name() + ": note: the nodes have no positions, so yEd will show them all on one spot; cpconv layout places them")
	}
	return exitOK, nil
}
