package stress

import (
	"fmt"
	"slices"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// Case is a model and what is done with it. It is plain data, so it can be
// shrunk, printed as commands, and kept as JSON.
type Case struct {
	Name  string
	Model *oracle.Model
	// ByFile hands the model over as the text of a file, and not through the Go API.
	ByFile bool
	// Wording says how that file is written.
	Wording   Wording
	Steps     []Step
	TimeLimit time.Duration
	// Stratum and Scenario say how the case was drawn.
	Stratum, Scenario string
	// Features are those of the model as it was drawn.
	Features []string
}

// Step is one command, and gives one result.
type Step struct {
	Command Command
	// Inputs are the indexes of the earlier steps whose results it reads. A solve resumes its one input.
	Inputs []int
	// Flags are those of a solve.
	Flags Flags
	Stop  Stop
	// StartSeed draws the table that a solve starts from. It is 0 if there is none.
	StartSeed uint64
	// Progress and Checkpoints make a solve report on the way. What it reports is checked too.
	Progress, Checkpoints bool
	// MaxPoints is the length of a report's short list.
	MaxPoints int
	// Form is the value of --solutions, or empty for the command's default.
	Form mobo.SolutionForm
	// Packing is what follows ".json" in the name of the result's file.
	Packing string
}

// Command is a command of mobo.
type Command string

// The commands.
const (
	solveCommand  Command = "solve"
	mergeCommand  Command = "merge"
	reportCommand Command = "report"
)

// Stop interrupts a solve after so many of an event. The zero Stop never does.
type Stop struct {
	After int
	Event Event
}

// Event is something that a Stop counts.
type Event string

// The events.
const (
	pointEvent       Event = "point"
	roundEvent       Event = "round"
	microsecondEvent Event = "microsecond"
)

func (s Stop) String() string { return fmt.Sprintf("%s %d", s.Event, s.After) }

func (c *Case) clone() *Case {
	other := *c
	other.Model, other.Steps = c.Model.Clone(), slices.Clone(c.Steps)
	for i, s := range c.Steps {
		other.Steps[i].Inputs, other.Steps[i].Flags = slices.Clone(s.Inputs), slices.Clone(s.Flags)
	}
	return &other
}

// repeatable reports whether the case is sure to end the same way each time.
// The moment at which a stop takes effect depends on the clock.
func (c *Case) repeatable() bool {
	return !slices.ContainsFunc(c.Steps, func(s Step) bool {
		return s.Stop != Stop{} || s.Checkpoints || s.Flags.value("threads", "1") != "1"
	})
}
