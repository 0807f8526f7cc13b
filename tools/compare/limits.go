//go:build unix

package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

// limitRuns are commands on graphs that are just within a limit. The last word names the graph.
var limitRuns = []string{
	"convert -o out.gv yed-256MiB.graphml",
	"check nodes-5M.gv",
	"lint grid-5M.gv",
	"convert -o out.graphml grid-5M.gv",
	"check --embedding free grid-3M-edges.gv",
	"check hop-3M-crossings.gv",
	"convert -o out.svg grid-1M.gv",
	"render -o out.svg grid-400k.gv",
	"fix -o out.gv grid-400k.gv",
	"layout -o out.svg modules-20k.gv",
}

// generateLimits writes the graphs of limitRuns.
func generateLimits(dir string) error {
	dot := func(name string, g *graph.Graph) error {
		return write(filepath.Join(dir, name), g, formats.WriteOptions{Format: formats.DOT})
	}
	bare := &graph.Graph{}
	for v := range 5_000_000 {
		bare.AddNode(fmt.Sprint("n", v), graph.None)
	}
	return errors.Join(
		write(filepath.Join(dir, "yed-256MiB.graphml"), placedGrid(620_000), formats.WriteOptions{Format: formats.GraphML}),
		dot("nodes-5M.gv", bare), dot("grid-5M.gv", placedGrid(5_000_000)), dot("grid-3M-edges.gv", placedGrid(4_500_000)),
		dot("grid-1M.gv", placedGrid(1_000_000)), dot("grid-400k.gv", placedGrid(400_000)),
		dot("hop-3M-crossings.gv", testkit.Graph(testkit.Freed(testkit.Hop(44_000, 200)))),
		dot("modules-20k.gv", testkit.Graph(testkit.Modules(testkit.Seeded(1), 20_000))),
	)
}

// placedGrid returns a drawn grid with nearly so many nodes and edges.
func placedGrid(elements int) *graph.Graph {
	g, side := &graph.Graph{}, int(math.Sqrt(float64(elements)/3))
	for v := range side * side {
		g.AddNode(fmt.Sprint("n", v), graph.None)
		g.Nodes[v].Box = &graph.Box{X: float64(v % side * 100), Y: float64(v / side * 100), Placed: true}
		for _, before := range []int{v - 1, v - side} {
			if before >= 0 && (before != v-1 || v%side > 0) {
				g.Edges[g.AddEdge(fmt.Sprint("e", len(g.Edges)), graph.AtNode(before), graph.AtNode(v))].MadeUpID = true
			}
		}
	}
	return g
}

func (b *bench) limits() {
	b.err = errors.Join(b.err, os.Chdir(b.dir))
	if b.err != nil {
		return
	}
	fmt.Print("| Command | Time | Memory |\n|---|---|---|\n")
	for _, command := range limitRuns {
		m := b.once(0, b.cpconv, strings.Fields(command)...)
		fmt.Printf("| `%s` | %.0f s | %.1f GB |\n", command, m.seconds, m.megabytes/1000)
	}
}
