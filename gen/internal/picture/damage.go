package picture

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A damage holds what a picture has lost on its way to the format, and what it takes to build the picture again.
type damage struct {
	job   *job
	files []string
	name  string
	// loss is nil if the picture has kept its shape, and missingInk is nil if it has kept its colours.
	loss       *loss
	missingInk *missingInk
}

// warning returns one warning about all the damage, or nil. It is slow, because it tries the remedies for a loss.
func (d damage) warning() *message.Problem {
	ink := d.missingInk
	if d.loss != nil {
		if fix, ok := d.job.bestRemedy(d.files, d.loss); ok {
			cause := d.describeLoss()
			if ink != nil {
				cause += ", and " + ink.what
			}
			if ink != nil && !ink.otherPanel.IsZero() {
				fix = message.Sprintf("%s, or %s", fix, ink.otherPanel)
			}
			return message.New(d.code(), "%s", cause).WithFix("%s", fix)
		}
	}
	if ink == nil {
		return nil
	}
	return message.New(message.LostDetail, "%s %s", d.name, ink.what).WithFix("%s", ink.fix)
}

func (d damage) code() message.Code {
	if d.loss == nil || d.loss.isPartial {
		return message.LostDetail
	}
	return message.BlankResult
}

func (d damage) describeLoss() string {
	frames := d.loss.frames
	switch len(frames) {
	case 0:
		return d.name + " " + d.loss.what
	case 1:
		return fmt.Sprintf("frame %d of %s %s", frames[0]+1, d.name, d.loss.what)
	}
	return fmt.Sprintf("frame %d of %s %s (%d frames lose their shape)", frames[0]+1, d.name, d.loss.what, len(frames))
}

// maxDamageWarnings is about a screenful. It also limits the time that a large glob spends on trying remedies.
const maxDamageWarnings = 40

// A damageReport warns of the first damaged pictures of a table one by one, and of all the others together.
type damageReport struct {
	warnings int
	// others holds the names of the others, in order.
	others []string
}

// add returns the warning about a picture, or nil if there is none or the picture is left for the summary.
func (r *damageReport) add(d damage) *message.Problem {
	if d.loss == nil && d.missingInk == nil {
		return nil
	}
	if r.warnings == maxDamageWarnings {
		if !slices.Contains(r.others, d.name) { // a picture may have several sizes
			r.others = append(r.others, d.name)
		}
		return nil
	}
	warning := d.warning()
	if warning != nil {
		r.warnings++
	}
	return warning
}

// summary returns the warning about the pictures that got none of their own, or nil.
func (r *damageReport) summary() *message.Problem {
	const maxNames = 5
	if len(r.others) == 0 {
		return nil
	}
	names := strings.Join(r.others[:min(len(r.others), maxNames)], ", ")
	if len(r.others) > maxNames {
		names += fmt.Sprintf(" and %d more", len(r.others)-maxNames)
	}
	return message.New(message.LostDetail, "%s may also have lost shape or colour", names).
		WithFix("fix the pictures above first, or look at them all with pixbake preview")
}
