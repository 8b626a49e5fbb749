package runtime

// SignalHandlerOf returns the address of the process's handler for a signal, if it has one.
func SignalHandlerOf(signal Signal) uintptr {
	var action sigaction
	_ = rtSigaction(int(signal), nil, &action) // a signal that does not exist has none
	return action.handler
}

// UseAlternateStack keeps a signal's handler off the stacks of goroutines.
func UseAlternateStack(signal Signal) {
	var action sigaction
	if rtSigaction(int(signal), nil, &action) == nil {
		action.flags |= saOnStack
		_ = rtSigaction(int(signal), &action, nil)
	}
}
