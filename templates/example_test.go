package templates_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/pixbake/pixbake/templates"
)

func Example() {
	text, err := templates.Files.ReadFile("pages.tmpl")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bytes.Contains(text, []byte(`{{define "blit"}}`)))
	// Output: true
}
