package diag

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"minijit/internal/cc/source"
)

// Options choose which warnings are reported. The zero Options are gcc's defaults.
type Options struct {
	Silent bool // -w
	All    bool // -Wall
	Error  bool // -Werror
	groups []groupFlag
}

// A groupFlag is one of -Wx, -Wno-x, -Werror=x and -Wno-error=x.
type groupFlag struct {
	group      Group
	aboutError bool
	on         bool
}

// Set applies a flag such as -w, -Wall, -Werror, -Wno-format or -Werror=format,
// and reports whether it is a warning flag at all. Unknown groups are accepted.
func (o *Options) Set(flag string) bool {
	if flag == "-w" {
		o.Silent = true
		return true
	}
	name, ok := strings.CutPrefix(flag, "-W")
	if !ok {
		return false
	}
	name, off := strings.CutPrefix(name, "no-")
	switch name {
	case "all":
		o.All = !off
	case "error":
		o.Error = !off
	default:
		name, aboutError := strings.CutPrefix(name, "error=")
		o.groups = append(o.groups, groupFlag{Group(name), aboutError, !off})
	}
	return true
}

// A level is what becomes of a warning.
type level uint8

const (
	ignored level = iota
	asWarning
	asError
)

func (o *Options) level(group Group) level {
	on, isError := group.standard(o.All), o.Error
	for _, flag := range o.groups {
		switch {
		case !flag.group.covers(group):
		case flag.aboutError:
			isError = flag.on
			on = on || flag.on
		default:
			on = flag.on
		}
	}
	switch {
	case !on:
		return ignored
	case isError:
		return asError
	}
	return asWarning
}

// covers reports whether naming g in a flag or pragma affects other.
func (g Group) covers(other Group) bool {
	return g == other || g == "unused" && strings.HasPrefix(string(other), "unused-") && other != UnusedParameter
}

// Enabled reports whether a warning of this group at pos would be reported or watched.
// It lets a caller skip an expensive check.
func (l *List) Enabled(group Group, pos source.Pos) bool {
	l = cmp.Or(l.target, l)
	return l.levelAt(group, pos) != ignored || slices.Contains(l.watching, group)
}

func (l *List) levelAt(group Group, pos source.Pos) level {
	if l.options.Silent {
		return ignored
	}
	level := l.options.level(group)
	for rule := l.pragmas.rulesAt(l.files, pos); rule != nil; rule = rule.outer {
		if rule.group.covers(group) {
			level = rule.level
			break
		}
	}
	if level != ignored && l.files.InSystemHeader(pos) {
		return ignored
	}
	return level
}

// A pragmaHistory records every #pragma GCC diagnostic by position, because
// some warnings, such as an unused variable's, come long after their place.
type pragmaHistory struct {
	changes []pragmaChange
	current *pragmaRule
	pushed  []*pragmaRule
}

// A pragmaRule sets the level of one group, and leaves the others to outer.
type pragmaRule struct {
	group Group
	level level
	outer *pragmaRule
}

type pragmaChange struct {
	pos   source.Pos
	rules *pragmaRule
}

func (h *pragmaHistory) rulesAt(files *source.Set, pos source.Pos) *pragmaRule {
	i := sort.Search(len(h.changes), func(i int) bool { return files.Before(pos, h.changes[i].pos) })
	if i == 0 {
		return nil
	}
	return h.changes[i-1].rules
}

// Pragma applies `#pragma GCC diagnostic action "flag"` from pos onwards, and
// reports whether it is well formed. push and pop take no flag.
func (l *List) Pragma(pos source.Pos, action, flag string) bool {
	l = l.acquire()
	h := &l.pragmas
	switch action {
	case "push":
		h.pushed = append(h.pushed, h.current)
		return true
	case "pop":
		h.current = nil
		if n := len(h.pushed); n > 0 {
			h.current, h.pushed = h.pushed[n-1], h.pushed[:n-1]
		}
	default:
		index := slices.Index([]string{ignored: "ignored", asWarning: "warning", asError: "error"}, action)
		name, isFlag := strings.CutPrefix(flag, "-W")
		if index < 0 || !isFlag {
			return false
		}
		h.current = &pragmaRule{Group(strings.TrimSuffix(name, "=")), level(index), h.current}
	}
	h.changes = append(h.changes, pragmaChange{pos, h.current})
	return true
}

// ResetPragmas ends the effect of every pragma, for the start of a translation unit.
func (l *List) ResetPragmas() { l.pragmas = pragmaHistory{} }
