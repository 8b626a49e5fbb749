package opt

// simplifyLate also applies the rules that make code cheaper but hide its
// meaning from the loop passes.
func simplifyLate(u *unit) bool { return u.simplifier.run(u, true) }
