package memory

import (
	"errors"
	"math"
	"runtime/debug"
	"testing"
)

func TestTheDefaultIsMostOfTheLeastKnownAmount(t *testing.T) {
	type source = func() (uint64, error)
	of := func(amount uint64) source { return func() (uint64, error) { return amount, nil } }
	missing := func() (uint64, error) { return 10, errors.New("no cgroup") }
	for name, c := range map[string]struct {
		cgroup, machine source
		want            Limit
	}{
		"a tight cgroup":               {of(1000), of(8000), 900},
		"a cgroup above the machine":   {of(math.MaxUint64), of(8000), 7200},
		"no cgroup":                    {missing, of(8000), 7200},
		"a machine of an unknown size": {of(1000), of(0), 900},
		"nothing known":                {missing, of(0), math.MaxInt - math.MaxInt/10},
	} {
		if got := mostOf(c.cgroup, c.machine); got != c.want {
			t.Errorf("%s: %d, want %d", name, got, c.want)
		}
	}
}

func TestRoomLeavesOutTheProgram(t *testing.T) {
	for limit, want := range map[Limit]Limit{0: systemLimit().within(mappingCaps()) - program, program + 5: 5, 1: 1} {
		if got := limit.Room(); got != int64(want) {
			t.Errorf("limit %d leaves %d, want %d", limit, got, want)
		}
	}
}

func TestReadingLeavesRoomForTheModelToDouble(t *testing.T) {
	for limit := Limit(512 << 20); limit < 1<<50; limit *= 3 {
		if model := stopMark * float64(limit.readingRoom()); 3*model > float64(limit.Room()) || 4*model < float64(limit.Room()) {
			t.Errorf("limit %d admits a model of %.0f bytes", limit, model)
		}
	}
}

func TestPacingOnlyLowersTheCollectorsLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	Limit(1 << 30).PaceCollector()
	Limit(1 << 32).PaceCollector()
	if got := debug.SetMemoryLimit(-1); got < 1<<29 || got >= 1<<30 {
		t.Errorf("the collector's limit is %d", got)
	}
}

func TestGarbageGrowsMoreSlowlyThanLiveData(t *testing.T) {
	for live, want := range map[uint64]int{0: 100, garbageBytes: 100, 2 * garbageBytes: 50, 1 << 40: leastPercent} {
		if got := garbagePercent(live); got != want {
			t.Errorf("%d live bytes allow %d%%", live, got)
		}
	}
}

func TestCapsOnMappedMemoryLowerAnyLimit(t *testing.T) {
	const m = 1 << 20
	for name, c := range map[string]struct {
		limit Limit
		caps  []mappingCap
		want  Limit
	}{
		"no cap":                   {900 * m, nil, 900 * m},
		"a cap above the limit":    {900 * m, []mappingCap{{8000 * m, 1200 * m, 0}}, 900 * m},
		"what is mapped is taken":  {900 * m, []mappingCap{{1864 * m, 1200 * m, 0}}, 400 * m},
		"threads to come":          {900 * m, []mappingCap{{1864 * m, 1200 * m, 150 * m}}, 300 * m},
		"threads get at most half": {900 * m, []mappingCap{{1864 * m, 1200 * m, 5000 * m}}, 200 * m},
		"the lower of two caps":    {900 * m, []mappingCap{{1864 * m, 1200 * m, 0}, {254 * m, 40 * m, 0}}, 100 * m},
		"a cap that is used up":    {900 * m, []mappingCap{{1200 * m, 1200 * m, 72 * m}}, Least},
	} {
		if got := c.limit.within(c.caps); got != c.want {
			t.Errorf("%s: %d MiB, want %d", name, got/m, c.want/m)
		}
	}
}
