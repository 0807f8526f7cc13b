package codec

import (
	"io"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Load returns the text of r, decompressed and in UTF-8, or an error if it is
// blank or over the limit.
func Load(r io.Reader, limit int64, in *Input) (string, error) {
	data, err := load(r, limit, in)
	if err != nil {
		return "", err
	}
	text, err := decode(data, in)
	if err == nil && strings.TrimSpace(text) == "" {
		err = in.Fail(0, 0, "the file is empty")
	}
	return text, err
}

type loaded struct {
	io.Reader
	text string
	in   *Input
}

// Loaded returns a reader of text that Load gave. With it Read goes on with the
// same reading, under its options, and copies nothing.
func Loaded(text string, in *Input) io.Reader { return loaded{strings.NewReader(text), text, in} }

// Read loads the named file from r, and has parse make a graph of its text.
func Read(r io.Reader, name string, parse func(string, *Input) (*graph.Graph, error)) (*graph.Graph, []graph.Warning, error) {
	source, ok := r.(loaded)
	if !ok {
		var err error
		source.in = &Input{File: name}
		if source.text, err = Load(r, MaxBytes, source.in); err != nil {
			return nil, source.in.List, err
		}
	}
	g, err := parse(source.text, source.in)
	if err != nil {
		return nil, source.in.List, err
	}
	g.File = name
	return g, source.in.List, nil
}
