package emit

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// writeTemplate runs the user's own template.
func writeTemplate(out Output, files *source.Files) ([]File, error) {
	name := source.Clean(out.Options.Template)
	text, err := files.Read(name)
	if err != nil {
		return nil, &Error{nil, "template", err}
	}
	text = textfile.Decode(text)
	if err := textfile.RequireUTF8(text); err != nil {
		return nil, blame(nil, "template", "%s: %w", name, err)
	}
	if len(text) == 0 {
		return nil, blame(nil, "template", "%s is empty; write the template in it", name)
	}
	model := newModel(out)
	result := limitedBuffer{room: new(source.MaxSize)}
	t := template.New("")
	_, err = t.Funcs(templateFunctions(t)).Parse(string(text))
	if err == nil {
		err = t.Execute(&result, model)
	}
	if err != nil {
		return nil, blame(nil, "template", "%s%s", name, explain(err))
	}
	data := result.text
	// Only the marker keeps a later build from overwriting code that a person wrote.
	if form := markerForm(out.Path); form != "" && !marker.In(data) {
		data = append(fmt.Appendf(nil, form, marker.Text), data...)
	}
	return []File{{Path: out.Path, Data: data, Marked: marker.In(data)}}, nil
}

// markerForm returns the format of the marker's line, if name is source code in a language that we know.
func markerForm(name string) string {
	switch strings.ToLower(path.Ext(name)) {
	case ".h", ".hpp", ".c", ".cpp", ".cc", ".ino":
		return "/* %s */\n"
	case ".go", ".rs":
		return "// %s\n\n"
	case ".py":
		return "# %s\n"
	}
	return ""
}

// explain words an error of text/template to follow the file's name: the line, the cause and the fix.
func explain(err error) string {
	if errors.Is(err, errTooLong) {
		return ": " + errTooLong.Error()
	}
	// One within capture comes wrapped in that call's.
	for inner, ok := errors.AsType[template.ExecError](err); ok; inner, ok = errors.AsType[template.ExecError](inner.Err) {
		err = inner
	}
	text := strings.ReplaceAll(strings.TrimPrefix(err.Error(), "template: "), "\n", " ")
	parts := regexp.MustCompile(`^(:\d+)(?::\d+)?: (?:executing ".*?" at <.*?>: )?(?:error calling )?(.*)$`).FindStringSubmatch(text)
	if parts == nil {
		return ": " + text + "; correct the template"
	}
	line, cause := parts[1]+": ", parts[2]
	if found := regexp.MustCompile(`^can't evaluate field (\w+) in type \*?emit\.model(\w+)$`).FindStringSubmatch(cause); found != nil {
		return fmt.Sprintf("%sthe %s has no .%s; %s", line, strings.ToLower(found[2]), found[1], suggest.Fix("."+found[1], modelNames()[found[2]]))
	}
	if found := regexp.MustCompile(`^function "(.*)" not defined$`).FindStringSubmatch(cause); found != nil {
		return line + cause + "; " + suggest.Fix(found[1], slices.Sorted(maps.Keys(templateFunctions(nil))))
	}
	if !strings.Contains(cause, "; ") {
		cause += "; correct the template"
	}
	return line + cause
}

var errTooLong = fmt.Errorf("it writes more than the limit of %d bytes; end the loop that does so", source.MaxSize)

// A limitedBuffer stops a template that would fill the memory.
type limitedBuffer struct {
	text []byte
	// room is the bytes that are left, which several may share.
	room *int
}

func (b *limitedBuffer) Write(p []byte) (int, error) {
	if len(p) > *b.room {
		return 0, errTooLong
	}
	b.text, *b.room = append(b.text, p...), *b.room-len(p)
	return len(p), nil
}
