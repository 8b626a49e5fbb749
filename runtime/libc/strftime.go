package libc

import (
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"minijit/runtime"
)

// compositeFormat returns what a conversion of strftime or strptime abbreviates, or "".
func compositeFormat(verb byte) string {
	switch verb {
	case 'c':
		return "%a %b %e %H:%M:%S %Y"
	case 'D', 'x':
		return "%m/%d/%y"
	case 'F':
		return "%Y-%m-%d"
	case 'r':
		return "%I:%M:%S %p"
	case 'R':
		return "%H:%M"
	case 'T', 'X':
		return "%H:%M:%S"
	}
	return ""
}

// A timeSpec is one conversion of strftime, with GNU's flags and width.
type timeSpec struct {
	padding         byte // '_', '-', '0' or none
	upper, swapCase bool
	width           int
	verb            byte
}

func (s *timeSpec) parse(format []byte, i int) (next int) {
	const maxWidth = 1 << 20
	for ; strings.IndexByte("_-0^#", at(format, i)) >= 0; i++ {
		switch format[i] {
		case '^':
			s.upper = true
		case '#':
			s.swapCase = true
		default:
			s.padding = format[i]
		}
	}
	width, i := parseCount(format, i)
	s.width = int(min(width, maxWidth))
	if at(format, i) == 'E' || at(format, i) == 'O' { // the "C" locale has no alternatives
		i++
	}
	s.verb = at(format, i)
	return min(i+1, len(format))
}

func pad(text string, width int, with string) string {
	return strings.Repeat(with, max(width-len(text), 0)) + text
}

func (s *timeSpec) number(value int64, digits int, padding byte) string {
	if s.padding != 0 {
		padding = s.padding
	}
	text, width := strconv.FormatInt(value, 10), max(digits, s.width)
	switch {
	case padding == '-':
		return text
	case padding == '_':
		return pad(text, width, " ")
	case value < 0:
		return "-" + pad(text[1:], width-1, "0")
	}
	return pad(text, width, "0")
}

func (l *Library) formatTime(format []byte, t *tm) string {
	var out strings.Builder
	for i := 0; i < len(format); {
		start := i
		if i++; format[start] != '%' {
			out.WriteByte(format[start])
			continue
		}
		var spec timeSpec
		i = spec.parse(format, i)
		text, ok := l.timeText(&spec, t)
		if !ok {
			text, ok = l.timeNumber(&spec, t)
		}
		if !ok {
			text = string(format[start:i])
		}
		if spec.upper {
			text = strings.ToUpper(text)
		}
		if spec.padding == '0' {
			text = pad(text, spec.width, "0")
		}
		out.WriteString(pad(text, spec.width, " "))
	}
	return out.String()
}

// timeText serves the conversions that are not plain numbers.
func (l *Library) timeText(s *timeSpec, t *tm) (text string, ok bool) {
	if format := compositeFormat(s.verb); format != "" {
		return l.formatTime([]byte(format), t), true
	}
	switch s.verb {
	case 'a', 'A', 'b', 'B', 'h':
		if text = t.monthName(); toLower(s.verb) == 'a' {
			text = t.weekdayName()
		}
		if !isUpper(s.verb) {
			text = abbreviate(text)
		}
		s.upper = s.upper || s.swapCase
	case 'p', 'P', 'Z':
		if text = [...]string{"AM", "PM"}[truth(t.hour >= 12)]; s.verb == 'Z' {
			text = l.zoneName(t)
		}
		if s.verb == 'P' || s.swapCase {
			text, s.upper = strings.ToLower(text), false
		}
	case 'z':
		if t.isDST >= 0 {
			minutes := max(t.offset, -t.offset) / 60
			text = [...]string{"+", "-"}[truth(t.offset < 0)] + s.number(minutes/60*100+minutes%60, 4, '0')
		}
	case 'n':
		text = "\n"
	case 't':
		text = "\t"
	case '%':
		text = "%"
	default:
		return "", false
	}
	return text, true
}

func (l *Library) zoneName(t *tm) string {
	if t.zone != 0 {
		return runtime.String(t.zone)
	}
	if t.isDST < 0 {
		return ""
	}
	name, _ := time.Unix(t.seconds(l.localZone()), 0).In(l.localZone()).Zone()
	return name
}

func floorMod(a, b int64) int64 { return (a%b + b) % b }

func (l *Library) timeNumber(s *timeSpec, t *tm) (text string, ok bool) {
	year, yearDay, weekday := int64(t.year)+yearBase, int64(t.yearDay), int64(t.weekday)
	sinceMonday := floorMod(weekday-1, 7)
	isoYear, isoWeek := isoWeekOf(year, yearDay, sinceMonday)
	hour12 := floorMod(int64(t.hour)-1, 12) + 1

	value, digits, padding := int64(0), 2, byte('0')
	switch s.verb {
	case 'C':
		value, digits = (year-floorMod(year, 100))/100, 1
	case 'd':
		value = int64(t.day)
	case 'e':
		value, padding = int64(t.day), '_'
	case 'g':
		value = floorMod(isoYear, 100)
	case 'G':
		value, digits = isoYear, 1
	case 'H':
		value = int64(t.hour)
	case 'I':
		value = hour12
	case 'j':
		value, digits = yearDay+1, 3
	case 'k':
		value, padding = int64(t.hour), '_'
	case 'l':
		value, padding = hour12, '_'
	case 'm':
		value = int64(t.month) + 1
	case 'M':
		value = int64(t.minute)
	case 's':
		value, digits, padding = t.seconds(l.localZone()), 1, '_'
	case 'S':
		value = int64(t.second)
	case 'u':
		value, digits = sinceMonday+1, 1
	case 'U':
		value = (yearDay + 7 - weekday) / 7
	case 'V':
		value = isoWeek
	case 'w':
		value, digits = weekday, 1
	case 'W':
		value = (yearDay + 7 - sinceMonday) / 7
	case 'y':
		value = floorMod(year, 100)
	case 'Y':
		value, digits = year, 1
	default:
		return "", false
	}
	return s.number(value, digits, padding), true
}

// isoWeekOf applies ISO 8601: a week belongs to the year of its Thursday.
func isoWeekOf(year, yearDay, sinceMonday int64) (isoYear, week int64) {
	thursday := time.Date(int(year), time.January, int(1+yearDay-sinceMonday+3), 0, 0, 0, 0, time.UTC)
	return int64(thursday.Year()), int64(thursday.YearDay()-1)/7 + 1
}

func (c call) strftime() int64 {
	text := c.formatTime(c.text(2), runtime.At[tm](c.pointer(3)))
	if len(text) >= c.size(1) {
		return 0
	}
	putString(c.pointer(0), text)
	return int64(len(text))
}

func (c call) wcsftime() int64 {
	text := c.formatTime(c.wideText(2), runtime.At[tm](c.pointer(3)))
	length := utf8.RuneCountInString(text)
	if length >= c.size(1) {
		return 0
	}
	putWide(c.pointer(0), []byte(text+"\x00"))
	return int64(length)
}
