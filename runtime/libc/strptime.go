package libc

import (
	"strings"
	"time"

	"minijit/runtime"
)

// A timeParser is the state of one call of strptime.
type timeParser struct {
	lib  *Library
	t    *tm
	text []byte // what is left

	century                  int32 // -1 until %C
	shortYear                bool
	hour12, afternoon        bool
	haveDate, haveDayOrMonth bool
	haveWeekday, haveYearDay bool
}

func (c call) strptime() int64 {
	text := c.text(0)
	p := timeParser{lib: c.Library, t: runtime.At[tm](c.pointer(2)), text: text, century: -1}
	if !p.match(c.text(1)) {
		return 0
	}
	p.complete()
	return c.long(0) + int64(len(text)-len(p.text))
}

func (p *timeParser) skipWhile(wanted func(byte) bool) {
	for len(p.text) > 0 && wanted(p.text[0]) {
		p.text = p.text[1:]
	}
}

func (p *timeParser) accept(b byte) bool {
	if len(p.text) == 0 || p.text[0] != b {
		return false
	}
	p.text = p.text[1:]
	return true
}

func (p *timeParser) acceptWord(word string) bool {
	if !hasPrefixFold(p.text, strings.ToLower(word)) {
		return false
	}
	p.text = p.text[len(word):]
	return true
}

func (p *timeParser) match(format []byte) bool {
	for i := 0; i < len(format); {
		b := format[i]
		switch i++; {
		case isSpace(b):
			p.skipWhile(isSpace)
		case b != '%':
			if !p.accept(b) {
				return false
			}
		default:
			var spec timeSpec
			if i = spec.parse(format, i); !p.convert(spec.verb) {
				return false
			}
		}
	}
	return true
}

// number reads a number from low to high, and stores it plus bias.
func (p *timeParser) number(field *int32, low, high, bias int32) bool {
	p.skipWhile(isSpace)
	var value int32
	digits := 0
	for rest := high; rest > 0 && isDigit(at(p.text, digits)) && value*10 <= high; rest /= 10 {
		value = value*10 + int32(p.text[digits]-'0')
		digits++
	}
	if digits == 0 || value < low || value > high {
		return false
	}
	p.text, *field = p.text[digits:], value+bias
	return true
}

// name reads one of count names, whole or abbreviated, and stores its index.
func (p *timeParser) name(field *int32, count int32, nameOf func(*tm) string) bool {
	for i := range count {
		if name := nameOf(&tm{weekday: i, month: i}); p.acceptWord(name) || p.acceptWord(abbreviate(name)) {
			*field = i
			return true
		}
	}
	return false
}

func (p *timeParser) convert(verb byte) bool {
	if format := compositeFormat(verb); format != "" {
		return p.match([]byte(format))
	}
	var ignored int32
	switch t := p.t; verb {
	case 'H', 'k':
		p.hour12 = false
		return p.number(&t.hour, 0, 23, 0)
	case 'I', 'l':
		p.hour12 = true
		return p.number(&t.hour, 1, 12, 0)
	case 'M':
		return p.number(&t.minute, 0, 59, 0)
	case 'S':
		return p.number(&t.second, 0, 61, 0)
	case 'p':
		p.afternoon = p.acceptWord("PM")
		return p.afternoon || p.acceptWord("AM")
	case 's':
		return p.seconds()
	case 'z':
		return p.offset()
	case 'Z':
		p.skipWhile(isSpace)
		p.skipWhile(func(b byte) bool { return !isSpace(b) })
		return true
	case 'U', 'V', 'W':
		return p.number(&ignored, 0, 53, 0)
	case 'n', 't':
		p.skipWhile(isSpace)
		return true
	case '%':
		return p.accept('%')
	}
	return p.convertDate(verb)
}

func (p *timeParser) convertDate(verb byte) bool {
	p.haveDate = p.haveDate || strings.IndexByte("bBhmdeCyY", verb) >= 0
	p.haveDayOrMonth = p.haveDayOrMonth || strings.IndexByte("bBhmde", verb) >= 0
	switch t := p.t; verb {
	case 'a', 'A':
		p.haveWeekday = true
		return p.name(&t.weekday, 7, (*tm).weekdayName)
	case 'u', 'w':
		first := int32(truth(verb == 'u'))
		p.haveWeekday = p.number(&t.weekday, first, first+6, 0)
		t.weekday %= 7
		return p.haveWeekday
	case 'b', 'B', 'h':
		return p.name(&t.month, 12, (*tm).monthName)
	case 'm':
		return p.number(&t.month, 1, 12, -1)
	case 'd', 'e':
		return p.number(&t.day, 1, 31, 0)
	case 'j':
		p.haveYearDay = true
		return p.number(&t.yearDay, 1, 366, -1)
	case 'C':
		return p.number(&p.century, 0, 99, 0)
	case 'y':
		const firstYear = 69 // earlier ones are in the next century
		if p.shortYear = p.number(&t.year, 0, 99, 0); p.shortYear && t.year < firstYear {
			t.year += 100
		}
		return p.shortYear
	case 'Y':
		p.shortYear = false
		return p.number(&t.year, 0, 9999, -yearBase)
	}
	return false
}

func (p *timeParser) seconds() bool {
	if !isDigit(at(p.text, 0)) {
		return false
	}
	var seconds int64
	for ; isDigit(at(p.text, 0)); p.text = p.text[1:] {
		seconds = min(seconds, 1<<58)*10 + int64(p.text[0]-'0')
	}
	return p.lib.normalize(p.t, seconds, p.lib.localZone()) >= 0
}

// offset reads "Z", or a sign and hh, hhmm or hh:mm.
func (p *timeParser) offset() bool {
	p.skipWhile(isSpace)
	if p.accept('Z') {
		p.t.offset = 0
		return true
	}
	var hours, minutes int32
	west := p.accept('-')
	if !west && !p.accept('+') || !p.number(&hours, 0, 99, 0) {
		return false
	}
	if (p.accept(':') || isDigit(at(p.text, 0))) && !p.number(&minutes, 0, 59, 0) {
		return false
	}
	if p.t.offset = int64(hours*60+minutes) * 60; west {
		p.t.offset = -p.t.offset
	}
	return true
}

// complete derives the fields that follow from those read.
func (p *timeParser) complete() {
	t := p.t
	if p.hour12 {
		t.hour = t.hour%12 + 12*int32(truth(p.afternoon))
	}
	if p.century >= 0 {
		t.year = p.century*100 - yearBase + t.year%100*int32(truth(p.shortYear))
	}
	if !p.haveDate {
		return
	}
	if p.haveYearDay && !p.haveDayOrMonth {
		_, month, day := (&tm{year: t.year, day: t.yearDay + 1}).wallClock().Date()
		t.month, t.day = int32(month-time.January), int32(day)
	}
	date := (&tm{year: t.year, month: t.month, day: t.day}).wallClock()
	if !p.haveWeekday {
		t.weekday = int32(date.Weekday())
	}
	if !p.haveYearDay {
		t.yearDay = int32(date.Sub((&tm{year: t.year, day: 1}).wallClock()).Hours() / 24)
	}
}
