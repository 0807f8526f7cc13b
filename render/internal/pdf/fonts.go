package pdf

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"

	"github.com/cpconv/cpconv/render/internal/typeface"
)

// maxGlyphs is the most that one font holds.
const maxGlyphs = 65_000

// sign is a glyph and the text that it stands for. Each has a code of its own.
type sign struct {
	typeface.Glyph
	text string
}

// subset is the signs in use of some font. The code of each is its index plus one.
type subset struct {
	name, reference string
	font            *font.Font
	signs           []sign
	codes           map[signKey]int
}

type signKey struct {
	id   font.GID
	text string
}

// fonts is the subsets of a file, in the order of their first use.
type fonts []*subset

// code returns the font that holds a glyph, and its code there.
func (d *document) code(g typeface.Placed) (*subset, int) {
	key := signKey{g.ID, g.Text}
	i := slices.IndexFunc(d.fonts, func(s *subset) bool {
		return s.font == g.Face.Font && (len(s.signs) < maxGlyphs || s.codes[key] != 0)
	})
	if i < 0 {
		reference := d.add("")
		i, d.fonts = len(d.fonts), append(d.fonts, &subset{name: d.name("Font", reference), reference: reference, font: g.Face.Font, codes: map[signKey]int{}})
	}
	s := d.fonts[i]
	if s.codes[key] == 0 {
		s.signs = append(s.signs, sign{g.Glyph, g.Text})
		s.codes[key] = len(s.signs)
	}
	return s, s.codes[key]
}

// width returns a glyph's as the file states it, in thousandths of an em.
func width(g typeface.Glyph) float64 { return math.Round(1000 * g.Advance()) }

func (d *document) embedFonts() {
	for _, s := range d.fonts {
		file := trueType(s.signs)
		name := s.postScriptName(file)
		widths := make([]float64, len(s.signs))
		for i, sign := range s.signs {
			widths[i] = width(sign.Glyph)
		}
		descriptor := d.add(fmt.Sprintf(
			"<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-1000 -500 2000 1200]/ItalicAngle 0/Ascent 900/Descent -220/CapHeight 700/StemV 80/FontFile2 %s>>",
			name, d.addStream(fmt.Sprint("/Length1 ", len(file)), file)))
		glyphs := d.add(fmt.Sprintf(
			"<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor %s/CIDToGIDMap/Identity/W[1[%s]]>>",
			name, descriptor, numbers(widths...)))
		d.set(s.reference, fmt.Sprintf("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%s]/ToUnicode %s>>",
			name, glyphs, d.addStream("", s.toUnicode())))
	}
}

// postScriptName returns the font's name after six letters that tell this subset from others.
func (s *subset) postScriptName(file []byte) string {
	var name []byte
	for sum := crc32.ChecksumIEEE(file); len(name) < 6; sum /= 26 {
		name = append(name, byte('A'+sum%26))
	}
	about := s.font.Describe()
	family := strings.Map(func(c rune) rune {
		if c|0x20 < 'a' || c|0x20 > 'z' {
			return -1
		}
		return c
	}, about.Family)
	if about.Aspect.Weight >= font.WeightBold {
		family += "-Bold"
	}
	if about.Aspect.Style == font.StyleItalic {
		family += "-Italic"
	}
	return string(name) + "+" + cmp.Or(family, "Font")
}

// toUnicode returns the map from codes to text.
func (s *subset) toUnicode() []byte {
	const perBlock, nothing = 100, "\u200b" // a code with no text would be copied as its number
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def /CMapName/Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange <0000> <FFFF> endcodespacerange\n")
	code := 0
	for block := range slices.Chunk(s.signs, perBlock) {
		out = fmt.Appendf(out, "%d beginbfchar\n", len(block))
		for _, sign := range block {
			code++
			out = fmt.Appendf(out, "<%04X> %s\n", code, hexadecimal(cmp.Or(sign.text, nothing)))
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
