//go:build cgobench

// Package cgobench measures package jit beside cgo, and shows that the two work in
// one process. It needs a C compiler, so it is built only with the tag cgobench.
package cgobench

/*
int add(int a, int b);
int call_back(int times);
*/
import "C"

func cgoAdd(a, b int32) int32 { return int32(C.add(C.int(a), C.int(b))) }

func cgoCallBack(times int32) int32 { return int32(C.call_back(C.int(times))) }

//export increment
func increment(n int32) int32 { return n + 1 }
