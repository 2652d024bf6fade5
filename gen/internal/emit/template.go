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
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// writeTemplate runs the user's own template.
func writeTemplate(out Output, files *source.Files) ([]File, error) {
	name := source.Clean(out.Options.Template)
	text, err := readTemplate(name, files)
	if err != nil {
		return nil, blameOption("template", message.Of(err))
	}
	data, err := runTemplate(text, newModel(out))
	if err != nil {
		return nil, blameOption("template", templateProblem(name, err))
	}
	// A later build overwrites source code only if it has the marker, which protects code that a person wrote.
	if line := markerLineFormat(out.Path); line != "" && !marker.In(data) {
		data = append(fmt.Appendf(nil, line, marker.Text), data...)
	}
	return []File{{Path: out.Path, Data: data, Marked: marker.In(data)}}, nil
}

func readTemplate(name string, files *source.Files) (string, error) {
	text, err := files.Read(name)
	if err != nil {
		return "", err
	}
	text = textfile.Decode(text)
	if err := textfile.RequireUTF8(text); err != nil {
		return "", message.Wrap("%s: %s", name, err).OrCode(message.Template)
	}
	if len(text) == 0 {
		return "", message.New(message.Template, "%s is empty", name).WithFix("write the template in it")
	}
	return string(text), nil
}

func runTemplate(text string, model modelOutput) ([]byte, error) {
	t := template.New("")
	if _, err := t.Funcs(templateFunctions(t)).Parse(text); err != nil {
		return nil, err
	}
	result := limitedBuffer{room: new(source.MaxSize)}
	err := t.Execute(&result, model)
	return result.text, err
}

// markerLineFormat returns the format string for the comment that marks a file as
// generated. It returns "" unless name is source code in a language that pixbake knows.
func markerLineFormat(name string) string {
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

// The errors of text/template have no fields, so these patterns take their text apart.
const (
	// The groups are the line, the function that failed (if one did), and the cause.
	templateErrorPattern = `^:(\d+)(?::\d+)?: (?:executing ".*?" at <.*?>: )?(?:error calling (\w+: ))?(.*)$`
	// The groups are the field, and the type without "model".
	unknownFieldPattern    = `^can't evaluate field (\w+) in type \*?emit\.model(\w+)$`
	unknownFunctionPattern = `^function "(.*)" not defined$`
)

// templateProblem turns an error of text/template into a problem that names the file and the line.
func templateProblem(file string, err error) *message.Problem {
	const generalFix = "correct the template"
	if errors.Is(err, errTooLong) {
		return message.New(message.TooLarge, "%s: it writes more than the limit of %d bytes", file, source.MaxSize).
			WithFix("end the loop that does so")
	}
	err = innermostExecError(err)
	text := strings.TrimPrefix(err.Error(), "template: ")
	text = strings.ReplaceAll(text, "\n", " ")
	parts := regexp.MustCompile(templateErrorPattern).FindStringSubmatch(text)
	if parts == nil {
		return message.New(message.Template, "%s: %s", file, text).WithFix(generalFix)
	}
	line, function, cause := parts[1], parts[2], parts[3]
	place := file + ":" + line + ": " + function

	// The functions and methods that pixbake gives a template return problems with their own fixes.
	if problem, ok := errors.AsType[*message.Problem](err); ok && !problem.Fix.IsZero() {
		return message.Wrap("%s%s", place, problem)
	}
	if match := regexp.MustCompile(unknownFieldPattern).FindStringSubmatch(cause); match != nil {
		field, typeName := "."+match[1], match[2]
		return message.New(message.Template, "%sthe %s has no %s", place, strings.ToLower(typeName), field).
			WithFix("%s", suggest.Fix(field, modelNames()[typeName]))
	}
	problem := message.New(message.Template, "%s%s", place, cause)
	if match := regexp.MustCompile(unknownFunctionPattern).FindStringSubmatch(cause); match != nil {
		functions := slices.Sorted(maps.Keys(templateFunctions(nil)))
		return problem.WithFix("%s", suggest.Fix(match[1], functions))
	}
	return problem.WithFix(generalFix)
}

// innermostExecError finds the error that has the line of the mistake. An error
// inside a call of capture is wrapped in a second error, for the line of that call.
func innermostExecError(err error) error {
	for rest := err; ; {
		execError, ok := errors.AsType[template.ExecError](rest)
		if !ok {
			return err
		}
		err = execError
		rest = execError.Err
	}
}

var errTooLong = errors.New("the template writes too much")

// A limitedBuffer stops a template that would fill the memory.
type limitedBuffer struct {
	text []byte
	// room is the number of bytes that may still be written. Several buffers may share it.
	room *int
}

func (b *limitedBuffer) Write(p []byte) (int, error) {
	if len(p) > *b.room {
		return 0, errTooLong
	}
	b.text = append(b.text, p...)
	*b.room -= len(p)
	return len(p), nil
}
