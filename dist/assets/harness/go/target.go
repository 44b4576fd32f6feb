package harness

import (
	"context"
	"fmt"
	"reflect"
)

// Target is filled in by generated code.
type Target struct {
	Name string
	// Bind declares a variable for the receiver, each parameter and each result. It returns a function that
	// makes the call without reflection, and pointers to those variables.
	Bind        func() (run func(), arguments, results []interface{})
	HasReceiver bool
	Variadic    bool
	// Inputs is the user's function from a size to the arguments, or nil.
	Inputs interface{}

	configured []interface{}
}

type call struct {
	run       func()
	arguments []interface{}
	results   []interface{}
}

// values gives the results of the last run. A returned error is a failure, like a panic.
func (c *call) values() (values []interface{}) {
	for _, result := range c.results {
		if failure, isError := result.(*error); !isError {
			values = append(values, result)
		} else if *failure != nil {
			panic(*failure)
		}
	}
	return values
}

func (t *Target) prepare(n int) *call {
	run, slots, results := t.Bind()
	values, source := t.valuesAt(n)
	c := &call{run: run, results: results}
	for _, slot := range slots {
		if ctx, isContext := slot.(*context.Context); isContext && !hasContext(values) {
			*ctx = context.Background()
		} else {
			c.arguments = append(c.arguments, slot)
		}
	}

	open := c.arguments
	if t.HasReceiver && len(values) != len(open) {
		makeUsable(reflect.ValueOf(open[0]).Elem())
		open = open[1:]
	}
	if len(values) != len(open) && !(t.Variadic && len(values) == len(open)-1) {
		panic(unfit(fmt.Sprintf("%s takes %d argument(s), but `%s` gives %d.", t.Name, len(open), source, len(values))))
	}
	for i, value := range values {
		if err := fill(reflect.ValueOf(open[i]).Elem(), value); err != nil {
			const remedy = "Choose another generator in `args`, or make the arguments with `inputs`."
			panic(unfit(fmt.Sprintf("argument %d of %s: %v. %s", i+1, t.Name, err, remedy)))
		}
	}
	return c
}

func hasContext(values []interface{}) bool {
	for _, value := range values {
		if supplied, ok := value.(ready); ok {
			if _, isContext := supplied.value.(context.Context); isContext {
				return true
			}
		}
	}
	return false
}

func (t *Target) valuesAt(n int) (values []interface{}, source string) {
	if t.Inputs == nil {
		for position, value := range t.configured {
			if g, generated := value.(*generator); generated {
				value = g.make(n, position)
			}
			values = append(values, value)
		}
		return values, "args"
	}

	inputs := reflect.ValueOf(t.Inputs)
	if inputs.Type().NumIn() != 1 || !reflect.TypeOf(n).ConvertibleTo(inputs.Type().In(0)) {
		panic(unfit("the `inputs` function must take the size as its only parameter."))
	}
	for _, result := range inputs.Call([]reflect.Value{reflect.ValueOf(n).Convert(inputs.Type().In(0))}) {
		if all, isList := result.Interface().([]interface{}); isList && inputs.Type().NumOut() == 1 {
			for _, value := range all {
				values = append(values, ready{value})
			}
		} else {
			values = append(values, ready{result.Interface()})
		}
	}
	return values, "inputs"
}

// makeUsable turns a zero receiver into an empty one: its pointer and its maps are made.
func makeUsable(value reflect.Value) {
	switch value.Kind() {
	case reflect.Ptr:
		if value.IsNil() {
			value.Set(reflect.New(value.Type().Elem()))
			makeUsable(value.Elem())
		}
	case reflect.Map:
		if value.IsNil() {
			value.Set(reflect.MakeMap(value.Type()))
		}
	case reflect.Struct:
		for i := 0; i < value.NumField(); i++ {
			if value.Field(i).Kind() == reflect.Map {
				makeUsable(settable(value.Field(i)))
			}
		}
	}
}
