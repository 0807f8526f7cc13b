package codec

import (
	"io"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Load returns the text of r, decompressed, in UTF-8 and out of its Markdown fence, or
// an error if it is blank or over the limit.
func Load(r io.Reader, limit int64, in *Input) (string, error) {
	data, err := load(r, limit, in)
	if err != nil {
		return "", err
	}
	text, err := decode(data, in)
	switch {
	case err != nil:
		return "", err
	case strings.TrimSpace(text) == "":
		return "", in.Fail(0, 0, "the file is empty")
	}
	return in.withoutFence(text)
}

type loaded struct {
	io.Reader
	text string
	in   *Input
}

// Loaded returns a reader of text that Load gave. With it Read goes on with the
// same reading, under its options, and copies nothing.
func Loaded(text string, in *Input) io.Reader { return loaded{strings.NewReader(text), text, in} }

// Read loads the named file from r, and has parse make a graph of its text. It
// looks for the damage that is the same in every format.
func Read(r io.Reader, name string, parse func(string, *Input) (*graph.Graph, error)) (*graph.Graph, []graph.Warning, error) {
	source, ok := r.(loaded)
	if !ok {
		var err error
		source.in = &Input{File: name}
		if source.text, err = Load(r, MaxBytes, source.in); err != nil {
			return nil, source.in.List, err
		}
	}
	text, in := source.text, source.in
	if in.Source != nil {
		in.Source.Text = text
	}
	g, err := parse(text, in)
	if err != nil {
		return nil, in.List, in.Explain(text, err)
	}
	if err := in.checkConflict(text, g); err != nil {
		return nil, in.List, err
	}
	if !isASCII(text) {
		in.CheckNames(g)
	}
	g.File = name
	return g, in.List, nil
}
