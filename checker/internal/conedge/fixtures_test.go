package conedge

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// fixture is an instance whose clusters are the letters a to z. A vertex's name
// starts with its cluster's letter, or with _ if it is in none.
type fixture struct {
	in    *clustered.Instance
	names []string
}

func (f *fixture) Vertex(v int32) string  { return f.names[v] }
func (f *fixture) Cluster(c int32) string { return string('a' + c) }

func newFixture() *fixture {
	return &fixture{in: &clustered.Instance{Parent: slices.Repeat([]int32{clustered.Root}, 26), Next: []int32{}}}
}

func (f *fixture) add(name string) int32 {
	c := int32(name[0]) - 'a'
	if name[0] == '_' {
		c = clustered.Root
	}
	f.names, f.in.Cluster = append(f.names, name), append(f.in.Cluster, c)
	return int32(len(f.names)) - 1
}

// fromFaces returns the simple graph with the given face walks, all in one sense.
func fromFaces(faces ...string) *fixture {
	f := newFixture()
	vertex := func(name string) int32 {
		if v := slices.Index(f.names, name); v >= 0 {
			return int32(v)
		}
		return f.add(name)
	}
	halves := map[[2]int32]int32{}
	half := func(u, v int32) int32 {
		if _, known := halves[[2]int32{u, v}]; !known {
			h := int32(len(f.in.Ends))
			halves[[2]int32{u, v}], halves[[2]int32{v, u}] = h, h+1
			f.in.Ends, f.in.Next = append(f.in.Ends, u, v), append(f.in.Next, none, none)
		}
		return halves[[2]int32{u, v}]
	}
	for _, face := range faces {
		walk := strings.Fields(face)
		for i := range walk {
			u, v, w := vertex(walk[i]), vertex(walk[(i+1)%len(walk)]), vertex(walk[(i+2)%len(walk)])
			back, on := half(v, u), half(v, w)
			f.in.Next[back] = on
		}
	}
	return f
}

// fromCycle returns the cycle through the named vertices.
func fromCycle(names string) *fixture {
	back := strings.Fields(names)
	slices.Reverse(back)
	return fromFaces(names, strings.Join(back, " "))
}

// comb returns a picture in which cluster a is a cycle whose con-edges a1–a2,
// a2–a3 and so on are crossed by the given clusters, in order. Each of those is
// joined up above and below, b outermost.
func comb(teeth ...string) string {
	all := strings.Join(teeth, "")
	levels := int(slices.Max([]byte(all)) - 'a')
	middle, width := 4*levels+2, 4*(len(all)+len(teeth))+1
	rows := make([][]byte, 2*middle+1)
	for y := range rows {
		rows[y] = bytes.Repeat([]byte{' '}, width)
	}
	// line draws a straight line with a vertex at each end and between any two crossings.
	line := func(x, y, dx, dy, length int, letter byte) {
		for i := range length + 1 {
			switch mark := &rows[y+i*dy][x+i*dx]; {
			case i == 0 || i == length || i%4 == 2:
				*mark = letter
			case *mark == ' ':
				*mark = "-|"[dy]
			case *mark != letter:
				*mark = '+'
			}
		}
	}
	copy(rows[middle], strings.Repeat("-", width))
	x, latest := 0, map[byte]int{}
	for _, tooth := range teeth {
		for _, letter := range []byte(tooth) {
			x += 4
			top := 4*int(letter-'b') + 2
			line(x, top, 0, 1, 2*(middle-top), letter)
			if from, seen := latest[letter]; seen {
				line(from, top, 1, 0, x-from, letter)
				line(from, 2*middle-top, 1, 0, x-from, letter)
			}
			latest[letter] = x
		}
		x += 4
		rows[middle][x] = 'a'
	}
	for y := range middle {
		rows[y][0], rows[y][x] = '|', '|'
	}
	copy(rows[0], "+"+strings.Repeat("-", x-1)+"+")
	rows[middle][0] = 'a'
	return string(bytes.Join(rows[:2*middle-1], []byte{'\n'}))
}
