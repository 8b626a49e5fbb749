package source

import (
	"strings"
	"unicode/utf16"
)

// Decode turns the bytes of a file into the text that the scanner reads: UTF-16
// becomes UTF-8, a byte-order mark is dropped, and CRLF and CR become LF. Bytes
// that are not UTF-8, such as Latin-1, stay as they are, as they do in gcc. Text
// that needs no change is not copied.
func Decode(data string) string {
	switch {
	case strings.HasPrefix(data, "\xff\xfe"):
		data = decodeUTF16(data[2:], 0)
	case strings.HasPrefix(data, "\xfe\xff"):
		data = decodeUTF16(data[2:], 1)
	case len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		data = decodeUTF16(data, 0)
	case len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		data = decodeUTF16(data, 1)
	default:
		data = strings.TrimPrefix(data, "\ufeff")
	}
	if strings.IndexByte(data, '\r') >= 0 {
		data = strings.ReplaceAll(data, "\r\n", "\n")
		data = strings.ReplaceAll(data, "\r", "\n")
	}
	return data
}

// decodeUTF16 decodes 16-bit units whose low byte is at index low of each pair.
func decodeUTF16(data string, low int) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = uint16(data[2*i+low]) | uint16(data[2*i+1-low])<<8
	}
	return string(utf16.Decode(units))
}

// ReplaceTrigraphs performs the replacements of C17 5.2.1.1.
func ReplaceTrigraphs(text string) string {
	const thirds, meanings = `=(/)'<!>-`, `#[\]^{|}~`
	var out strings.Builder
	copied := 0
	for i := 0; ; i++ {
		n := strings.Index(text[i:], "??")
		if n < 0 || i+n+2 == len(text) {
			break
		}
		i += n
		if k := strings.IndexByte(thirds, text[i+2]); k >= 0 {
			out.WriteString(text[copied:i])
			out.WriteByte(meanings[k])
			copied = i + 3
		}
	}
	if copied == 0 {
		return text
	}
	out.WriteString(text[copied:])
	return out.String()
}
