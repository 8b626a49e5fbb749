package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

var broadcasts = byLane{x64.Pbroadcastb, x64.Pbroadcastw, x64.Pbroadcastd, x64.Pbroadcastq, x64.Pbroadcastd, x64.Pbroadcastq}

// The conversions, by the lane that they start from and then that of the result.
var (
	signExtensions = [...]byLane{
		ir.Lane8:  {1: x64.Pmovsxbw, x64.Pmovsxbd, x64.Pmovsxbq},
		ir.Lane16: {2: x64.Pmovsxwd, x64.Pmovsxwq},
		ir.Lane32: {3: x64.Pmovsxdq},
	}
	zeroExtensions = [...]byLane{
		ir.Lane8:  {1: x64.Pmovzxbw, x64.Pmovzxbd, x64.Pmovzxbq},
		ir.Lane16: {2: x64.Pmovzxwd, x64.Pmovzxwq},
		ir.Lane32: {3: x64.Pmovzxdq},
	}
	packedConversions = [...]byLane{
		ir.Lane32:  {4: x64.Cvtdq2ps, x64.Cvtdq2pd},
		ir.LaneF32: {2: x64.Cvttps2dq, 5: x64.Cvtps2pd},
		ir.LaneF64: {2: x64.Cvttpd2dq, 4: x64.Cvtpd2ps},
	}
)

// moveLanes selects an operation that makes, converts or rearranges lanes. out
// has the size and register of the result.
func (s *Selector) moveLanes(out x64.Inst, in *ir.Inst) {
	x, lane := in.Args[0], in.Type.Lane()
	from := s.f.Type(x).Lane()
	switch in.Op {
	case ir.VSplat:
		s.splat(out, x, lane)
	case ir.VSeries:
		s.series(out, in.Type, s.f.Inst(x).Aux)
	case ir.VFirst:
		s.crossClasses(out.Dst, s.reg(x), uint8(in.Type.Size()))
	case ir.VSigns:
		signs := s.temp()
		s.emit(x64.Inst{Op: x64.Pmovmskb, Size: s.registerSize(x), Dst: signs, A: s.reg(x)})
		s.withImm(x64.And, 4, out.Dst, signs, ir.I32.Wrap(1<<s.sizeOf(x)-1))
	case ir.VSext:
		s.convertLanes(out, signExtensions[from].of(lane), in)
	case ir.VZext:
		s.convertLanes(out, zeroExtensions[from].of(lane), in)
	case ir.VConvert:
		s.convertLanes(out, packedConversions[from].of(lane), in)
	case ir.VTrunc:
		s.truncateLanes(out, x, lane)
	case ir.VBitcast:
		s.into(out.Dst, x)
	case ir.VReverse:
		s.reverseLanes(out, x)
	case ir.VSlide:
		op := x64.Psrldq
		if out.Imm = in.Aux; in.Aux == 16 {
			op, out.Imm = x64.Extracti128, 1
		}
		s.finish(out, op, s.reg(x), x64.NoReg)
	case ir.VWindow:
		s.window(out, in)
	case ir.VSumBytes:
		out.Op, out.A = x64.Psadbw, s.zeroVector()
		out.B = s.regOrMem(&out, x, out.Size)
		s.emit(out)
	}
}

// repeated returns eight bytes filled with lanes that hold x.
func repeated(x int64, lane ir.Lane) int64 {
	ones := ^uint64(0) >> (64 - lane.Bits())
	return int64(uint64(x) & ones * (^uint64(0) / ones))
}

func (s *Selector) splat(out x64.Inst, x ir.Value, lane ir.Lane) {
	switch scalar := s.f.Inst(x); {
	case scalar.Op == ir.Const && scalar.Aux == 0:
		s.emit(x64.Inst{Op: x64.FZero, Dst: out.Dst})
	case scalar.Op == ir.Const:
		s.load(out.Dst, out.Size, s.pooled(repeated(scalar.Aux, lane), int(out.Size)))
	case lane.IsFloat() || s.coversLoad(x, uint8(lane.Size())):
		out.Op = broadcasts.of(lane)
		out.A = s.regOrMem(&out, x, uint8(lane.Size()))
		s.emit(out)
	default:
		s.finish(out, broadcasts.of(lane), s.crossClasses(s.m.NewReg(x64.Scalar), s.reg(x), s.sizeOf(x)), x64.NoReg)
	}
}

// pooledBytes returns the address of a constant of size bytes, given one by one.
func (s *Selector) pooledBytes(size uint8, at func(i int) byte) x64.Address {
	m := s.m
	m.Pool = append(m.Pool, make([]byte, -len(m.Pool)&15)...)
	address := x64.Address{Base: x64.Pool, Disp: int32(len(m.Pool))}
	for i := range int(size) {
		m.Pool = append(m.Pool, at(i))
	}
	return address
}

func (s *Selector) series(out x64.Inst, t ir.Type, step int64) {
	size := t.Lane().Size()
	s.load(out.Dst, out.Size, s.pooledBytes(out.Size, func(i int) byte { return byte(int64(i/size) * step >> (i % size * 8)) }))
}

func (s *Selector) convertLanes(out x64.Inst, op x64.Op, in *ir.Inst) {
	x := in.Args[0]
	out.Op, out.Size = op, max(out.Size, s.registerSize(x))
	if in.Type.Size() >= 16 {
		out.A = s.regOrMem(&out, x, s.sizeOf(x))
	} else { // the instruction reads more lanes than x has
		out.A = s.reg(x)
	}
	s.emit(out)
}

// shuffle returns a register in which byte i is byte source(i) of the same
// 16-byte half of x, or zero where that is negative.
func (s *Selector) shuffle(x ir.Value, source func(i int) int) x64.Reg {
	size, dst := s.registerSize(x), s.m.NewReg(kindOf(s.f.Type(x)))
	control := s.pooledBytes(size, func(i int) byte { return byte(source(i)) })
	s.emit(x64.Inst{Op: x64.Pshufb, Size: size, Dst: dst, A: s.reg(x), B: x64.Memory, Address: control})
	return dst
}

// truncateLanes has each half of x put its bytes where the result needs them,
// and then merges the halves.
func (s *Selector) truncateLanes(out x64.Inst, x ir.Value, lane ir.Lane) {
	from, to := s.f.Type(x).Lane().Size(), lane.Size()
	gathered := s.shuffle(x, func(i int) int {
		place := i % 16
		if source := place/to*from + place%to; source/16 == i/16 {
			return source % 16
		}
		return -1
	})
	const outerQuadwords = 0b11_00
	switch {
	case s.sizeOf(x) <= 16:
		s.copy(out.Dst, gathered)
	case from == 2*to:
		out.Size, out.Imm = 32, outerQuadwords
		s.finish(out, x64.Permq, gathered, x64.NoReg)
	default:
		s.finish(out, x64.Por, s.withControl(x64.Extracti128, x64.Vec128, gathered, 1), gathered)
	}
}

func (s *Selector) reverseLanes(out x64.Inst, x ir.Value) {
	const swapHalves = 0b01_00_11_10
	size, span := s.f.Type(x).Lane().Size(), min(int(s.sizeOf(x)), 16)
	reversed := s.shuffle(x, func(i int) int { return span - size - i%span/size*size + i%size })
	if out.Size == 16 {
		s.copy(out.Dst, reversed)
		return
	}
	out.Imm = swapHalves
	s.finish(out, x64.Permq, reversed, x64.NoReg)
}

// window uses vpalignr, which joins two vectors within each 16-byte half.
func (s *Selector) window(out x64.Inst, in *ir.Inst) {
	const innerHalves = 0x21
	low, high, size := s.reg(in.Args[0]), s.reg(in.Args[1]), int64(in.Type.Size())
	switch out.Imm = in.Aux; {
	case size < 16:
		low, out.Imm = s.withControl(x64.Pslldq, x64.Vec128, low, 16-size), 16-size+in.Aux
	case size > 16:
		middle := s.m.NewReg(x64.Vec256)
		s.emit(x64.Inst{Op: x64.Perm2i128, Size: 32, Dst: middle, A: low, B: high, Imm: innerHalves})
		if in.Aux < 16 {
			high = middle
		} else {
			low, out.Imm = middle, in.Aux-16
		}
	}
	s.finish(out, x64.Palignr, high, low)
}
