package opt

// passID names a pass.
type passID uint8

const (
	passWeights passID = iota
	passGuardCalls
	passPromote
	passSimplify
	passCFG
	passSCCP
	passTailRecursion
	passInline
	passThread
	passLICM
	passSimplifyLate
	passTailCalls
	passCompact
	numPasses
)

type pass struct {
	name string
	// run reports whether it changed the function, which it may leave unclean.
	run func(*unit) bool
	// setjmpSafe passes run in functions that call setjmp or its like: they
	// move no code and do not reason about memory.
	setjmpSafe bool
}

// passes describes each pass once.
var passes = [numPasses]pass{
	passWeights:       {"weights", smoothWeights, true},
	passGuardCalls:    {"guardcalls", guardIndirectCalls, false},
	passPromote:       {"promote", promoteSlots, false},
	passSimplify:      {"simplify", simplify, false},
	passCFG:           {"cfg", simplifyCFG, true},
	passSCCP:          {"sccp", propagateConstants, true},
	passTailRecursion: {"tailrec", eliminateTailRecursion, false},
	passInline:        {"inline", inlineCalls, false},
	passThread:        {"thread", threadJumps, false},
	passLICM:          {"licm", hoistInvariants, false},
	passSimplifyLate:  {"late", simplifyLate, false},
	passTailCalls:     {"tailcalls", markTailCalls, false},
	passCompact:       {"compact", compact, true},
}

// step is one run of a pass, for some functions.
type step struct {
	pass  passID
	scope scope
}

// scope says which functions a step is for.
type scope uint8

const (
	everywhere scope = iota // callees too, before they are inlined
	anySize                 // the function given to Run
	notHuge                 // and only up to hugeSize
	withLoops               // and only if it has a loop
)

// hugeSize is the number of instructions above which the costly steps are dropped.
const hugeSize = 40000

// pipeline lists the steps in order. A step is skipped if its pass has found
// nothing to do and nothing has changed since.
var pipeline = [...]step{
	{passWeights, everywhere},
	{passGuardCalls, everywhere},
	{passPromote, everywhere},
	{passSimplify, everywhere},
	{passCFG, everywhere},
	{passTailRecursion, everywhere},

	{passInline, notHuge},
	{passPromote, anySize},
	{passSCCP, anySize},
	{passSimplify, anySize},
	{passCFG, anySize},
	{passThread, notHuge},
	{passInline, notHuge},
	{passPromote, notHuge},
	{passSimplify, notHuge},
	{passCFG, notHuge},

	{passLICM, withLoops},

	{passSimplifyLate, anySize},
	{passCFG, anySize},
	{passTailCalls, anySize},
	{passCompact, anySize},
}

func (s step) appliesTo(u *unit) bool {
	switch {
	case u.f.ReturnsTwice && !u.o.passes[s.pass].setjmpSafe:
		return false
	case s.scope == everywhere:
		return true
	case s.scope == anySize:
		return u.isRoot()
	}
	return u.isRoot() && u.size <= hugeSize && (s.scope == notHuge || len(u.Loops().All) > 0)
}

// PassNames returns the names of the passes.
func PassNames() []string {
	var names []string
	for _, p := range passes {
		names = append(names, p.name)
	}
	return names
}

// scratch is the storage that the passes keep from one function to the next.
type scratch struct {
	cfg        cfgSimplifier
	compactor  compactor
	inliner    inliner
	promoter   promoter
	sccp       propagator
	simplifier simplifier
	tails      tailCalls
	threader   threader
}
