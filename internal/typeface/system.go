package typeface

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/flopp/go-findfont"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// systemFonts searches the installed fonts, reading no more of them than it must.
type systemFonts struct {
	listed bool
	fonts  []installed
}

// installed is a font file, or the first font of a collection.
type installed struct {
	path     string
	examined bool
	cmap     font.Cmap  // nil if the file is of no use
	face     *font.Face // nil until needed
}

// find returns the plainest installed font that has an outline for r, or nil.
func (s *systemFonts) find(r rune) *font.Face {
	if !s.listed {
		s.listed = true
		paths := findfont.List()
		slices.SortFunc(paths, func(a, b string) int { return cmp.Or(fanciness(a)-fanciness(b), cmp.Compare(a, b)) })
		for _, path := range paths {
			s.fonts = append(s.fonts, installed{path: path})
		}
	}
	for i := range s.fonts {
		if f := &s.fonts[i]; f.has(r) {
			return f.face
		}
	}
	return nil
}

// fanciness is least for a regular sans-serif font.
func fanciness(path string) int {
	name, score := strings.ToLower(filepath.Base(path)), 0
	if !strings.Contains(name, "sans") {
		score++
	}
	for _, word := range []string{"bold", "italic", "oblique", "light", "thin", "black", "condensed", "narrow", "mono", "lastresort"} {
		if strings.Contains(name, word) {
			score += 2
		}
	}
	return score
}

func (f *installed) has(r rune) bool {
	if !f.examined {
		f.examined = true
		withLoader(f.path, func(loader *opentype.Loader) { f.cmap = readCmap(loader) })
	}
	if f.cmap == nil {
		return false
	}
	glyph, ok := f.cmap.Lookup(r)
	if !ok || glyph == 0 {
		return false
	}
	if f.face == nil {
		withLoader(f.path, func(loader *opentype.Loader) {
			if whole, err := font.NewFont(loader); err == nil {
				f.face = font.NewFace(whole)
			}
		})
	}
	if f.face == nil {
		f.cmap = nil
		return false
	}
	outline, _ := f.face.GlyphDataOutline(glyph)
	return len(outline.Segments) > 0 || unicode.IsSpace(r) // a colour emoji has none
}

// withLoader calls use unless the file is no readable font.
func withLoader(path string, use func(*opentype.Loader)) {
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	if loaders, err := opentype.NewLoaders(file); err == nil && len(loaders) > 0 {
		use(loaders[0])
	}
}

func readCmap(loader *opentype.Loader) font.Cmap {
	raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
	if err != nil {
		return nil
	}
	table, _, err := tables.ParseCmap(raw)
	if err != nil {
		return nil
	}
	cmap, _, err := font.ProcessCmap(table, tables.FPNone)
	if err != nil {
		return nil
	}
	return cmap
}
