package measure

import (
	"math"
	"strings"
	"testing"
)

func TestAnAbsurdlyDeepRecordIsOneField(t *testing.T) {
	if fields, _ := recordFields(strings.Repeat("{", 8<<20), 0, 0); len(fields) != 1 {
		t.Errorf("it has %d fields", len(fields))
	}
}

// FuzzRecordFields checks that the fields of any record share out the whole of it.
func FuzzRecordFields(f *testing.F) {
	f.Add(`<p> a|{b\|c|{<q\ r> d|e}}|`)
	f.Fuzz(func(t *testing.T, source string) {
		fields, _ := recordFields(source, 0, 0)
		area := 0.0
		for _, f := range fields {
			x, y := f.share[0], f.share[1]
			if !(0 <= x[0] && x[0] <= x[1] && x[1] <= 1 && 0 <= y[0] && y[0] <= y[1] && y[1] <= 1) {
				t.Errorf("a field of %q has the share %v", source, f.share)
			}
			area += (x[1] - x[0]) * (y[1] - y[0])
		}
		if math.Abs(area-1) > 1e-6 || len(fields) > len(source)+1 {
			t.Errorf("the %d fields of %q cover %v of it", len(fields), source, area)
		}
	})
}
