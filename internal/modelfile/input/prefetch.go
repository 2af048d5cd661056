package input

import (
	"context"
	"errors"
	"io"

	"github.com/mobo-solver/mobo/internal/textfile"
)

// Chunks start small, so that a small model costs little. The largest takes a
// fraction of a millisecond to parse, which bounds the delay of cancellation.
const (
	firstChunk   = 4 << 10
	largestChunk = 64 << 10
	chunksAhead  = 4
)

// An Opener opens the input. It may block, as for a named pipe.
type Opener func() (io.ReadCloser, error)

// A prefetcher opens, reads, unpacks and decodes the input on its own goroutine.
// That work then overlaps with parsing, and an input that blocks cannot delay
// cancellation. The goroutine ends with the input or with the context.
type prefetcher struct {
	ctx     context.Context
	filled  chan []byte // closed at the end of the input
	spent   chan []byte // chunks to fill again
	err     error       // why the input ended early; set before filled is closed
	current []byte      // the chunk that next returned last
}

func startPrefetcher(ctx context.Context, open Opener) *prefetcher {
	// Besides those ahead, one chunk is being filled and one is being parsed.
	f := &prefetcher{ctx: ctx, filled: make(chan []byte, chunksAhead), spent: make(chan []byte, chunksAhead+2)}
	go func() {
		defer close(f.filled)
		f.err = f.run(open)
	}()
	return f
}

// next returns the next chunk, which is valid until the next call. It returns
// io.EOF after the last one.
func (f *prefetcher) next() ([]byte, error) {
	if cap(f.current) == largestChunk {
		f.spent <- f.current
	}
	f.current = nil
	if err := f.ctx.Err(); err != nil {
		return nil, err
	}
	select {
	case <-f.ctx.Done():
		return nil, f.ctx.Err()
	case chunk, ok := <-f.filled:
		switch {
		case ok:
			f.current = chunk
			return chunk, nil
		case f.err != nil:
			return nil, f.err
		}
		return nil, io.EOF
	}
}

// run opens the input and sends all its text.
func (f *prefetcher) run(open Opener) error {
	file, err := open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read from, so nothing is lost
	text, err := textfile.Open(file)
	if err != nil {
		return err
	}
	defer func() { _ = text.Close() }() // Read has reported any damage
	return f.sendChunks(text)
}

// sendChunks passes text to f.filled, in chunks that double in size up to the
// largest.
func (f *prefetcher) sendChunks(text io.Reader) error {
	chunk := make([]byte, firstChunk)
	for size := 0; f.ctx.Err() == nil; {
		n, err := text.Read(chunk)
		size += n
		if size > MaxTextSize {
			return ErrTextTooLarge
		}
		if n > 0 {
			select {
			case f.filled <- chunk[:n]:
			case <-f.ctx.Done():
			}
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case n > 0:
			chunk = f.emptyChunk(min(2*len(chunk), largestChunk))
		}
	}
	return f.ctx.Err()
}

// emptyChunk returns a spent chunk if there is one, and else a new one of the given
// size.
func (f *prefetcher) emptyChunk(size int) []byte {
	select {
	case chunk := <-f.spent:
		return chunk[:cap(chunk)]
	default:
		return make([]byte, size)
	}
}
