// Package job carries out one call of mobo.Solve, in internal types. It brings the
// model into normal form, loads the result to resume and the solutions to start from,
// and runs the search that was asked for. Around that search it keeps the memory limit,
// passes events to the callbacks, takes checkpoints, and checks each solution against the model.
package job

import (
	"time"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/record"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/query"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/start"
)

// Job is what a solve is asked. Its fields have been checked against each other.
type Job struct {
	Model *model.Model
	// Search has the target, the algorithm and the engines. Run fills in its
	// memory, prior, share and callbacks.
	Search        search.Config
	Lexicographic bool
	Tolerances    query.Tolerances // of a lexicographic job
	Bounds        []Bound
	// MaxSolutions is the most solutions to list for a point, or 0 unless all are asked for.
	MaxSolutions int
	Earlier      *record.Record // the result to resume, or nil
	Starts       []model.Start
	Shard        Shard
	MemoryLimit  int64     // in bytes, or 0 for the default
	Start        time.Time // from which rounds and checkpoints are timed
	// CheckpointInterval is the least time between two checkpoints, or 0 for the default.
	CheckpointInterval time.Duration
	Callbacks
}

// Bound is a constraint on an objective, in the model's own units and sense.
type Bound struct {
	Objective int
	AtMost    bool // or else at least
	Value     decimal.Number
	Text      string // as a state's checksum and messages have it: "cost<=100"
}

// Shard names one of Count shares of the front. The zero Shard is the whole front.
type Shard struct{ Index, Count int }

// Callbacks are told of the events of a job. Any may be nil. They are called one
// at a time, and never after Run has returned.
type Callbacks struct {
	OnStart    func(start.Report)
	OnSolution func(region.Solution)
	OnRatio    func(approx.Factor)
	OnRound    func(Round)
	OnProgress func(rounds.Progress)
	// PrepareCheckpoint returns the callback for a checkpoint. It is no callback
	// itself: it runs beside the search and the callbacks, so it may take its time.
	PrepareCheckpoint func(Answer) (deliver func())
}

// Round is a finished round, with the time from the job's start to its end.
type Round struct {
	rounds.Summary
	Elapsed time.Duration
}

// Stop says what ended a job early, as a result spells it. It is empty if nothing did.
type Stop string

// The causes of a stop.
const (
	ByTime   Stop = "time"
	BySignal Stop = "signal"
	ByMemory Stop = "memory"
	ByStall  Stop = "stall"
	ByError  Stop = "error"
)

// Answer is what a job found and proved. Its solutions have all been checked.
type Answer struct {
	Outcome search.Outcome
	// Listings has the solutions of each point of the outcome. It is nil unless all were asked for.
	Listings    []query.Listing
	Rounds      []Round
	StoppedBy   Stop
	Fingerprint string // of the model
}
