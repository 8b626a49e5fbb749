package sema

import (
	"cmp"
	"slices"
	"sort"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/types"
)

// Limits on what range designators may expand to.
const (
	maxRepeatedWrites = 1 << 21
	maxRepeatedBytes  = 1 << 27
)

// A writeLog lists, in source order, what an initialiser puts where. A later
// write overrides an earlier one. Constants that follow each other share one
// write, so a long table costs little more than its bytes.
type writeLog struct {
	writes []write
	data   []byte // the contents of the writes that hold bytes
	end    int64  // of the write that reaches furthest
	sealed int    // writes before this index must not grow
	spans  []span
	mask   []byte
}

type writeKind uint8

const (
	bytesWrite writeKind = iota // size bytes from data[start:]
	bitsWrite                   // the constant x into a bit-field
	relocWrite                  // the address target
	storeWrite                  // the value x, at run time
	clearWrite                  // zeros
)

type write struct {
	kind         writeKind
	offset, size int64
	start        int
	bitField     *types.Field
	x            ast.Expr
	target       fold.Address
}

func (log *writeLog) reset() {
	*log = writeLog{writes: log.writes[:0], data: log.data[:0], spans: log.spans[:0], mask: log.mask[:0]}
}

// seal returns the index that the next write will have.
func (log *writeLog) seal() int {
	log.sealed = len(log.writes)
	return log.sealed
}

func (log *writeLog) add(w write) {
	log.end = max(log.end, w.offset+w.size)
	if n := len(log.writes); w.kind == bytesWrite && n > log.sealed {
		last := &log.writes[n-1]
		if last.kind == bytesWrite && last.offset+last.size == w.offset && last.start+int(last.size) == w.start {
			last.size += w.size
			return
		}
	}
	if len(log.writes) == cap(log.writes) {
		log.writes = slices.Grow(log.writes, len(log.writes)) // append alone grows long slices slowly
	}
	log.writes = append(log.writes, w)
}

func (log *writeLog) addBytes(offset int64, bytes []byte) {
	start := len(log.data)
	log.data = append(log.data, bytes...)
	log.add(write{kind: bytesWrite, offset: offset, size: int64(len(bytes)), start: start})
}

func (log *writeLog) addConstant(offset int64, e ast.Expr) {
	start := len(log.data)
	log.data = fold.AppendBytes(log.data, e)
	log.add(write{kind: bytesWrite, offset: offset, size: int64(len(log.data) - start), start: start})
}

func (log *writeLog) addBitField(kind writeKind, offset int64, f *types.Field, e ast.Expr) {
	size := (int64(f.BitOffset) + int64(f.Width) + 7) / 8
	log.add(write{kind: kind, offset: offset, size: size, bitField: f, x: e})
}

// repeat copies the writes from mark on to each of the count elements before
// the one that they are for. It fails if that would pass a limit.
func (log *writeLog) repeat(mark int, count, stride int64) bool {
	element := slices.Clone(log.writes[mark:])
	if count == 0 || len(element) == 0 {
		return true
	}
	if stride > 0 && count > maxRepeatedBytes/stride {
		return false
	}
	log.seal()
	for i := count; i > 0 && stride > 0; i-- {
		for _, w := range element {
			if w.offset -= i * stride; w.kind == bytesWrite {
				log.addBytes(w.offset, log.data[w.start:w.start+int(w.size)])
			} else {
				log.add(w)
			}
		}
		if len(log.writes) > maxRepeatedWrites || len(log.data) > maxRepeatedBytes {
			return false
		}
	}
	return true
}

// A span is a stretch of the object that writes other than clears touch.
type span struct {
	offset, end int64
	maskStart   int64
	constant    bool   // some write puts constant bytes in it
	bytes       []byte // its contents, if so
}

// findSpans merges the places of the writes, bridging gaps of less than gap bytes.
func (log *writeLog) findSpans(gap int64) {
	spans := log.spans
	for i := range log.writes {
		if w := &log.writes[i]; w.kind != clearWrite && w.size > 0 {
			spans = appendSpan(spans, span{offset: w.offset, end: w.offset + w.size, constant: w.kind <= bitsWrite}, gap)
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.offset, b.offset) })
	merged := spans[:0]
	for _, s := range spans {
		merged = appendSpan(merged, s, gap)
	}
	log.spans = merged
}

// appendSpan appends s, or joins it to the last span if it starts in or near that.
func appendSpan(spans []span, s span, gap int64) []span {
	if n := len(spans); n > 0 && spans[n-1].offset <= s.offset && s.offset < spans[n-1].end+gap {
		last := &spans[n-1]
		last.end, last.constant = max(last.end, s.end), last.constant || s.constant
		return spans
	}
	return append(spans, s)
}

// spanAfter returns the index of the first span that ends after offset.
func (log *writeLog) spanAfter(offset int64) int {
	return sort.Search(len(log.spans), func(i int) bool { return log.spans[i].end > offset })
}

// resolve works out what is left of each write. It replays them from last to
// first, over a mask of the bits that a later write has claimed. size is that
// of the object, and gap as in findSpans.
func (log *writeLog) resolve(size, gap int64) ast.Init {
	var init ast.Init
	var maskSize, covered int64
	log.findSpans(gap)
	for i := range log.spans {
		s := &log.spans[i]
		s.maskStart, maskSize = maskSize, maskSize+s.end-s.offset
		if s.constant {
			s.bytes = make([]byte, s.end-s.offset)
			init.Runs = append(init.Runs, ast.Run{Offset: s.offset, Bytes: s.bytes})
			covered += s.end - s.offset
		}
	}
	log.mask = append(log.mask, make([]byte, maskSize)...)

	for i := len(log.writes) - 1; i >= 0; i-- {
		w := &log.writes[i]
		switch {
		case w.kind == clearWrite:
			log.claimRange(w.offset, w.offset+w.size)
		case w.size > 0 && !log.claim(w):
		case w.kind == relocWrite:
			init.Relocs = append(init.Relocs, ast.Reloc{Offset: w.offset, Target: w.target.Object, Addend: w.target.Offset})
		case w.kind == storeWrite:
			init.Stores = append(init.Stores, ast.Store{Offset: w.offset, BitField: w.bitField, X: w.x})
			if w.size > 0 && w.bitField == nil && !log.spans[log.spanAfter(w.offset)].constant {
				covered += w.size
			}
		}
	}
	slices.Reverse(init.Relocs)
	slices.Reverse(init.Stores)
	slices.SortFunc(init.Relocs, func(a, b ast.Reloc) int { return cmp.Compare(a.Offset, b.Offset) })
	slices.SortStableFunc(init.Stores, func(a, b ast.Store) int { return cmp.Compare(a.Offset, b.Offset) })
	init.Zero = covered < size
	return init
}

func (log *writeLog) claimRange(from, to int64) {
	for _, s := range log.spans[log.spanAfter(from):] {
		if s.offset >= to {
			break
		}
		for i := max(from, s.offset); i < min(to, s.end); i++ {
			log.mask[s.maskStart+i-s.offset] = 0xff
		}
	}
}

// claim marks the bits of w as taken, gives w's value to those that were free
// if it is a constant, and reports whether all were.
func (log *writeLog) claim(w *write) (free bool) {
	s := &log.spans[log.spanAfter(w.offset)]
	mask := log.mask[s.maskStart+w.offset-s.offset:][:w.size]
	var value constant.Int128
	if w.kind == bitsWrite {
		value, _ = fold.IntValue(w.x)
	}
	free = true
	for i := range mask {
		bits := byte(0xff)
		if f := w.bitField; f != nil {
			bits = fieldByte(f, constant.FromInt64(-1), i)
		}
		switch at := w.offset - s.offset + int64(i); w.kind {
		case bytesWrite:
			s.bytes[at] |= log.data[w.start+i] &^ mask[i]
		case bitsWrite:
			s.bytes[at] |= fieldByte(w.bitField, value, i) &^ mask[i]
		}
		free = free && mask[i]&bits == 0
		mask[i] |= bits
	}
	return free
}

// fieldByte returns byte i of the bit-field f when it holds v.
func fieldByte(f *types.Field, v constant.Int128, i int) byte {
	v = v.Wrap(uint(f.Width), false)
	if i == 0 {
		return byte(v.Lo << f.BitOffset)
	}
	return byte(v.Shr(uint(8*i)-uint(f.BitOffset), false).Lo)
}
