package modelfile_test

import (
	"encoding/binary"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
)

// FuzzDetection covers compression, encodings and the choice by content.
func FuzzDetection(f *testing.F) {
	for _, packed := range packedTiny(f) {
		f.Add(packed)
	}
	for _, text := range []string{
		tiny,
		"c é\nh 1 2 0\no2 3 -1 0",
		"p cnf 2 1\n1 -2 0",
		"p wcnf 1 2 9\n9 1 0\n2 -1 0",
		"\\ é\nMin x\nst\n x >= 1\nBin x\nEnd",
		"*SENSE:Maximize\nROWS\n N a\nCOLUMNS\n x a 1\nBOUNDS\n BV B x\nENDATA",
		`{"version": {"major": 1}, "variables": [], "objective": {"sense": "feasibility"}, "constraints": []}`,
	} {
		f.Add("\ufeff" + text)
		f.Add(filetest.EncodeUTF16(text, binary.LittleEndian))
	}
	f.Fuzz(func(t *testing.T, data string) { filetest.CheckRead(t, "", data) })
}
