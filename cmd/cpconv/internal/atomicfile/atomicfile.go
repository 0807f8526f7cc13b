// Package atomicfile replaces a file in one step, on every system.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// Write puts data at path by way of a temporary file and a rename, so that a
// failure leaves what was there, and so does a signal.
// It follows symbolic links, keeps an existing
// file's permissions and owner, and refuses one that is write-protected. A device or pipe
// is written to directly.
func Write(path string, data []byte) error {
	return Stream(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Stream is Write for what fill writes, which is then never all in memory.
func Stream(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(resolve(path), fill, nil)
	case err != nil:
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() {
		return errors.Join(fill(f), f.Close())
	}
	if err := f.Close(); err != nil {
		return err
	}
	return replace(resolve(path), fill, old)
}

// resolve follows links to the file that they name, which need not exist.
// os.Stat has already ruled out a cycle of them.
func resolve(path string) string {
	const mostLinks = 255 // more than any system follows
	for range mostLinks {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
}

func replace(path string, fill func(io.Writer) error, old fs.FileInfo) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	// os.CreateTemp would ignore the user's umask and make the file private.
	temporary := filepath.Join(filepath.Dir(path), ".cpconv-"+strconv.FormatUint(rand.Uint64(), 36))
	f, forget, err := createTemporary(temporary, mode)
	if err != nil {
		return err
	}
	defer forget()
	err = fill(f)
	foreign := old != nil && !giveOwner(f, old)
	if err == nil && old != nil {
		err = f.Chmod(mode)
	}
	if err == nil {
		err = f.Sync()
	}
	err = cmp.Or(err, f.Close())
	if err == nil && foreign {
		if err := overwrite(path, temporary); err != nil {
			return fmt.Errorf("%s; the whole file is in %s", err.Error(), temporary)
		}
		return os.Remove(temporary)
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return nil
}

// overwrite copies a finished file into one that this user may write but cannot own.
// That takes more than one step, and is the only way to keep the owner.
func overwrite(path, finished string) error {
	from, err := os.Open(finished)
	if err != nil {
		return err
	}
	defer from.Close() //nolint:errcheck // it was only read
	to, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	size, err := io.Copy(to, from)
	if err == nil {
		err = errors.Join(to.Truncate(size), to.Sync())
	}
	return errors.Join(err, to.Close())
}
