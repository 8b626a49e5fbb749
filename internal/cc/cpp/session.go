package cpp

import (
	"iter"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// Macros yields the name and the position of each macro that a directive has defined.
func (p *Preprocessor) Macros() iter.Seq2[token.Name, source.Pos] {
	return func(yield func(token.Name, source.Pos) bool) {
		for name := range p.symbols {
			if m := p.symbols[name].macro; m != nil && m.pos != source.NoPos && !yield(token.Name(name), m.pos) {
				return
			}
		}
	}
}

// Undefine does what #undef does.
func (p *Preprocessor) Undefine(name token.Name) { p.setMacro(name, nil) }

// ForgetFiles makes headers be read anew, as they may have been edited. With
// once set, that holds even for those with #pragma once.
func (p *Preprocessor) ForgetFiles(once bool) {
	clear(p.headers.byPath)
	if once {
		clear(p.headers.once)
	}
}
