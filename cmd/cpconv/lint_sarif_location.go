package main

import (
	"bufio"
	"bytes"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/internal/model/naming"
)

type (
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region sarifRegion `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"` // the one after the last
	}
)

// sarifSource is a file to which results point.
type sarifSource struct {
	uri    string
	widths []int // of its first lines, in UTF-16 code units
}

func newSarifSource(path string, lastLine int) sarifSource {
	return sarifSource{sarifURI(path), lineWidths(path, lastLine)}
}

// at returns the whole of a line, or only its start if its width is unknown.
func (s sarifSource) at(line int) (location sarifLocation) {
	line = max(line, 1)
	region := sarifRegion{StartLine: line, StartColumn: 1, EndLine: line, EndColumn: 1}
	if line <= len(s.widths) {
		region.EndColumn += s.widths[line-1]
	}
	location.Physical.Artifact.URI, location.Physical.Region = s.uri, region
	return location
}

// sarifURI names a file from the working folder if it lies in there. It follows links
// that stay in there, since GitHub shows no result in a link.
func sarifURI(path string) string {
	name := naming.Path(path)
	if target, err := filepath.EvalSymlinks(filepath.FromSlash(name)); err == nil && filepath.IsLocal(naming.Path(target)) {
		name = naming.Path(target)
	}
	uri := url.URL{Path: name}
	if filepath.IsAbs(path) && !filepath.IsLocal(filepath.FromSlash(name)) {
		uri = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	}
	return uri.String()
}

// lineWidths measures up to count lines of a file, as far as it can be read again as UTF-8.
func lineWidths(path string, count int) (widths []int) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // it was only read
	lines := bufio.NewScanner(file)
	lines.Buffer(nil, formats.DefaultMaxBytes)
	for len(widths) < count && lines.Scan() && utf8.Valid(lines.Bytes()) {
		width := 0
		for _, c := range string(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff"))) {
			width += utf16.RuneLen(c)
		}
		widths = append(widths, width)
	}
	return widths
}
