package harness

import (
	"fmt"
	"reflect"
	"strings"
	"unsafe"
)

// fill stores a value in a variable of any type that can hold it.
func fill(to reflect.Value, value interface{}) error {
	if supplied, isReady := value.(ready); isReady {
		return fillReady(to, supplied.value)
	}
	switch {
	case value == nil:
		return nil
	case to.Kind() == reflect.Ptr:
		to.Set(reflect.New(to.Type().Elem()))
		return fill(to.Elem(), value)
	case to.Kind() == reflect.Interface && to.NumMethod() == 0:
		natural := reflect.New(naturalType(value)).Elem()
		err := fill(natural, value)
		to.Set(natural)
		return err
	}
	switch v := value.(type) {
	case list:
		return fillList(to, v)
	case record:
		return fillRecord(to, v)
	case int64:
		if !isNumber(to) {
			return mismatch("a whole number", to)
		}
	case float64:
		if !to.CanFloat() {
			return mismatch("a fraction", to)
		}
	}
	return fillReady(to, value)
}

func fillReady(to reflect.Value, value interface{}) error {
	from := reflect.ValueOf(value)
	switch {
	case value == nil:
	case from.Type().AssignableTo(to.Type()):
		to.Set(from)
	case from.CanConvert(to.Type()) && isNumber(from) == isNumber(to):
		to.Set(from.Convert(to.Type()))
	default:
		return mismatch("a "+from.Type().String(), to)
	}
	return nil
}

func fillList(to reflect.Value, items list) error {
	switch to.Kind() {
	case reflect.Slice:
		to.Set(reflect.MakeSlice(to.Type(), items.length, items.length))
		if ints, isInts := to.Interface().([]int); isInts && items.keys != nil {
			copy(ints, items.keys)
			return nil
		}
	case reflect.Array:
		if to.Len() != items.length {
			return mismatch("a list of another length", to)
		}
	case reflect.Map:
		return fillIndex(to, items)
	default:
		return mismatch("a list", to)
	}
	for i := 0; i < items.length; i++ {
		if err := fill(to.Index(i), items.item(i)); err != nil {
			return err
		}
	}
	return nil
}

// fillIndex makes a set of the items, or a map from each item to itself or its position.
func fillIndex(to reflect.Value, items list) error {
	to.Set(reflect.MakeMapWithSize(to.Type(), items.length))
	for i := 0; i < items.length; i++ {
		item := items.item(i)
		key, value := reflect.New(to.Type().Key()).Elem(), reflect.New(to.Type().Elem()).Elem()
		if r, isRecord := item.(record); isRecord && r.generated && key.Kind() != reflect.Struct {
			fillByType(key, r)
		} else if err := fill(key, item); err != nil {
			return err
		}
		for _, candidate := range []interface{}{item, int64(i), true} {
			if fill(value, candidate) == nil {
				break
			}
		}
		to.SetMapIndex(key, value)
	}
	return nil
}

func fillRecord(to reflect.Value, r record) error {
	if to.Kind() == reflect.Map && to.Type().Key().Kind() == reflect.String {
		to.Set(reflect.MakeMapWithSize(to.Type(), len(r.names)))
		for i, name := range r.names {
			entry, value := reflect.New(to.Type().Elem()).Elem(), r.values[i]
			if entry.Kind() == reflect.String {
				value = fmt.Sprint(value)
			}
			if err := fill(entry, value); err != nil {
				return err
			}
			to.SetMapIndex(reflect.ValueOf(name).Convert(to.Type().Key()), entry)
		}
		return nil
	}
	if to.Kind() != reflect.Struct {
		return mismatch("a record", to)
	}
	for i := 0; i < to.NumField(); i++ {
		field := settable(to.Field(i))
		value, named := r.find(to.Type().Field(i).Name)
		err := fill(field, value)
		if r.generated && (!named || err != nil) {
			fillByType(field, r)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (r record) find(field string) (interface{}, bool) {
	for i, name := range r.names {
		if strings.EqualFold(strings.ReplaceAll(name, "_", ""), strings.ReplaceAll(field, "_", "")) {
			return r.values[i], true
		}
	}
	return nil, false
}

func fillByType(to reflect.Value, r record) {
	id := r.values[0].(int64)
	switch {
	case to.Kind() == reflect.String:
		to.SetString(r.values[1].(string))
	case to.Kind() == reflect.Bool:
		to.SetBool(id%2 == 0)
	case to.CanFloat():
		to.SetFloat(r.values[3].(float64))
	case to.CanInt():
		to.SetInt(id)
	case to.CanUint():
		to.SetUint(uint64(id))
	}
}

func naturalType(value interface{}) reflect.Type {
	switch value.(type) {
	case int64:
		return reflect.TypeOf(0)
	case list:
		return reflect.TypeOf([]interface{}{})
	case record:
		return reflect.TypeOf(map[string]interface{}{})
	}
	return reflect.TypeOf(value)
}

// settable opens an unexported field, which reflection alone may only read.
func settable(field reflect.Value) reflect.Value {
	return reflect.NewAt(field.Type(), unsafe.Pointer(field.UnsafeAddr())).Elem()
}

func isNumber(value reflect.Value) bool {
	return value.CanInt() || value.CanUint() || value.CanFloat()
}

func mismatch(what string, to reflect.Value) error {
	return fmt.Errorf("%s does not fit %s", what, to.Type())
}
