package arena

import "testing"

func TestValuesStayApart(t *testing.T) {
	var a Of[int]
	var singles []*int
	var lists [][]int
	for i := range 3 * lastChunk {
		singles = append(singles, a.New(i))
		list := a.Clone(append(make([]int, i%200), i))
		_ = append(list, -1) // must not reach a neighbour
		lists = append(lists, list)
	}
	for i := range singles {
		if *singles[i] != i || lists[i][i%200] != i {
			t.Fatalf("value %d was overwritten", i)
		}
	}
}
