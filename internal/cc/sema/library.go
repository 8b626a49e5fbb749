package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/format"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
)

// precisionType returns the floating type of a precision.
func precisionType(p libfunc.Precision) *types.Type {
	switch p {
	case libfunc.Float:
		return types.Float
	case libfunc.LongDouble:
		return types.LongDouble
	}
	return types.Double
}

// libraryType returns the type of a function that gcc knows, or nil.
func (c *Checker) libraryType(name string) *types.Type {
	f, precision := libfunc.Lookup(name)
	if f.Signature == "" {
		return nil
	}
	letters, variadic := strings.CutSuffix(f.Signature, ".")
	list := c.typeList[:0]
	for i := range len(letters) {
		list = append(list, c.letterType(letters[i], precisionType(precision)))
	}
	c.typeList = list
	return c.types.Func(types.Signature{Result: list[0], Params: list[1:], Variadic: variadic, Prototype: true})
}

// letterType returns the type that a letter of a [libfunc.Function]'s signature stands for.
func (c *Checker) letterType(letter byte, real *types.Type) *types.Type {
	switch letter {
	case 'v':
		return types.Void
	case 'i':
		return types.Int
	case 'l':
		return types.Long
	case 'L':
		return types.LongLong
	case 'z':
		return types.ULong
	case 'Q':
		return types.UInt128
	case 's':
		return c.types.Pointer(types.Char)
	case 'S':
		return c.types.Pointer(c.types.Qualified(types.Char, types.Const))
	case 'P':
		return c.types.Pointer(c.types.Qualified(types.Void, types.Const))
	case 'F':
		return real
	case 'C':
		return c.types.Complex(real)
	}
	return types.VoidPtr
}

// libraryTraits returns what is known of an external function by its name.
func libraryTraits(name string, sig *types.Signature) (ast.Flags, format.Spec) {
	switch f, _ := libfunc.Lookup(name); {
	case f.Is(libfunc.EndsFlow):
		// A program may have a function of its own by such a name.
		takesStatus := len(sig.Params) == 1 && sig.Params[0].IsInteger()
		if sig.Result.IsVoid() && (len(sig.Params) == 0 || takesStatus && f.Signature == "vi") {
			return ast.NoReturn, format.Spec{}
		}
	case f.Is(libfunc.ReturnsTwice):
		return ast.ReturnsTwice, format.Spec{}
	case f.Is(libfunc.Printf):
		return 0, format.Spec{Style: format.Printf, Format: f.Format, First: f.Format + 1}
	case f.Is(libfunc.Scanf):
		return 0, format.Spec{Style: format.Scanf, Format: f.Format, First: f.Format + 1}
	}
	return 0, format.Spec{}
}
