package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\xef\xbb\xbf"

// NotAFormat ends the message about a file of some other kind.
const NotAFormat = "not GraphML, GML or DOT"

// decode returns data as UTF-8 with no byte-order mark and with "\n" for every
// line end. It takes data over, and makes no copy of what is UTF-8 already.
func decode(data []byte, in *Input) (string, error) {
	if what := otherFileType(data); what != "" {
		return "", in.Fail(0, 0, "this is "+what)
	}
	var err error
	width, order := wideUnits(data)
	if width > 1 {
		in.encoding = wideEncoding(width, order)
		data, err = fromWide(data, width, order, in)
	} else {
		data, err = fromNarrow(data, in)
	}
	if err != nil {
		return "", err
	}
	marks := 0
	for ; bytes.HasPrefix(data, []byte(byteOrderMark)); marks++ {
		data = data[len(byteOrderMark):]
	}
	if !in.Lean {
		in.Source = &Source{whole: unsafe.String(unsafe.SliceData(data), len(data)), marks: strings.Repeat(byteOrderMark, marks), encoding: in.encoding, wide: width > 1}
		if bytes.IndexByte(data, '\r') >= 0 {
			data = bytes.Clone(data)
		}
	}
	data = unixLines(bytes.TrimRight(data, "\x00\x1a")) // padding, and the end-of-file mark of DOS
	return unsafe.String(unsafe.SliceData(data), len(data)), nil
}

// wideEncoding returns UTF-16 or UTF-32, in which a byte-order mark is a character like any other.
func wideEncoding(width int, order binary.ByteOrder) encoding.Encoding {
	switch big := order == binary.BigEndian; {
	case width == 2 && big:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case width == 2:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case big:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
}

// otherFileType describes a binary file that may be taken for a graph.
func otherFileType(data []byte) string {
	const unpack = "; unpack it first (gzip is the only compression read)"
	for _, known := range []struct{ magic, what string }{
		{"PK\x03\x04", "a zip archive" + unpack},
		{"BZh", "a bzip2 file" + unpack},
		{"\xfd7zXZ\x00", "an xz file" + unpack},
		{"\x28\xb5\x2f\xfd", "a Zstandard file" + unpack},
		{"\x1f\x8b", "compressed twice; unpack it first"},
		{"\x89PNG", "a PNG image, " + NotAFormat},
		{"\xff\xd8\xff", "a JPEG image, " + NotAFormat},
		{"%PDF-", "a PDF document, " + NotAFormat},
		{"\xd0\xcf\x11\xe0", "a Microsoft Office document, " + NotAFormat},
		{`{\rtf`, "rich text (RTF); save it as plain text"},
	} {
		if bytes.HasPrefix(data, []byte(known.magic)) {
			return known.what
		}
	}
	return ""
}

// wideUnits returns the bytes in a code unit of UTF-16 or UTF-32 text, and
// otherwise 1. With no byte-order mark it goes by the first character, which is
// ASCII in every format.
func wideUnits(data []byte) (width int, order binary.ByteOrder) {
	if len(data) < 2 {
		return 1, nil
	}
	starts := func(unit uint32) bool { return unit == 0xfeff || unit >= '\t' && unit < utf8.RuneSelf }
	orders := []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}
	for _, order := range orders {
		if len(data) >= 4 && starts(order.Uint32(data)) {
			return 4, order
		}
	}
	for _, order := range orders {
		if starts(uint32(order.Uint16(data))) {
			return 2, order
		}
	}
	return 1, nil
}

// fromWide converts UTF-16 or UTF-32.
func fromWide(data []byte, width int, order binary.ByteOrder, in *Input) ([]byte, error) {
	text := make([]byte, 0, len(data)/width+len(data)/16)
	for len(data) >= width {
		r, size := rune(order.Uint16(data)), width
		if width == 4 {
			r = rune(order.Uint32(data))
		} else if utf16.IsSurrogate(r) && len(data) >= 4 {
			if whole := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); whole != utf8.RuneError {
				r, size = whole, 4
			}
		}
		if !utf8.ValidRune(r) {
			return nil, in.Fail(lineAt(text, len(text)), 0, fmt.Sprintf("the text is not valid UTF-%d", 8*width))
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	if len(bytes.TrimSpace(data)) > 0 { // a program that knew no better may have added a line end
		return nil, in.Fail(lineAt(text, len(text)), 0, fmt.Sprintf("the UTF-%d text ends in the middle of a character", 8*width))
	}
	return text, nil
}

var (
	// XMLEncoding finds the encoding that a document declares.
	XMLEncoding = regexp.MustCompile(`^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']`)
	dotCharset  = regexp.MustCompile(`^charset"?\s*=\s*"?([\w-]+)`)
)

// fromNarrow converts text whose ASCII characters are single bytes. Text that
// is valid UTF-8 is taken as that whatever it declares: editors convert a file
// and leave its declaration, while other encodings hardly ever pass for UTF-8.
func fromNarrow(data []byte, in *Input) ([]byte, error) {
	if utf8.Valid(data) {
		return data, nil
	}
	bad, mostlyValid := firstInvalid(data)
	if !utf8.FullRune(data[bad:]) { // the file was cut short, as its reader will say
		return data[:bad], nil
	}
	line := lineAt(data, bad)
	if bytes.IndexByte(bytes.TrimRight(data, "\x00"), 0) >= 0 {
		return nil, in.Fail(0, 0, "this is a binary file, "+NotAFormat)
	}
	name := declaredEncoding(data)
	declared, err := encodingNamed(name)
	switch {
	case bytes.HasPrefix(data, []byte(byteOrderMark)), declared == nil && mostlyValid:
		return nil, in.Fail(line, 0, fmt.Sprintf("byte 0x%02X is not UTF-8, though the rest of the text is; save the file in one encoding", data[bad]))
	case err != nil:
		return nil, in.Fail(line, 0, fmt.Sprintf("the text is in the unknown encoding %s; save the file as UTF-8", Excerpt(name)))
	case declared != nil:
		name = Excerpt(name)
	default:
		name, declared = in.guessEncoding(data, bad, line)
	}
	in.encoding = declared
	text, err := declared.NewDecoder().Bytes(data)
	if err != nil {
		return nil, in.Fail(line, 0, fmt.Sprintf("the text is not valid %s: %v", name, err))
	}
	if at := bytes.IndexRune(text, utf8.RuneError); at >= 0 {
		return nil, in.Fail(lineAt(text, at), 0, fmt.Sprintf("the text is not valid UTF-8 or %s; save the file as UTF-8", name))
	}
	return text, nil
}

// firstInvalid returns where data is first not UTF-8, and whether it is UTF-8
// with a few stray bytes: bytes of other encodings seldom pass for a character.
func firstInvalid(data []byte) (first int, mostlyValid bool) {
	valid, invalid := 0, 0
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
			if invalid == 1 {
				first = at
			}
		}
		at += size
	}
	return first, valid >= invalid
}

// declaredEncoding returns the encoding that an XML declaration or DOT's charset
// attribute names, or "".
func declaredEncoding(data []byte) string {
	const reach = 512
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		if match := XMLEncoding.FindSubmatch(data[:min(len(data), reach)]); match != nil {
			return string(match[1])
		}
		return ""
	}
	for rest := data; ; rest = rest[1:] {
		at := bytes.Index(rest, []byte("charset"))
		if at < 0 {
			return ""
		}
		rest = rest[at:]
		if match := dotCharset.FindSubmatch(rest[:min(len(rest), reach)]); match != nil {
			return string(match[1])
		}
	}
}

// encodingNamed returns nil for a name that says nothing about text that is
// not Unicode. Like browsers, it takes Latin-1 for its superset Windows-1252.
func encodingNamed(name string) (encoding.Encoding, error) {
	switch name = strings.ToLower(name); {
	case name == "", strings.HasPrefix(name, "utf"), strings.Contains(name, "ascii"):
		return nil, nil
	case name == "latin-1", name == "iso_8859-1":
		name = "latin1"
	case name == "big-5":
		name = "big5"
	}
	return htmlindex.Get(name)
}

func lineAt(data []byte, offset int) int {
	before := data[:offset]
	return 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
}

// unixLines turns CRLF and CR into LF, in place.
func unixLines(data []byte) []byte {
	kept := bytes.IndexByte(data, '\r')
	if kept < 0 {
		return data
	}
	for rest := data[kept:]; len(rest) > 0; {
		// The end of a line that was converted twice is CR CR LF.
		if after, doubled := bytes.CutPrefix(rest, []byte("\r\r\n")); doubled {
			rest = after
		} else {
			rest = bytes.TrimPrefix(rest[1:], []byte("\n"))
		}
		data[kept] = '\n'
		end := bytes.IndexByte(rest, '\r')
		if end < 0 {
			end = len(rest)
		}
		kept += 1 + copy(data[kept+1:], rest[:end])
		rest = rest[end:]
	}
	return data[:kept]
}
