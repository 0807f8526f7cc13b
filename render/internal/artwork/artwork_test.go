package artwork

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
)

func decode(data string) (*Decoded, error) {
	l, _ := Open("")
	return l.Decode(graph.Image{Data: data})
}

func document100(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="100" height="100">` + body + `</svg>`
}

// describe gives each layer's bounds in the artwork's plane, its fill, and how many clips it has.
func describe(a *scene.Artwork) string {
	var parts []string
	for _, layer := range a.Layers {
		layer.Points = layer.Transform.ApplyAll(layer.Points)
		box, fill := layer.Extent(), layer.Fill.Flat()
		part := fmt.Sprintf("%.0f,%.0f %.0f,%.0f %s/%d", box.Min.X+0.001, box.Min.Y+0.001, box.Max.X+0.001, box.Max.Y+0.001, scene.Hex(fill), fill.A)
		for clip := layer.Clip; clip != nil; clip = clip.Outer {
			part += "*"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func TestDrawings(t *testing.T) {
	const box = `<rect id="r" width="10" height="10"`
	for body, want := range map[string]string{
		`<path d="M10 10h20v5l-5.5.5zm40 0 5 5"/>`:                                              "10,10 55,16 #000000/255",
		`<path d="M10,50a20 20 0 1140 0"/>`:                                                     "10,30 50,50 #000000/255",
		`<path d="M10,50A5 5 0 0 0 50 50"/>`:                                                    "10,50 50,70 #000000/255",
		`<path d="M0 50Q20 10 40 50T80 50L9 oops"/>`:                                            "0,30 80,70 #000000/255",
		`<path d="M0 50c0-40 40-40 40 0s40 40 40 0"/>`:                                          "0,20 80,80 #000000/255",
		`<polygon points="1e1,10 20,10 20,30" fill="rgb(100%,0,0)"/>`:                           "10,10 20,30 #ff0000/255",
		`<g transform="translate(50) scale(2)" opacity=".5" fill="#0f0">` + box + `/></g>`:      "50,0 70,20 #00ff00/128",
		box + ` transform="rotate(90 20 20)" color="navy" fill="currentColor"/>`:                "30,0 40,10 #000080/255",
		`<style>rect{fill:red} .a,.b{fill:blue}</style>` + box + ` class="b" fill="lime"/>`:     "0,0 10,10 #0000ff/255",
		`<defs>` + box + `/></defs><use xlink:href="#r" x="5" style="fill: red"/>`:              "5,0 15,10 #ff0000/255",
		`<symbol id="s" viewBox="0 0 10 10">` + box + `/></symbol><use href="#s" height="50"/>`: "25,0 75,50 #000000/255",
		`<clipPath id="c"><circle r="5"/></clipPath>` + box + ` clip-path="url(#c)"/>`:          "0,0 10,10 #000000/255**",
		`<circle r="10"/>` + box + ` display="none"/>`:                                          "-10,-10 10,10 #000000/255*",
		`<linearGradient id="a"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
		 <radialGradient id="b" href="#a"/>` + box + ` fill="url(#b)"/>`: "0,0 10,10 #800080/255",
		`<g id="g">` + box + `/><use href="#g"/></g>`: "0,0 10,10 #000000/255",
	} {
		decoded, err := decode(document100(body))
		if err != nil {
			t.Errorf("%s: %v", body, err)
		} else if got := describe(decoded.Whole); got != want || decoded.Lost != "" {
			t.Errorf("%s:\n got %s, losing %q\nwant %s", body, got, decoded.Lost, want)
		}
	}
}

func TestSizes(t *testing.T) {
	for attrs, want := range map[string]string{
		`width="1in" height="48px"`: "{72 36} 96", `viewBox="0 0 40 20" width="100%"`: "{30 15} 40", `viewBox="0 0 40 20" height="40"`: "{60 30} 80", ``: "{6 3} 10",
	} {
		decoded, err := decode(`<?xml version="1.0" encoding="iso-8859-1"?><!DOCTYPE svg [<!ENTITY w "8">]><svg ` + attrs + `><rect x="2" width="&w;" height="4"/></svg>`)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(decoded.Size, " ", decoded.Whole.Box.Max.X); got != want || decoded.Trimmed.Box.Min.X < 2 {
			t.Errorf("%s: got %s and the ink %v, want %s", attrs, got, decoded.Trimmed.Box, want)
		}
	}
}

func pixels(t *testing.T) (asPNG, asJPEG, asGIF string) {
	var files [3]bytes.Buffer
	grey := image.NewGray(image.Rect(0, 0, 8, 4))
	if err := errors.Join(png.Encode(&files[0], grey), jpeg.Encode(&files[1], grey, nil), gif.Encode(&files[2], grey, nil)); err != nil {
		t.Fatal(err)
	}
	return files[0].String(), files[1].String(), files[2].String()
}

func TestBitmaps(t *testing.T) {
	asPNG, asJPEG, asGIF := pixels(t)
	for data, want := range map[string]string{asPNG: "image/png", asJPEG: "image/jpeg", asGIF: "image/png"} {
		if decoded, err := decode(data); err != nil || decoded.Whole.File.MediaType != want || decoded.Size != (graph.Size{Width: 6, Height: 3}) {
			t.Errorf("%.4q: %+v, %v", data, decoded, err)
		}
	}
	inner, err := decode(document100(`<image href="data:image/png;base64,` + base64.StdEncoding.EncodeToString([]byte(asPNG)) + `" width="80" height="80"/>`))
	if err != nil || describe(inner.Whole) != "0,20 80,60 #000000/0" {
		t.Errorf("in an SVG file: %+v, %v", inner, err)
	}
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	for body, want := range map[string]string{
		`<image href="icon.png"/>`:                        "links to other files",
		`<foreignObject><p>x</p></foreignObject>`:         "HTML",
		`<filter id="f"/><g filter="url(#f)"/>`:           "filters",
		`<script>x()</script><use href="other.svg#a"/>`:   "",
		`<pattern id="p"/><circle r="1" fill="url(#p)"/>`: "patterns",
	} {
		if decoded, err := decode(document100(body)); err != nil || decoded.Lost != want || len(decoded.Whole.Layers) > 0 {
			t.Errorf("%s: %+v, %v", body, decoded, err)
		}
	}
}

func TestRefuses(t *testing.T) {
	asPNG, _, _ := pixels(t)
	vast := []byte(asPNG)
	copy(vast[16:], "\x00\x01\x00\x00\x00\x01\x00\x00")
	binary.BigEndian.PutUint32(vast[29:], crc32.ChecksumIEEE(vast[12:29]))
	doubling := `<rect id="g0" width="1" height="1"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="g%d"><use href="#g%d"/><use href="#g%[2]d"/></g>`, i+1, i)
	}
	for data, want := range map[string]string{
		string(vast): "65536 by 65536 pixels", asPNG[:40]: "EOF", "words": "no SVG, PNG", "<html/>": "no SVG, PNG", "<svg/>": "no size", "<svg><g": "broken",
		document100(doubling): "too many shapes", document100(strings.Repeat("<g>", 500)): "too deeply",
		document100(`<line x2="1e9" stroke="red" stroke-dasharray="1"/>`): "too many shapes",
	} {
		if _, err := decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", data, err, want)
		}
	}
}

func TestLoadStaysInItsFolder(t *testing.T) {
	asPNG, _, _ := pixels(t)
	outer := t.TempDir()
	folder := filepath.Join(outer, "icons")
	if err := errors.Join(os.MkdirAll(filepath.Join(folder, "sub"), 0o700),
		os.WriteFile(filepath.Join(folder, "in.png"), []byte(asPNG), 0o600), os.WriteFile(filepath.Join(outer, "out.png"), []byte(asPNG), 0o600)); err != nil {
		t.Fatal(err)
	}
	_ = os.Symlink("../out.png", filepath.Join(folder, "link.png")) // without it there is no such file
	l, err := Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	for name, want := range map[string]bool{
		"in.png": true, "sub/../in.png": true, filepath.Join(folder, "in.png"): true,
		"../out.png": false, filepath.Join(outer, "out.png"): false, "link.png": false, "sub": false, "": false,
	} {
		if _, err := l.Load(name); (err == nil) != want {
			t.Errorf("%q: %v", name, err)
		}
	}
}
