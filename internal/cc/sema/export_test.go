package sema

import "strings"

// LibraryNames returns, for each header, the types, macros and variables that it is said to declare.
func LibraryNames() map[string][]string {
	names := make(map[string][]string)
	for _, row := range headerNames {
		names[row.header] = append(names[row.header], strings.Fields(row.names)...)
	}
	return names
}
