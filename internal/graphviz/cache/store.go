package cache

import (
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	library    = "go-graphviz" // the folder that go-graphviz makes
	sealSuffix = ".seal"
	tempSuffix = ".tmp"

	entryRoom = 8 << 20   // bytes that a new entry may need
	abandoned = time.Hour // the age at which a draft has no writer
)

// store is a folder of compiled code, which lies in HOME/go-graphviz/ENGINE/ENTRY.
// An entry is trusted only beside its seal: an empty file named after the entry,
// its size and its checksum. A run that finds none compiles into a draft folder
// of its own and renames that into place, so runs need no lock.
type store struct {
	home   string
	work   string   // go-graphviz's temporary folder: home, or a draft in it
	sealed []string // the entries found sound
}

// open returns a store in which go-graphviz can read an entry or else write
// one, or nil.
func open(home string) *store {
	if info, err := os.Lstat(home); err == nil && !info.IsDir() {
		_ = os.Remove(home) // if it stays, MkdirTemp fails below
	}
	shared := filepath.Join(home, library)
	if _, err := os.Lstat(shared); err == nil {
		if found := entries(shared); len(found) > 0 && !slices.ContainsFunc(found, unfit) {
			return &store{home: home, work: home, sealed: found}
		}
		_ = os.RemoveAll(shared) // if it stays, the draft is not kept
	}
	_ = os.Mkdir(home, 0o700)
	sweep(home)
	draft, err := os.MkdirTemp(home, "*"+tempSuffix)
	if err != nil {
		return nil
	}
	if !writable(draft, entryRoom) {
		_ = os.RemoveAll(draft)
		return nil
	}
	return &store{home: home, work: draft}
}

// publish seals the entries written since open and moves them into place. If
// that fails, another run was first or the next one compiles again.
func (s *store) publish() {
	written := filepath.Join(s.work, library)
	for _, entry := range entries(written) {
		if slices.Contains(s.sealed, entry) {
			continue
		}
		if name, err := sealName(entry); err == nil {
			_ = os.WriteFile(name, nil, 0o600)
		}
	}
	if s.work != s.home {
		_ = os.Rename(written, filepath.Join(s.home, library))
		_ = os.RemoveAll(s.work)
	}
}

// entries lists the compiled code below a go-graphviz folder.
func entries(folder string) []string {
	var paths []string
	engines, _ := os.ReadDir(folder)
	for _, engine := range engines {
		files, _ := os.ReadDir(filepath.Join(folder, engine.Name()))
		for _, file := range files {
			if name := file.Name(); !strings.HasSuffix(name, sealSuffix) && !strings.HasSuffix(name, tempSuffix) {
				paths = append(paths, filepath.Join(folder, engine.Name(), name))
			}
		}
	}
	return paths
}

// unfit reports whether an entry lacks its seal, or no other could be put beside
// it, as happens when the same home is used with another kind of processor.
func unfit(entry string) bool {
	name, err := sealName(entry)
	if err == nil {
		_, err = os.Lstat(name)
	}
	return err != nil || !writable(filepath.Dir(entry), 0)
}

// sealName returns the path of the seal for an entry's present content.
func sealName(entry string) (string, error) {
	f, err := os.Open(entry)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	size, err := io.Copy(sum, f)
	return entry + "." + strconv.FormatInt(size, 10) + "." + strconv.FormatUint(uint64(sum.Sum32()), 16) + sealSuffix, err
}

// writable reports whether a file of the given size can be written in a folder.
func writable(folder string, size int) bool {
	f, err := os.CreateTemp(folder, "*"+tempSuffix)
	if err != nil {
		return false
	}
	block := make([]byte, min(size, 64<<10))
	for ; size > 0 && err == nil; size -= len(block) {
		_, err = f.Write(block)
	}
	closeErr := f.Close()
	return os.Remove(f.Name()) == nil && err == nil && closeErr == nil
}

// sweep removes the drafts that killed runs left behind.
func sweep(home string) {
	files, _ := os.ReadDir(home)
	for _, file := range files {
		info, err := file.Info()
		if err == nil && strings.HasSuffix(file.Name(), tempSuffix) && time.Since(info.ModTime()) > abandoned {
			_ = os.RemoveAll(filepath.Join(home, file.Name()))
		}
	}
}
