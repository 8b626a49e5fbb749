package loopgen

import "fmt"

// maxDepth is the deepest nesting of braces in which compound statements start.
const maxDepth = 7

func (g *generator) statements() {
	for range 1 + g.IntN(3) {
		g.statement()
	}
}

func (g *generator) statement() {
	if g.room--; g.room < 0 || len(g.enclosing) > maxDepth {
		g.assignment(g.IntN(3))
		return
	}
	switch g.IntN(28) {
	case 0, 1, 2, 3, 4:
		g.loop(g.statements)
	case 5, 6, 7:
		g.arrayLoop()
	case 8:
		g.signedSum()
	case 9:
		g.irreducibleLoop()
	case 10, 11:
		g.ifStatement()
	case 12:
		g.switchStatement()
	case 13, 14:
		g.jump()
	case 15:
		g.labelledBlock()
	case 16, 17:
		g.call()
	case 18:
		g.aliasBlock()
	case 19:
		o := g.find(func(o object) bool { return o.record != nil })
		g.line("%s = %s;", g.element(o), g.recordChoice(o.record))
	case 20, 21, 22:
		g.idiom()
	default:
		g.assignment(g.IntN(4))
	}
}

func (g *generator) assignment(depth int) {
	g.cost += g.trips
	target := g.place()
	if op, y, result := g.operation(target, depth); g.oneIn(2) && (target.typ.float || !result.typ.float) {
		g.line("%s %s= %s;", target, op, y)
		return
	}
	// The conversion keeps members of a union from being assigned to each other.
	g.line("%s = (%s)%s;", target, target.typ.name, assignable(g.expr(depth), target.typ))
}

func (g *generator) recordValue(r *record) string {
	return g.element(g.find(func(o object) bool { return o.record == r }))
}

func (g *generator) recordChoice(r *record) string {
	if g.oneIn(2) {
		return g.recordValue(r)
	}
	return fmt.Sprintf("%s ? %s : %s", g.condition(0), g.recordValue(r), g.recordValue(r))
}

func (g *generator) ifStatement() {
	g.open("if (%s)", g.condition(g.IntN(2)))
	g.statements()
	g.close()
	if g.oneIn(2) {
		g.open("else")
		g.statements()
		g.close()
	}
}

func (g *generator) switchStatement() {
	modulus := pick(g, 4, 9, 20, 70, 300)
	g.open("switch ((int)(%s %% %d))", g.integer(1), modulus)
	label := -g.IntN(3)
	for range 2 + g.IntN(6) {
		for range pick(g, 1, 1, 1, 3) {
			g.line("case %d:", label)
			label += 1 + g.IntN(1+modulus/12)
		}
		g.statement()
		if !g.oneIn(4) {
			g.line("break;")
		}
	}
	if g.oneIn(2) {
		g.line("default:")
		g.statement()
	}
	g.close()
}

// jump writes a conditional way out of what encloses it.
func (g *generator) jump() {
	var ways []string
	if g.inLoop {
		ways = append(ways, "break", "continue")
	}
	for _, label := range g.exits {
		ways = append(ways, "goto "+label)
	}
	g.line("if (%s && %s) %s;", g.condition(0), g.condition(0), pick(g, ways...))
}

func (g *generator) labelledBlock() {
	label := g.fresh("out")
	g.open("")
	g.exits = append(g.exits, label)
	g.statements()
	g.close()
	g.line("%s:;", label)
}

// aliasBlock writes a block with a second name for some memory: a pointer to
// either of two objects, or to the bytes of an array.
func (g *generator) aliasBlock() {
	g.open("")
	o := g.find(func(o object) bool { return o.record == nil && o.scalar != extendedType })
	alias := object{name: g.fresh("p"), scalar: o.scalar, length: 1}
	if o.length >= arrayLength && !o.scalar.float && g.oneIn(2) {
		alias.scalar, alias.length = ucharType, arrayLength
		g.line("unsigned char *%s = (unsigned char *)%s;", alias.name, o.name)
	} else {
		g.line("%s%s *%s;", pick(g, "", "", "static "), o.scalar.name, alias.name)
		g.line("%s = %s ? &%s : &%s;", alias.name, g.condition(0), g.element(o), g.addressable(o))
	}
	g.scope = append(g.scope, alias, alias, alias)
	g.statements()
	g.close()
}

// addressable returns a place with the type of like, in a struct if it can.
func (g *generator) addressable(like object) string {
	holder := g.find(func(o object) bool { return o.record != nil && o.record != g.union })
	for _, member := range holder.record.members {
		if member.scalar == like.scalar {
			return g.element(holder) + "." + g.element(member)
		}
	}
	return g.element(g.find(func(o object) bool { return o.scalar == like.scalar }))
}

// call writes a call of an earlier function, if the budget allows one.
func (g *generator) call() {
	if len(g.functions) > 0 {
		if f := pick(g, g.functions...); f.cost*g.trips <= g.budget {
			g.callFunction(f)
			return
		}
	}
	g.assignment(1)
}

func (g *generator) callFunction(f function) {
	g.cost += f.cost * g.trips
	args := pick(g, g.counters...).expr.text
	for _, p := range f.params {
		args += ", " + g.argument(p)
	}
	returned := object{name: g.fresh("r"), record: f.result}
	g.open("")
	g.line("%s = %s(&result, %s);", returned.declaration(), f.name, args)
	g.absorbObject(returned)
	g.close()
}

// argument returns a value for a parameter. Pointers often lie close together.
func (g *generator) argument(p object) string {
	switch {
	case p.length > 0:
		array := g.find(func(o object) bool { return o.scalar == p.scalar && o.length >= p.length })
		return fmt.Sprintf("%s + %s", array.name, g.index(min(array.length-p.length+1, pick(g, 3, 10, slack))))
	case p.record != nil:
		return g.recordValue(p.record)
	}
	return assignable(g.expr(1), p.scalar).text
}

// absorb mixes a value into the result.
func (g *generator) absorb(e expr) {
	if e.typ.float {
		g.line("result = result * 31 + pattern(%s);", e)
	} else {
		g.line("result = result * 31 + %s;", e)
	}
}

func (g *generator) absorbObject(o object) { g.eachScalar(o, "", g.absorb) }

// fill gives every scalar of o a pseudo-random value.
func (g *generator) fill(o object) {
	g.eachScalar(o, "", func(e expr) {
		if e.typ.float {
			g.line("%s = (signed char)noise() / 8.0;", e)
		} else {
			g.line("%s = noise();", e)
		}
	})
}

// eachScalar writes loops over the scalars of o, whose name follows prefix.
func (g *generator) eachScalar(o object, prefix string, visit func(expr)) {
	text := prefix + o.name
	if o.length > 0 {
		k := g.fresh("k")
		g.open("for (int %s = 0; %[1]s < %d; %[1]s++)", k, o.length)
		defer g.close()
		text += "[" + k + "]"
	}
	if o.record == nil {
		visit(newExpr(o.scalar, o.scalar.width, "%s", text))
		return
	}
	for _, member := range o.record.members {
		g.eachScalar(member, text+".", visit)
	}
}
