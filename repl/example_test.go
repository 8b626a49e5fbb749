package repl_test

import (
	"context"
	"log"
	"os"
	"strings"

	"minijit/repl"
)

func ExampleRun() {
	input := `int square(int n) { return n * n; }
square(SIDE)
sqrt(_)
`
	config := repl.Config{Stdin: strings.NewReader(input), Stdout: os.Stdout, Flags: []string{"-DSIDE=12"}}
	if err := repl.Run(context.Background(), config); err != nil {
		log.Fatal(err)
	}
	// Output:
	// (int) 144
	// (double) 12.0
}
