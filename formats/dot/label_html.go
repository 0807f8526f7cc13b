package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// htmlText returns the text of an HTML-like label: a line for each row and
// break, with a space between the cells of a row. In a record, braces and bars
// still part the fields, and each of those gets a line.
func htmlText(source string, who subject, record bool) (string, labelFault) {
	var text strings.Builder
	depth := 0
	for source != "" {
		run, rest, _ := strings.Cut(source, "<")
		run = strings.ReplaceAll(run, "\n", "")
		if record {
			run = fieldBreaker.Replace(run)
		}
		text.WriteString(codec.Unescape(who.expand(run)))
		if strings.HasPrefix(rest, "!--") {
			_, source, _ = strings.Cut(rest, "-->")
			continue
		}
		var tag string
		tag, source, _ = strings.Cut(rest, ">")
		name, closes := strings.CutPrefix(tag, "/")
		if end := strings.IndexAny(name, " \t\r\n/"); end >= 0 {
			name = name[:end]
		}
		switch name = strings.ToLower(name); name {
		case "br", "tr", "hr":
			text.WriteByte('\n')
		case "td":
			text.WriteByte(' ')
		}
		if closes {
			depth--
		} else if name != "" && name != "br" && !strings.HasSuffix(tag, "/") {
			depth++
			if depth > codec.MaxNesting {
				return "", labelTooDeep
			}
		}
	}
	return tidyLines(text.String()), labelSound
}

var fieldBreaker = strings.NewReplacer(`\{`, "{", `\}`, "}", `\|`, "|", "{", "\n", "}", "\n", "|", "\n")

// tidyLines collapses blanks and drops empty lines.
func tidyLines(text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		if words := strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' }); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n")
}

// fitsInBrackets reports whether s comes back the same from between < and >.
func fitsInBrackets(s string) bool {
	depth := 0
	for i := 0; i < len(s) && depth >= 0; i++ {
		switch s[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
	}
	return depth == 0 && !strings.Contains(s, "\x00")
}
