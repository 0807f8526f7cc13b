package codec

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// doubleByte is an encoding whose characters beyond ASCII take two bytes.
type doubleByte struct {
	name     string
	encoding encoding.Encoding
	common   func(lead, trail byte) bool // of its punctuation, syllables and everyday ideographs
	telling  func(lead byte) bool        // if set, some lead must pass: the rest it shares with another
}

func within(c, low, high byte) bool { return low <= c && c <= high }

// doubleBytes has the narrower of two overlapping encodings first.
var doubleBytes = []doubleByte{
	{"Shift-JIS", japanese.ShiftJIS, func(lead, trail byte) bool {
		return (within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98)) && trail >= 0x40
	}, nil},
	{"EUC-KR", korean.EUCKR, func(lead, trail byte) bool { return (lead == 0xa1 || within(lead, 0xb0, 0xc8)) && trail > 0xa0 }, nil},
	{"EUC-JP", japanese.EUCJP, func(lead, trail byte) bool {
		return (within(lead, 0xa1, 0xa5) || within(lead, 0xb0, 0xcf)) && trail > 0xa0
	}, func(lead byte) bool { return lead == 0xa4 || lead == 0xa5 }},
	{"GBK", simplifiedchinese.GBK, func(lead, trail byte) bool {
		return (within(lead, 0xa1, 0xa3) || within(lead, 0xb0, 0xd7) || lead == 0xa8 && trail <= 0xba) && trail > 0xa0 // 0xa8 has pinyin
	}, nil},
	{"Big5", traditionalchinese.Big5, func(lead, trail byte) bool { return within(lead, 0xa1, 0xc6) && trail >= 0x40 }, nil},
}

const (
	commonPerRare     = 9 // more refuses a wrong encoding sooner, and a text with rare names too
	commonPerAdjacent = 4 // more admits labels of single characters, and accented Latin too
)

// fits reports whether nearly all of a text's characters are common ones of e, and
// some stand side by side, as accented Latin letters seldom do.
func (e *doubleByte) fits(data []byte) bool {
	common, rare, adjacent, end, told := 0, 0, 0, -1, e.telling == nil
	for at := 0; at+1 < len(data); at++ {
		if data[at] < utf8.RuneSelf {
			continue
		}
		if e.common(data[at], data[at+1]) {
			common++
			if at == end {
				adjacent++
			}
		} else {
			rare++
		}
		told = told || e.telling(data[at])
		at++
		end = at + 1
	}
	return told && commonPerAdjacent*adjacent >= common && common > commonPerRare*rare && decodes(e.encoding, data)
}

func decodes(e encoding.Encoding, data []byte) bool {
	text, err := e.NewDecoder().Bytes(data)
	return err == nil && !bytes.ContainsRune(text, utf8.RuneError)
}

func likeliest(data []byte) (name string, guess encoding.Encoding) {
	for i := range doubleBytes {
		if e := &doubleBytes[i]; e.fits(data) {
			return e.name, e.encoding
		}
	}
	// Accented letters stand among plain ones, and Cyrillic ones in words of their own.
	const shortWord = 3
	high, inWords, run := 0, 0, 0
	for _, c := range data {
		if c < 0xc0 {
			run = 0
			continue
		}
		high++
		run++
		if run == shortWord+1 {
			inWords += run
		} else if run > shortWord {
			inWords++
		}
	}
	if 2*inWords > high && decodes(charmap.Windows1251, data) {
		return "Windows-1251 (Cyrillic)", charmap.Windows1251
	}
	return "Windows-1252 (Latin-1)", charmap.Windows1252
}

// guessEncoding returns the likeliest encoding of a text that declares none and is not
// UTF-8 at an offset and line, and warns that it is a guess.
func (in *Input) guessEncoding(data []byte, bad, line int) (name string, guess encoding.Encoding) {
	const sampleLength = 64 << 10
	sample := data[bytes.LastIndexByte(data[:bad], '\n')+1:]
	if len(sample) > sampleLength {
		sample = sample[:sampleLength+max(bytes.IndexAny(sample[sampleLength:], "\n \""), 0)]
	}
	name, guess = likeliest(sample)
	text, _ := guess.NewDecoder().Bytes(sample)
	var shown string
	for word := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf }) {
		shown = Excerpt(string(word))
		break
	}
	in.Warn("encoding-guessed", line, fmt.Sprintf(
		"byte 0x%02X is not UTF-8, so the file is read as %s, where it starts %s; if that is wrong, save the file as UTF-8", data[bad], name, shown))
	if guess == charmap.Windows1252 && endsInPunctuation(sample) {
		in.encodingDoubt = "the file is not UTF-8, and its encoding may be Shift-JIS, GBK or Big5, in which a character can end in a byte such as \\ or ]: save it as UTF-8"
	}
	return name, guess
}

// endsInPunctuation reports whether a byte beyond ASCII is followed by one that is
// syntax by itself, but could be the second half of a character.
func endsInPunctuation(data []byte) bool {
	for at := 1; at < len(data); at++ {
		if c := data[at]; data[at-1] >= utf8.RuneSelf && c >= '@' && c < utf8.RuneSelf && !isLetter(rune(c)) {
			return true
		}
	}
	return false
}
