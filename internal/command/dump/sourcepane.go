package dump

import (
	"strconv"
	"strings"

	"minijit/internal/util/markup"
)

// sourcePane is the part of the page that shows the source. It numbers the
// lines that the rest of the page refers to.
type sourcePane struct {
	files  []*sourceFile
	byName map[string]*sourceFile
	lastID int
}

type sourceFile struct {
	name, text string
	ids        map[int]int // by the offset of a line
}

// ids returns the numbers of some lines, as the value of an attribute.
func (s *sourcePane) ids(origins []origin) string {
	ids := make([]string, len(origins))
	for i, o := range origins {
		file := s.file(o)
		if file.ids[o.start] == 0 {
			s.lastID++
			file.ids[o.start] = s.lastID
		}
		ids[i] = strconv.Itoa(file.ids[o.start])
	}
	return strings.Join(ids, " ")
}

func (s *sourcePane) file(o origin) *sourceFile {
	if s.byName == nil {
		s.byName = map[string]*sourceFile{}
	}
	file := s.byName[o.file.Name]
	if file == nil {
		file = &sourceFile{o.file.Name, o.file.Text, map[int]int{}}
		s.files, s.byName[file.name] = append(s.files, file), file
	}
	return file
}

func (s *sourcePane) write(d *markup.Document) {
	d.Printf("<section id=\"source\"><h2>Source <small>select a line to see what came from it</small></h2><div class=\"scroll\">\n")
	for _, file := range s.files {
		d.Printf("<h3>%s</h3>\n<div class=\"code\">\n", file.name)
		file.write(d)
		d.Printf("</div>\n")
	}
	d.Printf("</div></section>\n")
}

// write writes a short file whole, and of a long one the lines referred to.
func (f *sourceFile) write(d *markup.Document) {
	whole := strings.Count(f.text, "\n") <= maxListingLines
	offset, number, skipping := 0, 0, false
	for text := range strings.Lines(f.text) {
		id := f.ids[offset]
		offset, number = offset+len(text), number+1
		text = strings.TrimSuffix(text, "\n")
		switch {
		case id != 0:
			d.Printf("<div data-number=\"%d\" data-line=\"%d\">%s</div>\n", number, id, text)
		case whole:
			d.Printf("<div data-number=\"%d\">%s</div>\n", number, text)
		case !skipping:
			d.Printf("<div data-number=\"⋮\"></div>\n")
		}
		skipping = id == 0
	}
}
