package opt

// simplifyLate is simplify with a few more rules. They make code cheaper but hide
// its meaning from the loop passes, so they wait until those have run. One of them
// computes a remainder from its quotient:
//
//	q = x / y; r = x % y;      q = x / y; r = x - q*y;
func simplifyLate(u *unit) bool { return u.simplifier.run(u, true) }
