package assets_test

import (
	"fmt"
	"io/fs"
	"log"

	"github.com/pixbake/pixbake/assets"
)

func Example() {
	names, err := fs.Glob(assets.Fonts, "fonts/5x7*")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(names)
	// Output: [fonts/5x7-more.txt fonts/5x7.txt]
}
