package value

import (
	"encoding/binary"
	"math"
	"math/big"
	"strconv"
	"strings"

	"minijit/internal/cc/constant"
	"minijit/internal/cc/types"
)

// integer returns the unsigned number in the first 16 of some bytes.
func integer(bytes []byte) constant.Int128 {
	var wide [16]byte
	copy(wide[:], bytes)
	return constant.Int128{Lo: binary.LittleEndian.Uint64(wide[:]), Hi: binary.LittleEndian.Uint64(wide[8:])}
}

func (p *printer) scalar(t *types.Type, bytes []byte) {
	bits := integer(bytes)
	switch {
	case t.IsPointer():
		p.pointer(t, uintptr(bits.Lo))
	case t.IsInteger():
		p.integer(t, bits.Wrap(uint(8*t.Size()), t.IsSigned()))
	case t.IsComplex():
		p.complex(t.Elem, bytes)
	case t.Kind == types.KindFloat:
		p.float(constant.FromFloat64(float64(math.Float32frombits(uint32(bits.Lo)))), 32)
	case t.Kind == types.KindDouble:
		p.float(constant.FromFloat64(math.Float64frombits(bits.Lo)), 64)
	case t.Kind == types.KindLongDouble:
		p.float(constant.Float{Mant: bits.Lo, SignExp: uint16(bits.Hi)}, 80)
	default:
		p.omit("<" + t.String() + ">")
	}
}

func (p *printer) bitField(f *types.Field, addr uintptr) {
	p.scalars--
	bytes := read(addr, (int64(f.BitOffset)+int64(f.Width)+7)/8)
	if bytes == nil {
		p.omit(unreadable)
		return
	}
	shift := uint(f.BitOffset)
	bits := integer(bytes).Shr(shift, false)
	if len(bytes) > 16 {
		bits = bits.Or(integer(bytes[16:]).Shl(128 - shift))
	}
	p.integer(f.Type, bits.Wrap(uint(f.Width), f.Type.IsSigned()))
}

func (p *printer) integer(t *types.Type, v constant.Int128) {
	if t.Enum != nil {
		for _, member := range t.Enum.Members {
			if member.Value == int64(v.Lo) {
				p.WriteString(member.Name)
				return
			}
		}
	}
	switch {
	case t.Kind == types.KindBool && v.Lo <= 1 && !p.literal:
		p.WriteString(strconv.FormatBool(v.Lo == 1))
	case t.Kind == types.KindChar:
		p.character(byte(v.Lo))
	default:
		p.WriteString(v.Text(t.IsSigned()))
		p.lossy = p.lossy || t.Size() > 8
		if p.literal && !t.IsSigned() {
			p.WriteByte('u')
		}
	}
}

func (p *printer) complex(part *types.Type, bytes []byte) {
	p.scalar(part, bytes[:part.Size()])
	imaginary := printer{}
	imaginary.scalar(part, bytes[part.Size():])
	if magnitude, negative := strings.CutPrefix(imaginary.String(), "-"); negative {
		p.omit(" - " + magnitude + "i")
	} else {
		p.omit(" + " + magnitude + "i")
	}
}

// float writes x, of a type with that many bits, with the fewest digits that
// tell it from its neighbours.
func (p *printer) float(x constant.Float, width int) {
	if x.SignBit() {
		p.WriteByte('-')
	}
	switch x = x.Abs(); {
	case x.IsNaN():
		p.omit("nan")
		return
	case x.IsInf():
		p.omit("inf")
		return
	}
	format := byte('e')
	if size := x.Float64(); x.IsZero() || 1e-4 <= size && size < 1e16 {
		format = 'f'
	}
	var text string
	if width <= 64 {
		text = strconv.FormatFloat(x.Float64(), format, -1, width)
	} else {
		const bias, point = 16383, 63
		mantissa := new(big.Float).SetUint64(x.Mant)
		text = mantissa.SetMantExp(mantissa, max(int(x.SignExp), 1)-bias-point).Text(format, -1)
	}
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	p.WriteString(text)
	if p.literal && width > 64 {
		p.WriteByte('L')
	}
}
