package marshal

import (
	"bytes"
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"minijit/internal/util/round"
	"minijit/runtime"
)

// A Call is a call from Go to C.
type Call struct {
	Args runtime.Args

	signature *Signature
	loans     []loan
	result    uintptr // of one that is returned in memory
}

// A loan is Go memory of which C has a copy for the length of a call.
type loan struct {
	param  *operand
	memory []byte
	copy   uintptr
}

func (l *loan) start() uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(l.memory))) }
func (l *loan) end() uintptr   { return l.start() + uintptr(len(l.memory)) }

// Prepare converts the arguments of a Go call, without its context. What it
// takes from scratch must last until [Call.Finish] has returned.
func (s *Signature) Prepare(in []reflect.Value, scratch Allocator) (c *Call, err error) {
	c = &Call{signature: s}
	c.Args.Stack = make([]byte, s.stackSize)
	if s.result.place.InMemory {
		if c.result, err = scratch(int(s.result.goType.Size())); err != nil {
			return nil, err
		}
		c.Args.Int[0] = uint64(c.result)
	}
	for i, arg := range in {
		if err := c.add(&s.params[i], arg, scratch); err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
	}
	return c, c.lend(scratch)
}

func (c *Call) add(param *operand, arg reflect.Value, scratch Allocator) error {
	args := (*frame)(&c.Args)
	if length := param.length; length.size != 0 {
		if uint64(arg.Len()) > length.limit() {
			return fmt.Errorf("the length %d does not fit C's parameter", arg.Len())
		}
		args.putWord(length.place, uint64(arg.Len()))
	}
	switch arg.Kind() {
	case reflect.String:
		addr, err := scratch.NewString(arg.String())
		args.putWord(param.place, uint64(addr))
		return err
	case reflect.Slice, reflect.Pointer:
		if !arg.IsNil() {
			c.loans = append(c.loans, loan{param: param, memory: Bytes(arg)})
		}
	default:
		args.put(param.place, bytesOf(arg))
	}
	return nil
}

// lend copies the loans to C. Those that overlap in Go do so in C too.
func (c *Call) lend(scratch Allocator) error {
	slices.SortFunc(c.loans, func(a, b loan) int { return cmp.Compare(a.start(), b.start()) })
	for rest := c.loans; len(rest) > 0; {
		start, end, n := round.Down(rest[0].start(), 8), rest[0].end(), 1
		for ; n < len(rest) && rest[n].start() < end; n++ {
			end = max(end, rest[n].end())
		}
		block, err := scratch(int(end - start))
		if err != nil {
			return err
		}
		for i := range rest[:n] {
			l := &rest[i]
			l.copy = block + l.start() - start
			copy(runtime.Bytes(l.copy, len(l.memory)), l.memory)
			(*frame)(&c.Args).putWord(l.param.place, uint64(l.copy))
		}
		rest = rest[n:]
	}
	return nil
}

// Finish copies back what C changed, and returns the result, if there is one.
func (c *Call) Finish(result *runtime.Result) reflect.Value {
	for _, l := range c.loans {
		update(l.memory, runtime.Bytes(l.copy, len(l.memory)))
	}
	switch o := &c.signature.result; {
	case o.goType == nil:
		return reflect.Value{}
	case o.place.InMemory:
		return copyOf(o.goType, c.result).Elem()
	default:
		return resultFrame(result).value(o)
	}
}

// update makes original equal to edited. It writes nothing if they are equal
// already, since the original may be read-only, or shared with other readers.
func update(original, edited []byte) {
	if !bytes.Equal(original, edited) {
		copy(original, edited)
	}
}
