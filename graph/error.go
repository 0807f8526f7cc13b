package graph

import (
	"strconv"
	"strings"
)

// InputError is a fault in a file, or in a graph built by hand.
type InputError struct {
	File         string // empty if unknown
	Line, Column int    // from 1; 0 if unknown
	Cause        string
}

// Error returns "file:line:column: cause", less the parts that are unknown.
func (e *InputError) Error() string {
	var place []string
	if e.File != "" {
		place = append(place, e.File)
	}
	if e.Line > 0 {
		place = append(place, strconv.Itoa(e.Line))
		if e.Column > 0 {
			place = append(place, strconv.Itoa(e.Column))
		}
	}
	if len(place) == 0 {
		return e.Cause
	}
	return strings.Join(place, ":") + ": " + e.Cause
}
