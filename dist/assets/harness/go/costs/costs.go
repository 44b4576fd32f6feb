// Package costs prices built-in and library calls in an instrumented build. Each function takes a counter and
// the values that decide the cost, and returns those values for the real call.
package costs

import (
	"math/bits"
	"reflect"
	"strings"

	harness "pacegate_harness"
)

func length[T any](value T) int {
	if text, isText := any(value).(string); isText {
		return len(text)
	}
	switch reflected := reflect.ValueOf(value); reflected.Kind() {
	case reflect.Slice, reflect.Map, reflect.String:
		return reflected.Len()
	}
	return 0
}

func charge(counter, steps int) {
	harness.Charge(counter, steps)
	harness.Resume(counter)
}

// Items is Whole for a slice, without reflection, since `append` and `make` run in the hottest loops.
func Items[S ~[]E, E any](counter int, items S) S {
	charge(counter, len(items))
	return items
}

func Whole[T any](counter int, value T) T {
	charge(counter, length(value))
	return value
}

func Sort[T any](counter int, items T) T {
	charge(counter, length(items)*bits.Len(uint(length(items))))
	return items
}

func Halving[T any](counter int, items T) T {
	charge(counter, bits.Len(uint(length(items))))
	return items
}

func Amount(counter, items int) int {
	charge(counter, items)
	return items
}

// Appended follows `text += more`, which copies the whole string.
func Appended[T any](counter int, value T) {
	if text, isText := any(value).(string); isText {
		harness.Charge(counter, len(text))
	}
}

// Search repeats the search to learn how far it goes. Counter 0 keeps that out of the profile.
func Search[S ~[]E, E comparable](counter int, items S, wanted E) (S, E) {
	harness.Resume(0)
	steps := 0
	for steps < len(items) && items[steps] != wanted {
		steps++
	}
	charge(counter, steps)
	return items, wanted
}

func SearchText(counter int, text, wanted string) (string, string) {
	harness.Resume(0)
	steps := strings.Index(text, wanted)
	if steps < 0 {
		steps = len(text)
	}
	charge(counter, steps)
	return text, wanted
}

// From follows Items, to take back the part of the slice that an insertion or deletion leaves alone.
func From(counter, index int) int {
	charge(counter, -index)
	return index
}
