//go:build !(linux && amd64) || (cgo && static) || (!cgo && go1.27)

package inherit

// RestoreAddressLimit has nothing to do where Go's start cannot be watched.
func RestoreAddressLimit() {}
