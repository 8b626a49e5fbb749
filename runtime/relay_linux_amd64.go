package runtime

func relayAddress() uintptr
