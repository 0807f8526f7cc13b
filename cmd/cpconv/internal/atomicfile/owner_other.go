//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// giveOwner has nothing to do where a file's information names no owner.
func giveOwner(*os.File, fs.FileInfo) bool { return true }
