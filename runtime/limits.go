package runtime

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"sync"
)

// Go's runtime ends the process if the kernel refuses it a mapping. This file keeps C
// programs from using up what Go needs: mappings, of which Linux allows 65,530 by
// default, and addresses.

const (
	// MaxPrograms is how many Memories may be open at once.
	MaxPrograms = 25_000

	// Past this many, programs are a crowd. Their arenas share mappings, and they have
	// a stack only while they run, which leaves each with a mapping or two of its own.
	crowdSize = 256

	// A crowd's mappings are counted once in this many new programs, as that is slow.
	mappingsCheckPeriod = 512

	// goReserve is room for one more arena of Go's heap, and a few threads.
	goReserve = 96 << 20
)

// census counts the open Memories.
var census struct {
	sync.Mutex
	open      int
	unchecked int // how many more may join a crowd before its mappings are counted
}

// admit counts one more program, and reports whether it is in a crowd.
func admit() (crowded bool, err error) {
	census.Lock()
	defer census.Unlock()
	if census.open >= MaxPrograms {
		return false, fmt.Errorf("too many programs: %d are open, which is the limit", MaxPrograms)
	}
	if crowded = census.open >= crowdSize; crowded {
		if census.unchecked == 0 {
			if err := checkMappings(); err != nil {
				return false, err
			}
			census.unchecked = mappingsCheckPeriod
		}
		census.unchecked--
	}
	census.open++
	return crowded, nil
}

func dismiss() {
	census.Lock()
	defer census.Unlock()
	census.open--
}

// checkMappings fails if the process has less than an eighth of its mappings left.
func checkMappings() error {
	used, most := 0, readKernelNumber("/proc/sys/vm/max_map_count")
	readKernelFile("/proc/self/maps", func(lines []byte) { used += bytes.Count(lines, []byte{'\n'}) })
	if most != 0 && used > most-most/8 {
		return fmt.Errorf("too many programs: the process has %d memory mappings, and vm.max_map_count allows %d", used, most)
	}
	return nil
}

// AddressLimit returns how many bytes the process may map, and whether `ulimit -v` has set that.
func AddressLimit() (size uintptr, limited bool) {
	_, space := processLimits()
	return uintptr(min(space, math.MaxInt)), space < userSpaceEnd
}

// LeavesRoom reports whether C, which holds some bytes, can map more under [AddressLimit]
// and leave Go enough. Where there is little to share, each gets half.
func LeavesRoom(held, more uintptr) bool {
	limit, limited := AddressLimit()
	if !limited {
		return true
	}
	mapped := uintptr(readKernelNumber("/proc/self/statm")) * PageSize
	return mapped+more+min(held+more, goReserve) <= limit
}

// readKernelNumber returns the number with which a short file starts, or 0.
func readKernelNumber(path string) (number int) {
	readKernelFile(path, func(text []byte) {
		first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte{' '})
		number, _ = strconv.Atoi(string(first))
	})
	return number
}
