package modelfile_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/modelfile"
)

func ExampleRead_error() {
	const text = `min: +3 x1 +2 x2 ;
max: +5 x1 +4 x2 ;
+1 x1 +1 x2 <= one ;
`
	_, err := modelfile.Read(context.Background(), strings.NewReader(text), "plan.opb", "")
	fmt.Println(err)
	// Output: plan.opb:3: expected a number after the relation, found "one"
}
