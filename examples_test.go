package mobo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/modelfile"
)

func TestTheExampleModelsNameTheirObjectives(t *testing.T) {
	for file, want := range map[string]string{
		"sensors.opb":  "[{cost min} {hours min}]",
		"projects.opb": "[{residents max} {co2_saved max} {upkeep min}]",
		"fleet.lp":     "[{cost min} {drivers min} {spare max}]",
	} {
		p, err := modelfile.ReadFile(t.Context(), "examples/"+file, "")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(p.Objectives()); got != want {
			t.Errorf("%s has %s", file, got)
		}
	}
	_, err := modelfile.Read(t.Context(), strings.NewReader("f2: min: 1 x;\nmax: 1 x;\n"), "twice", "")
	if err == nil || err.Error() != `twice:2: two objectives are named "f2"` {
		t.Errorf("got %v", err)
	}
}
