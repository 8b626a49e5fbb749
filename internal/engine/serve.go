package engine

import (
	"context"

	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// request is why C calls Go. It makes up the top bits of a host call's id.
type request uint32

const (
	libraryRequest request = iota // the rest of the id numbers a stub of the library
	compileRequest                // the rest is the symbol that was called
	hotRequest                    // a countdown of tier 1 ran out
	definedRequest                // the rest numbers a function given to Define

	requestShift = 28
)

func hostID(r request, n uint32) uint32 { return uint32(r)<<requestShift | n }

// serve handles every call from C to Go.
func (e *Engine) serve(call *runtime.HostCall) error {
	id := call.ID()
	switch n := id & (1<<requestShift - 1); request(id >> requestShift) {
	case libraryRequest:
		err := e.library.Handle(n, call)
		if _, exits := err.(*libc.Exit); exits && !e.options.WholeProgram {
			e.exitedAt = e.Backtrace()
		}
		return err
	case definedRequest:
		return e.defined[n](call)
	case compileRequest:
		addr, err := e.compileOnCall(call.Context(), ir.Sym(n))
		call.Continue(addr)
		return err
	default:
		resume, err := e.tiers.OnHot(ir.Sym(call.Int(0)), int(int32(call.Int(1))))
		call.Return(uint64(resume))
		return err
	}
}

// compileOnCall makes the first code for a function.
func (e *Engine) compileOnCall(ctx context.Context, sym ir.Sym) (uintptr, error) {
	if info := e.image.Info(sym); info.Kind == link.Undefined {
		cause := "call of the undefined function '" + info.Name + "'"
		if info.Withdrawn {
			cause = "call of an outdated '" + info.Name + "': its type has changed, or it no longer compiles"
		}
		return 0, e.faults.Fault(runtime.SIGSEGV, cause, e.machine.Frames())
	}
	defer e.watchDeadline(ctx)()
	return e.tiers.OnCall(sym)
}
