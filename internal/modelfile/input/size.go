package input

import "context"

// Size counts the parts of a model as it is read, to keep it within MaxItems.
type Size struct {
	Poller
	Items int // terms, constraints and variables so far
}

// Count adds to the size, and polls.
func (s *Size) Count(items int) error {
	s.Items += items
	if s.Items > MaxItems {
		return ErrTooManyItems
	}
	return s.Poll()
}

// Poller notices the end of a context in loops that read no further input, such
// as the one over the terms of a very long line.
type Poller struct {
	Ctx   context.Context
	steps uint
}

// Poll counts a small step of work, and now and then returns Ctx.Err().
func (p *Poller) Poll() error {
	p.steps++
	if p.steps%4096 != 0 {
		return nil
	}
	return p.Ctx.Err()
}
