// Package cpp is the C preprocessor: C23 with the GNU extensions.
//
// The parser pulls finished tokens with [Preprocessor.Next]. Three layers lie below Next.
// The method expanded replaces macros. It reads from raw, which takes tokens from the
// replacements in progress or, if there are none, from the file. The scanner makes those
// from text. A directive runs when raw meets it.
//
// Making a Preprocessor does almost no work. Whether a word is a keyword or a predefined
// macro is looked up when the word is first seen.
//
// Errors go to the diagnostic list, and a fatal one unwinds the stack, so call Next and
// WriteText under [diag.List.Catch].
//
// # How a macro is replaced
//
// Replacing a macro takes three steps (C17 6.10.3). Take these definitions:
//
//	#define N        4
//	#define SQUARE(x) ((x) * (x))
//	#define SHOW(x)  printf(#x " = %d", x)
//
// For the text SHOW(SQUARE(N)), the steps are as follows.
//
//  1. The arguments are read as they are written. Here there is one, SQUARE(N).
//  2. The body is copied, with an argument in place of each parameter. An argument that
//     stands next to # or ## is used as it was written. Any other is first expanded by
//     itself, as if it were the whole input, and the result is kept for its other uses.
//     So #x gives "SQUARE(N)", while x gives ((4) * (4)).
//  3. The copy is pushed on a stack, as a context, and raw reads it before it reads anything
//     else. Any macros in it are therefore replaced in their turn, which is called rescanning.
//
// # Why expansion ends
//
// A macro is active for as long as its context is on the stack. If its name is read in that
// time, the token gets the flag NoExpand and is never replaced, wherever it is copied later.
// No macro can therefore be on the stack twice, and the stack cannot grow for ever. With
//
//	#define a  b + 1
//	#define b  a * 2
//
// the text "a;" is read like this:
//
//	stack of contexts    token   what happens
//	                     a       a becomes active, and its body is pushed
//	[b + 1]              b       b becomes active, and its body is pushed
//	[+ 1] [a * 2]        a       a is active, so this token is marked and delivered
//	[+ 1] [* 2]          * 2     delivered; the next read pops the context of b
//	[+ 1]                + 1     delivered; the next read pops the context of a
//
// The result is "a * 2 + 1;". A context is popped only when a token is wanted from beyond
// it, so that its macro is still active when its last token is examined. A call can also
// start in one context and take its arguments from what follows. After "#define f SQUARE",
// the text f(3) works, because the search for the parenthesis pops the context of f.
//
// # Pasting
//
// The operator ## joins the spellings of two tokens, and the result is scanned again. An empty
// argument beside it is stood in for by a placemarker, a token without a spelling, so that
// there is always something to join. With "#define JOIN(x, y) x ## y", JOIN(n, 1) gives n1,
// and JOIN(n, ) joins n to a placemarker, which gives n. Placemarkers that are left over are
// removed before rescanning.
package cpp
