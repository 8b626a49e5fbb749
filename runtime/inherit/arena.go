//go:build linux && amd64 && !cgo && !go1.27 && !static

package inherit

//go:cgo_import_dynamic minijit_mallopt mallopt "libc.so.6"
//go:cgo_import_dynamic _ _ "libc.so.6"
