// Package sema gives meaning to C. It keeps the scopes, checks each construct as the parser
// recognises it, and builds the typed tree.
//
// There is no untyped tree. The parser calls a method of [Checker] for each construct, from
// the inside out. A method for an expression returns its node, and a method for a statement
// appends it to the block that is open. For "p[i] = 2 * 3;", where p points to long and i is
// an int, the checker
//
//   - looks up p and i;
//   - rewrites the subscript as the place that p + i points to, with a scale of 8;
//   - folds 2 * 3 to the constant 6 at once;
//   - converts that to long, and builds the assignment;
//   - appends the assignment to the block.
//
// A construct with an error gets the invalid type. Every later check accepts that type in
// silence, so that one mistake gives one message.
//
// # Names
//
// A symbol is one declaration of a name, and lasts until its scope closes. An [Entity] is the
// function or static variable itself, which all its declarations share. In
//
//	extern int n;
//	void f(void) { extern int n; }
//	int n = 1;
//
// there are three symbols called n and one entity. An entity is listed in the unit only once it
// is defined or used, so the many declarations of a header cost the later stages nothing.
//
// # Inputs
//
// A unit may be fed several inputs, each between [Checker.Begin] and [Checker.End]. If one has
// an error, [Checker.Rollback] takes back all that it did. At a prompt, a [Policy] also decides
// what becomes of a name that is defined again.
package sema
