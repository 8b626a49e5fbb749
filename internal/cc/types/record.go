package types

import "minijit/internal/util/round"

// A Record is the identity and the layout of a struct or union.
type Record struct {
	Tag         string  // empty if anonymous
	Fields      []Field // in order of declaration, unnamed bit-fields included
	Size, Align int64
	Union       bool
	Complete    bool
	HasConst    bool // some member, at any depth, is const
	MayAlias    bool // declared with attribute may_alias
	Transparent bool // declared with attribute transparent_union

	realigned bool   // it or a member has an attribute that counts for its alignment
	typedef   string // see NameAfter
}

// A Field is a member of a struct or union.
//
// A bit-field occupies Width bits, starting at bit BitOffset (0 to 7, from the
// least significant) of the byte at Offset.
type Field struct {
	Name        string // empty for an unnamed bit-field and an anonymous struct or union
	Type        *Type
	Offset      int64
	Align       int32 // before layout, the requested alignment or 0; after, the actual one
	IsBitField  bool
	BitOffset   uint8
	Width       uint8
	Packed      bool // may lie at less than the alignment of its type
	Unavailable bool // the program may not mention it
}

// Layout gives a record its fields and computes their places. Each field comes
// with its Name, Type, Align, Packed, IsBitField and Width set. minAlign is
// the record's aligned attribute and pack the limit set by #pragma pack; either
// may be 0.
func (r *Record) Layout(fields []Field, minAlign, pack int64) {
	r.Fields, r.Align, r.Complete = fields, max(minAlign, 1), true
	r.realigned = minAlign != 0
	var next, end int64 // in bits
	for i := range fields {
		f := &fields[i]
		if r.Union {
			next = 0
		}
		r.realigned = r.realigned || f.isAlignedByAttribute()
		if f.IsBitField {
			next = r.placeBitField(f, next, pack)
		} else {
			next = r.placeField(f, next, pack)
		}
		end = max(end, next)
		if t := f.Type.Innermost(); t.Qual&Const != 0 || t.Record != nil && t.Record.HasConst {
			r.HasConst = true
		}
	}
	r.Size = round.Up(end, 8*r.Align) / 8
}

// alignment returns the alignment that f asks of the enclosing record.
func (f *Field) alignment(pack int64) int64 {
	align := f.Type.Align()
	if f.Packed {
		align = 1
	}
	return limit(max(align, int64(f.Align)), pack)
}

// isAlignedByAttribute must be asked before f is placed.
func (f *Field) isAlignedByAttribute() bool {
	return f.Type.isAlignedByAttribute() || f.Align != 0 && (f.Packed || f.IsBitField || int64(f.Align) >= f.Type.Align())
}

func (r *Record) placeField(f *Field, next, pack int64) int64 {
	align := f.alignment(pack)
	f.Offset = round.Up(next, 8*align) / 8
	f.Align, f.Packed = int32(align), align < f.Type.Align()
	r.Align = max(r.Align, align)
	return 8 * (f.Offset + f.Type.Size())
}

// placeBitField follows the System V rule: a bit-field may not span more
// alignment units of its type than the type itself does, unless it is packed.
// Only named bit-fields add to the alignment of the record.
//
// gcc first makes an ordinary integer of a bit-field that has the width of one
// and falls on its boundary, which matters if a typedef has realigned its type.
func (r *Record) placeBitField(f *Field, next, pack int64) int64 {
	width, unit := int64(f.Width), 8*f.Type.Align()
	whole := width >= 8 && width&(width-1) == 0 && next%width == 0 && (!f.Packed || width == 8)
	if whole {
		f.Align = max(f.Align, int32(width/8))
	}
	if f.Align != 0 && width == 0 {
		next = round.Up(next, 8*int64(f.Align))
	} else if f.Align != 0 {
		next = round.Up(next, 8*limit(int64(f.Align), pack))
	}
	unitsSpanned := (next%unit + width + unit - 1) / unit
	if width == 0 || !whole && !f.Packed && pack == 0 && unitsSpanned > 8*f.Type.Size()/unit {
		next = round.Up(next, unit)
	}
	align := f.alignment(pack)
	if pack != 0 {
		align = limit(max(f.Type.Align(), int64(f.Align)), pack)
	}
	if f.Name != "" {
		r.Align = max(r.Align, align)
	}
	f.Offset, f.BitOffset = next/8, uint8(next%8)
	f.Align, f.Packed = int32(align), f.Packed || pack != 0
	return next + width
}

func limit(align, pack int64) int64 {
	if pack != 0 {
		return min(align, pack)
	}
	return align
}
