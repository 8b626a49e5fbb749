package dense

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSlicesForgetOldContents(t *testing.T) {
	old := func() []int { return []int{1, 2, 3, 4}[:1] }
	for _, c := range []struct{ got, want []int }{
		{Zeroed(old(), 3), []int{0, 0, 0}},
		{Zeroed(old(), 5), []int{0, 0, 0, 0, 0}},
		{Filled(old(), 2, 7), []int{7, 7}},
		{Extended(old(), 3), []int{1, 0, 0}},
		{Extended(old(), 0), []int{1}},
		{Lists([][]int{nil, old()}[:0], 3)[1], nil},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestArenaSlicesDoNotOverlap(t *testing.T) {
	var arena Arena[int]
	var lists [][]int
	for i := range 200 {
		lists = append(lists, arena.Make(i%5))
	}
	for range 6 {
		for i := range lists {
			lists[i] = append(lists[i], i)
		}
	}
	for i, list := range lists {
		if !slices.Equal(list, slices.Repeat([]int{i}, 6)) {
			t.Fatalf("list %d holds %v", i, list)
		}
	}
}

func TestSetAgainstMap(t *testing.T) {
	const limit = 40
	random := rand.New(rand.NewPCG(1, 1))
	var set Set[int32]
	set.Reset(limit)
	model := map[int32]bool{}
	for range 5000 {
		switch x, action := random.Int32N(limit), random.IntN(100); {
		case action == 0:
			set.Clear()
			clear(model)
		case action < 40:
			set.Remove(x)
			delete(model, x)
		default:
			if had := model[x]; set.Has(x) != had || set.Add(x) == had {
				t.Fatalf("wrong about %d", x)
			}
			model[x] = true
		}
		if got, want := slices.Sorted(slices.Values(set.Members())), slices.Sorted(maps.Keys(model)); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// The table grows, shrinks and sees its epoch wrap round.
func TestTableAgainstMap(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	table := Table[int]{epoch: math.MaxUint32 - 100}
	for range 300 {
		model := map[[2]uint64]int{}
		for n := random.IntN(1 << random.IntN(12)); n >= 0; n-- {
			key, tag := random.Uint64N(300)<<(32*random.IntN(2)), random.Uint32N(3)
			both := [2]uint64{key, uint64(tag)}
			if got := table.Get(key, tag); got != model[both] {
				t.Fatalf("%v holds %d, want %d", both, got, model[both])
			}
			*table.Slot(key, tag) += n
			model[both] += n
		}
		if random.IntN(2) == 0 {
			table.Clear()
		} else {
			table.Reset(random.IntN(1 << random.IntN(12)))
		}
	}
}
