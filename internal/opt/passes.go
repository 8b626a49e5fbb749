package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/induction"
	"minijit/internal/opt/vectorize"
)

// passID names a pass.
type passID uint8

const (
	passWeights passID = iota
	passRestrict
	passGuardCalls
	passArguments
	passPin
	passPromote
	passSimplify
	passCFG
	passSCCP
	passTailRecursion
	passSinCos
	passInline
	passUnpack
	passThread
	passHeap
	passShare
	passRanges
	passTables
	passRotate
	passLICM
	passRegisters
	passLoads
	passStores
	passUnswitch
	passUnroll
	passIfConvert
	passPRE
	passBytes
	passLagging
	passWiden
	passIdioms
	passVectorize
	passSLP
	passStrength
	passCounters
	passReassociate
	passUnrollPartly
	passPrefetch
	passSimplifyLate
	passSink
	passTailCalls
	passCompact
	numPasses
)

type pass struct {
	name string
	// run reports whether it changed the function, where it may leave dead code and copies.
	run func(*unit) bool
	// setjmpSafe passes run in functions that call setjmp or its like: they
	// move no code and do not reason about memory.
	setjmpSafe bool
}

// passes describes each pass once.
var passes = [numPasses]pass{
	passWeights:       {"weights", smoothWeights, true},
	passRestrict:      {"restrict", vetRestrict, true},
	passGuardCalls:    {"guardcalls", guardIndirectCalls, false},
	passArguments:     {"arguments", bindArguments, true},
	passPin:           {"pin", pinFloats, true},
	passPromote:       {"promote", promoteSlots, false},
	passSimplify:      {"simplify", simplify, false},
	passCFG:           {"cfg", simplifyCFG, true},
	passSCCP:          {"sccp", propagateConstants, true},
	passTailRecursion: {"tailrec", eliminateTailRecursion, false},
	passSinCos:        {"sincos", pairSines, false},
	passInline:        {"inline", inlineCalls, false},
	passUnpack:        {"unpack", unpackRecords, false},
	passThread:        {"thread", threadJumps, false},
	passHeap:          {"heap", removeAllocations, false},
	passShare:         {"share", shareSlots, true},
	passLICM:          {"licm", hoistInvariants, false},
	passRanges:        {"ranges", mergeRangeTests, false},
	passTables:        {"tables", tabulateSwitches, false},
	passRotate:        {"rotate", rotateLoops, false},
	passRegisters:     {"registers", keepInRegisters, false},
	passLoads:         {"loads", eliminateLoads, false},
	passStores:        {"stores", eliminateStores, false},
	passUnswitch:      {"unswitch", unswitchLoops, false},
	passUnroll:        {"unroll", unrollFully, false},
	passIfConvert:     {"ifconvert", convertBranches, false},
	passPRE:           {"pre", eliminatePartialRedundancy, false},
	passBytes:         {"bytes", combineBytes, false},
	passReassociate:   {"reassociate", reassociate, false},
	passLagging:       {"lagging", mergeLaggingCounters, false},
	passWiden:         {"widen", widenIndices, false},
	passIdioms:        {"idioms", replaceLoops, false},
	passVectorize:     {"vectorize", vectorizeLoops, false},
	passSLP:           {"slp", packNeighbours, false},
	passStrength:      {"strength", reduceStrength, false},
	passCounters:      {"counters", dropCounters, false},
	passUnrollPartly:  {"unroll4", unrollPartly, false},
	passPrefetch:      {"prefetch", prefetchDescents, false},
	passSink:          {"sink", sinkToUses, false},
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
	everywhere     scope = iota // callees too, before they are inlined
	anySize                     // the function given to Run
	notHuge                     // and only up to hugeSize
	withLoops                   // and only if it has a loop
	afterUnrolling              // or instead only if a loop was unrolled fully

	// restrictCallees are callees with restrict parameters, which must make use of
	// those before they are inlined. They must have no slots; see passShare below.
	restrictCallees
)

// hugeSize is the number of instructions above which the costly steps are dropped.
const hugeSize = 40000

// pipeline lists the steps in order. A step is skipped if no other pass has
// changed the function since its own last ran.
var pipeline = [...]step{
	{passWeights, everywhere},
	{passRestrict, everywhere},
	{passGuardCalls, everywhere},
	{passArguments, notHuge},
	{passPin, everywhere},
	{passPromote, everywhere},
	{passSimplify, everywhere},
	{passCFG, everywhere},
	{passTailRecursion, everywhere},
	{passSinCos, everywhere},

	{passRotate, restrictCallees},
	{passCFG, restrictCallees},
	{passLICM, restrictCallees},
	{passRegisters, restrictCallees},
	{passLoads, restrictCallees},
	{passStores, restrictCallees},
	{passSimplify, restrictCallees},
	{passCFG, restrictCallees},

	{passInline, notHuge},
	{passPin, notHuge},
	{passPromote, anySize},
	{passSCCP, anySize},
	{passSimplify, anySize},
	{passCFG, anySize},
	{passUnpack, notHuge},
	{passThread, notHuge},
	{passHeap, notHuge},
	{passInline, notHuge},
	{passPin, notHuge},
	{passPromote, notHuge},
	{passSimplify, notHuge},
	{passCFG, notHuge},
	{passUnpack, notHuge},
	{passShare, anySize}, // no step before this one may move an access to a slot

	{passRanges, notHuge},
	{passTables, notHuge},
	{passRotate, withLoops},
	{passCFG, withLoops},
	{passLICM, withLoops},
	{passRegisters, withLoops},
	{passLoads, notHuge},
	{passSimplify, notHuge},
	{passThread, notHuge},
	{passCFG, notHuge},

	{passUnroll, withLoops},
	{passSimplify, afterUnrolling},
	{passCFG, afterUnrolling},
	{passUnroll, afterUnrolling},
	{passSimplify, afterUnrolling},
	{passPromote, afterUnrolling},
	{passSCCP, notHuge},
	{passLICM, withLoops},
	{passUnswitch, withLoops},
	{passRegisters, withLoops},
	{passLoads, notHuge},
	{passStores, notHuge},
	{passSimplify, notHuge},
	{passCFG, notHuge},
	{passIfConvert, notHuge},
	{passPRE, notHuge},
	{passBytes, notHuge},

	{passLagging, withLoops},
	{passWiden, withLoops},
	{passSimplify, notHuge},
	{passCFG, notHuge},
	{passLICM, withLoops},
	{passLoads, withLoops},
	{passIdioms, withLoops},
	{passVectorize, withLoops},
	{passSLP, notHuge},
	{passStrength, withLoops},
	{passCounters, withLoops},
	{passReassociate, withLoops},
	{passLICM, withLoops},
	{passUnrollPartly, withLoops},
	{passPrefetch, withLoops},

	{passSimplifyLate, anySize},
	{passLICM, withLoops},
	{passCFG, anySize},
	{passSink, anySize},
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
	case s.scope == restrictCallees:
		return !u.isRoot() && u.size <= hotSize && hasRestrict(u.f) && len(u.appendUsedSlots(nil)) == 0
	case s.scope == afterUnrolling:
		return u.unrolled
	}
	return u.isRoot() && u.size <= hugeSize && (s.scope == notHuge || u.hasTractableLoops())
}

// hasTractableLoops reports whether there are loops, and none nested so deeply
// that visiting each block once for each loop around it would stall.
func (u *unit) hasTractableLoops() bool {
	const maxDepth = 64
	loops := u.Loops().All
	return len(loops) > 0 && !slices.ContainsFunc(loops, func(l ir.Loop) bool { return l.Depth > maxDepth })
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
	cfg          cfgSimplifier
	compactor    compactor
	arguments    argumentSearch
	inliner      inliner
	promoter     promoter
	heap         allocationRemover
	sharer       slotSharer
	sccp         propagator
	simplifier   simplifier
	tails        tailCalls
	threader     threader
	accesses     accessIndex
	loads        loadEliminator
	stores       storeEliminator
	keeper       registerKeeper
	unpacker     unpacker
	widener      widener
	reducer      strengthReducer
	reassociator reassociator
	pre          partialEliminator
	sinker       sinker
	vectorizer   vectorize.Vectorizer
	loop         induction.Loop
	copies       []ir.Value
}
