// Package token defines the tokens of C, the table that interns their
// spellings, and the language dialects that decide which words are keywords.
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
