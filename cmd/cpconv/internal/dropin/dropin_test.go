package dropin

import (
	"strings"
	"testing"
)

func TestAGraphThatOutlastsTheLimitIsAnError(t *testing.T) {
	var stdout, stderr strings.Builder
	code := Run(t.Context(), Process{Args: []string{"-Kneato", "-Tsvg"}, Stdin: strings.NewReader("graph { a -- b }"), Stdout: &stdout, Stderr: &stderr})
	if code != exitFailed || stdout.Len() > 0 || !strings.HasPrefix(stderr.String(), "Error: <stdin>: the graph is not drawn after 0s") {
		t.Errorf("exit code %d, output %q, messages %q", code, stdout.String(), stderr.String())
	}
}
