package codec

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

var errTooLarge = errors.New("too large")

// load returns the content of r, decompressed. It stops at the first byte over
// the limit, and before reading any if r knows its size.
func load(r io.Reader, limit int64, in *Input) ([]byte, error) {
	size := remaining(r)
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	compressed := string(magic) == "\x1f\x8b"
	var data []byte
	switch {
	case err != nil && !errors.Is(err, io.EOF):
	case compressed:
		data, err = gunzip(buffered, limit)
	default:
		data, err = readAll(buffered, size, limit)
	}
	var pathError *fs.PathError
	switch {
	case err == nil:
		return data, nil
	case errors.Is(err, errTooLarge):
		when := ""
		if compressed {
			when = " after decompression"
		}
		return nil, in.Fail(0, 0, fmt.Sprintf("the input is larger than %s%s (--max-bytes raises the limit)", sizeText(limit), when))
	case errors.As(err, &pathError):
		return nil, err
	case compressed && errors.Is(err, io.ErrUnexpectedEOF):
		return nil, in.Fail(0, 0, "the gzip data is cut short")
	case compressed:
		return nil, in.Fail(0, 0, "the gzip data is damaged: "+err.Error())
	case in.File == "":
		return nil, err
	}
	return nil, fmt.Errorf("%s: %w", in.File, err)
}

func gunzip(r io.Reader, limit int64) ([]byte, error) {
	unzipped, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	return readAll(unzipped, 0, limit)
}

// readAll reads r to its end. If size is right that takes one allocation and
// no copy; otherwise it reads blocks and joins them once.
func readAll(r io.Reader, size, limit int64) ([]byte, error) {
	const smallest, largest = 4 << 10, 4 << 20
	if size > limit {
		return nil, errTooLarge
	}
	var blocks [][]byte
	var total int64
	for room := max(size+1, smallest); ; room = min(max(total, smallest), largest) {
		block, err := fill(r, make([]byte, min(room-1, limit-total)+1))
		blocks, total = append(blocks, block), total+int64(len(block))
		switch {
		case total > limit:
			return nil, errTooLarge
		case err == nil:
		case !errors.Is(err, io.EOF):
			return nil, err
		case len(blocks) == 1:
			return block, nil
		default:
			return bytes.Join(blocks, nil), nil
		}
	}
}

// fill reads until block is full or r fails, and returns the part it filled.
// Unlike io.ReadFull it keeps a clean end apart from a truncated stream.
func fill(r io.Reader, block []byte) ([]byte, error) {
	for n := 0; n < len(block); {
		more, err := r.Read(block[n:])
		n += more
		if err != nil {
			return block[:n], err
		}
	}
	return block, nil
}

func sizeText(size int64) string {
	if size%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", size>>20)
	}
	return fmt.Sprintf("%d bytes", size)
}

// remaining returns how many bytes r holds, or 0 if it cannot tell.
func remaining(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case interface {
		io.Seeker
		Stat() (fs.FileInfo, error)
	}:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			if at, err := r.Seek(0, io.SeekCurrent); err == nil {
				return max(info.Size()-at, 0)
			}
		}
	}
	return 0
}
