package cpp

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"syscall"
	"unsafe"
)

// A FileSystem supplies headers. Its dynamic type must be comparable.
type FileSystem interface {
	// ReadFile returns the contents of a file. The error matches fs.ErrNotExist if the search should go on.
	ReadFile(name string) (string, error)

	// Canonical returns a string that all the names of one file share.
	Canonical(name string) string
}

// A Dir is a directory of headers.
type Dir struct {
	FS   FileSystem
	Path string
}

// OS is the operating system's FileSystem.
type OS struct{}

// ReadFile implements FileSystem.
func (o OS) ReadFile(name string) (string, error) {
	return readAll(o.Open(name))
}

// Open is os.Open without Go's poller. Starting that takes time, and two descriptors
// that a C program may want for itself.
func (OS) Open(name string) (*os.File, error) {
	for {
		fd, err := syscall.Open(name, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), name), nil
		}
		if err != syscall.EINTR {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
	}
}

// Canonical implements FileSystem.
func (OS) Canonical(name string) string {
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	return name
}

// FromFS returns the FileSystem that reads from fsys.
func FromFS(fsys fs.FS) FileSystem { return &ioFS{fsys} }

type ioFS struct{ fsys fs.FS }

func (f *ioFS) ReadFile(name string) (string, error) {
	name = path.Clean(name)
	if !fs.ValidPath(name) {
		return "", fs.ErrNotExist
	}
	return readAll(f.fsys.Open(name))
}

func (f *ioFS) Canonical(name string) string { return path.Clean(name) }

// readAll takes the results of an Open. It reads no more than the limit on source, as a device may be endless.
func readAll(file fs.File, err error) (string, error) {
	if errors.Is(err, syscall.ENOTDIR) {
		err = fs.ErrNotExist
	}
	if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	if info.IsDir() {
		return "", fs.ErrNotExist
	}
	data := make([]byte, 0, min(max(info.Size(), 0), maxSourceBytes)+1)
	for len(data) <= maxSourceBytes {
		data = slices.Grow(data, 1)
		n, err := file.Read(data[len(data):min(cap(data), maxSourceBytes+1)])
		data = data[:len(data)+n]
		// A regular file that has the length that it claims needs no further read to show its end.
		if err == io.EOF || err == nil && n > 0 && info.Mode().IsRegular() && int64(len(data)) == info.Size() {
			break
		}
		if err != nil {
			return "", err
		}
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), nil // nothing else refers to data
}
