// Package harness speaks docs/harness-protocol.md. It is built as part of the measured module, at that
// module's language version, so it uses no generics.
package harness

import (
	"bufio"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"time"
)

var (
	requests = os.Stdin
	replies  = os.Stdout
)

// unfit is a fault of the configuration, as opposed to a panic of the measured code.
type unfit string

type server struct {
	target     *Target
	token      string
	shared     *call
	sharedSize int
}

// Serve answers requests until standard input ends. The command line names the arguments file.
func Serve(target Target) {
	target.configured = readArguments(os.Args[1])
	s := server{target: &target}
	for lines := bufio.NewScanner(requests); lines.Scan(); {
		s.handle(strings.Fields(lines.Text()))
	}
	os.Exit(0)
}

func (s *server) handle(words []string) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case unfit:
			s.reply("unfit " + string(cause))
		default:
			s.reply(fmt.Sprintf("error %v%s", cause, panicPlace()))
		}
	}()
	s.reply("ok " + s.answer(words))
}

func (s *server) answer(words []string) string {
	number := func(index int) int {
		value, _ := strconv.ParseFloat(words[index], 64)
		return int(value)
	}
	switch words[0] {
	case "hello":
		s.token = words[1]
		return ""
	case "probe":
		return s.probe(number(1))
	case "time":
		return fmt.Sprint(s.time(number(1), number(2), words[3] == "1").Nanoseconds())
	case "memory":
		return s.memory(number(1))
	case "count":
		s.count(number(1))
	default:
		s.profile(number(1), time.Duration(number(2))*time.Millisecond, words[3] == "1")
	}
	return ""
}

func (s *server) probe(n int) string {
	c := s.target.prepare(n)
	before := digestOf(c.arguments)
	start := time.Now()
	c.run()
	elapsed := time.Since(start)
	results := c.values()
	after, mutates := digestOf(c.arguments), 0
	if before == noDigest || before != after {
		mutates = 1
	}
	if len(results) > 0 {
		after = digestOf(results)
	}
	return fmt.Sprint(elapsed.Nanoseconds(), " ", mutates, " ", after)
}

func (s *server) sharedCall(n int) *call {
	if s.shared == nil || s.sharedSize != n {
		s.shared, s.sharedSize = s.target.prepare(n), n
	}
	return s.shared
}

func (s *server) time(n, calls int, fresh bool) (total time.Duration) {
	if !fresh {
		run := s.sharedCall(n).run
		start := time.Now()
		for i := 0; i < calls; i++ {
			run()
		}
		return time.Since(start)
	}
	for calls > 0 {
		group := []*call{s.target.prepare(n)}
		for len(group) < calls && (len(group)+1)*n <= 65536 {
			group = append(group, s.target.prepare(n))
		}
		start := time.Now()
		for _, c := range group {
			c.run()
		}
		total += time.Since(start)
		calls -= len(group)
	}
	return total
}

func (s *server) memory(n int) string {
	c := s.target.prepare(n)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	c.run()
	runtime.ReadMemStats(&after)
	return fmt.Sprint("allocated ", after.TotalAlloc-before.TotalAlloc)
}

func (s *server) reply(text string) {
	if len(text) > 2000 {
		text = text[:2000]
	}
	fmt.Fprintln(replies, s.token, strings.ReplaceAll(text, "\n", " "))
}

// panicPlace names the line that panicked, while the deferred call still runs on its stack.
func panicPlace() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.Contains(frame.Function, "pacegate_harness") {
			break
		}
		if !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf(" at %s:%d", frame.File[strings.LastIndex(frame.File, "/")+1:], frame.Line)
		}
	}
	return ""
}
