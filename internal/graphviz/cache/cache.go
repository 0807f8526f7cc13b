// Package cache gives go-graphviz a safe place for its compiled code.
//
// While it is initialised, go-graphviz compiles a WebAssembly module through a
// cache in the temporary folder, and panics before main if that cache belongs to
// another user, is damaged or cannot be written. This package runs first and
// points the temporary folder at a private, checked one, or at none.
//
// Of the packages whose imports are initialised, Go takes the first by import path.
// This one waits for the same imports as go-graphviz's WebAssembly package and no
// others, so it runs directly before that, and package restore directly after. The
// host's own packages never see the change.
package cache

import (
	_ "embed" // as above
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"

	_ "github.com/tetratelabs/wazero" // as above
	_ "github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

var (
	chosen    *store // nil if there is no cache
	original  string
	wasSet    bool
	gcPercent int
)

func init() {
	gcPercent = debug.SetGCPercent(-1) // nearly all that go-graphviz is about to allocate stays
	original, wasSet = os.LookupEnv(tempVariable)
	chosen = choose(candidates(), buildName())
	// Nothing can be made below the null device, which turns the cache off.
	target := os.DevNull
	if chosen != nil {
		target = chosen.work
	}
	_ = os.Setenv(tempVariable, target) // fails only for an invalid name
}

// Finish restores the environment and keeps what go-graphviz has just
// compiled. It must be called once go-graphviz is initialised.
func Finish() {
	debug.SetGCPercent(gcPercent)
	if wasSet {
		_ = os.Setenv(tempVariable, original)
	} else {
		_ = os.Unsetenv(tempVariable)
	}
	if chosen != nil {
		chosen.publish()
	}
}

// Folder returns where the compiled code is kept, or "".
func Folder() string {
	if chosen == nil {
		return ""
	}
	return filepath.Join(chosen.home, library)
}

// candidates lists the folders that may become this user's cache, best first.
func candidates() []string {
	var list []string
	if base, err := os.UserCacheDir(); err == nil && filepath.IsAbs(base) {
		// Under sudo the home may be another user's, who must not find it changed.
		if home, err := os.Stat(filepath.Dir(base)); err == nil && owned(home) {
			_ = os.Mkdir(base, 0o700)
		}
		if info, err := os.Stat(base); err == nil && owned(info) {
			list = append(list, filepath.Join(base, "cpconv"))
		}
	}
	for _, base := range append([]string{os.TempDir()}, spareFolders()...) {
		if filepath.IsAbs(base) {
			list = append(list, filepath.Join(base, "cpconv-"+strconv.Itoa(os.Geteuid())))
		}
	}
	return list
}

// buildName tells apart the builds whose compiled code differs.
func buildName() string {
	name := "graphviz"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if dep.Path == "github.com/goccy/go-graphviz" || dep.Path == "github.com/tetratelabs/wazero" {
				name += "-" + dep.Version
			}
		}
	}
	return name
}

// choose opens the store of that name in the first candidate that allows it, or
// returns nil.
func choose(candidates []string, name string) *store {
	for _, folder := range candidates {
		if !private(folder) {
			continue
		}
		if s := open(filepath.Join(folder, name)); s != nil {
			return s
		}
	}
	return nil
}

// private makes a folder if need be and reports whether only this user can
// change it. The cache holds machine code, so no other will do.
func private(folder string) bool {
	_ = os.Mkdir(folder, 0o700) // Lstat tells whether it is there
	info, err := os.Lstat(folder)
	return err == nil && info.IsDir() && owned(info) && closed(info)
}
