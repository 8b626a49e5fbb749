package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// packState is the effect of #pragma pack: a limit on the alignment of members
// (0 for none), on top of an immutable stack of saved limits.
type packState struct {
	limit int64
	saved *savedPack
}

type savedPack struct {
	packState
	label token.Name
}

type renaming struct {
	name, symbol token.Name
}

// Pragma obeys a pragma that the preprocessor has passed on.
func (c *Checker) Pragma(pos source.Pos, toks []token.Token) {
	if len(toks) == 0 {
		return
	}
	name, args := c.names.Text(toks[0].Name), toks[1:]
	isIdent := func(i int) bool { return i < len(args) && args[i].Kind == token.Ident }
	switch {
	case name == "pack" && c.pragmaPack(args):
	case name == "weak" && isIdent(0) && len(args) == 1:
		c.input.weak = append(c.input.weak, args[0].Name)
	case name == "weak" && isIdent(0) && isIdent(2):
		c.errorf(pos, "'#pragma weak' with an alias is not supported; use the attributes 'weak' and 'alias'")
	case name == "redefine_extname" && isIdent(0) && isIdent(1):
		c.input.renames = append(c.input.renames, renaming{args[0].Name, args[1].Name})
	case name == "scalar_storage_order":
		if len(args) > 0 && c.names.Text(args[0].Name) == "big" {
			c.errorf(pos, "'#pragma scalar_storage_order big-endian' is not supported")
		}
	case name == "GCC": // optimize
		for _, arg := range args {
			if arg.Kind == token.StringLit {
				c.pragmaFlags |= c.optimizeFlags(strings.Trim(c.names.Text(arg.Name), `"`), arg.Pos)
			}
		}
	default:
		c.warnf(diag.Pragmas, pos, "malformed '#pragma %s' is ignored", name)
	}
}

// optimizeFlags returns what a list of options, from the attribute or pragma
// optimize, says about the meaning of a function. Most are only about its speed.
func (c *Checker) optimizeFlags(list string, pos source.Pos) (flags ast.Flags) {
	for option := range strings.SplitSeq(list, ",") {
		switch option = strings.TrimPrefix(strings.TrimSpace(option), "-f"); option {
		case "wrapv", "no-strict-overflow":
			flags |= ast.Wraps
		case "no-strict-aliasing":
			flags |= ast.AliasesFreely
		case "trapv":
			c.warnf(diag.Pragmas, pos, "option 'trapv' is ignored: signed overflow does not trap")
		case "pack-struct", "short-enums", "single-precision-constant":
			c.errorf(pos, "option '%s' is not supported", option)
		}
	}
	return flags
}

// pragmaPack obeys (), (n), (push[, label][, n]) or (pop[, label]), and reports
// whether args is one of those.
func (c *Checker) pragmaPack(args []token.Token) bool {
	if len(args) < 2 || args[0].Kind != token.LParen || args[len(args)-1].Kind != token.RParen {
		return false
	}
	action, label, limit := "", token.NoName, int64(-1)
	for i, tok := range args[1 : len(args)-1] {
		switch {
		case tok.Kind == token.Comma:
		case tok.Kind == token.IntLit:
			n := c.literals.Integer(tok).Value
			if n > 16 || n&(n-1) != 0 {
				return false
			}
			limit = int64(n)
		case tok.Kind != token.Ident:
			return false
		case i == 0:
			action = c.names.Text(tok.Name)
		default:
			label = tok.Name
		}
	}
	switch action {
	case "":
		c.pack.limit = max(limit, 0)
	case "push":
		c.pack.saved = &savedPack{c.pack, label}
		if limit >= 0 {
			c.pack.limit = limit
		}
	case "pop":
		saved := c.pack.saved
		for saved != nil && label != token.NoName && saved.label != label {
			saved = saved.saved
		}
		if saved == nil {
			return false
		}
		c.pack = saved.packState
	default:
		return false
	}
	return true
}

// applySymbolPragmas runs last, because such a pragma may come before or after
// the declaration that it is about.
func (c *Checker) applySymbolPragmas() {
	for _, name := range c.input.weak {
		if e := c.linked(name); e != nil {
			c.touch(e)
			e.Flags |= ast.Weak
		}
	}
	for _, r := range c.input.renames {
		if e := c.linked(r.name); e != nil {
			c.touch(e)
			e.Symbol = c.names.Text(r.symbol)
		}
	}
}
