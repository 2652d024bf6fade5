package emit

import (
	"sync"
	"text/template"

	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/templates"
)

// A printer collects the text of a file. It keeps the first error, so that callers need to check only once.
type printer struct {
	text []byte
	err  error
}

// newPrinter reserves room for the source code of out, so that a large file is not copied as it grows.
func newPrinter(out Output) *printer {
	// These are estimates, in bytes of text.
	const (
		perByte  = 7
		perAsset = 512
		perFile  = 4096
	)
	capacity := perByte*out.dataSize() + perAsset*len(out.Assets) + perFile
	return &printer{text: make([]byte, 0, capacity)}
}

func (p *printer) print(parts ...string) {
	for _, part := range parts {
		p.text = append(p.text, part...)
	}
}

func (p *printer) Write(text []byte) (int, error) {
	p.text = append(p.text, text...)
	return len(text), nil
}

func (p *printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// snippet prints code from a file of package templates.
func (p *printer) snippet(s decl.Snippet) {
	file, err := loadSnippets(s.File)
	if err == nil {
		err = file.ExecuteTemplate(p, s.Name, s.Data)
	}
	if err != nil {
		p.fail(message.Of(err).OrCode(message.Internal))
	}
}

// unprintable reports a bug in a format: it declared an item that the file's language does not have.
func (p *printer) unprintable(item decl.Item) {
	p.fail(message.New(message.Internal, "pixbake failed inside: this language has no %T", item).
		WithFix("please report it"))
}

// snippetLoaders maps the name of a file of package templates to a function that parses the file once.
var snippetLoaders sync.Map

func loadSnippets(file string) (*template.Template, error) {
	load, _ := snippetLoaders.LoadOrStore(file, sync.OnceValues(func() (*template.Template, error) {
		return template.ParseFS(templates.Files, file+".tmpl")
	}))
	return load.(func() (*template.Template, error))()
}
