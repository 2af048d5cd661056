package state

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Subject is what the claims of a result are about.
type Subject struct {
	Fingerprint string
	// Bounds are the query's bounds on objectives as text, sorted and each once.
	Bounds []string
	// ShardIndex and ShardCount are 0 unless the result is of a shard.
	ShardIndex, ShardCount int
}

// NewSubject returns the subject with the given bounds, which may come in any order.
func NewSubject(fingerprint string, bounds []string, shardIndex, shardCount int) Subject {
	return Subject{fingerprint, slices.Compact(slices.Sorted(slices.Values(bounds))), shardIndex, shardCount}
}

// Checksum covers all that a later run takes on trust: the subject, the state,
// all points with the spare ones, and the bounds of the result. Files hold it,
// so it must never change.
func Checksum[P any, V ~[]int64](s Subject, c *Content[P], points, bounds []V) string {
	hash := sha256.New()
	_, _ = fmt.Fprintf(hash, "%q %+q %d/%d %d\n", s.Fingerprint, s.Bounds, s.ShardIndex, s.ShardCount, c.Places) // a hash takes all
	var buf []byte
	for _, y := range slices.SortedFunc(slices.Values(points), slices.Compare) {
		buf = appendList(buf, y)
	}
	buf = appendList[V](buf)
	buf = appendList(buf, slices.SortedFunc(slices.Values(bounds), slices.Compare)...)
	for _, box := range c.Share {
		buf = appendList(buf, box.From, box.To)
	}
	buf = appendList[V](buf)
	hash.Write(appendList(buf, c.Corners...))
	for _, set := range c.BoundSets {
		buf = appendList(buf[:0], set...)
		hash.Write(buf)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// CubesChecksum covers the cubes of a state, and ties them to the rest by its checksum. It too must never change.
func CubesChecksum(rest string, l cube.Ledger) string {
	hash := sha256.New()
	_, _ = fmt.Fprintf(hash, "%q %t %d %d\n", rest, l.Coarse, len(l.Share), len(l.Proofs))
	for _, c := range l.Cubes() {
		_, _ = fmt.Fprintf(hash, "%+q %d\n", c.Encoding, c.Literals)
	}
	for _, p := range l.Proofs {
		hash.Write(appendList(appendList(nil, p.Bounds...), p.Corners...))
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// appendList appends the number of vectors, and then their values.
func appendList[V ~[]int64](buf []byte, vectors ...V) []byte {
	buf = binary.AppendUvarint(buf, uint64(len(vectors)))
	for _, y := range vectors {
		for _, v := range y {
			buf = binary.AppendVarint(buf, v)
		}
	}
	return buf
}
