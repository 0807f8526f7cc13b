//go:build unix

package cache

import (
	"os"
	"syscall"
)

// tempVariable is the environment variable that os.TempDir obeys.
const tempVariable = "TMPDIR"

// spareFolders lists places that are often writable when the home and the
// temporary folder are not.
func spareFolders() []string {
	return []string{os.Getenv("XDG_RUNTIME_DIR"), "/tmp", "/var/tmp", "/dev/shm"}
}

func owned(info os.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Geteuid()
}

// closed reports whether nobody but its owner may write to a file.
func closed(info os.FileInfo) bool { return info.Mode().Perm()&0o022 == 0 }
