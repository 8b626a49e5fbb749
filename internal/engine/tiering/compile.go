package tiering

import (
	"errors"
	"fmt"
	"runtime/debug"

	"minijit/internal/backend"
	"minijit/internal/engine/faults"
	"minijit/internal/ir"
	"minijit/internal/irgen"
	"minijit/internal/opt"
	"minijit/internal/tier"
	"minijit/internal/util/phase"
	"minijit/lower"
)

// job asks for code for a function.
type job struct {
	fn   *function
	tier int
	// standalone asks for code that never calls the engine. See CompileAhead.
	standalone bool
	// point, if not zero, asks for code that resumes a call at that loop. If
	// arrivals tells how often each point was reached, a better one may be chosen.
	point    int
	arrivals []int64

	inBackground bool
	size         int // of the function's present code, for a job in the background
}

func (j *job) resumes() bool { return j.point != 0 }

// errNotResumable says that a running call must stay in tier 1.
var errNotResumable = errors.New("the function cannot be resumed")

// compiler takes functions from the typed tree to executable memory. Each
// goroutine that compiles has one, which keeps its storage between jobs.
type compiler struct {
	manager *Manager
	*stages
	clock phase.Clock
	// trace, if set, sees the stages of each job.
	trace *Trace
}

// stages is a compiler's storage, made when it is first needed.
type stages struct {
	f, resumed   ir.Func
	generator    irgen.Generator
	instrumenter tier.Instrumenter
	resumer      tier.Resumer
	optimiser    *opt.Optimizer
	backend      backend.Compiler
	addresses    addressCache // for the present job
}

// failure carries an error that is no bug, such as a lack of memory, out of
// code that has no way to return one.
type failure struct{ error }

func must[T any](value T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return value
}

// compile does a job. It turns a panic into a *faults.InternalError.
func (c *compiler) compile(j job) (result *version, err error) {
	if c.stages == nil {
		c.stages = new(stages)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
			return
		case failure:
			err = r.error
		default:
			err = c.internalError(j, fmt.Errorf("%v", r), debug.Stack())
		}
		c.stages = nil // they may be in any state
	}()
	c.clock = phase.Clock{}
	c.addresses = addressCache{}
	result = &version{job: j}
	f, err := c.prepare(result)
	if err == nil {
		c.trace.prepared(f)
		err = c.generate(result, f)
	}
	c.clock.Stop()
	result.times = c.clock.Times
	return result, err
}

// prepare returns the IR that the back end is to compile.
func (c *compiler) prepare(out *version) (f *ir.Func, err error) {
	m, f := c.manager, &c.f
	c.clock.Enter(phase.BuildIR)
	c.build(out.fn, f, out.tier == 2)
	c.trace.built(f)
	switch {
	case out.resumes():
		if f = c.resume(out); f == nil {
			return nil, errNotResumable
		}
	case out.tier == 1 && m.tiers == Auto && !out.standalone:
		out.profile = c.instrumenter.Plan(f)
		out.profile.Base = must(m.memory.AllocData(8*out.profile.Words(), 8))
		c.instrumenter.Instrument(m.image.Absolute(".counters", out.profile.Base), m.image.Absolute(".hot", m.hook))
	}
	if out.tier == 2 {
		c.clock.Enter(phase.Optimise)
		err = c.optimiserForProgram().Run(f)
	} else if m.options.Verify {
		err = ir.Verify(f, m.image)
	}
	if err != nil {
		return nil, c.internalError(out.job, err, nil)
	}
	return f, nil
}

// build generates a function's IR, with its profile if that is wanted.
func (c *compiler) build(fn *function, f *ir.Func, weigh bool) {
	if err := c.manager.image.Build(fn.sym, &c.generator, f); err != nil {
		panic(failure{err})
	}
	if profile := fn.profile.Load(); weigh && profile != nil {
		profile.Weigh(f, counters(profile))
	}
}

// resume returns the function that takes over at a loop, or nil.
func (c *compiler) resume(out *version) *ir.Func {
	profile := out.fn.profile.Load()
	if out.arrivals != nil {
		out.point = c.resumer.BestPoint(&c.f, profile, out.point, out.arrivals)
	}
	optimiser := c.optimiserForProgram()
	facts := tier.Facts{
		Constants: optimiser.ConstantParams(&c.f), RestrictedBy: optimiser.RestrictedBy(&c.f), Captured: optimiser.CapturedSlots(&c.f),
	}
	if !c.resumer.Resume(&c.resumed, &c.f, profile, out.point, facts) {
		return nil
	}
	// Past its last setjmp, the rest of a function is like any that it calls.
	c.resumed.ReturnsTwice = c.resumed.ReturnsTwice && callsSetjmp(&c.resumed, c.manager.image)
	return &c.resumed
}

func callsSetjmp(f *ir.Func, syms ir.Symbols) bool {
	for b := range f.Blocks {
		for _, v := range f.Blocks[b].Insts {
			if f.Op(v) == ir.Call && f.CalleeIs(v, syms, ir.SymReturnsTwice) {
				return true
			}
		}
	}
	return false
}

func (c *compiler) optimiserForProgram() *opt.Optimizer {
	if c.optimiser == nil {
		options := opt.Options{Verify: c.manager.options.Verify, Vectors: c.manager.features.AVX2, Disable: c.manager.options.DisabledPasses}
		if c.trace != nil {
			options.Observe = c.trace.Optimised
		}
		c.optimiser = opt.New(program{c}, options)
	}
	return c.optimiser
}

// generate runs the back end and places its result.
func (c *compiler) generate(out *version, f *ir.Func) error {
	m := c.manager
	options := backend.Options{
		Options: lower.Options{
			Features: m.features, Optimise: out.tier == 2, LowCode: m.memory.CodeIsLow(), Program: program{c},
			PageGuard: m.PageGuard,
		},
		Verify: m.options.Verify, AlignCalls: m.patchesRunningCode,
	}
	if c.trace != nil {
		options.Observe = c.trace.Lowered
	}
	object, err := c.backend.Compile(f, options, &c.clock)
	if err != nil {
		return c.internalError(out.job, err, nil)
	}
	if out.profile != nil {
		out.profile.SetFrame(f, c.backend.SlotOffset)
	}
	c.trace.encoded(object)
	out.Piece, err = m.code.Place(f, object, program{c}.address)
	return err
}

func (c *compiler) internalError(j job, cause error, stack []byte) error {
	pass := c.clock.Current().String()
	if c.clock.Current() == phase.Optimise && c.optimiser.Pass() != "" {
		pass = c.optimiser.Pass()
	}
	return &faults.InternalError{Function: c.manager.image.Symbol(j.fn.sym).Name, Tier: j.tier, Pass: pass, Cause: cause, GoStack: stack}
}
