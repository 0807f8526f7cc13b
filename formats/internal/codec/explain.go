package codec

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Explain returns the error about a text that could not be read. Where the cause lies
// outside the grammar, it says so: a merge conflict, a Markdown fence, a character that
// passes for another, or a guess at the encoding.
func (in *Input) Explain(text string, err error) error {
	if conflict := in.checkConflict(text, nil); conflict != nil {
		return conflict
	}
	var fault *graph.InputError
	if !errors.As(err, &fault) || fault.Line == 0 {
		return err
	}
	line := lineOf(text, fault.Line)
	switch {
	case fenceOf(line) != "":
		fault.Cause += "; this line is a Markdown code fence: remove it"
	case strings.TrimSpace(line) == "=======":
		fault.Cause += "; this line is a Git conflict marker"
	case strings.Contains(line, "\x1b["):
		fault.Cause += "; this line holds a terminal's colour codes: turn colour off in the program that wrote it"
	case in.encodingDoubt != "":
		fault.Cause += "; " + in.encodingDoubt
	case strings.Contains(fault.Cause, "U+"):
	case strings.HasPrefix(fault.Cause, "expected"), strings.HasPrefix(fault.Cause, "unexpected"):
		fault.Cause += cmp.Or(in.hint(line, fault), quoteHint(text, fault))
	default:
		fault.Cause += cmp.Or(twinHint(text, fault.Cause), in.hint(line, fault))
	}
	return err
}

// hint names a misleading character on the line of a fault, or one that was warned of
// on the way there. Between quotes, punctuation is text unless they do not close.
func (in *Input) hint(line string, fault *graph.InputError) string {
	const reach = 200       // characters, on a line that may be the whole file
	const elementLines = 20 // a fault may be given at the start of its element
	var outside, inside []rune
	column, quoted := 0, false
	for _, r := range line {
		column++
		switch quoted = quoted != (r == '"'); {
		case fault.Column > 0 && (column < fault.Column-reach || column > fault.Column+reach):
		case r == '"':
			outside, inside = append(outside, ' '), append(inside, ' ')
		case quoted:
			inside = append(inside, r)
		default:
			outside = append(outside, r)
		}
	}
	for i, words := range [...][]rune{outside, inside} {
		for word := range strings.FieldsFuncSeq(string(words), func(r rune) bool { return r <= ' ' }) {
			if r := impostor(word, i > 0 && !quoted); r != 0 {
				return "; " + passesFor(r)
			}
		}
	}
	for _, w := range in.List {
		if w.Kind == lookalike && w.Line <= fault.Line+elementLines {
			return fmt.Sprintf("; on line %d, %s", w.Line, w.Message)
		}
	}
	return ""
}

// twinHint finds a word or string that only looks like the first one which a cause
// quotes, such as the id of an unknown node.
func twinHint(text, cause string) string {
	literal, _ := strconv.QuotedPrefix(cause[max(strings.IndexByte(cause, '"'), 0):])
	name, _ := strconv.Unquote(literal)
	want := string(appendSkeleton(nil, name))
	if want == "" || isASCII(text) {
		return ""
	}
	var skeleton []byte
	number := 0
	for line := range strings.Lines(text) {
		number++
		if isASCII(line) && isASCII(name) {
			continue
		}
		for word := range strings.FieldsFuncSeq(line, func(r rune) bool {
			return r == '"' || r == '\'' || r <= ' ' && !strings.Contains(name, " ")
		}) {
			skeleton = appendSkeleton(skeleton[:0], word)
			if word != name && string(skeleton) == want {
				if r, _ := difference(name, word); r != 0 {
					return fmt.Sprintf("; line %d has %s, which differs from it by %s", number, Excerpt(word), characterName(r))
				}
			}
		}
	}
	return ""
}

// quoteHint points out a syntax error's line, or the one before it, if it has a quote
// without a partner.
func quoteHint(text string, fault *graph.InputError) string {
	if strings.Contains(fault.Cause, "quote") || !OddQuotes(text) {
		return ""
	}
	for _, number := range []int{fault.Line, fault.Line - 1} {
		if OddQuotes(lineOf(text, number)) {
			return fmt.Sprintf("; line %d has an odd number of quotes", number)
		}
	}
	return ""
}

func lineOf(text string, number int) string {
	for line := range strings.Lines(text) {
		number--
		if number == 0 {
			return line
		}
	}
	return ""
}

// fenceOf returns the backticks or tildes with which a line opens or closes a block
// of code in Markdown, or "".
func fenceOf(line string) string {
	line = strings.TrimSpace(line)
	if !strings.HasPrefix(line, "```") && !strings.HasPrefix(line, "~~~") {
		return ""
	}
	return line[:len(line)-len(strings.TrimLeft(line, line[:1]))]
}

// withoutFence returns the code of a text that starts with a Markdown fence. The lines
// keep their numbers.
func (in *Input) withoutFence(text string) (string, error) {
	rest := strings.TrimLeft(text, " \t\n")
	if !strings.HasPrefix(rest, "```") && !strings.HasPrefix(rest, "~~~") {
		return text, nil
	}
	opening, _, _ := strings.Cut(rest, "\n")
	start, line := len(text)-len(rest)+len(opening), 1+strings.Count(text[:len(text)-len(rest)], "\n")
	in.Warn("markdown-fence", line, "the diagram is inside a Markdown code fence, so other programs will not read the file")
	end, number, closed := start, line-1, false
	for one := range strings.Lines(text[start:]) {
		number++
		switch isFence := strings.HasPrefix(fenceOf(one), fenceOf(opening)); {
		case isFence && closed:
			return "", in.Fail(number, 0, "a second Markdown code fence opens here: save each diagram as a file of its own")
		case isFence:
			closed = true
		case !closed:
			end += len(one)
		}
	}
	if strings.TrimSpace(text[start:end]) == "" {
		return "", in.Fail(line, 0, "this Markdown code fence has no lines inside it")
	}
	return strings.Repeat("\n", line-1) + text[start:end], nil
}

// FenceLine returns the first line of a text that is a Markdown fence, or 0.
func FenceLine(text string) int {
	number := 0
	for line := range strings.Lines(text) {
		number++
		if fenceOf(line) != "" {
			return number
		}
	}
	return 0
}

// OddQuotes reports whether some quote of a text has no partner.
func OddQuotes(text string) bool { return (strings.Count(text, `"`)-strings.Count(text, `\"`))%2 == 1 }
