package runtime

const (
	hugePageSize = 2 << 20

	// smallPageRun is how much of a big block is left to ordinary pages at the end
	// where use begins. Faulting that much in costs about as much as zeroing one huge
	// page, so a program that barely touches the block does not pay for one.
	smallPageRun = 256 << 10
)

// hugeReservation returns how many bytes to map so that useHugePages can place size.
func hugeReservation(size uintptr) uintptr {
	return alignUp(size, hugePageSize) + hugePageSize + smallPageRun
}

// useHugePages places a block of size bytes, at least bigSize, in mapping, such that
// it begins with ordinary pages and goes on with huge ones.
func useHugePages(mapping span, size uintptr) span {
	boundary := alignUp(mapping.start+smallPageRun, hugePageSize)
	block := span{boundary - smallPageRun, boundary - smallPageRun + size}
	// A short tail is cheaper in ordinary pages too.
	adviseHuge(span{boundary, alignUp(block.end-smallPageRun, hugePageSize)})
	return block
}
