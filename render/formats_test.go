package render_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

// everything has each kind of item and paint.
const everything = `digraph { bgcolor="white:lightblue"; node [fontname=Helvetica]
	subgraph cluster_a { label=<<b>Bold</b> <u>line</u>>; style="filled,rounded"; fillcolor="#ffff0080"
		a [label="Grüße" style="radial,dashed" fillcolor="white:orange" URL="https://example.org/ä"] }
	b [shape=none label="" image="icon.svg"]; c [shape=none label="" image="icon.png"]
	a -> b [penwidth=4]; a -> c [label="Привет"] }`

func decode(t *testing.T, data string) image.Image {
	t.Helper()
	picture, err := png.Decode(strings.NewReader(data))
	must(t, err)
	return picture
}

// through returns what a program makes of some data. It skips the test if there is no such program.
func through(t *testing.T, data, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
	var out, complaints bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(data), &out, &complaints
	must(t, cmd.Run())
	equal(t, "the complaints of "+program, "", complaints.String())
	return out.String()
}

// unlike returns the share of squares of 8 pixels whose mean colours differ plainly.
func unlike(a, b image.Image) float64 {
	const side = 8
	differing, all, both := 0, 0, a.Bounds().Intersect(b.Bounds())
	for top := 0; top+side <= both.Max.Y; top += side {
		for left := 0; left+side <= both.Max.X; left += side {
			var red, blue int
			for k := range side * side {
				r1, _, b1, _ := a.At(left+k%side, top+k/side).RGBA()
				r2, _, b2, _ := b.At(left+k%side, top+k/side).RGBA()
				red, blue = red+int(r1)-int(r2), blue+int(b1)-int(b2)
			}
			all++
			if max(red, -red, blue, -blue) > side*side*0xffff/6 {
				differing++
			}
		}
	}
	return float64(differing) / float64(all)
}

func TestTheFormatsAgree(t *testing.T) {
	as := func(format render.Format) string {
		picture, kinds := asItStands(t, everything, render.WriteOptions{Format: format, Images: "testdata"})
		equal(t, "warnings", "", kinds)
		return picture
	}
	ours := decode(t, as(render.PNG))
	for format, command := range map[render.Format][]string{
		render.SVG: {"rsvg-convert", "--dpi-x=144", "--dpi-y=144"},
		render.PDF: {"pdftoppm", "-r", "144", "-png", "-"},
	} {
		t.Run(string(format), func(t *testing.T) {
			if format == render.SVG && !strings.Contains(through(t, "", "fc-match", "Times"), "Liberation") {
				t.Skip("the Liberation fonts, in which the PNG is set, are not installed")
			}
			if share := unlike(ours, decode(t, through(t, as(format), command[0], command[1:]...))); share > 0.005 {
				t.Errorf("%.1f%% of the picture differs from the PNG", 100*share)
			}
		})
	}
}

func TestMarksAreCopiedFromAPDFWithTheirLetters(t *testing.T) {
	for _, label := range []string{"aq\u0323\u0307b", "नमस्ते दुनिया"} {
		file, _ := asItStands(t, `graph { a [label="`+label+`"] }`, render.WriteOptions{Format: render.PDF})
		equal(t, "the text", label, strings.TrimSpace(through(t, file, "pdftotext", "-", "-")))
	}
}

func TestPDFHasTextFontsAndLinks(t *testing.T) {
	file, _ := asItStands(t, everything, render.WriteOptions{Format: render.PDF, Images: "testdata"})
	again, _ := asItStands(t, everything, render.WriteOptions{Format: render.PDF, Images: "testdata"})
	if file != again || len(file) > 30_000 {
		t.Errorf("the file has %d bytes, and then %d", len(file), len(again))
	}
	for program, want := range map[string][]string{
		"pdftotext - -":  {"Bold line", "Grüße", "Привет", "Text"},
		"pdffonts -":     {"+LiberationSerif-Bold", "yes yes yes"},
		"pdfinfo -url -": {"https://example.org/%C3%A4"},
	} {
		words := strings.Fields(program)
		got := through(t, file, words[0], words[1:]...)
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s finds no %q:\n%s", words[0], part, got)
			}
		}
	}
}

func TestScale(t *testing.T) {
	const box = `graph { a [shape=box pos="0,0" width=1 height=0.5] }`
	picture, kinds := asItStands(t, box, render.WriteOptions{Format: render.PNG, Scale: 3})
	equal(t, "the size", image.Point{X: 3 * 97, Y: 3 * 61}, decode(t, picture).Bounds().Size())
	equal(t, "warnings", "", kinds)
	_, kinds = asItStands(t, `graph { bb="0,0,1,1"; a [pos="0,0"]; b [pos="900000,0"] }`, render.WriteOptions{Format: render.PNG, Scale: 3})
	equal(t, "warnings", "scale", kinds)
}

func TestACharacterThatNoFontHasIsWarnedOf(t *testing.T) {
	_, kinds := asItStands(t, "graph { a [label=\"\U000e0fff\U0010fffd\"] }", render.WriteOptions{Format: render.PDF})
	equal(t, "warnings", "missing-glyph", kinds)
}

func TestNamedImages(t *testing.T) {
	for _, attrs := range []string{
		`shape=none label="" image="icon.png"`, `label="" shapefile="icon.png"`,
		`shape=none label=<<table><tr><td><IMG SRC="icon.png"/></td></tr></table>>`,
		`shape=none label=<<table><tr><td fixedsize="true" width="20" height="20"><img src="icon.png"></img></td></tr></table>>`,
	} {
		picture, kinds := asItStands(t, "graph { a ["+attrs+"] }", render.WriteOptions{Images: "testdata"})
		if node := groups(t, picture, "node")[0]; len(node.FindElements("use")) != 1 || kinds != "" || !strings.Contains(picture, "data:image/png;base64,") {
			t.Errorf("%s: the warnings are %q, and the picture is\n%s", attrs, kinds, picture)
		}
		picture, kinds = asItStands(t, "graph { a ["+attrs+"] }", render.WriteOptions{})
		equal(t, attrs+", with no folder", "icon.png image", text(groups(t, picture, "node")...)+" "+kinds)
	}
}

func TestANodeGrowsForItsImage(t *testing.T) {
	g := parse(t, `graph { a [shape=box image="icon.svg"]; b [shape=box image="icon.svg" fixedsize=true] }`)
	fitted := render.FitImages(g, "testdata")
	equal(t, "boxes", []*graph.Box{{Width: 77, Height: 77}, nil, nil}, []*graph.Box{fitted.Nodes[0].Box, fitted.Nodes[1].Box, g.Nodes[0].Box})
}

func TestEmbeddedImages(t *testing.T) {
	icon, err := os.ReadFile("testdata/icon.svg")
	must(t, err)
	g := &graph.Graph{}
	for i, data := range []string{string(icon), string(icon), "<svg"} {
		g.Nodes = append(g.Nodes, graph.Node{
			ID: string(rune('a' + i)), Cluster: graph.None, Box: &graph.Box{X: 90 * float64(i), Width: 60, Height: 60, Placed: true},
			Style: &graph.Style{Image: graph.Image{MediaType: "image/svg+xml", Data: data}},
		})
	}
	var out strings.Builder
	warnings, err := render.Write(t.Context(), &out, g, render.WriteOptions{})
	must(t, err)
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, `the image in "c" is not shown`) {
		t.Errorf("the warnings are %v", warnings)
	}
	count := func(part string) int { return strings.Count(out.String(), part) }
	equal(t, "uses, definitions and scripts", []int{2, 1, 0}, []int{count("<use"), count(">Text<"), count("alert")})
}
