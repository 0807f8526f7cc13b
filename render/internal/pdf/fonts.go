package pdf

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"

	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// maxGlyphs is the most that one font holds.
const maxGlyphs = 65_000

// sign is the glyphs that together stand for a text, such as a syllable with its vowel
// marks. It is one glyph of the file's font, so that any viewer copies just that text.
type sign struct {
	font    *font.Font
	glyphs  []typeface.Placed // measured from its start
	text    string
	advance float64 // in ems
}

// signsOf yields the signs of a line, each after its distance from the start.
func signsOf(line typeface.Line) iter.Seq2[float64, sign] {
	return func(yield func(float64, sign) bool) {
		start := 0.0
		for rest := line.Glyphs; len(rest) > 0; {
			s := sign{font: rest[0].Face.Font, text: rest[0].Text}
			for len(rest) > 0 && (s.glyphs == nil || rest[0].Text == "") {
				g := rest[0]
				g.X -= start
				s.glyphs, rest = append(s.glyphs, g), rest[1:]
				s.advance += g.Step
			}
			next := start + s.advance
			if len(s.glyphs) == 1 { // kerning is not the glyph's own
				s.advance = s.glyphs[0].Advance()
			}
			for i, piece := range s.pieces() {
				if !yield(start+float64(i)*piece.advance, piece) {
					return
				}
			}
			start = next
		}
	}
}

// pieces returns the sign or, if it is read from the right, one for each character from the
// left, of which the first has the glyphs. Viewers differ on the order within such a sign.
func (s *sign) pieces() (list []sign) {
	if !s.glyphs[0].RightToLeft {
		return []sign{*s}
	}
	runes := []rune(s.text)
	for _, r := range slices.Backward(runes) {
		list = append(list, sign{font: s.font, text: string(r), advance: s.advance / float64(len(runes))})
	}
	list[0].glyphs = s.glyphs
	return list
}

// key is the same for signs of one font that look and read alike.
func (s *sign) key() string {
	key := fmt.Appendf(nil, "%q %d", s.text, int(s.width()))
	for _, g := range s.glyphs {
		key = fmt.Appendf(key, " %d %d %d", g.ID, int(math.Round(g.X*unitsPerEm)), int(math.Round(g.Y*unitsPerEm)))
	}
	return string(key)
}

// width returns the sign's as the file states it, in thousandths of an em.
func (s *sign) width() float64 { return math.Round(1000 * s.advance) }

// subset is the signs in use of some font. The code of each is its index plus one.
type subset struct {
	name, reference string
	font            *font.Font
	signs           []sign
	codes           map[string]int
}

// code returns the font that holds a sign, and its code there.
func (d *document) code(shown sign) (*subset, int) {
	key := shown.key()
	i := slices.IndexFunc(d.fonts, func(s *subset) bool {
		return s.font == shown.font && (len(s.signs) < maxGlyphs || s.codes[key] != 0)
	})
	if i < 0 {
		reference := d.add("")
		i, d.fonts = len(d.fonts), append(d.fonts, &subset{name: d.name("Font", reference), reference: reference, font: shown.font, codes: map[string]int{}})
	}
	s := d.fonts[i]
	if s.codes[key] == 0 {
		s.signs = append(s.signs, shown)
		s.codes[key] = len(s.signs)
	}
	return s, s.codes[key]
}

func (d *document) embedFonts() {
	for _, s := range d.fonts {
		file := trueType(s.signs)
		name := s.postScriptName(file)
		widths := make([]float64, len(s.signs))
		for i, sign := range s.signs {
			widths[i] = sign.width()
		}
		descriptor := d.add(fmt.Sprintf(
			"<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-1000 -500 2000 1200]/ItalicAngle 0/Ascent 900/Descent -220/CapHeight 700/StemV 80/FontFile2 %s>>",
			name, d.addStream(fmt.Sprint("/Length1 ", len(file)), file)))
		glyphs := d.add(fmt.Sprintf(
			"<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor %s/CIDToGIDMap/Identity/W[1[%s]]>>",
			name, descriptor, scene.Numbers(widths...)))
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
	const perBlock = 100 // the most that a CMap allows
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def /CMapName/Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange <0000> <FFFF> endcodespacerange\n")
	code := 0
	for block := range slices.Chunk(s.signs, perBlock) {
		out = fmt.Appendf(out, "%d beginbfchar\n", len(block))
		for _, sign := range block {
			code++
			out = fmt.Appendf(out, "<%04X> %s\n", code, hexadecimal(sign.text))
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
