// Package marshal moves values between Go and C. It checks a Go type against a C
// type once, and then converts the arguments and results of any number of calls.
//
// C never sees Go's memory. Numbers, arrays and structs, whose layouts must agree,
// cross as their bytes; what a string, a slice or a pointer refers to is copied.
//
// The functions that touch C's memory panic on a bad address, as the accessors of
// package runtime do.
package marshal

import (
	"fmt"
	"reflect"
	"unsafe"

	"minijit/internal/cc/types"
)

// Match returns an error unless values of the two types have the same bytes
// and the same meaning.
func Match(goType reflect.Type, cType *types.Type) error {
	switch {
	case goType.Kind() == reflect.Struct && cType.Kind == types.KindStruct && cType.IsComplete():
		return matchStruct(goType, cType)
	case goType.Kind() == reflect.Array && cType.IsArray() && int64(goType.Len()) == cType.Len:
		return Match(goType.Elem(), cType.Elem)
	case int64(goType.Size()) == cType.Size() && sameMeaning(goType, cType):
		return nil
	}
	return mismatch(goType, cType)
}

func mismatch(goType reflect.Type, cType *types.Type) error {
	if name := counterpart(cType); name != "" {
		return fmt.Errorf("the C type %v needs %s, not %v", cType, name, goType)
	}
	return fmt.Errorf("%v does not match the C type %v", goType, cType)
}

// counterpart names the Go type for a C number, or returns "".
func counterpart(t *types.Type) string {
	bits := 8 * t.Size()
	switch {
	case t.Kind == types.KindBool:
		return "bool"
	case t.IsInteger() && bits <= 64 && t.IsSigned():
		return fmt.Sprint("int", bits)
	case t.IsInteger() && bits <= 64:
		return fmt.Sprint("uint", bits)
	case t.IsFloat() && bits <= 64:
		return fmt.Sprint("float", bits)
	}
	return ""
}

// sameMeaning compares two types that are not aggregates, apart from their sizes.
func sameMeaning(goType reflect.Type, t *types.Type) bool {
	integer := t.IsInteger() && t.Kind != types.KindBool
	eitherSign := t.Kind == types.KindChar || t.Enum != nil
	switch goType.Kind() {
	case reflect.Bool:
		return t.Kind == types.KindBool
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return integer && (t.IsSigned() || eitherSign)
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return integer && (!t.IsSigned() || eitherSign)
	case reflect.Uintptr:
		return t.IsPointer() || integer && !t.IsSigned()
	case reflect.Float32, reflect.Float64:
		return t.IsFloat()
	case reflect.Complex64, reflect.Complex128:
		return t.IsComplex() && t.Elem.IsFloat()
	}
	return false
}

// matchStruct pairs the fields in order. Go fields named _ are padding.
func matchStruct(goType reflect.Type, cType *types.Type) error {
	members := cType.Record.Fields
	if err := CheckPlain(goType); err != nil {
		return err
	}
	for field := range goType.Fields() {
		if field.Name == "_" {
			continue
		}
		if len(members) == 0 {
			return fmt.Errorf("%v has no member for the field %s", cType, field.Name)
		}
		if err := matchField(field, &members[0]); err != nil {
			return fmt.Errorf("field %s of %v: %w", field.Name, goType, err)
		}
		members = members[1:]
	}
	if len(members) > 0 {
		return fmt.Errorf("%v has no field for the member %s of %v", goType, members[0].Name, cType)
	}
	if int64(goType.Size()) != cType.Size() {
		return fmt.Errorf("%v has %d bytes, but %v has %d", goType, goType.Size(), cType, cType.Size())
	}
	return nil
}

func matchField(field reflect.StructField, member *types.Field) error {
	if member.IsBitField {
		return fmt.Errorf("the member %s is a bit-field", member.Name)
	}
	if err := Match(field.Type, member.Type); err != nil {
		return err
	}
	if int64(field.Offset) != member.Offset {
		return fmt.Errorf("it is at offset %d, but the member %s is at %d", field.Offset, member.Name, member.Offset)
	}
	return nil
}

// CheckPlain returns an error unless t is made of numbers only, so that any C
// bytes may be copied into it.
func CheckPlain(t reflect.Type) error {
	switch kind := t.Kind(); {
	case kind == reflect.Array:
		return CheckPlain(t.Elem())
	case kind == reflect.Struct:
		for field := range t.Fields() {
			if err := CheckPlain(field.Type); err != nil {
				return fmt.Errorf("field %s of %v: %w", field.Name, t, err)
			}
		}
	case kind > reflect.Complex128:
		return fmt.Errorf("%v cannot be stored in C's memory", t)
	}
	return nil
}

// matchTarget checks what a string, a slice or a pointer refers to against a C pointer.
func matchTarget(goType reflect.Type, cType *types.Type) error {
	switch {
	case !cType.IsPointer():
		return mismatch(goType, cType)
	case goType.Kind() == reflect.String:
		if !cType.Elem.IsCharacter() && !cType.Elem.IsVoid() {
			return mismatch(goType, cType)
		}
		return nil
	case cType.Elem.IsVoid():
		return CheckPlain(goType.Elem())
	}
	return Match(goType.Elem(), cType.Elem)
}

// Bytes returns a view of what a slice or a pointer refers to. That must be plain.
func Bytes(v reflect.Value) []byte {
	if v.IsNil() {
		return nil
	}
	size := int(v.Type().Elem().Size())
	if v.Kind() == reflect.Slice {
		size *= v.Len()
	}
	return unsafe.Slice((*byte)(v.UnsafePointer()), size)
}
