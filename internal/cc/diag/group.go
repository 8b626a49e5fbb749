package diag

// A Group is a kind of warning, named as in -Wname. A group that [Group.standard]
// does not list is on by default.
type Group string

// Groups that are on by default.
const (
	Attributes                  Group = "attributes"
	WarningDirective            Group = "cpp"
	Declarations                Group = "declarations"
	DeprecatedDeclarations      Group = "deprecated-declarations"
	DiscardedQualifiers         Group = "discarded-qualifiers"
	DivByZero                   Group = "div-by-zero"
	ExcessInitializers          Group = "excess-initializers"
	ExtraTokens                 Group = "extra-tokens"
	Format                      Group = "format"
	ImplicitFunctionDeclaration Group = "implicit-function-declaration"
	ImplicitInt                 Group = "implicit-int"
	IncompatiblePointerTypes    Group = "incompatible-pointer-types"
	IntConversion               Group = "int-conversion"
	MacroRedefined              Group = "macro-redefined"
	Multichar                   Group = "multichar"
	Overflow                    Group = "overflow"
	Parentheses                 Group = "parentheses"
	Pragmas                     Group = "pragmas"
	Redefinition                Group = "redefinition"
	ReturnLocalAddr             Group = "return-local-addr"
	ReturnType                  Group = "return-type"
	ShiftCountOverflow          Group = "shift-count-overflow"
	UnknownEscapeSequence       Group = "unknown-escape-sequence"
	UnusedResult                Group = "unused-result"
	Varargs                     Group = "varargs"
)

// Groups that -Wall turns on.
const (
	UnknownPragmas Group = "unknown-pragmas"
	UnusedFunction Group = "unused-function"
	UnusedLabel    Group = "unused-label"
	UnusedValue    Group = "unused-value"
	UnusedVariable Group = "unused-variable"
)

// Groups that are on only when asked for by name.
const (
	Undef           Group = "undef"
	UnusedParameter Group = "unused-parameter"
)

// standard reports whether g is on when no option names it; all stands for -Wall.
func (g Group) standard(all bool) bool {
	switch g {
	case UnknownPragmas, UnusedFunction, UnusedLabel, UnusedValue, UnusedVariable:
		return all
	case Undef, UnusedParameter:
		return false
	}
	return true
}
