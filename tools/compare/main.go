//go:build unix

// Compare times whole runs of cpconv on large generated graphs against
// Graphviz's tools, and prints the figures as Markdown. Run it in the clone:
//
//	go run ./tools/compare [-sizes 10000,100000,1000000] [-runs 5]
//
// With -limits it measures the largest graphs that cpconv accepts instead.
//
// With -dot FILE... it times `cpconv dot` beside dot, on those files and on two generated ones.
//
// With -clutter FOLDER it counts the crossings and passages that dot and layout
// leave in the public diagrams of tangles.tsv. It downloads nothing, but prints
// the commands that fetch any that the folder lacks.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/internal/testkit"
)

func main() {
	sizes := flag.String("sizes", "10000,100000", "the numbers of nodes, separated by commas")
	runs := flag.Int("runs", 5, "take the best of this many runs, or of as many as start within 10 s")
	into := flag.String("generate", "", "only write the graphs into this folder")
	limits := flag.Bool("limits", false, "measure graphs that are just within the limits")
	asDot := flag.Bool("dot", false, "time cpconv dot beside dot, on the files that follow")
	tangleDir := flag.String("clutter", "", "count the clutter of the diagrams of tangles.tsv, which are in this folder")
	flag.Parse()
	log.SetFlags(0)
	var counts []int
	for size := range strings.SplitSeq(*sizes, ",") {
		n, err := strconv.Atoi(size)
		if err != nil || n < 100 {
			log.Fatalf("bad size %q: want 100 or more", size)
		}
		counts = append(counts, n)
	}
	var err error
	switch {
	case *tangleDir != "":
		err = compareClutter(context.Background(), *tangleDir)
	case *into != "" && *asDot:
		err = generateModules(*into)
	case *asDot != (flag.NArg() > 0):
		err = errors.New("-dot and files go together")
	case *into != "" && *limits:
		err = generateLimits(*into)
	case *into != "":
		err = generate(*into, counts)
	default:
		err = compare(counts, max(1, *runs), *limits, flag.Args())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func compare(sizes []int, runs int, limits bool, dotFiles []string) (err error) {
	if _, err := exec.LookPath("gc"); err != nil {
		return fmt.Errorf("the comparison needs Graphviz: %w", err)
	}
	dir, err := os.MkdirTemp("", "cpconv-compare")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	self, err := os.Executable()
	if err != nil {
		return err
	}
	b := &bench{dir: dir, cpconv: filepath.Join(dir, "cpconv"), runs: runs}
	b.once(0, "go", "build", "-o", b.cpconv, "./cmd/cpconv")
	if len(dotFiles) > 0 {
		b.once(0, self, "-generate", dir, "-dot")
		b.standIn(dotFiles)
		return b.err
	}
	if limits {
		b.once(0, self, "-generate", dir, "-limits")
		b.limits()
		return b.err
	}
	for _, n := range sizes {
		// A child's peak memory starts from its parent's, so this process must
		// never hold a graph itself.
		b.once(0, self, "-generate", dir, "-sizes", strconv.Itoa(n))
		b.checks(n)
	}
	b.conversions(sizes[min(1, len(sizes)-1)])
	return b.err
}

func (b *bench) checks(n int) {
	yardstick := b.best(0, "gc", fileName(b.dir, "duals", n, "gv"))
	if b.err != nil {
		return
	}
	fmt.Printf("\n%d nodes; the yardstick is %.3f s.\n\n", n, yardstick.seconds)
	fmt.Print("| Graph | DOT | GML | GraphML | DOT, a no-instance | DOT, in random order |\n|---|---|---|---|---|---|\n")
	row := func(title, family, embedding string) {
		cell := func(exit int, family, extension string) string {
			m := b.best(exit, b.cpconv, "check", "--no-explain", "--max-bytes", "1GiB", "--embedding", embedding, fileName(b.dir, family, n, extension))
			return fmt.Sprintf("%.2f s, %.2f×, %.0f MB", m.seconds, m.seconds/yardstick.seconds, m.megabytes)
		}
		cells := []string{title, cell(0, family, "gv"), cell(0, family, "gml"), cell(0, family, "graphml"), cell(1, family+"-no", "gv"), cell(0, family+"-shuffled", "gv")}
		if b.err == nil {
			fmt.Println("| " + strings.Join(cells, " | ") + " |")
		}
	}
	for _, family := range testkit.Families {
		row(family.Name, family.Name, "rotations")
	}
	row("nested, free", "nested", "free")
}

func (b *bench) conversions(n int) {
	if b.err != nil {
		return
	}
	fmt.Printf("\nConverting duals, %d nodes.\n\n| Direction | cpconv | Graphviz |\n|---|---|---|\n", n)
	for _, tool := range []string{"gv2gml", "gml2gv", "graphml2gv"} {
		from, to, _ := strings.Cut(tool, "2")
		in, out := fileName(b.dir, "duals", n, from), filepath.Join(b.dir, "out."+to)
		ours, theirs := b.best(0, b.cpconv, "convert", in, "-o", out), b.best(0, tool, "-o", out, in)
		if b.err == nil {
			fmt.Printf("| `.%s` to `.%s` | %.2f s | %.2f s (`%s`) |\n", from, to, ours.seconds, theirs.seconds, tool)
		}
	}
}
