package link

import "minijit/internal/cc/ast"

// CheckClashes tells whether in could be added together with some inputs that
// are waiting to be, as far as defining a name twice goes. It changes nothing.
// If the error is ErrLink, the reasons are in the Diags of in.
func (p *Program) CheckClashes(waiting []Input, in Input) error {
	names := make(map[string]*ast.Object)
	for _, obj := range in.Unit.Objects {
		if isStrongExport(obj) {
			names[obj.Symbol] = obj
		}
	}
	a := p.newAddition(waiting...)
	for m, first := range a.objects() {
		if obj := names[first.Symbol]; obj != nil && isStrongExport(first) {
			a.reportDuplicate(&symbol{module: m, object: first}, in.Module, obj)
		}
	}
	for _, obj := range in.Unit.Objects {
		if sym, ok := p.Lookup(obj.Symbol); ok && isStrongExport(obj) {
			if first := p.snapshot(sym); strengthOf(first.object) == strong {
				a.reportDuplicate(&first, in.Module, obj)
			}
		}
	}
	if a.failed {
		return ErrLink
	}
	return nil
}

// IsExport reports whether obj is a definition that other units can refer to.
func IsExport(obj *ast.Object) bool {
	return obj.Linkage == ast.External && obj.Is(ast.Defined) && !obj.Is(ast.InlineOnly)
}

func isStrongExport(obj *ast.Object) bool { return IsExport(obj) && strengthOf(obj) == strong }
