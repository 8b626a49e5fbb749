package round

import "testing"

func TestRoundingGivesTheNearestMultiples(t *testing.T) {
	for align := 1; align <= 64; align *= 2 {
		for n := -130; n <= 130; n++ {
			if up := Up(n, align); up%align != 0 || up < n || up-n >= align {
				t.Errorf("Up(%d, %d) = %d", n, align, up)
			}
			if down := Down(n, align); down%align != 0 || down > n || n-down >= align {
				t.Errorf("Down(%d, %d) = %d", n, align, down)
			}
		}
	}
}
