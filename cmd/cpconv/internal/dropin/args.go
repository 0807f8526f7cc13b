package dropin

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/internal/graphviz"
)

// Usage lists the flags.
const Usage = `Usage: dot [-Vq?] [-(GNE)name=value] [-(KTo)value] [-O] [FILE...]

 -Tformat     svg, png, pdf, cmapx, json, json0, plain, dot (the default), xdot, canon...
 -ofile       write to a file; the n-th -o goes with the n-th -T
 -O           name each output after its input, with the format added
 -Gname=value set a default for the graph; -N for nodes, and -E for edges
 -Kengine     have the built-in Graphviz lay out with neato, fdp, sfdp, circo, twopi...
 -n[2], -s[N] as for neato: keep the positions; give their unit
 -q           print no warnings
 -V           print the version

With no FILE, standard input is read. Images are read only within the folders that
GV_FILE_PATH lists, or else the current one.`

// commandLine is what the arguments ask for.
type commandLine struct {
	files     []string
	outputs   []output // at least one
	autoNames bool
	defaults  string // statements for the start of each graph
	engine    graphviz.Engine
	neatoNoOp graphviz.Engine // what -n makes of neato

	quiet, version, help bool
}

// output is a format and where it goes.
type output struct {
	format  string // such as "png"
	variant string // the renderer and formatter of "png:cairo:gd", which only name the file
	path    string // "" for standard output
}

// complaint is a fault in the arguments, in the words that Graphviz has for it.
type complaint string

func (c complaint) Error() string { return string(c) }

func parseArgs(args []string) (*commandLine, error) {
	c := &commandLine{engine: graphviz.Dot}
	var paths []string
	for ; len(args) > 0; args = args[1:] {
		arg := args[0]
		switch {
		case arg == "--version":
			arg = "-V"
		case arg == "--help":
			arg = "-?"
		case len(arg) < 2 || arg[0] != '-':
			c.files = append(c.files, arg)
			continue
		}
		flag, value := arg[1], arg[2:]
		if value == "" && strings.IndexByte("TKol", flag) >= 0 && len(args) > 1 {
			value, args = args[1], args[1:]
		}
		if value == "" && strings.IndexByte("TKolGNE", flag) >= 0 {
			return nil, complaint(fmt.Sprintf("Missing argument for -%c flag\n%s", flag, Usage))
		}
		if flag == 'o' {
			paths = append(paths, value)
		} else if err := c.set(flag, value); err != nil {
			return nil, err
		}
	}
	for len(c.outputs) < max(len(paths), 1) {
		c.outputs = append(c.outputs, output{format: "dot"})
	}
	for i, path := range paths {
		c.outputs[i].path = path
	}
	return c, nil
}

func (c *commandLine) set(flag byte, value string) error {
	switch flag {
	case 'T':
		format, variant, _ := strings.Cut(value, ":")
		if !slices.Contains(formatNames(), format) {
			return complaint(fmt.Sprintf("Format: %q not recognized. Use one of: %s", value, strings.Join(formatNames(), " ")))
		}
		c.outputs = append(c.outputs, output{format: format, variant: variant})
	case 'K':
		c.engine = graphviz.Engine(value)
		if !c.engine.Known() {
			return errNoEngine(c.engine)
		}
	case 'G':
		c.addDefault("graph", value)
	case 'N':
		c.addDefault("node", value)
	case 'E':
		c.addDefault("edge", value)
	case 's':
		c.addDefault("graph", "inputscale="+cmp.Or(value, "72"))
	case 'n':
		c.neatoNoOp = graphviz.Keep
		if value == "" || value == "1" {
			c.neatoNoOp = "nop"
		}
	case 'O':
		c.autoNames = true
	case 'q':
		c.quiet = value != "0"
	case 'V':
		c.version = true
	case '?':
		c.help = true
	case 'v', 'x', 'l', 'L': // these change nothing that a program relies on
	default:
		return complaint(fmt.Sprintf("Error: dot: option -%c%s unrecognized\n\n%s", flag, value, Usage))
	}
	return nil
}

func errNoEngine(engine graphviz.Engine) error {
	return fmt.Errorf("there is no layout engine %q; use one of: circo dot fdp neato nop nop1 nop2 osage patchwork sfdp twopi", engine)
}

// addDefault takes "name=value", or a name alone for true. The statement is on one line,
// so that the file's lines keep their numbers.
func (c *commandLine) addDefault(kind, assignment string) {
	name, value, hasValue := strings.Cut(assignment, "=")
	if !hasValue {
		value = "true"
	}
	c.defaults += kind + "[" + quoted(name) + "=" + quoted(value) + "];"
}

var quoter = strings.NewReplacer(`\\`, `\\`, `\"`, `\"`, `"`, `\"`, "\n", `\n`)

func quoted(text string) string {
	if ends := len(text) - len(strings.TrimRight(text, `\`)); ends%2 == 1 {
		text += `\`
	}
	return `"` + quoter.Replace(text) + `"`
}

// autoName returns the file that -O writes for the graph with an index in an input file.
func (o output) autoName(input string, index int) string {
	parts := []string{input}
	if input == "-" {
		parts[0] = "noname.gv"
	}
	if index > 0 {
		parts = append(parts, fmt.Sprint(index+1))
	}
	variants := strings.FieldsFunc(o.variant, func(r rune) bool { return r == ':' })
	slices.Reverse(variants)
	return strings.Join(append(append(parts, variants...), o.format), ".")
}

// EngineNamed returns the engine of the Graphviz program that a path names, as "dot" and
// "bin/cpconv-neato" do, or "".
func EngineNamed(program string) string {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	if engine := graphviz.Engine(strings.TrimPrefix(name, "cpconv-")); engine.Known() && !engine.KeepsPlaces() {
		return string(engine)
	}
	return ""
}
