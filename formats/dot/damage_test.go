package dot

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// complaint returns the error of a reading, or else its first warning in the same form.
func complaint(text string) string {
	in := &codec.Input{}
	if _, err := readText(text, in); err != nil {
		return err.Error()
	} else if len(in.List) > 0 {
		return fmt.Sprintf("%d: warning: %s", in.List[0].Line, in.List[0].Message)
	}
	return ""
}

const undamaged = `digraph {
  node [shape=box];
  subgraph cluster_a {
    label="Front of house";
    "waiter" -> "till";
    { rank=same; waiter; till }
  }
  /* the kitchen */
  oven [label="Big
oven"];
  grill [label="Grill", color="red"];
  oven -> grill; // 5" apart
  /* deliveries */
  van -> oven [style=dashed];
  van -> grill;
}
`

func TestDamageIsPlacedAndNamed(t *testing.T) {
	if got := complaint(undamaged); got != "" {
		t.Fatal(got)
	}
	tests := []struct{ whole, damaged, line, cause string }{
		{`house"`, `house`, "4", "quote"},
		{`"Front`, `Front`, "4", "quote"},
		{`"waiter"`, `waiter"`, "5", "quote"},
		{`"till"`, `"till`, "5", "quote"},
		{`"Grill"`, `"Grill`, "11", "quote"},
		{`"red"`, `"red`, "11", "quote"},
		{"  }\n", "", "6", `"}" seems to be missing`},
		{"till }", "till", "6", `"}" seems to be missing`},
		{"  subgraph cluster_a {\n", "", "6", "one too many"},
		{"  }\n", "  }}\n", "7", "one too many"},
		{`"red"`, `#ff0000`, "11", "needs quotes"},
		{"dashed];", "dashed;", "15", `"[" of line 14`},
		{"kitchen */", "kitchen", "8", `"*/" may be missing`},
		{"grill;\n}\n", "grill;\n", "15", "the file ends early"},
		{"grill;\n}\n", "\n\n", "15", "the file ends early"},
		{"van -> grill", "van\u00a0 -> grill", "15", "U+00A0"},
		{"van -> grill", "van → grill", "15", "U+2192"},
		{"style=dashed", "style=\"dash\u200bed\"", "14", "U+200B"},
		{"cluster_a", "\"\u0441luster_a\"", "3", "U+0441"},
	}
	for _, test := range tests {
		got := complaint(strings.Replace(undamaged, test.whole, test.damaged, 1))
		if !strings.HasPrefix(got, test.line+":") || !strings.Contains(got, test.cause) {
			t.Errorf("%q for %q: got %q, want line %s and %q", test.damaged, test.whole, got, test.line, test.cause)
		}
	}
}

func TestStringsOfSeveralLinesAreNoDamage(t *testing.T) {
	for _, label := range []string{"one\ntwo", "one\n", "if (p) {\n  p->next = a[i];\n}", "x[0];\ny = 1", "{ a |\n b }", "a -> b\\\nc -> d"} {
		if got := complaint(`digraph { a [label="` + label + `"]; b [label="x"] }`); got != "" {
			t.Errorf("%q: %s", label, got)
		}
	}
}
