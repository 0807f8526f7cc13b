package typeface

import (
	"testing"

	"github.com/go-text/typesetting/font"
)

func TestWidthsAreThoseOfTheWholeFont(t *testing.T) {
	for family, variants := range embedded {
		for variant, b := range variants {
			face := font.NewFace(b.whole())
			for _, c := range "aW i€ßЖΩ→" {
				glyph, _ := face.NominalGlyph(c)
				if got, want := b.widths().advance(c), float64(face.HorizontalAdvance(glyph))/float64(face.Upem()); got != want {
					t.Errorf("font %d.%d: %q is %v ems wide, want %v", family, variant, c, got, want)
				}
			}
		}
	}
}
