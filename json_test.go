package mobo_test

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/document"
	"github.com/mobo-solver/mobo/resultfile"
)

// sameJSON ignores the order of members, which a result that was read does not keep.
func sameJSON(a, b []byte) bool {
	var x, y any
	return json.Unmarshal(a, &x) == nil && json.Unmarshal(b, &y) == nil && reflect.DeepEqual(x, y)
}

// roundTrip returns the JSON of a value, and checks that reading it gives the same again.
func roundTrip[T any](t *testing.T, value T) (string, T) {
	t.Helper()
	first, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	var read T
	if err := json.Unmarshal(first, &read); err != nil {
		t.Fatalf("%s: %v", first, err)
	}
	if second, _ := json.Marshal(read); !sameJSON(first, second) {
		t.Errorf("%s became %s", first, second)
	}
	return string(first), read
}

func TestAResultMarshalsAsItsFile(t *testing.T) {
	paths, _ := filepath.Glob("internal/result/resultfile/testdata/*.json*")
	states := 0
	for _, path := range paths {
		r, err := resultfile.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var file bytes.Buffer
		if err := resultfile.Write(&file, r); err != nil {
			t.Fatal(err)
		}
		want, _ := json.Marshal(json.RawMessage(file.Bytes()))
		byPointer, _ := roundTrip(t, r)
		byValue, _ := roundTrip(t, *r)
		if byPointer != string(want) || byValue != string(want) {
			t.Errorf("%s: got %s and %s", path, byPointer, byValue)
		}
		type fields mobo.Result // which marshals part by part
		_, parts := roundTrip(t, fields(*r))
		if joined, _ := roundTrip(t, mobo.Result(parts)); r.SolutionForm != mobo.SolutionsCompact && !sameJSON([]byte(joined), want) {
			t.Errorf("%s changed when it was marshalled in parts", path)
		}
		if r.State != nil {
			states++
		}
	}
	if states == 0 {
		t.Error("no result had a state")
	}
}

func TestSmallTypesMarshal(t *testing.T) {
	long, _ := mobo.ParseDecimal("-1234567.123456789012")
	start := mobo.NewStart(map[string]mobo.Decimal{"a": mobo.Int(0), `"é`: long})
	got, _ := roundTrip(t, struct {
		Decimal  mobo.Decimal
		Ratios   []mobo.Ratio
		Solution mobo.Solution
		Starts   []mobo.Start
	}{long, []mobo.Ratio{1.5, mobo.Ratio(math.Inf(1))}, mobo.Solution{}, []mobo.Start{start, {}}})
	const want = `{"Decimal":-1234567.123456789012,"Ratios":[1.5,null],"Solution":{},` +
		`"Starts":[{"values":{"\"é":-1234567.123456789012,"a":0},"partial":true},{"values":{},"partial":false}]}`
	if got != want {
		t.Errorf("got %s", got)
	}
	if got, _ := roundTrip(t, mobo.Options{Epsilon: []mobo.Decimal{long}, OnPoint: func(mobo.Point) {}}); !strings.Contains(got, long.String()) {
		t.Errorf("got %s", got)
	}
	for text, into := range map[string]any{
		`{}`: new(mobo.Decimal), `1e40`: new(mobo.Decimal), `"x"`: new(mobo.Ratio), `[1]`: new(mobo.Solution),
		`{"x":"1"}`: new(mobo.Solution), `{"x":1}`: new(mobo.Start), `{"status":"exact"}`: new(mobo.Result), `3`: new(mobo.State),
	} {
		if json.Unmarshal([]byte(text), into) == nil {
			t.Errorf("%s was read as a %T", text, into)
		}
	}
}

// A field that only the public type has would be lost in every file.
func TestTheDocumentHasEveryFieldOfAResult(t *testing.T) {
	var compare func(public, twin reflect.Type)
	compare = func(public, twin reflect.Type) {
		switch public.Kind() {
		case reflect.Pointer, reflect.Slice:
			compare(public.Elem(), twin.Elem())
		case reflect.Struct:
			for field := range public.Fields() {
				if other, found := twin.FieldByName(field.Name); found && field.IsExported() {
					compare(field.Type, other.Type)
				} else if field.IsExported() {
					t.Errorf("%v lacks %s", twin, field.Name)
				}
			}
		}
	}
	compare(reflect.TypeFor[mobo.Result](), reflect.TypeFor[document.Result]())
}
