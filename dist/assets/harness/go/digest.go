package harness

import (
	"math"
	"reflect"
	"strconv"
)

const noDigest = "-"

// digest hashes a value alike in any process, whatever the order of its maps.
type digest struct {
	seen   map[uintptr]uint64
	depth  int
	opaque bool
}

func digestOf(pointers []interface{}) string {
	d := digest{seen: map[uintptr]uint64{}}
	var hash uint64
	for _, pointer := range pointers {
		hash = mix(hash, d.hash(reflect.ValueOf(pointer).Elem()))
	}
	if d.opaque {
		return noDigest
	}
	return strconv.FormatUint(hash, 16)
}

func mix(hash, next uint64) uint64 {
	mixed := (hash*31 + next + 1) * 0x9E3779B97F4A7C15
	return mixed ^ mixed>>29
}

// rounded keeps 30 bits of the fraction, about nine digits.
func rounded(value float64) uint64 {
	return (math.Float64bits(value+0) + 1<<21) >> 22
}

func (d *digest) hash(value reflect.Value) uint64 {
	switch {
	case value.CanInt():
		return uint64(value.Int())
	case value.CanUint():
		return value.Uint()
	case value.CanFloat():
		return rounded(value.Float())
	case value.CanComplex():
		return mix(rounded(real(value.Complex())), rounded(imag(value.Complex())))
	}
	if d.opaque = d.opaque || d.depth > 100000; d.opaque {
		return 0
	}
	d.depth++
	hash := d.contents(value)
	d.depth--
	return hash
}

func (d *digest) contents(value reflect.Value) (hash uint64) {
	switch value.Kind() {
	case reflect.Invalid:
	case reflect.Bool:
		if value.Bool() {
			hash = 1
		}
	case reflect.String:
		for _, letter := range value.String() {
			hash = mix(hash, uint64(letter))
		}
	case reflect.Slice, reflect.Array:
		for i := 0; i < value.Len(); i++ {
			hash = mix(hash, d.hash(value.Index(i)))
		}
	case reflect.Map:
		for entries := value.MapRange(); entries.Next(); {
			hash += mix(mix(5, d.hash(entries.Key())), d.hash(entries.Value()))
		}
	case reflect.Struct:
		for i := 0; i < value.NumField(); i++ {
			hash = mix(hash, d.hash(value.Field(i)))
		}
	case reflect.Interface:
		hash = d.hash(value.Elem())
	case reflect.Ptr:
		if known, seen := d.seen[value.Pointer()]; seen {
			return known
		}
		d.seen[value.Pointer()] = 1
		hash = d.hash(value.Elem())
		d.seen[value.Pointer()] = hash
	default:
		d.opaque = d.opaque || !value.IsZero()
	}
	return hash
}
