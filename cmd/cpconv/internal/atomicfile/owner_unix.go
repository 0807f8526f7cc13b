//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// giveOwner gives f the owner and group of another file, and reports whether it has them.
func giveOwner(f *os.File, of fs.FileInfo) bool {
	want, ok := of.Sys().(*syscall.Stat_t)
	info, err := f.Stat()
	if !ok || err != nil {
		return true
	}
	if have := info.Sys().(*syscall.Stat_t); have.Uid == want.Uid && have.Gid == want.Gid {
		return true
	}
	return f.Chown(int(want.Uid), int(want.Gid)) == nil
}
