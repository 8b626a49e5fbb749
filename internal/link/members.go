package link

import "minijit/internal/cc/types"

// distinguishMembers lets the code of a whole program assume that a member of one
// struct is no member of another (C17 6.5p7). It is more careful than gcc, because it
// also inlines across files:
//
//   - Nothing is assumed of a struct that any file may lay over other memory.
//   - In a program of several files, members of the same name are not told apart, as
//     the files may declare one struct in different ways.
func (a *addition) distinguishMembers() {
	if !a.config.Closed || len(a.inputs) == 0 || a.inputs[0].Module.library {
		return
	}
	overlays := map[types.Key]bool{}
	for _, in := range a.inputs {
		for _, key := range in.Unit.Overlays {
			overlays[key] = true
		}
	}
	oneFile := len(a.inputs) == 1
	memberKey := func(r *types.Record, member *types.Field) (types.Key, bool) {
		key := r.Key()
		if oneFile {
			return key, !overlays[key]
		}
		return types.KeyOf(member.Name), !overlays[key]
	}
	for _, in := range a.inputs {
		in.Module.Options.MemberKey = memberKey
	}
}
