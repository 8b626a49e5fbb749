package ir

// Lane is the type of a vector's elements.
type Lane uint8

// The lanes.
const (
	NoLane Lane = iota
	Lane8
	Lane16
	Lane32
	Lane64
	LaneF32
	LaneF64
)

// MaxVectorSize is the size in bytes of the largest vectors.
const MaxVectorSize = 32

// Size returns the number of bytes in a lane.
func (l Lane) Size() int { return int([...]uint8{0, 1, 2, 4, 8, 4, 8}[l]) }

// Bits returns the width of l in bits.
func (l Lane) Bits() int { return 8 * l.Size() }

// IsFloat reports whether l holds floating values.
func (l Lane) IsFloat() bool { return l >= LaneF32 }

// Int returns the integer lane of the same size.
func (l Lane) Int() Lane { return IntLane(l.Size()) }

// Scalar returns the type that holds the value of one lane.
func (l Lane) Scalar() Type { return [...]Type{Void, I32, I32, I32, I64, F32, F64}[l] }

// IntLane returns the integer lane of 1, 2, 4 or 8 bytes.
func IntLane(size int) Lane { return [...]Lane{1: Lane8, 2: Lane16, 4: Lane32, 8: Lane64}[size] }

// Lane returns the lane of a vector type, or the lane that a scalar type fills.
// It is NoLane for Void and F80.
func (t Type) Lane() Lane { return typeTable[t].lane }

// IsVector reports whether t is a vector type.
func (t Type) IsVector() bool { return t > F80 }

// Lanes returns the number of lanes in the vector type t.
func (t Type) Lanes() int { return t.Size() / t.Lane().Size() }

// VectorOf returns the type with n lanes, or Void if there is none.
func VectorOf(l Lane, n int) Type {
	for t := F80 + 1; t < numTypes; t++ {
		if t.Lane() == l && t.Lanes() == n {
			return t
		}
	}
	return Void
}

// IsVector reports whether op is one of the operations that only vectors have.
func (op Op) IsVector() bool { return VSplat <= op && op <= MaskedStore }

// validVectorOp checks the lanes of a vector operation that has the right shape.
func validVectorOp(f *Func, in *Inst) bool {
	t, x := in.Type, f.Type(in.Args[0])
	lane := t.Lane()
	switch in.Op {
	case VSplat, VSeries:
		return x == lane.Scalar() && (in.Op == VSplat || !lane.IsFloat())
	case VFirst:
		return t == x.Lane().Int().Scalar()
	case VMul:
		return lane != Lane8
	case VDiv, VSqrt, VRound:
		return lane.IsFloat()
	case VUMin, VUMax:
		return !lane.IsFloat()
	case VAbs:
		return lane <= Lane32
	case VUMulHi:
		return lane == Lane16 || lane == Lane32
	case VSMul32, VUMul32:
		return lane == Lane64
	case VShl, VLShr, VAShr:
		count, constant := f.IntConst(in.Args[1])
		validCount := constant && uint64(count) < uint64(lane.Bits()) || f.Type(in.Args[1]) == t && lane >= Lane32
		return validCount && !lane.IsFloat() && (in.Op != VAShr || lane == Lane16 || lane == Lane32)
	case VCmp:
		return t == maskOf(x) && (x.Lane().IsFloat() || in.Cond() == Eq || in.Cond() == Gt)
	case VSelect:
		return x == maskOf(t)
	case VSext, VZext:
		return t.Lanes() == x.Lanes() && x.Lane() < lane && !lane.IsFloat()
	case VTrunc:
		return t.Lanes() == x.Lanes() && x.Lane() > lane && !x.Lane().IsFloat()
	case VConvert:
		return t.Lanes() == x.Lanes() && t != x && isConvertible(lane) && isConvertible(x.Lane())
	case VBitcast:
		return t.Size() == x.Size()
	case VSlide, VWindow:
		return 0 < in.Aux && in.Aux < int64(t.Size())
	case VSumBytes:
		return t == I64x4 && x == I8x32
	case MaskedLoad:
		return lane >= Lane32 && f.Type(in.Args[1]) == maskOf(t)
	case MaskedStore:
		stored := f.Type(in.Args[1])
		return stored.Lane() >= Lane32 && f.Type(in.Args[2]) == maskOf(stored)
	}
	return true
}

func maskOf(t Type) Type { return VectorOf(t.Lane().Int(), t.Lanes()) }

func isConvertible(l Lane) bool { return l == Lane32 || l.IsFloat() }
