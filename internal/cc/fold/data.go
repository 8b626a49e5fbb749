package fold

import (
	"encoding/binary"
	"sort"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
)

// ReadOnlyPlace returns the place of the lvalue e if its initial value is also its final one.
func ReadOnlyPlace(e ast.Expr) (Address, bool) {
	a, ok := Place(e)
	if !ok || a.Object == nil || a.Object.Init == nil || a.Object.Is(ast.Weak) || ast.BitFieldOf(e) != nil {
		return a, false
	}
	literal := a.Object.Name == ""
	return a, (literal || a.Object.Is(ast.ReadOnly)) && a.Offset >= 0 && a.Offset <= a.Object.Size-e.Type().Size()
}

// Window returns the part of a static initialiser that covers size bytes from
// start, with offsets counted from there.
func Window(init *ast.Init, start, size int64) (runs []ast.Run, relocs []ast.Reloc) {
	end := start + size
	first := sort.Search(len(init.Runs), func(i int) bool { return init.Runs[i].Offset > start })
	for _, run := range init.Runs[max(first-1, 0):] {
		if run.Offset >= end {
			break
		}
		if from, to := max(run.Offset, start), min(run.Offset+int64(len(run.Bytes)), end); from < to {
			runs = append(runs, ast.Run{Offset: from - start, Bytes: run.Bytes[from-run.Offset : to-run.Offset]})
		}
	}
	first = sort.Search(len(init.Relocs), func(i int) bool { return init.Relocs[i].Offset > start-8 })
	for _, reloc := range init.Relocs[first:] {
		if reloc.Offset >= end {
			break
		}
		reloc.Offset -= start
		relocs = append(relocs, reloc)
	}
	return runs, relocs
}

// AppendBytes appends the object representation of the constant e.
func AppendBytes(dst []byte, e ast.Expr) []byte {
	var lo, hi uint64
	switch e := e.(type) {
	case *ast.IntConst:
		lo = uint64(e.Value)
	case *ast.Int128Const:
		lo, hi = e.Value.Lo, e.Value.Hi
	case *ast.FloatConst:
		if format := FormatOf(e.T); format == constant.Extended {
			lo, hi = e.Value.Mant, uint64(e.Value.SignExp)
		} else {
			lo = e.Value.Bits(format)
		}
	case *ast.MakeComplex:
		return AppendBytes(AppendBytes(dst, e.Re), e.Im)
	}
	var bytes [16]byte
	binary.LittleEndian.PutUint64(bytes[:], lo)
	binary.LittleEndian.PutUint64(bytes[8:], hi)
	return append(dst, bytes[:e.Type().Size()]...)
}
