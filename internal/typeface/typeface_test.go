package typeface

import (
	"math"
	"testing"
)

func TestFamily(t *testing.T) {
	for name, want := range map[string]Family{
		"": Serif, "Times-Roman": Serif, "Georgia": Serif, "DejaVu Serif": Serif,
		"Dialog": Sans, "Helvetica,Arial,sans-serif": Sans, "SansSerif": Sans, "Unheard Of": Sans,
		"Courier New": Mono, "DejaVu Sans Mono": Mono, "monospace": Mono,
	} {
		if got := (Font{Name: name}).Family(); got != want {
			t.Errorf("%q is %s, want %s", name, got.Generic(), want.Generic())
		}
	}
}

// The widths are those of the PostScript fonts, in thousandths of an em.
func TestMeasure(t *testing.T) {
	tests := []struct {
		font  Font
		text  string
		width float64
		lines float64
	}{
		{Font{}, "", 0, 0},
		{Font{}, "Wi", 944 + 278, 1},
		{Font{Name: "Helvetica"}, "i\nmm\n", 2 * 833, 3},
		{Font{Name: "Helvetica-Bold"}, "m", 889, 1},
		{Font{Name: "Courier", Italic: true}, "iWж", 3 * 600, 1},
		{Font{Name: "Arial"}, "e\u0301", 556, 1},
		{Font{Name: "Arial"}, "漢字", 2000, 1},
		{Font{Name: "Verdana"}, "m", 833 * slack, 1},
	}
	var ruler Ruler
	for _, test := range tests {
		test.font.Size = 1000
		w, h := ruler.Measure(test.font, test.text)
		if math.Abs(w-test.width) > 1 || h != test.lines*1200 {
			t.Errorf("%q in %+v is %.0f by %.0f, want %.0f and %v lines", test.text, test.font, w, h, test.width, test.lines)
		}
	}
}

func TestSetOrdersTextAsItIsSeen(t *testing.T) {
	var setter Setter
	for text, want := range map[string]string{
		"abאבc":       "abבאc",
		"חדר 12":      "12 רדח",
		"אב 12 גד, x": "דג 12 בא, x",
		"a אב b 12":   "a בא b 12",
		"12 אב":       "12 בא",
	} {
		got := ""
		for _, glyph := range setter.Set(Font{Name: "Arial"}, text).Glyphs {
			got += glyph.Text
		}
		if got != want {
			t.Errorf("%+q is shown from the left as %+q, want %+q", text, got, want)
		}
	}
}

func TestSetAgreesWithMeasure(t *testing.T) {
	var setter Setter
	f := Font{Name: "Courier", Size: 14}
	want, _ := setter.ruler.Measure(f, "Grüße, κόσμε")
	if got := f.Size * setter.Set(f, "Grüße, κόσμε").Width; math.Abs(got-want) > 0.1 {
		t.Errorf("set %v wide, measured %v", got, want)
	}
}
