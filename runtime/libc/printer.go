package libc

import (
	"math"
	"unicode/utf8"

	"minijit/runtime"
)

// spillSize is how much output a printer gathers before it passes that on.
const spillSize = 8 << 10

// A printer interprets a format of printf. Its buffers are kept from call to call.
// For wprintf the format and the output are UTF-8, and counts are in characters.
type printer struct {
	lib    *Library
	sink   sink
	wide   bool
	out    []byte // not yet given to the sink
	count  int64  // given to the sink
	failed bool
	digits []byte // the conversion being built

	args       runtime.Cursor
	positional []runtime.Cursor // at each argument, once the format has used "n$"
}

// run prints and returns printf's result.
func (p *printer) run(l *Library, to sink, format []byte, args runtime.Cursor) int64 {
	p.lib, p.sink, p.wide, p.args = l, to, to.kind >= toWideStream, args
	p.out, p.count, p.failed, p.positional = p.out[:0], 0, false, p.positional[:0]
	var spec printSpec
	for i := 0; i < len(format) && !p.failed; {
		start := i
		for i < len(format) && format[i] != '%' {
			i++
		}
		if i-start == 1 {
			p.out = append(p.out, format[start])
		} else if i > start {
			p.out = append(p.out, format[start:i]...)
		}
		if i == len(format) {
			break
		}
		start = i
		i = spec.parse(format, i+1)
		if spec.valueArg|spec.widthArg|spec.precisionArg != 0 {
			p.takeArguments(&spec, format)
		}
		if !p.convert(&spec) {
			p.out = append(p.out, format[start:i]...)
		}
	}
	p.spill()
	if p.failed {
		return -1
	}
	return p.count
}

func (p *printer) fail(e errno) {
	p.failed = true
	p.lib.fail(e)
}

// columns returns how much of a field's width text takes.
func (p *printer) columns(text []byte) int64 {
	if p.wide {
		return int64(utf8.RuneCount(text))
	}
	return int64(len(text))
}

func (p *printer) spill() {
	out := p.out
	p.count += p.columns(out)
	p.out = out[:0]
	if p.count > math.MaxInt32 {
		p.fail(eOVERFLOW)
	} else if !p.sink.write(p.lib, out) {
		p.failed = true
	}
}

func (p *printer) put(text []byte) {
	for len(text) > spillSize && !p.wide && !p.failed {
		p.out = append(p.out, text[:spillSize]...)
		text = text[spillSize:]
		p.spill()
	}
	if !p.failed {
		p.out = append(p.out, text...)
	}
}

// repeat prints b n times, if n is positive.
func (p *printer) repeat(b byte, n int64) {
	for ; n > 0 && !p.failed; n-- {
		if p.out = append(p.out, b); len(p.out) >= spillSize {
			p.spill()
			p.stopIfCanceled()
		}
	}
}

// stopIfCanceled ends the call if its context is done. A field can be gigabytes wide.
func (p *printer) stopIfCanceled() {
	if err := p.lib.context().Err(); err != nil && !p.failed {
		p.fail(p.lib.cancel(err))
	}
}

// takeArguments reads a '*' width and precision, and moves to the value.
func (p *printer) takeArguments(s *printSpec, format []byte) {
	seek := func(position int) {
		if position > 0 {
			if len(p.positional) == 0 {
				p.locateArguments(format)
			}
			p.args = p.positional[position-1]
		}
	}
	if s.widthArg != 0 {
		seek(s.widthArg)
		if s.width = int64(int32(p.args.Int())); s.width < 0 {
			s.width, s.flags = -s.width, s.flags|flagLeft
		}
	}
	if s.precisionArg != 0 {
		seek(s.precisionArg)
		s.precision = int64(int32(p.args.Int()))
	}
	seek(s.valueArg)
}

// locateArguments finds each numbered argument, from the types that the format gives them.
func (p *printer) locateArguments(format []byte) {
	var uses []printSpec
	for i := 0; i < len(format); {
		if i++; format[i-1] != '%' {
			continue
		}
		var spec printSpec
		i = spec.parse(format, i)
		for len(uses) < max(spec.valueArg, spec.widthArg, spec.precisionArg) {
			uses = append(uses, printSpec{})
		}
		if spec.valueArg > 0 {
			uses[spec.valueArg-1] = spec
		}
	}
	args := p.args
	for _, use := range uses {
		p.positional = append(p.positional, args)
		switch {
		case !use.isFloat():
			args.Int()
		case use.length == lengthWidest:
			args.LongDouble()
		default:
			args.Float64()
		}
	}
}

// convert prints one conversion, or returns false if it is unknown.
func (p *printer) convert(s *printSpec) bool {
	if s.width > math.MaxInt32 || s.precision > math.MaxInt32 {
		p.fail(eOVERFLOW)
		return true
	}
	switch s.verb {
	case 'd', 'i':
		unused := 64 - p.lib.integerLength(s.length).bits()
		value := int64(p.args.Int()<<unused) >> unused
		magnitude := uint64(value)
		if value < 0 {
			magnitude = -magnitude
		}
		p.integer(s, s.sign(value < 0), magnitude)
	case 'u', 'o', 'x', 'X', 'b', 'B':
		unused := 64 - p.lib.integerLength(s.length).bits()
		p.integer(s, "", p.args.Int()<<unused>>unused)
	case 'f', 'F', 'e', 'E', 'g', 'G', 'a', 'A':
		p.float(s)
	case 's', 'S':
		p.string(s, p.args.Pointer())
	case 'c', 'C':
		p.char(s, rune(p.args.Int()))
	case 'p':
		p.pointer(s, p.args.Int())
	case 'm':
		p.truncated(s, []byte(p.lib.errno().Error()))
	case 'n':
		p.lib.integerLength(s.length).store(p.args.Pointer(), uint64(p.count+p.columns(p.out)))
	case '%':
		p.out = append(p.out, '%')
	case 0:
		p.fail(eINVAL)
	default:
		return false
	}
	return true
}
