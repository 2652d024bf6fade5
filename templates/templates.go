// Package templates holds the text/template files of pixbake's generated code.
package templates

import "embed"

// Files holds snippets, a file for each format or library. Their data are
// pixbake's internals; an output's own template has the model in docs/templates.md.
//
//go:embed *.tmpl
var Files embed.FS
