//go:build unix

package main

import (
	"bytes"
	"context"
	"crypto/sha1"
	_ "embed"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

//go:embed tangles.tsv
var tangleTable string

// tangle is a public DOT file that is not c-planar.
type tangle struct {
	name, repository, blob string
}

func tangles() ([]tangle, error) {
	table := csv.NewReader(strings.NewReader(tangleTable))
	table.Comma, table.Comment, table.FieldsPerRecord = '\t', '#', 5
	rows, err := table.ReadAll()
	var list []tangle
	for _, row := range rows {
		list = append(list, tangle{name: row[0], repository: row[1], blob: row[4]})
	}
	return list, err
}

// blobID returns Git's name for the contents of a file.
func blobID(data []byte) string {
	return fmt.Sprintf("%x", sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(data), data)))
}

// requireFiles returns an error that says how to fetch those that a folder lacks, or has
// in another version.
func requireFiles(dir string, list []tangle) error {
	var commands string
	for _, t := range list {
		data, err := os.ReadFile(filepath.Join(dir, t.name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if blobID(data) != t.blob {
			clone := filepath.Join("clones", t.repository)
			commands += fmt.Sprintf("\ntest -d %[1]s || git clone --bare https://github.com/%[2]s %[1]s", clone, t.repository)
			commands += fmt.Sprintf("\ngit -C %s cat-file blob %s > %s", clone, t.blob, t.name)
		}
	}
	if commands != "" {
		return fmt.Errorf("files are missing, or of another version; to fetch them, run this in %s:\n%s", dir, commands)
	}
	return nil
}

// compareClutter prints the clutter that dot and each style of layout leave in each tangle of a folder.
func compareClutter(ctx context.Context, dir string) error {
	list, err := tangles()
	if err != nil {
		return err
	}
	if err := requireFiles(dir, list); err != nil {
		return err
	}
	fmt.Print("| File | `dot` | layered | orthogonal |\n|---|---|---|---|\n")
	var allTheirs, allLayered, allOrthogonal int
	for _, t := range list {
		path := filepath.Join(dir, t.name)
		theirs, dotErr := clutterByDot(ctx, path)
		layered, layeredErr := clutterByLayout(ctx, path, layout.Layered)
		orthogonal, orthogonalErr := clutterByLayout(ctx, path, layout.Orthogonal)
		if err := errors.Join(dotErr, layeredErr, orthogonalErr); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		fmt.Printf("| %s | %d | %d | %d |\n", t.name, theirs, layered, orthogonal)
		allTheirs += theirs
		allLayered += layered
		allOrthogonal += orthogonal
	}
	fmt.Printf("| Total | %d | %d | %d |\n", allTheirs, allLayered, allOrthogonal)
	return nil
}

func clutterByDot(ctx context.Context, path string) (int, error) {
	placed, err := exec.CommandContext(ctx, "dot", "-Tdot", path).Output()
	if err != nil {
		return 0, fmt.Errorf("running Graphviz's dot: %w", err)
	}
	g, _, err := formats.Read(bytes.NewReader(placed), formats.ReadOptions{Name: "dot's output"})
	if err != nil {
		return 0, err
	}
	return clutter(ctx, g)
}

func clutterByLayout(ctx context.Context, path string, style layout.Style) (int, error) {
	g, _, err := formats.ReadFile(path, formats.ReadOptions{})
	if err != nil {
		return 0, err
	}
	result, err := render.Layout(ctx, g, layout.Options{Style: style})
	if err != nil {
		return 0, err
	}
	return clutter(ctx, result.Graph)
}

// clutter counts a drawing's crossings and passages as lint reports them: once for each
// pair of edges, and for each edge and cluster.
func clutter(ctx context.Context, g *graph.Graph) (int, error) {
	faults, err := lint.Check(ctx, g)
	count := 0
	for _, f := range faults {
		if f.Kind == lint.EdgeCrossing || f.Kind == lint.EdgeThroughCluster {
			count++
		}
	}
	return count, err
}
