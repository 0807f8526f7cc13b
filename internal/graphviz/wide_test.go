package graphviz

import "testing"

func TestWiden(t *testing.T) {
	for source, want := range map[string]string{
		"a -> é":  "a -> é",
		"注文を b 注": "注" + filler + "文を" + filler + " b 注" + filler,
		"\xff字":   "\xff字" + filler,
	} {
		wide := Widen([]byte(source))
		if string(wide) != want || string(Narrow(wide)) != source {
			t.Errorf("%q: got %q, want %q", source, wide, want)
		}
	}
}
