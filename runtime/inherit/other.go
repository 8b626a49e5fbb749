//go:build !(linux && amd64) || (cgo && static) || (!cgo && go1.27)

package inherit

import "minijit/runtime"

// observed has seen nothing. The program still finds the signals ignored that Go has left so.
func observed() (inherited runtime.Inheritance, untouched runtime.SignalSet) { return inherited, 0 }
