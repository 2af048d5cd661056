// Package memory keeps the process within a limit on its resident memory.
//
// The room is what the limit leaves for data. A guard polls the Go runtime and
// compares its memory with fractions of the room, called marks. At the first mark
// it asks the search to shed memory, which means to drop what only saves time,
// such as learned clauses. At the next it stops the run, while there is still room
// to deliver a result. docs/memory.md describes the policy for users.
package memory

import (
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Limit is the most bytes that the process should hold. 0 stands for most of
// what the system allows it. Any limit is lowered to what the process may map.
type Limit int64

const (
	// Least is the lowest limit that leaves room for a search.
	Least Limit = 32 << 20
	// program is what the Go runtime does not count: code and static data.
	program Limit = 12 << 20
)

// The marks, as fractions of the room. Memory in use is live data; memory held
// also includes garbage and free pages. The room above stopMark is for garbage,
// for slices that grow by copying, and for building and writing the result.
const (
	shedMark    = 0.55 // with this much in use, the guard asks to shed
	stopMark    = 0.70 // with this much in use after shedding, it stops the run
	softMark    = 0.80 // PaceCollector has the runtime hold no more than this
	collectMark = 0.85 // with this much held it forces a collection, and with this much in use it stops at once
)

var systemLimit = sync.OnceValue(func() Limit { return mostOf(memlimit.FromCgroup, memlimit.FromSystem) })

var mappingCaps = sync.OnceValue(readMappingCaps)

// mostOf returns nine tenths of the least amount that a source knows of.
func mostOf(sources ...func() (uint64, error)) Limit {
	least := uint64(math.MaxInt) // the address space
	for _, source := range sources {
		if amount, err := source(); err == nil && amount > 0 {
			least = min(least, amount)
		}
	}
	return Limit(least - least/10)
}

// Room returns the bytes that the limit leaves for data, and at least 1.
func (l Limit) Room() int64 {
	if l == 0 {
		l = systemLimit()
	}
	return int64(max(l.within(mappingCaps())-program, 1))
}

// readingRoom is the room while a model is read. It is less than Room, because a
// model lies in a few slices that grow by doubling. That takes three times their
// size in one step, which no guard can interrupt. A search on a model that fills
// this room would hardly fit anyway.
func (l Limit) readingRoom() int64 {
	const steady = 12 << 20 // the runtime and the buffers, which do not double
	room := l.Room()
	return min(room, steady+room/5*2)
}
