package types

// NameAfter makes a struct, union or enum that has no tag print as the typedef
// name that first stands for it.
func (t *Type) NameAfter(typedef string) {
	switch {
	case t.Record != nil && t.Record.Tag == "" && t.Record.typedef == "":
		t.Record.typedef = typedef
	case t.Enum != nil && t.Enum.Tag == "" && t.Enum.typedef == "":
		t.Enum.typedef = typedef
	}
}
