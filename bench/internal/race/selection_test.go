package race

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

func TestSelection(t *testing.T) {
	suite := []corpus.Instance{
		{Name: "dal/a", Seconds: map[string]float64{"best": 2, "mip": 2}},
		{Name: "dal/b", Seconds: map[string]float64{"best": 120}},
		{Name: "dal/c"},
		{Name: "ftp/d", Seconds: map[string]float64{"best": 500, "mip": 600}},
	}
	for _, c := range []struct{ pattern, filters, want string }{
		{"", "", "dal/a dal/b dal/c ftp/d"},
		{"^ftp|c$", "", "dal/c ftp/d"},
		{"", "mip", "dal/a ftp/d"},
		{"", "!best", "dal/c"},
		{"", "best<=120", "dal/a dal/b"},
		{"", "best>=120", "dal/b ftp/d"},
		{"", "!best<=120", "dal/c ftp/d"},
		{"dal", "best>=1.5 !mip", "dal/b"},
	} {
		selection, err := ParseSelection(c.pattern, strings.Fields(c.filters), corpus.TimeColumns)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, in := range selection.Of(suite) {
			names = append(names, in.Name)
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	for _, text := range []string{"", "cplex", "best<3", "best<=", "best<=soon", "best>=NaN"} {
		if _, err := ParseSelection("", []string{text}, corpus.TimeColumns); err == nil {
			t.Errorf("accepted the filter %q", text)
		}
	}
}
