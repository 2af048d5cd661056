package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// This file sets the pace of the garbage collector.
//
// By default the runtime lets the heap grow to twice its live data. A large heap of
// a search is mostly arrays of numbers, which the collector need not scan. So more
// collections cost little there, and they save up to a third of the peak.

const (
	// Garbage may take as much as the live data, up to this. Beyond that it may take
	// leastPercent of the live data, if that is more.
	garbageBytes = 48 << 20
	leastPercent = 33
)

// PaceCollector has the garbage collector of the whole process keep below the limit,
// and keep the garbage of a large heap small. A lower GOMEMLIMIT stays in force, and so does any GOGC.
func (l Limit) PaceCollector() {
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(softMark*float64(l.Room()))))
	if os.Getenv("GOGC") == "" {
		pacing.Do(paceByLiveData)
	}
}

var pacing sync.Once

// paceByLiveData sets the collector's percentage, now and after each collection.
func paceByLiveData() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(garbagePercent(live[0].Value.Uint64()))
	// Nothing refers to this object, so the next collection runs its cleanup.
	runtime.AddCleanup(new(*byte), func(struct{}) { paceByLiveData() }, struct{}{})
}

// garbagePercent returns how much garbage there may be, as a percentage of so many live bytes.
func garbagePercent(live uint64) int {
	return int(max(100*garbageBytes/max(live, garbageBytes), leastPercent))
}
