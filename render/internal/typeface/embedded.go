package typeface

import (
	"bytes"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"github.com/go-text/typesetting/font"
)

// embedded is indexed by family, and then by 1 for bold plus 2 for italic.
var embedded = [3][4]func() *font.Font{
	Serif: {lazy(liberationserifregular.TTF), lazy(liberationserifbold.TTF), lazy(liberationserifitalic.TTF), lazy(liberationserifbolditalic.TTF)},
	Sans:  {lazy(liberationsansregular.TTF), lazy(liberationsansbold.TTF), lazy(liberationsansitalic.TTF), lazy(liberationsansbolditalic.TTF)},
	Mono:  {lazy(liberationmonoregular.TTF), lazy(liberationmonobold.TTF), lazy(liberationmonoitalic.TTF), lazy(liberationmonobolditalic.TTF)},
}

func lazy(data []byte) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		face, err := font.ParseTTF(bytes.NewReader(data))
		if err != nil {
			panic("typeface: an embedded font is broken: " + err.Error())
		}
		return face.Font
	})
}

// standIn returns the embedded font that is nearest to f.
func (f Font) standIn() *font.Font {
	f = f.Resolved()
	variant := 0
	if f.Bold {
		variant++
	}
	if f.Italic {
		variant += 2
	}
	return embedded[f.Family()][variant]()
}
