// Release builds cpconv for Linux, macOS and Windows, and packs each build with
// the licences and the manual. Run it in the clone:
//
//	go run ./tools/release v1.2.3
//
// The archives and their checksums go to dist. The same commit and Go version
// give the same bytes.
package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const dist = "dist"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || !regexp.MustCompile(`^v\d+\.\d+\.\d+(-[\w.]+)?$`).MatchString(os.Args[1]) {
		log.Fatal("usage: go run ./tools/release v1.2.3")
	}
	if err := release(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func release(version string) error {
	manual, err := readManual()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dist, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, arch := range []string{"amd64", "arm64"} {
			name, data, err := target{version, system, arch}.archive(manual)
			if err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(dist, name), data, 0o666); err != nil {
				return err
			}
			fmt.Println(filepath.Join(dist, name))
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		}
	}
	return os.WriteFile(filepath.Join(dist, "SHA256SUMS"), sums, 0o666)
}

func readManual() (files []file, err error) {
	for _, root := range []string{"README.md", "LICENSE", "NOTICE", "docs", "examples"} {
		err = errors.Join(err, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := os.ReadFile(path)
			files = append(files, file{filepath.ToSlash(path), data, 0o644})
			return err
		}))
	}
	return files, err
}

type target struct {
	version, system, arch string
}

func (t target) archive(manual []file) (name string, data []byte, err error) {
	program, err := t.build()
	if err != nil {
		return "", nil, err
	}
	licences, err := t.licences()
	if err != nil {
		return "", nil, err
	}
	name = strings.Join([]string{"cpconv", t.version, t.system, t.arch}, "_")
	files := slices.Concat([]file{program}, manual, licences)
	if t.system == "windows" {
		data, err = zipped(name, files)
		return name + ".zip", data, err
	}
	data, err = tarred(name, files)
	return name + ".tar.gz", data, err
}

func (t target) goCommand(args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.arch)
	cmd.Stderr = os.Stderr
	return cmd.Output()
}

func (t target) build() (file, error) {
	program := file{name: "cpconv", mode: 0o755}
	if t.system == "windows" {
		program.name += ".exe"
	}
	path := filepath.Join(dist, program.name)
	flags := "-s -w -X main.version=" + t.version
	_, err := t.goCommand("build", "-trimpath", "-ldflags", flags, "-o", path, "./cmd/cpconv")
	if err != nil {
		return program, fmt.Errorf("building for %s/%s: %w", t.system, t.arch, err)
	}
	program.data, err = os.ReadFile(path)
	return program, errors.Join(err, os.Remove(path))
}

// licences returns the licence files of the modules that are linked in.
func (t target) licences() ([]file, error) {
	list, err := t.goCommand("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/cpconv")
	if err != nil {
		return nil, err
	}
	var files []file
	isLicence := regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(list)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !isLicence.MatchString(entry.Name()) {
				continue
			}
			data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			files = append(files, file{"licenses/" + module + "/" + entry.Name(), data, 0o644})
		}
	}
	return files, nil
}
