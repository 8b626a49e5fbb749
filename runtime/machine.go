package runtime

import (
	"context"
	"errors"
	"runtime/debug"
	"sync/atomic"

	"minijit/internal/util/round"
)

// maxNesting bounds C-to-Go-to-C recursion, because an overflow of the Go stack is fatal.
const maxNesting = 10000

// Config describes a [Machine].
type Config struct {
	// StackSize is the size of the C stack in bytes. Zero means [DefaultStackSize].
	StackSize int

	// Memory, if set, gets the huge pages that it earns while the machine runs.
	// It can serve only one machine in this way.
	Memory *Memory

	// Handler serves calls from C to Go.
	Handler Handler

	// DeferCancel, if set, is asked before C is canceled. If it returns true, say
	// because the frame is in the allocator, C goes on and is stopped again shortly,
	// or where [Machine.StopOnReturn] says.
	// It may read the C stack, but must not call C.
	DeferCancel func(Frame) bool

	// OnSignal is called, wherever C may be, while a signal from [Machine.Post] has
	// not been taken. It may call C, if the place suits that.
	OnSignal Handler
}

// A Machine is one thread of C execution. One goroutine at a time may use it.
// Any number of machines may run at once, on the same code or not.
type Machine struct {
	handler     Handler
	deferCancel func(Frame) bool
	onSignal    Handler
	stack       stack
	stackSize   int
	pager       *pager
	watchBelow  uintptr // see watchStack
	closed      bool
	env         floatEnv // as the last outermost call left it

	// calls[:depth] are the active calls, outermost first. The rest are for reuse.
	calls []*HostCall
	depth int

	// escaped is the state of C after a longjmp took it out of a nested call,
	// until the call that it jumped into takes over.
	escaped *switchState

	ctx        context.Context // done when the innermost call is to end
	watch      *watch          // of the innermost call that has a context of its own
	lastWatch  *watch          // see outermostWatch
	interrupts interrupts
	posted     atomic.Uint64 // a bit for each signal that is yet to be taken
	offers     int           // how often C has been stopped for those

	vectorSave vectorSaveArea
}

// NewMachine returns a machine with a stack of its own.
func NewMachine(config Config) (*Machine, error) {
	if err := installFaultHandler(); err != nil {
		return nil, err
	}
	stack, err := newStack(config.StackSize)
	if err != nil {
		return nil, err
	}
	pager, watchBelow := new(pager), uintptr(0)
	if memory := config.Memory; memory != nil {
		if pager = &memory.pager; !memory.crowded {
			watchBelow = stack.top() - deepStack
		}
	}
	return &Machine{
		stackSize:   int(stack.usable.size()),
		pager:       pager,
		watchBelow:  watchBelow,
		handler:     config.Handler,
		deferCancel: config.DeferCancel,
		onSignal:    config.OnSignal,
		stack:       stack,
		env:         floatEnv{defaultMXCSR, defaultX87Control},
		ctx:         context.Background(),
	}, nil
}

// Close frees the stack.
func (m *Machine) Close() error {
	switch {
	case m.closed:
		return nil
	case m.depth > 0:
		return errors.New("cannot close a machine while it runs C")
	}
	m.closed = true
	m.dropLastWatch()
	return m.stack.free()
}

// Call runs the System V function at entry. A [Handler] may call it again.
//
// The error is a [*Fault], a [*Canceled] if ctx or the context of an enclosing call
// ended, a [*Panic], [ErrLongjmp], or what the handler returned. After any of them
// the machine can be used again.
func (m *Machine) Call(ctx context.Context, entry uintptr, args *Args) (Result, error) {
	result, err := m.CallInPlace(ctx, entry, args)
	if err != nil {
		return Result{}, err
	}
	return *result, nil
}

// CallInPlace is Call without the copy of the result, which is valid until the next call.
func (m *Machine) CallInPlace(ctx context.Context, entry uintptr, args *Args) (*Result, error) {
	if done := ctx.Done(); done != nil {
		return m.callWatched(ctx, done, entry, args)
	}
	if m.depth == 0 {
		m.ctx = ctx // for its values
	}
	return m.call(entry, args)
}

func (m *Machine) call(entry uintptr, args *Args) (*Result, error) {
	c, err := m.prepare(entry, args)
	if err != nil {
		return nil, err
	}
	m.execute(c)
	return &c.state.result, c.err
}

// prepare sets up the state and the stack for one more level of call.
func (m *Machine) prepare(entry uintptr, args *Args) (*HostCall, error) {
	switch {
	case m.closed:
		return nil, ErrClosed
	case m.escaped != nil:
		return nil, ErrLongjmp
	}
	top, env := m.stack.top(), m.env
	if m.depth > 0 {
		outer := &m.calls[m.depth-1].state
		top, env = outer.sp-redZoneSize, outer.env
	}
	base := round.Down(top-uintptr(len(args.Stack)), stackAlign)
	if m.depth == maxNesting || m.stack.overflows(top, base) {
		return nil, &Fault{Signal: SIGSEGV, Addr: base, StackOverflow: true, Frames: m.Frames()}
	}
	if len(args.Stack) > 0 {
		copy(Bytes(base, len(args.Stack)), args.Stack)
	}

	if m.depth == len(m.calls) {
		state := switchState{vectorSave: &m.vectorSave, interrupts: &m.interrupts}
		m.calls = append(m.calls, &HostCall{machine: m, state: state})
	}
	c := m.calls[m.depth]
	c.base, c.err = base, nil
	s := &c.state
	s.event, s.action, s.target = eventStart, actionCall, entry
	s.args.integer, s.args.sse = args.Int, args.SSE
	s.rax = uint64(len(args.SSE)) // in case the function is variadic
	s.sp, s.bp, s.env = base, 0, env
	return c, nil
}

// execute runs a prepared call to its end, and leaves any error in c.err.
func (m *Machine) execute(c *HostCall) {
	if m.depth++; m.depth == 1 {
		m.pager.enter()
	}
	panicOnFault := debug.SetPanicOnFault(true)
	finished := false
	defer func() {
		if !finished {
			c.err = m.errorFromPanic(recover())
			m.escaped = nil
		}
		debug.SetPanicOnFault(panicOnFault)
		if m.depth--; m.depth == 0 {
			m.pager.leave()
		}
	}()
	run(c)
	finished = true
}

func (m *Machine) errorFromPanic(value any) error {
	if fault := faultFromPanic(value); fault != nil {
		fault.Frames = m.Frames()
		return fault
	}
	return &Panic{Value: value, GoStack: debug.Stack()}
}

// Frames returns the innermost C frame of each active call, innermost first.
// It is for use in a [Handler].
func (m *Machine) Frames() []Frame {
	frames := make([]Frame, m.depth)
	for i := range frames {
		frames[i] = m.calls[m.depth-1-i].frame()
	}
	return frames
}

// frame returns where C has stopped, with the stack made fit to unwind.
func (c *HostCall) frame() Frame {
	s := &c.state
	if s.trapSlot != 0 {
		s.disarmTrap()
	}
	if s.event == eventSignal {
		return Frame{PC: s.interrupted.pc, SP: s.interrupted.sp, BP: s.interrupted.bp, Base: c.base}
	}
	frame := Frame{SP: s.sp + 8, BP: s.bp, Base: c.base, InHostCall: true, HostID: s.hostID}
	if c.machine.stack.holdsWord(s.sp) {
		frame.PC = Load[uintptr](s.sp)
	}
	return frame
}

// Stack returns the bounds of the C stack. An unwinder can read all that lies between.
func (m *Machine) Stack() (low, high uintptr) { return m.stack.usable.start, m.stack.usable.end }
