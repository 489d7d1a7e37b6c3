package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
)

// MaxBrowserBytes is [MaxBytes] in a browser.
const MaxBrowserBytes = 64 << 20

// MaxBytes returns the size of the largest input that this platform reads.
func MaxBytes() int64 {
	if runtime.GOOS == "js" {
		return MaxBrowserBytes
	}
	return 512 << 20
}

func tooLarge(name string) error {
	return &Error{File: name, Cause: fmt.Sprintf("this is over the limit of %d MB for an input", MaxBytes()>>20)}
}

// ReadFile returns the bytes of a file. One larger than [MaxBytes] is refused unread.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	return ReadAll(path, file)
}

// ReadFiles returns the logs of several processes as one, as [Join] does.
func ReadFiles(paths []string) ([]byte, error) {
	var files []File
	total := int64(0)
	for _, path := range paths {
		data, err := ReadFile(path)
		if total += int64(len(data)); err != nil {
			return nil, err
		} else if total > MaxBytes() {
			return nil, tooLarge(path)
		}
		files = append(files, File{path, data})
	}
	return Join(files)
}

// ReadAll returns the bytes of a stream, and stops with an error past [MaxBytes].
func ReadAll(name string, input io.Reader) ([]byte, error) {
	size := int64(1 << 12) // of the next piece
	if file, ok := input.(fs.File); ok {
		info, err := file.Stat()
		switch {
		case err != nil:
		case info.IsDir():
			return nil, &Error{File: name, Cause: "this is a folder, not a file"}
		case info.Size() > MaxBytes():
			return nil, tooLarge(name)
		default:
			size += info.Size()
		}
	}
	// In pieces, so that an endless stream costs no more than the limit.
	var pieces [][]byte
	for total := int64(0); ; size = min(2*size, 1<<22) {
		piece := make([]byte, size)
		length, err := io.ReadFull(input, piece)
		pieces, total = append(pieces, piece[:length]), total+int64(length)
		switch {
		case total > MaxBytes():
			return nil, tooLarge(name)
		case err == nil:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, unreadable(name, err)
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return bytes.Join(pieces, nil), nil
		}
	}
}

func unreadable(name string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
