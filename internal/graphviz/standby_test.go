package graphviz

import (
	"bytes"
	"context"
	"testing"
)

func TestStandby(t *testing.T) {
	ctx, dismiss := Standby(t.Context(), 2)
	idle, _ := ctx.Value(standbyKey{}).(chan *worker)
	draw := func(ctx context.Context, left int) {
		t.Helper()
		out, err := Run(ctx, Job{Source: []byte("graph { lone }"), Engine: Dot, Format: SVG})
		if err != nil || !bytes.Contains(out, []byte(">lone<")) || len(idle) != left {
			t.Errorf("%d workers are left, want %d: %v\n%s", len(idle), left, err, out)
		}
	}
	draw(WithoutStandby(ctx), 2)
	draw(ctx, 1)
	dismiss()
	draw(ctx, 0)
}
