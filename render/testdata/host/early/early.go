// Package early is initialised amid the packages that render needs.
package early

import (
	"fmt"
	"log"
	"os"
)

func init() {
	fmt.Println("early sees", os.TempDir())
	runs, err := os.OpenFile("runs.log", os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Fprintln(runs, "started")
}
