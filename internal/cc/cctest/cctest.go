// Package cctest lets a test ask the front end about C source, so that Go code can
// be held to the sizes, offsets and values that it shares with that source.
package cctest

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// A Unit is a checked translation unit. A question that it cannot answer ends the test.
type Unit struct {
	t       *testing.T
	session *cc.Session
	probes  int
}

// Load checks a text, which may include the files in dirs with angle brackets.
func Load(t *testing.T, text string, dirs ...cpp.Dir) *Unit {
	t.Helper()
	u := &Unit{t: t, session: cc.NewSession(cpp.Config{
		Std:        dialect.GNU99,
		Diags:      diag.NewList(new(source.Set), diag.Options{}),
		SystemDirs: dirs,
	})}
	u.load(text)
	return u
}

func (u *Unit) load(text string) *ast.Unit {
	u.t.Helper()
	unit, ok := u.session.Load("probe.c", text)
	if !ok {
		var report strings.Builder
		u.session.Diags().Render(&report, false)
		u.t.Fatal(&report)
	}
	return unit
}

// define adds a variable, whose declaration has %[1]s for its name and %[2]s for expr.
func (u *Unit) define(declaration, expr string) *ast.Object {
	u.t.Helper()
	u.probes++
	name := fmt.Sprint("probe", u.probes)
	for _, o := range u.load(fmt.Sprintf(declaration, name, expr)).Objects {
		if o.Name == name {
			return o
		}
	}
	u.t.Fatalf("no variable was made of %s", expr)
	return nil
}

// TypeOf returns the type of an expression.
func (u *Unit) TypeOf(expr string) *types.Type {
	u.t.Helper()
	return u.define("__typeof__(%[2]s) *%[1]s = 0;", expr).Type.Elem
}

// Value returns the value of a constant expression, converted to long.
func (u *Unit) Value(expr string) int64 {
	u.t.Helper()
	var bytes [8]byte
	if init := u.define("long %[1]s = (long)(%[2]s);", expr).Init; init != nil {
		for _, run := range init.Runs {
			copy(bytes[run.Offset:], run.Bytes)
		}
	}
	return int64(binary.LittleEndian.Uint64(bytes[:]))
}

// Values maps constant expressions in C to Go integers of any type.
type Values map[string]any

// CheckValues fails the test for each expression whose value is not that of its Go integer.
func (u *Unit) CheckValues(values Values) {
	u.t.Helper()
	for expr, value := range values {
		if inC, inGo := u.Value(expr), reflect.ValueOf(value).Convert(reflect.TypeFor[int64]()).Int(); inC != inGo {
			u.t.Errorf("%s is %d in C, but %d is expected", expr, inC, inGo)
		}
	}
}

// CheckFields fails the test unless the fields of a Go struct have the offsets and sizes
// of the members of a C type. members names one member for each field, in order, or "_"
// for a field that has none. So this checks struct{ fd int32; events, _ int16 }:
//
//	u.CheckFields("struct pollfd", pollRequest{}, "fd events _")
func (u *Unit) CheckFields(cType string, goStruct any, members string) {
	u.t.Helper()
	t, names := reflect.TypeOf(goStruct), strings.Fields(members)
	if t.NumField() != len(names) {
		u.t.Fatalf("%s has %d fields, but %d members of %s are named", t, t.NumField(), len(names), cType)
	}
	for i, member := range names {
		if field := t.Field(i); member != "_" {
			u.CheckValues(Values{
				fmt.Sprintf("__builtin_offsetof(%s, %s)", cType, member): field.Offset,
				fmt.Sprintf("sizeof ((%s *)0)->%s", cType, member):       field.Type.Size(),
			})
		}
	}
}

// CheckLayout is CheckFields for two types that must also have the same size.
func (u *Unit) CheckLayout(cType string, goStruct any, members string) {
	u.t.Helper()
	u.CheckFields(cType, goStruct, members)
	u.CheckValues(Values{"sizeof(" + cType + ")": reflect.TypeOf(goStruct).Size()})
}
