// Package token defines the tokens of C, its keywords, and the table of spellings.
//
// A token holds no text. Each distinct spelling is entered once in [Names], which is called
// interning it, and is known from then on by a small number, its [Name]. Comparing two
// identifiers is thus comparing two numbers, and the preprocessor and the checker find what a
// name means by indexing a slice with it.
package token

import "minijit/internal/cc/source"

// A Token is one preprocessing token or one token of C. It holds no pointers.
type Token struct {
	Kind  Kind
	Flags Flags
	Pos   source.Pos
	Name  Name // the spelling of an identifier, keyword, literal or digraph; otherwise NoName
}

// Flags describe a token's surroundings.
type Flags uint8

// The flags of a token.
const (
	Space     Flags = 1 << iota // white space comes before it
	LineStart                   // it is the first on its line
	NoExpand                    // it names a macro but must never be replaced (C17 6.10.3.4p2)
	Soft                        // it is an identifier that may serve as a keyword; see [Keyword]
)
