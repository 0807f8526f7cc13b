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

func TestSetReversesRightToLeftText(t *testing.T) {
	var setter Setter
	var order []int
	for _, run := range setter.Set(Font{Name: "Arial", Size: 10}, "abאבc").runs {
		for _, glyph := range run.Glyphs {
			order = append(order, glyph.TextIndex())
		}
	}
	if len(order) != 5 || [5]int(order) != [5]int{0, 1, 3, 2, 4} {
		t.Errorf("the characters are shown in the order %v", order)
	}
}

func TestSetAgreesWithMeasure(t *testing.T) {
	var setter Setter
	f := Font{Name: "Courier", Size: 14}
	want, _ := setter.ruler.Measure(f, "Grüße, κόσμε")
	if got := setter.Set(f, "Grüße, κόσμε").Width; math.Abs(got-want) > 0.1 {
		t.Errorf("set %v wide, measured %v", got, want)
	}
}
