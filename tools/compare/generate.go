//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

func fileName(dir, family string, n int, extension string) string {
	return filepath.Join(dir, fmt.Sprintf("%s-%d.%s", family, n, extension))
}

// generate writes each family in each format, and spoiled and shuffled as DOT.
func generate(dir string, sizes []int) error {
	for _, n := range sizes {
		for _, family := range testkit.Families {
			in := family.Make(n)
			g := testkit.Graph(in)
			if err := errors.Join(
				write(fileName(dir, family.Name, n, "gv"), g, formats.WriteOptions{Format: formats.DOT}),
				write(fileName(dir, family.Name, n, "gml"), g, formats.WriteOptions{Format: formats.GML}),
				write(fileName(dir, family.Name, n, "graphml"), g, formats.WriteOptions{Format: formats.GraphML, Dialect: "plain"}),
				write(fileName(dir, family.Name+"-no", n, "gv"), testkit.Graph(testkit.Spoil(in)), formats.WriteOptions{Format: formats.DOT}),
				write(fileName(dir, family.Name+"-shuffled", n, "gv"), testkit.Graph(testkit.Shuffled(testkit.Seeded(n), in)), formats.WriteOptions{Format: formats.DOT}),
			); err != nil {
				return err
			}
		}
	}
	return nil
}

func write(path string, g *graph.Graph, opts formats.WriteOptions) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = formats.Write(f, g, opts)
	return errors.Join(err, f.Close())
}
