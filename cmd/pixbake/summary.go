package main

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// print puts the result of a build on standard output, in the form that the flags ask for.
func (f *runFlags) print(a *app, result *gen.Result, changes []gen.Change, failure error) error {
	// A write's error can be ignored, because Flush returns it again.
	out := bufio.NewWriter(a.stdout)
	statuses := f.statuses(result.Files, changes, failure)
	header := stdoutHeader(result)
	switch {
	case f.JSON:
		if err := newReport(result, statuses, failure).print(out); err != nil {
			return err
		}
	case failure != nil:
		// The caller prints the failure, on standard error.
	case header != nil && !f.Check:
		_, _ = out.Write(header)
	case !f.Quiet:
		printSizes(out, result.Assets)
		printFiles(out, result.Files, statuses)
	}
	return out.Flush()
}

// A status says what happened to an output.
type status string

const (
	statusWritten   status = "written"
	statusUnchanged status = "unchanged"
	statusStale     status = "stale"
	statusMissing   status = "missing"
	statusFailed    status = "failed"
)

// statuses returns the status of each output, by its path.
func (f *runFlags) statuses(files []gen.File, changes []gen.Change, failure error) map[string]status {
	withoutChange := statusUnchanged
	if failure != nil && !f.Check {
		withoutChange = statusFailed
	}
	statuses := map[string]status{}
	for _, file := range files {
		statuses[file.Path] = withoutChange
	}
	for _, change := range changes {
		if f.Check {
			statuses[change.Path] = checkStatus(change)
		} else {
			statuses[change.Path] = statusWritten
		}
	}
	return statuses
}

// checkStatus returns the status of an output that --check found out of date.
func checkStatus(change gen.Change) status {
	if change.Missing {
		return statusMissing
	}
	return statusStale
}

// A sizeRow is a line of the table of assets.
type sizeRow struct {
	name, size, format, bytes string
	// remarks follow the columns.
	remarks []string
}

func newSizeRow(a *gen.Asset) sizeRow {
	row := sizeRow{name: a.Name, size: dimensions(a), format: "-", bytes: "-"}
	if a.Format != "" {
		row.format = a.Format
		row.bytes = strconv.Itoa(a.Size)
	}
	if budget := a.Spec.Target().MaxBytes; budget > 0 {
		row.remarks = append(row.remarks, fmt.Sprintf("%d%% of %d", a.Size*100/budget, budget))
	}
	if a.Note != "" {
		row.remarks = append(row.remarks, a.Note)
	}
	return row
}

// printSizes prints the table of assets. It does its own padding, as text/tabwriter cannot align only one column right.
func printSizes(w io.Writer, assets []*gen.Asset) {
	rows := []sizeRow{{name: "ASSET", size: "SIZE", format: "FORMAT", bytes: "BYTES"}}
	total := 0
	for _, a := range assets {
		rows = append(rows, newSizeRow(a))
		total += a.Size
	}
	if len(assets) > 1 && total > 0 {
		rows = append(rows, sizeRow{name: "total", bytes: strconv.Itoa(total)})
	}

	var nameWidth, sizeWidth, formatWidth, bytesWidth int
	for _, row := range rows {
		nameWidth = max(nameWidth, len(row.name))
		sizeWidth = max(sizeWidth, len(row.size))
		formatWidth = max(formatWidth, len(row.format))
		bytesWidth = max(bytesWidth, len(row.bytes))
	}
	for _, row := range rows {
		fmt.Fprintf(w, "%-*s  %-*s  %-*s  %*s",
			nameWidth, row.name, sizeWidth, row.size, formatWidth, row.format, bytesWidth, row.bytes)
		if len(row.remarks) > 0 {
			fmt.Fprint(w, "  ", strings.Join(row.remarks, "; "))
		}
		fmt.Fprintln(w)
	}
}

// dimensions returns an asset's size, such as "16x16" or "6x12, 95 glyphs".
func dimensions(a *gen.Asset) string {
	size := fmt.Sprintf("%dx%d", a.Width, a.Height)
	switch {
	case a.Count != 1:
		return fmt.Sprintf("%s, %d %ss", size, a.Count, countedUnit(a.Kind))
	case a.Kind != manifest.KindImage:
		return fmt.Sprintf("%s, 1 %s", size, countedUnit(a.Kind))
	}
	return size
}

// countedUnit returns the noun for what [gen.Asset.Count] counts.
func countedUnit(kind manifest.Kind) string {
	switch kind {
	case manifest.KindFont:
		return "glyph"
	case manifest.KindOSD:
		return "char"
	case manifest.KindBadge:
		return "slot"
	}
	return "frame"
}

func printFiles(w io.Writer, files []gen.File, statuses map[string]status) {
	if len(files) > 0 {
		fmt.Fprintln(w)
	}
	for _, file := range files {
		fmt.Fprintf(w, "%-*s  %s\n", len(statusUnchanged), statuses[file.Path], file.Path)
	}
}
