//go:build !unix

package cache

import "os"

// tempVariable is the environment variable that os.TempDir obeys on Windows.
const tempVariable = "TMP"

// On Windows the cache and temporary folders are each user's own.

func spareFolders() []string  { return nil }
func owned(os.FileInfo) bool  { return true }
func closed(os.FileInfo) bool { return true }
