package ir

// OverflowAddress is what code reads to report a stack overflow that it has
// optimised away. It is in the kernel's half, so the read faults.
const OverflowAddress = -0x57ac_0f10_0000
