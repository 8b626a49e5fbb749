package flags

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Enable returns a Set function that turns a setting on.
func Enable(setting *bool) func(string) error {
	return func(string) error {
		*setting = true
		return nil
	}
}

// Text returns a Set function that stores the value.
func Text(setting *string) func(string) error {
	return func(value string) error {
		*setting = value
		return nil
	}
}

// Append returns a Set function that adds the value to a list.
func Append(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

// Choice returns a Set function that stores the position of the value among names.
func Choice[T ~uint8](setting *T, names ...string) func(string) error {
	return func(value string) error {
		i := slices.Index(names, value)
		if i < 0 {
			return fmt.Errorf("expected one of %s", strings.Join(names, ", "))
		}
		*setting = T(i)
		return nil
	}
}

// Size returns a Set function for a number of bytes, such as 4096, 64K or 1G.
func Size(setting *int64) func(string) error {
	return func(value string) error {
		digits, unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I"), int64(1)
		if last := len(digits) - 1; last > 0 {
			if i := strings.IndexByte("KMGT", digits[last]); i >= 0 {
				digits, unit = digits[:last], 1<<(10*(i+1))
			}
		}
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || n <= 0 || n > math.MaxInt64/unit {
			return errors.New("expected a size such as 64M")
		}
		*setting = n * unit
		return nil
	}
}

// Duration returns a Set function for a time such as 2s or 500ms. A bare number
// counts seconds.
func Duration(setting *time.Duration) func(string) error {
	return func(value string) error {
		d, err := time.ParseDuration(value)
		if err != nil {
			d, err = time.ParseDuration(value + "s")
		}
		if err != nil || d <= 0 {
			return errors.New("expected a time such as 2s or 500ms")
		}
		*setting = d
		return nil
	}
}

// Count returns a Set function for a whole number no smaller than least.
func Count(least int32, set func(int32)) func(string) error {
	return func(value string) error {
		n, err := strconv.ParseInt(value, 10, 32)
		if err != nil || int32(n) < least {
			return fmt.Errorf("expected a whole number, at least %d", least)
		}
		set(int32(n))
		return nil
	}
}
