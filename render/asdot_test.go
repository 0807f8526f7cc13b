package render_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/render"
)

func TestAMapsAreaLiesOnItsNode(t *testing.T) {
	for _, page := range []string{"", "dpi=200", `size="1,1"`, `size="9,9!"; pad=1`, `size="1,1"; margin="1,0.5"`} {
		g, err := render.ArrangeBy(t.Context(), parse(t, "digraph {"+page+` a -> {b c}; c [URL=c, label="", shape=box, style=filled, color=red] }`), "dot")
		must(t, err)
		var picture, links bytes.Buffer
		_, err = render.WriteAsDot(t.Context(), &picture, g, "png", "")
		must(t, err)
		_, err = render.WriteAsDot(t.Context(), &links, g, "cmapx", "")
		must(t, err)
		image, err := png.Decode(&picture)
		must(t, err)
		var left, top, right, bottom int
		_, err = fmt.Sscanf(regexp.MustCompile(`coords=.*`).FindString(links.String()), `coords="%d,%d,%d,%d"`, &left, &top, &right, &bottom)
		must(t, err)
		isRed := func(x, y int) bool { return color.RGBAModel.Convert(image.At(x, y)) == color.RGBA{R: 255, A: 255} }
		equal(t, page, []bool{true, true, false, false},
			[]bool{isRed(left+2, top+2), isRed(right-3, bottom-3), isRed(left-2, top-2), isRed(right+1, bottom+1)})
	}
}

func ExampleWriteAsDot() {
	ctx := context.Background()
	g, _, _ := formats.Read(strings.NewReader(`graph site { home [shape=box, URL="index.html"] }`), formats.ReadOptions{})
	g, err := render.ArrangeBy(ctx, g, "neato")
	if err == nil {
		_, err = render.WriteAsDot(ctx, os.Stdout, g, "cmapx", "")
	}
	if err != nil {
		panic(err)
	}
	// Output:
	// <map id="site" name="site">
	// <area shape="rect" href="index.html" alt="" coords="5,5,79,55"/>
	// </map>
}
