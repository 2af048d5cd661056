package input

import "fmt"

// The limits keep a small or damaged file from using up memory. They are far
// above what can be solved, and docs/formats.md states them.
const (
	MaxTextSize    = 1 << 30    // bytes, unpacked and in UTF-8
	MaxLineLength  = 64 << 20   // bytes; also of an OPB statement over several lines
	MaxTokenLength = 4096       // bytes in a name or a number
	MaxItems       = 50_000_000 // terms, constraints and variables
	MaxObjectives  = 10_000
	MaxNesting     = 100 // of JSON arrays and objects
)

// The errors for a file that is beyond a limit.
var (
	ErrTextTooLarge      = fmt.Errorf("a model may have at most %d GiB of text", MaxTextSize>>30)
	ErrLineTooLong       = fmt.Errorf("a line or a statement may have at most %d MiB", MaxLineLength>>20)
	ErrTokenTooLong      = fmt.Errorf("a name or a number may have at most %d bytes", MaxTokenLength)
	ErrTooManyItems      = fmt.Errorf("a model may have at most %d million terms, constraints and variables", MaxItems/1_000_000)
	ErrTooManyObjectives = fmt.Errorf("a model may have at most %d objectives", MaxObjectives)
	ErrTooDeep           = fmt.Errorf("JSON may be nested at most %d levels deep", MaxNesting)
)
