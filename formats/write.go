package formats

import (
	"io"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// WriteOptions steers Write.
type WriteOptions struct {
	Format  Format
	Dialect Dialect
}

// TextLost is the Kind of the warning that a file's comments, other graphs or
// spelling are not in what was written.
const TextLost = codec.TextLost

// Write writes g to w, and returns one warning for each kind of thing that the
// format cannot hold. It does not change g, and the same graph always gives the
// same bytes. An invalid graph is an error, with nothing written.
//
// A graph that was read from the same format is written as that file, in its
// encoding, changed only where g differs. If that cannot be done there is a
// [TextLost] warning. Anything else is written anew, in UTF-8.
func Write(w io.Writer, g *graph.Graph, opts WriteOptions) ([]Warning, error) {
	write := opts.Format.entry().write
	if write == nil {
		return nil, unknownFormat(opts.Format)
	}
	warnings, err := write(codec.KeepText{Writer: w, Original: opts.Dialect == Original}, g, string(opts.Dialect))
	return model.WarningsAs[Warning](warnings), err
}
