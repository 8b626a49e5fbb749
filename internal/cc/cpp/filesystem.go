package cpp

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"syscall"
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
	var data bytes.Buffer
	data.Grow(int(min(info.Size(), maxSourceBytes)) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(file, maxSourceBytes+1)); err != nil {
		return "", err
	}
	return data.String(), nil
}
