package ast

// Uninterruptible marks a function of the built-in library that cancellation must let finish.
const Uninterruptible Flags = 1 << 31
