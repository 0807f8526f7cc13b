//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/testkit"
)

// The numbers of nodes in the generated dependency diagrams. dot takes minutes for the larger.
const fewerModules, moreModules = 1000, 5000

func generateModules(dir string) error {
	for _, n := range []int{fewerModules, moreModules} {
		g := testkit.Graph(testkit.Modules(testkit.Seeded(1), n))
		g.Directed = true
		for i := range g.Edges {
			g.Edges[i].Directed = true
		}
		if err := write(fileName(dir, "modules", n, "gv"), g, formats.WriteOptions{Format: formats.DOT}); err != nil {
			return err
		}
	}
	return nil
}

// standIn times `cpconv dot` beside dot, on some files and on the generated ones.
func (b *bench) standIn(files []string) {
	fmt.Print("| To SVG | cpconv dot | dot | Ratio | Ratio of CPU time | cpconv's peak memory |\n|---|---|---|---|---|---|\n")
	both := func(path string) (ours, theirs measure) {
		return b.best(0, b.cpconv, "dot", "-Tsvg", path), b.best(anyExit, "dot", "-Tsvg", path) // it fails for a missing image, and still draws
	}
	row := func(title string, ours, theirs measure) {
		if b.err == nil {
			fmt.Printf("| %s | %.3f s | %.3f s | %.2f | %.2f | %.0f MB |\n", title, ours.seconds, theirs.seconds, ours.seconds/theirs.seconds, ours.cpu/theirs.cpu, ours.megabytes)
		}
	}
	var ratios []float64
	var ourSum, theirSum measure
	for _, path := range files {
		ours, theirs := both(path)
		row(filepath.Base(path), ours, theirs)
		ratios = append(ratios, ours.seconds/theirs.seconds)
		ourSum, theirSum = ourSum.then(ours), theirSum.then(theirs)
	}
	row("All these files", ourSum, theirSum)
	ours, theirs := both(fileName(b.dir, "modules", fewerModules, "gv"))
	row(fmt.Sprint(fewerModules, " modules"), ours, theirs)
	ours = b.once(0, b.cpconv, "dot", "-Tsvg", fileName(b.dir, "modules", moreModules, "gv"))
	if b.err != nil {
		return
	}
	fmt.Printf("| %d modules | %.3f s | | | | %.0f MB |\n", moreModules, ours.seconds, ours.megabytes)
	slices.Sort(ratios)
	fmt.Printf("\nThe median ratio of the files is %.2f.\n", (ratios[len(ratios)/2]+ratios[(len(ratios)-1)/2])/2)
}
