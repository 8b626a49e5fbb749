package libc

import (
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"minijit/runtime"
)

// Broken-down time and time zones.

// tm is C's struct of that name.
type tm struct {
	second, minute, hour    int32
	day, month, year        int32
	weekday, yearDay, isDST int32
	offset                  int64
	zone                    uintptr
}

const (
	yearBase   = 1900
	daySeconds = 24 * 60 * 60
)

// A calendar holds the time zone in use, and the static results of time.h.
type calendar struct {
	zone     *time.Location
	zoneSpec string // the value of TZ that zone came from
	results  uintptr
}

// The sizes of the buffers that asctime and ctime fill, and their _r forms.
const (
	staticTextSize = 64
	callerTextSize = 26
)

// calendarResults returns room for a tm, followed by room for text.
func (l *Library) calendarResults() uintptr {
	if l.calendar.results == 0 {
		l.calendar.results = l.static(sizeOf[tm]() + staticTextSize)
	}
	return l.calendar.results
}

func (l *Library) staticTM() uintptr   { return l.calendarResults() }
func (l *Library) staticText() uintptr { return l.calendarResults() + uintptr(sizeOf[tm]()) }

// localZone returns the zone that the program's TZ now names.
func (l *Library) localZone() *time.Location {
	spec, ok := l.getenv("TZ")
	if !ok {
		spec = "/etc/localtime"
	}
	if l.calendar.zone == nil || spec != l.calendar.zoneSpec {
		l.calendar.zone, l.calendar.zoneSpec = loadZone(strings.TrimPrefix(spec, ":")), spec
	}
	return l.calendar.zone
}

// loadZone understands a path, a zone's name and a POSIX rule. Anything else is UTC.
func loadZone(spec string) *time.Location {
	data := ruleAsZoneFile(spec)
	if strings.HasPrefix(spec, "/") {
		data, _ = os.ReadFile(spec) // no data is bad data, below
	} else if zone, err := time.LoadLocation(spec); err == nil {
		return zone
	}
	if zone, err := time.LoadLocationFromTZData(spec, data); err == nil {
		return zone
	}
	return time.UTC
}

// ruleAsZoneFile wraps a rule such as "CET-1CEST,M3.5.0,M10.5.0/3" in the format of
// RFC 8536: one transition at the dawn of time, and the rule for all that follows.
func ruleAsZoneFile(rule string) []byte {
	header := "TZif2" + strings.Repeat("\x00", 15)
	return []byte(header + strings.Repeat("\x00", 6*4) + // an empty version 1 section
		header + strings.Repeat("\x00", 3*4) +
		"\x00\x00\x00\x01" + "\x00\x00\x00\x01" + "\x00\x00\x00\x04" + // transitions, types, bytes of names
		"\xf8\x00\x00\x00\x00\x00\x00\x00" + "\x00" + // the transition and its type
		"\x00\x00\x00\x00\x00\x00" + "UTC\x00" +
		"\n" + rule + "\n")
}

func (c call) tzset() int64 {
	c.localZone()
	return 0
}

// universalZone is UTC under the name that gmtime gives it.
func universalZone() *time.Location { return time.FixedZone("GMT", 0) }

// breakDown returns false if the year does not fit.
func (l *Library) breakDown(seconds int64, zone *time.Location) (tm, bool) {
	const limit = 1 << 57 // beyond any such year, and within what package time handles
	t := time.Unix(seconds, 0).In(zone)
	year := int64(t.Year()) - yearBase
	if seconds > limit || seconds < -limit || year > math.MaxInt32 || year < math.MinInt32 {
		l.fail(eOVERFLOW)
		return tm{}, false
	}
	name, offset := t.Zone()
	return tm{
		second: int32(t.Second()), minute: int32(t.Minute()), hour: int32(t.Hour()),
		day: int32(t.Day()), month: int32(t.Month() - time.January), year: int32(year),
		weekday: int32(t.Weekday()), yearDay: int32(t.YearDay() - 1), isDST: int32(truth(t.IsDST())),
		offset: int64(offset), zone: l.constant(name),
	}, true
}

// storeBrokenDown converts the time_t that the first argument points to.
func (c call) storeBrokenDown(zone *time.Location, result uintptr) int64 {
	t, ok := c.breakDown(runtime.Load[int64](c.pointer(0)), zone)
	if !ok {
		return 0
	}
	runtime.Store(result, t)
	return int64(result)
}

func (c call) gmtime() int64     { return c.storeBrokenDown(universalZone(), c.staticTM()) }
func (c call) gmtimeR() int64    { return c.storeBrokenDown(universalZone(), c.pointer(1)) }
func (c call) localtime() int64  { return c.storeBrokenDown(c.localZone(), c.staticTM()) }
func (c call) localtimeR() int64 { return c.storeBrokenDown(c.localZone(), c.pointer(1)) }

// wallClock returns the fields of t, in or out of range, as a time in UTC.
func (t *tm) wallClock() time.Time {
	return time.Date(int(t.year)+yearBase, time.January+time.Month(t.month), int(t.day),
		int(t.hour), int(t.minute), int(t.second), 0, time.UTC)
}

// seconds returns the time that t stands for in a zone.
func (t *tm) seconds(zone *time.Location) int64 {
	wall := t.wallClock().Unix()
	zoneAt := func(seconds int64) (offset int64, isDST bool) {
		moment := time.Unix(seconds, 0).In(zone)
		_, east := moment.Zone()
		return int64(east), moment.IsDST()
	}
	// Near a change of offset, the earlier one holds unless only the later one fits.
	offset, isDST := zoneAt(wall - daySeconds)
	if actual, actualDST := zoneAt(wall - offset); actual != offset {
		if again, _ := zoneAt(wall - actual); again == actual {
			offset, isDST = actual, actualDST
		}
	}
	if t.isDST < 0 || isDST == (t.isDST > 0) {
		return wall - offset
	}
	// The caller insists on the other kind of time: borrow the nearest such offset.
	const week, weeks = 7 * daySeconds, 53
	for i := int64(1); i <= weeks; i++ {
		for _, moment := range [...]int64{wall - i*week, wall + i*week} {
			if other, otherDST := zoneAt(moment); otherDST != isDST {
				return wall - other
			}
		}
	}
	const hour = 60 * 60
	return wall - offset + (truth(isDST)-truth(t.isDST > 0))*hour
}

// normalize rewrites t as the given time, and returns that.
func (l *Library) normalize(t *tm, seconds int64, zone *time.Location) int64 {
	normal, ok := l.breakDown(seconds, zone)
	if !ok {
		return -1
	}
	*t = normal
	return seconds
}

func (c call) mktime() int64 {
	t, zone := runtime.At[tm](c.pointer(0)), c.localZone()
	return c.normalize(t, t.seconds(zone), zone)
}

func (c call) timegm() int64 {
	t := runtime.At[tm](c.pointer(0))
	return c.normalize(t, t.wallClock().Unix(), universalZone())
}

func (t *tm) weekdayName() string {
	if t.weekday < 0 || t.weekday > 6 {
		return "?"
	}
	return time.Weekday(t.weekday).String()
}

func (t *tm) monthName() string {
	if t.month < 0 || t.month > 11 {
		return "?"
	}
	return (time.January + time.Month(t.month)).String()
}

func abbreviate(name string) string { return name[:min(len(name), 3)] }

// storeText is asctime_r, for a buffer of the given size.
func (l *Library) storeText(t *tm, buffer uintptr, size int) int64 {
	text := fmt.Sprintf("%.3s %.3s%3d %.2d:%.2d:%.2d %d\n", t.weekdayName()+"??", t.monthName()+"??",
		t.day, t.hour, t.minute, t.second, int64(t.year)+yearBase)
	if len(text) >= size {
		return l.failNull(eOVERFLOW)
	}
	putString(buffer, text)
	return int64(buffer)
}

func (c call) asctime() int64 {
	return c.storeText(runtime.At[tm](c.pointer(0)), c.staticText(), staticTextSize)
}

func (c call) asctimeR() int64 {
	return c.storeText(runtime.At[tm](c.pointer(0)), c.pointer(1), callerTextSize)
}

func (c call) storeLocalText(buffer uintptr, size int) int64 {
	t, ok := c.breakDown(runtime.Load[int64](c.pointer(0)), c.localZone())
	if !ok {
		return 0
	}
	return c.storeText(&t, buffer, size)
}

func (c call) ctime() int64  { return c.storeLocalText(c.staticText(), staticTextSize) }
func (c call) ctimeR() int64 { return c.storeLocalText(c.pointer(1), callerTextSize) }
