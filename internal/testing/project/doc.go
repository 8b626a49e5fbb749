// Package project holds the tests of the repository as a whole: its layering,
// and the examples in its README.
package project
