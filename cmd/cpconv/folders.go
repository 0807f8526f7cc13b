package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/cpconv/cpconv/formats"
)

// expandFolders replaces each folder among paths by the diagrams below it, in order of
// their names. It knows them by their extensions, and enters no hidden folder, no
// node_modules and no link to a folder.
func expandFolders(paths []string) (files []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
			files = append(files, path) // its own job reports what is wrong with it
			continue
		}
		before, top := len(files), path+string(filepath.Separator) // so that a link that is named is followed
		err := filepath.WalkDir(top, func(below string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || below == top:
				return err
			case entry.IsDir() && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
				return fs.SkipDir
			case isDiagram(below):
				files = append(files, below)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("the folder %s holds no %s file", quoteName(path), alternatives(gather(formats.Format.Extensions)))
		}
	}
	return files, nil
}

func isDiagram(path string) bool {
	if format, _ := extension(path); formats.ByExtension("."+format) == "" || strings.HasPrefix(filepath.Base(path), ".") {
		return false
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}
