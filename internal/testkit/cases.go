// Package testkit holds what tests and benchmarks share: an exhaustive oracle,
// seeded generators, stored cases with known verdicts, and large families.
package testkit

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/json"
	"fmt"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

//go:embed cases/*.jsonl.gz
var stored embed.FS

// The sets of stored cases. The paper's algorithm decides all of PaperSets.
var (
	PaperSets   = []string{"two-per-face", "coordinates", "donuts"}
	GeneralSets = []string{"cut-vertices", "large-faces", "nested", "free"}
)

// Case is a generated instance whose verdicts come from OGDF's SyncPlan.
type Case struct {
	Name      string
	Instance  *clustered.Instance // Next is nil if the case has no embedding
	Positions [][2]float64        // of a straight-line drawing, y upward; may be nil
	Fixed     bool                // c-planar with its embedding
	Free      bool                // c-planar with some embedding
	Rules     []string            // those that one run of the paper's algorithm used
}

type storedCase struct {
	Name            string
	Cluster, Parent []int32
	Edges           [][2]int32
	Rotation        [][]int32
	Position        [][2]float64
	Expect          struct {
		Fixed, Free bool
		Rules       []string
	}
}

// Cases returns one of the stored sets. It panics if there is no such set.
func Cases(set string) []Case {
	cases, err := load(set)
	if err != nil {
		panic(fmt.Sprintf("testkit: cases %q: %v", set, err))
	}
	return cases
}

func load(set string) ([]Case, error) {
	data, err := stored.ReadFile("cases/" + set + ".jsonl.gz")
	if err != nil {
		return nil, err
	}
	text, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	var cases []Case
	for lines := json.NewDecoder(text); lines.More(); {
		var s storedCase
		if err := lines.Decode(&s); err != nil {
			return nil, err
		}
		in := Build(s.Cluster, s.Parent, s.Edges, s.Rotation)
		cases = append(cases, Case{s.Name, in, s.Position, s.Expect.Fixed, s.Expect.Free, s.Expect.Rules})
	}
	return cases, nil
}

// Build returns an instance from its edges and, unless rotations is nil, the
// edges at each vertex in clockwise order.
func Build(cluster, parent []int32, edges [][2]int32, rotations [][]int32) *clustered.Instance {
	in := &clustered.Instance{Cluster: cluster, Parent: parent}
	for _, e := range edges {
		in.Ends = append(in.Ends, e[0], e[1])
	}
	if rotations == nil {
		return in
	}
	in.Next = make([]int32, len(in.Ends))
	used := make([]bool, len(in.Ends))
	var around []int32
	for v, rotation := range rotations {
		around = around[:0]
		for _, e := range rotation {
			h := 2 * e
			if used[h] || int(in.Ends[h]) != v {
				h++
			}
			used[h], around = true, append(around, h)
		}
		clustered.Link(in.Next, around)
	}
	return in
}

// Freed returns the instance without its embedding.
func Freed(in *clustered.Instance) *clustered.Instance {
	return &clustered.Instance{Cluster: in.Cluster, Parent: in.Parent, Ends: in.Ends}
}
