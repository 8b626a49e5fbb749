//go:build !amd64

package cpu

import "minijit/internal/x64"

func detect() x64.Features { return x64.Features{} }
