package codec

import (
	"cmp"
	"fmt"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"
)

// The skeleton of a text, as in Unicode's report 39, is what is left when each
// character is replaced by the plainest one that looks like it. Texts with one
// skeleton cannot be told apart by eye.

// guise says how a character may mislead.
type guise uint8

const (
	guiseNone      guise = iota
	guiseInvisible       // it has no width
	guiseJoiner          // so has this, but some scripts and emoji need it
	guiseSpace
	guiseSign   // it passes for ASCII punctuation, or for an arrow made of that
	guiseLetter // it passes for a letter or digit of ASCII
)

// glyph is how a character looks.
type glyph struct {
	skeleton string
	guise    guise
}

// homoglyphs are the letters of other alphabets that most fonts draw as Latin ones,
// and the signs whose class does not say what they pass for. Each precedes its twin.
const homoglyphs = "аaеeоoрpсcуyхxіiјjѕsԁdһhԛqԝwӏlАAВBЕEКKМMНHОOРPСCТTУYХXІIЈJЅSԚQԜWӀI" + // Cyrillic
	"οoϲcϳjΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXϹC" + // Greek
	"օoսuՕOՍUɡgǀl" + // Armenian and phonetic
	`−-⁃-˗-─-∕/⁄/∖\∣|│|∶:꞉:։:∗*′'″"ʼ'ʻ'ʹ'ʺ"´'˝"〃"‚,‹<›>˂<˃>〈<〉>⟨<⟩>⟦[⟧]【[】]〔[〕]❴{❵}꞊=゠=、,。.`

func glyphOf(r rune) glyph {
	const brailleBlank, objectMark = 0x2800, 0xfffc
	switch {
	case r < utf8.RuneSelf && unicode.IsSpace(r):
		return glyph{" ", guiseNone}
	case r < utf8.RuneSelf && unicode.IsPrint(r):
		return glyph{string(r), guiseNone}
	case unicode.IsSpace(r), r == brailleBlank:
		return glyph{" ", guiseSpace}
	case unicode.In(r, unicode.Join_Control, unicode.Variation_Selector), r >= 0xe0020 && r <= 0xe007f: // the tags of flags
		return glyph{"", guiseJoiner}
	case unicode.In(r, unicode.Cf, unicode.Cc, unicode.Other_Default_Ignorable_Code_Point), r == objectMark:
		return glyph{"", guiseInvisible}
	}
	plain := plainTwin(r)
	if plain == "" {
		var parts strings.Builder
		for _, part := range norm.NFD.String(string(r)) {
			parts.WriteString(cmp.Or(plainTwin(part), string(part)))
		}
		return glyph{parts.String(), guiseNone}
	}
	if isLetter(rune(plain[0])) || plain[0]-'0' <= 9 {
		return glyph{plain, guiseLetter}
	}
	return glyph{plain, guiseSign}
}

// plainTwin returns the ASCII that another character passes for, or "".
func plainTwin(r rune) string {
	if r < utf8.RuneSelf {
		return ""
	}
	if _, after, found := strings.Cut(homoglyphs, string(r)); found {
		return after[:1]
	}
	// Raised, lowered and circled forms look unlike their plain ones.
	if plain := norm.NFKC.String(string(r)); isASCII(plain) && !unicode.In(r, unicode.No, unicode.Lm, unicode.Sk, unicode.So) && r != 'ª' && r != 'º' {
		return plain
	}
	switch {
	case unicode.Is(unicode.Dash, r):
		return "-"
	case unicode.Is(unicode.Quotation_Mark, r) && strings.Contains(runenames.Name(r), "SINGLE"):
		return "'"
	case unicode.Is(unicode.Quotation_Mark, r):
		return `"`
	case !unicode.IsSymbol(r):
		return ""
	}
	if name := runenames.Name(r); strings.Contains(name, "ARROW") {
		return arrowTwin(name)
	}
	return ""
}

// arrowTwin spells an arrow in ASCII, so that those of one direction are alike.
func arrowTwin(name string) string {
	twin := "-"
	for _, way := range [...][2]string{{"LEFT", "<"}, {"UP", "^"}, {"NORTH", "^"}, {"WEST", "<"}, {"DOWN", "v"}, {"SOUTH", "v"}, {"EAST", ">"}, {"RIGHT", ">"}} {
		if strings.Contains(name, way[0]) {
			twin += way[1]
		}
	}
	return twin
}

// glyphPages holds the result of glyphOf for each run of characters met so far.
var glyphPages [(unicode.MaxRune + 1) / pageLength]atomic.Pointer[[pageLength]glyph]

const pageLength = 128

// lookUp is glyphOf in constant time.
func lookUp(r rune) *glyph {
	page := glyphPages[r/pageLength].Load()
	if page == nil {
		page = new([pageLength]glyph)
		for i := range rune(pageLength) {
			page[i] = glyphOf(r - r%pageLength + i)
		}
		glyphPages[r/pageLength].Store(page)
	}
	return &page[r%pageLength]
}

// appendSkeleton appends the skeleton of a text, less the spaces at its ends.
func appendSkeleton(out []byte, text string) []byte {
	start := len(out)
	for _, r := range text {
		if skeleton := lookUp(r).skeleton; skeleton != " " || len(out) > start {
			out = append(out, skeleton...)
		}
	}
	for len(out) > start && out[len(out)-1] == ' ' {
		out = out[:len(out)-1]
	}
	return out
}

// isASCII reports whether text is ASCII. It takes eight bytes at a time.
func isASCII(text string) bool {
	for ; len(text) >= 8; text = text[8:] {
		word := uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
			uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
		if word&0x8080808080808080 != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// characterName names a character for a message, as in "U+00A0 (no-break space)".
func characterName(r rune) string {
	if name := runenames.Name(r); name != "" && name[0] != '<' {
		return fmt.Sprintf("%U (%s)", r, strings.ToLower(name))
	}
	return fmt.Sprintf("%U", r)
}

// Excerpt quotes the start of a text from a file, for a message.
func Excerpt(text string) string {
	if short := fmt.Sprintf("%.60s", text); len(short) < len(text) {
		text = short + "…"
	}
	return fmt.Sprintf("%q", text)
}
