// Package chords draws new lines across the faces of a plane drawing, each between two given
// corners, so that two of them cross just if their corners alternate round a face, and then once.
//
// The faces are triangulated. The triangles of a face form a tree, once the outer face is cut
// open, so each chord has one way through them. On every side that chords pass, they are put in
// the order of their ends below that side in the tree. That leaves two chords only one triangle
// in which to cross. They are then pulled taut, which keeps their crossings, and rounded.
package chords

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
)

// Corner is the angle at a node just before entry Index of its rotation.
type Corner struct {
	Node, Index int
}

// Chord joins two corners of one face.
type Chord [2]Corner

// The reasons why a drawing can take no chords.
var (
	ErrEmbedding = errors.New("the edges do not leave the nodes in the order that was tested")
	ErrNoRoom    = errors.New("edges lie too close together to draw between them")
)

// manyChords is the number beyond which time counts for more than how each leaves its nodes.
const manyChords = 300

// Draw returns a curve for each chord, from the outline of its first node to that of its second.
// g is connected, has no clusters, and is drawn without a crossing or an overlap. rotations has
// the edges at each node, clockwise. The result is checked. The error is ErrEmbedding, ErrNoRoom
// or ctx's.
func Draw(ctx context.Context, g *graph.Graph, rotations [][]int, chords []Chord) ([]curve.Chain, error) {
	f, err := newFaces(ctx, g)
	if err != nil {
		return nil, err
	}
	corners, err := f.corners(rotations)
	if err != nil {
		return nil, err
	}
	ends := make([][2]*corner, len(chords))
	for i, chord := range chords {
		ends[i] = [2]*corner{corners[chord[0]], corners[chord[1]]}
		if ends[i][0] == nil || ends[i][1] == nil {
			return nil, ErrNoRoom
		}
	}
	t, err := newThreader(f, ends)
	if err != nil {
		return nil, err
	}
	var strands []strand
	passes := 2 // the first shows which way each chord leaves its nodes
	if len(chords) > manyChords {
		passes = 1
	}
	for range passes {
		if strands, err = t.thread(ctx, strands); err != nil {
			return nil, err
		}
	}
	for _, radius := range radii {
		curves := make([]curve.Chain, len(strands))
		for i := range strands {
			curves[i] = rounded(strands[i].line(), radius)
		}
		if f.crossRightly(strands, curves) {
			return curves, nil
		}
	}
	return nil, ErrNoRoom
}
