package harness

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

// The counters that an instrumented build calls. They are not synchronised: goroutines that share a line
// may lose a few counts, which is cheaper than distorting every line's time.
var (
	hits = make([]int64, counterCount())
	work = make([]int64, len(hits))
	// Current is the counter of the statement that is running.
	Current int
)

func counterCount() int {
	count, _ := strconv.Atoi(os.Getenv("PACEGATE_COUNTERS"))
	return count
}

func Hit(counter int) {
	hits[counter]++
	Current = counter
}

// Resume gives the time after a call back to the caller's line.
func Resume(counter int) {
	Current = counter
}

// Charge adds the steps of a built-in or library call.
func Charge(counter, steps int) {
	work[counter] += int64(steps)
}

func (s *server) count(n int) {
	c := s.target.prepare(n)
	for counter := range hits {
		hits[counter], work[counter] = 0, 0
	}
	c.run()
	for counter := range hits {
		if steps := hits[counter] + work[counter]; steps > 0 {
			s.reply(fmt.Sprint("row ", hits[counter], steps, counter))
		}
	}
}

func (s *server) profile(n int, duration time.Duration, fresh bool) {
	const period = 100 * time.Microsecond
	samples := make([]int64, len(hits))
	measuring := false
	stop := make(chan bool)
	go func() {
		for {
			select {
			case <-stop:
				return
			case <-time.After(period):
				if measuring {
					samples[Current]++
				}
			}
		}
	}()
	for start, first := time.Now(), true; first || time.Since(start) < duration; first = false {
		measuring = false
		var c *call
		if fresh {
			c = s.target.prepare(n)
		} else {
			c = s.sharedCall(n)
		}
		Current, measuring = 0, true
		c.run()
	}
	stop <- true
	for counter, count := range samples {
		if counter > 0 && count > 0 {
			s.reply(fmt.Sprint("row 0 ", count*period.Nanoseconds(), counter))
		}
	}
}
