package race

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// Rival is what mobo's time is compared with: a column of the suite, a peer,
// or on each instance the fastest of several.
type Rival struct {
	name    string
	columns []string
	peers   []int // indices into the plan's peers
}

// ParseRival reads names separated by commas. A peer hides a column of the
// same name.
func ParseRival(text string, peers []Peer) (Rival, error) {
	rival := Rival{name: text}
	for name := range strings.SplitSeq(text, ",") {
		switch i := peerIndex(peers, name); {
		case i >= 0:
			rival.peers = append(rival.peers, i)
		case slices.Contains(corpus.TimeColumns, name):
			rival.columns = append(rival.columns, name)
		default:
			return Rival{}, fmt.Errorf("%q is neither a peer nor one of %s", name, strings.Join(corpus.TimeColumns, ", "))
		}
	}
	return rival, nil
}

func peerRival(name string, i int) Rival { return Rival{name: name, peers: []int{i}} }

// rivals returns the rival asked for, and then each other peer.
func (p Plan) rivals() []Rival {
	rivals := []Rival{p.Against}
	for i, peer := range p.Peers {
		if peer.name != p.Against.name {
			rivals = append(rivals, peerRival(peer.name, i))
		}
	}
	return rivals
}

// String names the rival and says where its times come from.
func (r Rival) String() string {
	switch {
	case len(r.peers) == 0:
		return r.name + " (recorded in suite.tsv)"
	case len(r.columns) == 0:
		return r.name + " (measured in this run)"
	}
	return r.name + " (partly recorded in suite.tsv)"
}

// A score is the time with which a run counts toward a speed-up.
type score struct {
	time     time.Duration
	finished bool // if not, time is a penalty and no measurement
}

// A comparison sets mobo against a rival on one instance.
type comparison struct{ mobo, rival score }

func (c comparison) speedUp() float64 { return float64(c.rival.time) / float64(c.mobo.time) }

// compare returns false if the rival has no time on the instance: its column
// has none, or it failed or was wrong.
func (row instanceRuns) compare(rival Rival) (comparison, bool) {
	var scores []score
	for _, column := range rival.columns {
		if recorded, ok := row.recorded(column); ok {
			scores = append(scores, score{recorded, true})
		}
	}
	for _, i := range rival.peers {
		if row.peers[i].fault == nil {
			scores = append(scores, row.score(row.peers[i], 0))
		}
	}
	if len(scores) == 0 {
		return comparison{}, false
	}
	fastest := slices.MinFunc(scores, func(a, b score) int { return cmp.Compare(a.time, b.time) })
	var beaten time.Duration
	if fastest.finished {
		beaten = fastest.time
	}
	return comparison{row.score(row.mobo, beaten), fastest}, true
}

// score returns the time of a finished run. An unfinished one is penalised as in
// PAR-2: it counts as twice the largest of the cap, the best recorded time and
// the time of a rival who finished, so it never shows as a gain.
func (row instanceRuns) score(r run, rival time.Duration) score {
	if r.finished(row.cap) {
		return score{r.spent, true}
	}
	best, _ := row.recorded("best")
	return score{2 * max(cmp.Or(r.ownCap, row.cap), best, rival), false}
}

func (row instanceRuns) recorded(column string) (time.Duration, bool) {
	seconds, ok := row.instance.Seconds[column]
	return time.Duration(seconds * float64(time.Second)), ok
}
