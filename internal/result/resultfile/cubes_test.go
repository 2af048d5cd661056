package resultfile

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/verify"
)

// cubeSample returns one of two shards that have split on variables.
// Users hold files like these, so they must never be edited to suit the code.
func cubeSample(t testing.TB, index int) string {
	t.Helper()
	data, err := os.ReadFile(fmt.Sprintf("testdata/cubes%d.json", index))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestCubeSamplesVerifyMergeAndResume(t *testing.T) {
	p := sampleModel(t, "cubes.opb")
	var shards []*mobo.Result
	for i := range 2 {
		shards = append(shards, mustRead(t, mustWrite(t, mustRead(t, cubeSample(t, i)))))
		f := verify.Check(p, shards[i])
		if checked := strings.Join(f.Checked, "\n"); !strings.Contains(checked, "cubes") || strings.Contains(checked, "another release") {
			t.Errorf("shard %d: %+v", i, f)
		}
	}
	if r, err := mobo.Merge(shards...); err != nil || r.Status != mobo.StatusExact || len(r.Points) != 12 {
		t.Errorf("both give %+v, %v", r, err)
	}
	half, err := mobo.Merge(shards[1], shards[1])
	if err != nil || half.Status != mobo.StatusPartial || !strings.Contains(mustWrite(t, half), `"literals":[-10,16]`) {
		t.Fatalf("one gives %+v, %v", half, err)
	}
	if r, err := mobo.Solve(t.Context(), p, mobo.Options{Resume: half}); err != nil || r.Status != mobo.StatusExact || len(r.Points) != 12 {
		t.Errorf("its merge resumes to %+v, %v", r, err)
	}
	again, err := mobo.Solve(t.Context(), p, mobo.Options{Resume: shards[0]})
	if err != nil || again.StoppedBy != "" || again.Stats.Search != nil {
		t.Errorf("a finished shard resumes to %+v, %v", again, err)
	}
}

func TestDamagedCubesAreRefused(t *testing.T) {
	p := sampleModel(t, "cubes.opb")
	for _, c := range []struct{ old, damaged, want string }{
		{`"literals":[-10,16],"bounds"`, `"literals":[-10],"bounds"`, "do not match their checksum"},
		{`[-198,-178],`, ``, "do not match their checksum"},
		{`"coarse": false`, `"coarse": true`, "do not match their checksum"},
		{`"literals":[-10,16],"bounds"`, `"bounds"`, `"literals" is missing`},
		{`"literals":[-10,16]`, `"literals":[0]`, "numbered from 1"},
		{`"literals":[-10,16]`, `"literals":[-9223372036854775808]`, "there is no literal"},
	} {
		r, err := read(strings.NewReader(strings.Replace(cubeSample(t, 1), c.old, c.damaged, 1)), "r.json", smallLimits)
		errs := []error{err}
		if err == nil {
			_, merging := mobo.Merge(r)
			_, resuming := mobo.Solve(t.Context(), p, mobo.Options{Resume: r})
			errs = []error{merging, resuming, fmt.Errorf("%q", verify.Check(p, r).Faults)}
		}
		for _, err := range errs {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v, want %q", c.damaged, err, c.want)
			}
		}
	}
}
