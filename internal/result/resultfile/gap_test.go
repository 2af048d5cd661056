package resultfile

import (
	"strings"
	"testing"
)

// withoutNullGap drops the fields that a result without bounds has gained since the samples were written.
func withoutNullGap(file string) string {
	return strings.Replace(file, "  \"gap\": null,\n  \"gap_ranges\": [],\n", "", 1)
}

func TestGapIsReadAndWritten(t *testing.T) {
	withGap := func(value, ranges string) string {
		return strings.Replace(sample(t), `  "query"`, `  "gap": `+value+",\n  \"gap_ranges\": "+ranges+",\n  \"query\"", 1)
	}
	if r := mustRead(t, sample(t)); r.Gap != nil {
		t.Errorf("a file without a gap has %v", r.Gap)
	}
	file := withGap("0.000000125", "[[-1.5,4],[0,9007199254740993]]")
	r := mustRead(t, file)
	if again := mustWrite(t, r); r.Gap.Value != 1.25e-7 || r.Gap.Ranges[0].Low.String() != "-1.5" || again != file {
		t.Errorf("read %v, and wrote\n%s", r.Gap, again)
	}
	for want, file := range map[string]string{
		"r.json:6: gap: expected null or a number from 0 to 1": withGap("1.5", "[[0,1],[0,1]]"),
		"r.json:7: gap_ranges: expected the two ends":          withGap("0.5", "[[0,1],[0]]"),
		"must have a range for each objective":                 withGap("0.5", "[[0,1]]"),
	} {
		_, err := Read(strings.NewReader(file), "r.json")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
