package resultfile_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
	"github.com/mobo-solver/mobo/resultfile"
)

// Save a coarse result, and go on from it later.
func Example() {
	ctx := context.Background()
	p, err := modelfile.ReadFile(ctx, "../examples/sensors.opb", "")
	if err != nil {
		log.Fatal(err)
	}
	coarse, err := mobo.Solve(ctx, p, mobo.Options{Epsilon: []mobo.Decimal{mobo.Int(1)}})
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(os.TempDir(), fmt.Sprint("front", os.Getpid(), ".json.gz"))
	if err := resultfile.WriteFile(path, coarse); err != nil {
		log.Fatal(err)
	}

	saved, err := resultfile.ReadFile(path)
	if err := errors.Join(err, os.Remove(path)); err != nil {
		log.Fatal(err)
	}
	exact, err := mobo.Solve(ctx, p, mobo.Options{Resume: saved})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(saved.Model.Name, exact.Status)
	// Output: sensors.opb exact
}

func text(t *testing.T, r *mobo.Result) string {
	var text strings.Builder
	if err := resultfile.Write(&text, r); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestStoredResultsSurviveEachCompression(t *testing.T) {
	stored, _ := filepath.Glob("../internal/result/resultfile/testdata/*.json*")
	if len(stored) == 0 {
		t.Fatal("no stored results")
	}
	for _, source := range stored {
		want, err := resultfile.ReadFile(source)
		if err != nil {
			t.Fatal(err)
		}
		for name, magic := range map[string]string{"r.json": "{", "r.json.gz": "\x1f\x8b", "r.json.ZST": "\x28\xb5"} {
			path := filepath.Join(t.TempDir(), name)
			if err := resultfile.WriteFile(path, want); err != nil {
				t.Fatal(err)
			}
			if resultfile.WriteFile(path, nil) == nil {
				t.Error("a nil result was written")
			}
			got, err := resultfile.ReadFile(path)
			data, _ := os.ReadFile(path)
			if err != nil || text(t, got) != text(t, want) || !strings.HasPrefix(string(data), magic) {
				t.Errorf("%s changed as %s: %v", source, name, err)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	_, err := resultfile.Read(strings.NewReader("{\n\"status\": \"fine\"}"), "r.json")
	if located, ok := errors.AsType[*resultfile.Error](err); !ok || located.Line != 2 || !strings.HasPrefix(err.Error(), "r.json:2:") {
		t.Errorf("got %v", err)
	}
	if _, err := resultfile.ReadFile("absent.json"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
