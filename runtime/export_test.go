package runtime

// Caller returns the frame of the C function that made the call.
func (c *HostCall) Caller() Frame { return c.frame() }
