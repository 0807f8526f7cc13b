package naming

import (
	"os"
	"path/filepath"
)

// Path returns one spelling for the paths that name a file from the working folder.
func Path(path string) string {
	if here, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(here, path); err == nil {
			path = relative
		}
	}
	return filepath.ToSlash(filepath.Clean(path))
}
