package sema

import "strings"

// LibraryNames returns, for each header, the names that it is said to declare.
func LibraryNames() map[string][]string {
	names := make(map[string][]string)
	for _, row := range libraryTable {
		if row.header != "" {
			names[row.header] = append(names[row.header], strings.Fields(row.names)...)
		}
	}
	return names
}
