package problem

import (
	"errors"
	"strings"
)

// token is one entry of a rotation attribute.
type token struct {
	id     string
	isEdge bool // written @id
}

func isSeparator(c byte) bool { return c == ' ' || c == ',' || c >= '\t' && c <= '\r' }

// tokenize appends the entries of a rotation attribute to tokens. Within double
// quotes a backslash escapes a quote or a backslash. An edge whose id needs
// quotes is written @"a b".
func tokenize(text string, tokens []token) ([]token, error) {
	for i := 0; i < len(text); {
		if isSeparator(text[i]) {
			i++
			continue
		}
		var t token
		t.isEdge = text[i] == '@'
		if t.isEdge {
			i++
		}
		start := i
		if i < len(text) && text[i] == '"' {
			id, length, ok := unquote(text[i:])
			if !ok {
				return nil, errors.New("has a quote that is never closed")
			}
			t.id, i = id, i+length
		} else {
			for i < len(text) && !isSeparator(text[i]) {
				i++
			}
			t.id = text[start:i]
		}
		tokens = append(tokens, t)
	}
	return tokens, nil
}

func unquote(text string) (id string, length int, ok bool) {
	var b strings.Builder
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '"':
			return b.String(), i + 1, true
		case text[i] == '\\' && i+1 < len(text) && (text[i+1] == '"' || text[i+1] == '\\'):
			i++
		}
		b.WriteByte(text[i])
	}
	return "", 0, false
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// String returns the token as tokenize reads it.
func (t token) String() string {
	text := t.id
	if text == "" || text[0] == '@' || text[0] == '"' || strings.ContainsAny(text, " ,\t\n\v\f\r") {
		text = `"` + escaper.Replace(text) + `"`
	}
	if t.isEdge {
		return "@" + text
	}
	return text
}
