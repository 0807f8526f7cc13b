package layout_test

import (
	"fmt"

	"github.com/cpconv/cpconv/layout"
)

func ExampleParseConstraints() {
	ignore, err := layout.ParseConstraints("lanes,ports")
	fmt.Println(ignore, ignore&layout.Ranks != 0, err)
	// Output: ports,lanes false <nil>
}
