package harness

import (
	"encoding/hex"
	"os"
	"sort"
	"strconv"
	"strings"
)

// Before it takes a parameter's type, a value is nil, a bool, int64, float64 or string, or one of these.
type (
	// list makes its items as they are read, so a large input is held only once. keys is set for integers.
	list struct {
		length int
		item   func(index int) interface{}
		keys   []int
	}
	record struct {
		names  []string
		values []interface{}
		// A generated record also fills fields of other names.
		generated bool
	}
	// ready comes from the user's `inputs` function, and has its type already.
	ready struct{ value interface{} }
)

var recordNames = []string{"id", "name", "group", "value"}

type words []string

func (w *words) next() string {
	word := (*w)[0]
	*w = (*w)[1:]
	return word
}

func (w *words) values(perItem int) (values []interface{}) {
	count, _ := strconv.Atoi(w.next())
	for len(values) < count*perItem {
		values = append(values, w.value())
	}
	return values
}

func (w *words) value() interface{} {
	switch kind := w.next(); kind {
	case "generate":
		return &generator{kind: w.next(), order: w.next()}
	case "integer":
		value, _ := strconv.ParseInt(w.next(), 10, 64)
		return value
	case "float":
		value, _ := strconv.ParseFloat(w.next(), 64)
		return value
	case "string":
		bytes, _ := hex.DecodeString(w.next()[1:])
		return string(bytes)
	case "list":
		items := w.values(1)
		return list{length: len(items), item: func(i int) interface{} { return items[i] }}
	case "map":
		var r record
		for pairs := w.values(2); len(pairs) > 0; pairs = pairs[2:] {
			r.names, r.values = append(r.names, pairs[0].(string)), append(r.values, pairs[1])
		}
		return r
	case "null":
		return nil
	default:
		return kind == "true"
	}
}

func readArguments(path string) []interface{} {
	text, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	all := words(strings.Fields(string(text)))
	return all.values(1)
}

type generator struct {
	kind, order string
	keys        []int
}

func (g *generator) make(n, position int) interface{} {
	count, span := n, 1000000000
	if n < span/100 {
		span = 100 * n
	}
	switch g.kind {
	case "n":
		return int64(n)
	case "text":
		span = 31
	case "matrix":
		count = n * n
	}
	if len(g.keys) != count {
		g.keys = draw(count, span, position, g.order)
	}
	keys := g.keys
	switch g.kind {
	case "ints":
		return integers(keys)
	case "floats":
		return list{length: n, item: func(i int) interface{} { return float64(keys[i]) / float64(span) }}
	case "strings":
		return list{length: n, item: func(i int) interface{} { return word(keys[i]) }}
	case "records":
		return list{length: n, item: func(i int) interface{} {
			key := int64(keys[i])
			return record{recordNames, []interface{}{key, word(keys[i]), key % 10, float64(key) / float64(span)}, true}
		}}
	case "matrix":
		return list{length: n, item: func(row int) interface{} { return integers(keys[row*n : (row+1)*n]) }}
	}
	text := make([]byte, n)
	for i, key := range keys {
		text[i] = "     abcdefghijklmnopqrstuvwxyz"[key]
	}
	return string(text)
}

func integers(keys []int) list {
	return list{len(keys), func(i int) interface{} { return int64(keys[i]) }, keys}
}

func draw(count, span, position int, order string) []int {
	keys := make([]int, count)
	state := int64(1000003*(position+1) + 12345)
	for i := range keys {
		state = state * 48271 % 2147483647
		if keys[i] = int(state) % span; order == "equal" {
			keys[i] = span / 2
		}
	}
	if order == "random" || order == "equal" {
		return keys
	}
	sort.Ints(keys)
	ordered := make([]int, count)
	for i := range ordered {
		switch {
		case order == "ascending":
			ordered[i] = keys[i]
		case order == "descending":
			ordered[i] = keys[count-1-i]
		case i%2 == 0:
			ordered[i] = keys[i/2]
		default:
			ordered[i] = keys[count-1-i/2]
		}
	}
	return ordered
}

func word(key int) string {
	var letters [7]byte
	for i := 6; i >= 0; i, key = i-1, key/26 {
		letters[i] = byte('a' + key%26)
	}
	return string(letters[:])
}
