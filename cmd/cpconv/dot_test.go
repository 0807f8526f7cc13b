package main

import (
	"strings"
	"testing"
)

func TestTheProgramsNameMayChooseTheCommand(t *testing.T) {
	for name, want := range map[string]string{
		"bin/cpconv": "-V", "bin/dot": "dot -Kdot -V", "cpconv-dot": "dot -Kdot -V", "Neato.exe": "dot -Kneato -V", "dot/nop": "-V",
	} {
		if got := strings.Join(arguments([]string{name, "-V"}), " "); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
