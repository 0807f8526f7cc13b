package typeface

import (
	"bytes"
	"cmp"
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
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// embedded is indexed by family, and then by 1 for bold plus 2 for italic.
var embedded = [3][4]builtIn{
	Serif: {lazy(liberationserifregular.TTF), lazy(liberationserifbold.TTF), lazy(liberationserifitalic.TTF), lazy(liberationserifbolditalic.TTF)},
	Sans:  {lazy(liberationsansregular.TTF), lazy(liberationsansbold.TTF), lazy(liberationsansitalic.TTF), lazy(liberationsansbolditalic.TTF)},
	Mono:  {lazy(liberationmonoregular.TTF), lazy(liberationmonobold.TTF), lazy(liberationmonoitalic.TTF), lazy(liberationmonobolditalic.TTF)},
}

// builtIn is an embedded font. Measuring needs only its widths, which take far less time
// to read than its outlines.
type builtIn struct {
	whole  func() *font.Font
	widths func() *widths
}

type widths struct {
	cmap    font.Cmap
	metrics tables.Hmtx
	perEm   float64
}

func lazy(data []byte) builtIn {
	return builtIn{
		whole:  sync.OnceValue(func() *font.Font { return sound(font.ParseTTF(bytes.NewReader(data))).Font }),
		widths: sync.OnceValue(func() *widths { return readWidths(data) }),
	}
}

// sound returns what was read from an embedded font.
func sound[T any](value T, err error) T {
	if err != nil {
		panic("typeface: an embedded font is broken: " + err.Error())
	}
	return value
}

func readWidths(data []byte) *widths {
	loader := sound(opentype.NewLoader(bytes.NewReader(data)))
	table := func(name string) []byte { return sound(loader.RawTable(opentype.MustNewTag(name))) }
	head, _, headErr := tables.ParseHead(table("head"))
	hhea, _, hheaErr := tables.ParseHhea(table("hhea"))
	maxp, _, maxpErr := tables.ParseMaxp(table("maxp"))
	long := int(hhea.NumOfLongMetrics)
	metrics, _, err := tables.ParseHmtx(table("hmtx"), long, int(maxp.NumGlyphs)-long)
	return sound(&widths{readCmap(loader), metrics, float64(head.Upem())}, cmp.Or(headErr, hheaErr, maxpErr, err))
}

// standIn returns the embedded font that is nearest to f.
func (f Font) standIn() builtIn {
	f = f.Resolved()
	variant := 0
	if f.Bold {
		variant++
	}
	if f.Italic {
		variant += 2
	}
	return embedded[f.Family()][variant]
}
