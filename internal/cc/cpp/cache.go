package cpp

import (
	"sync"

	"minijit/internal/cc/source"
)

// A FileCache lets the units of a program share their headers, so that each is looked for
// and read once, and is held in memory once. The files must not change while it is in use.
// The zero FileCache is empty, and any number of goroutines may use one.
type FileCache struct {
	mu    sync.Mutex
	files map[fileKey]*contents
}

// contents is the outcome of reading a file.
type contents struct {
	read sync.Once
	data string
	err  error

	decode sync.Once
	text   string
}

// read returns the contents of a file. A nil cache reads it afresh.
func (c *FileCache) read(key fileKey) *contents {
	file := c.entry(key)
	file.read.Do(func() { file.data, file.err = key.fs.ReadFile(key.path) })
	return file
}

func (c *FileCache) entry(key fileKey) *contents {
	if c == nil {
		return new(contents)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	file := c.files[key]
	if file == nil {
		if c.files == nil {
			c.files = map[fileKey]*contents{}
		}
		file = new(contents)
		c.files[key] = file
	}
	return file
}

// decoded returns the file as source text.
func (c *contents) decoded() string {
	c.decode.Do(func() { c.text = source.Decode(c.data) })
	return c.text
}
