package picture

import (
	"cmp"
	"time"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// checkAlike refuses two files that cannot be frames of one picture.
func (j *job) checkAlike(first, other file) error {
	switch a, b := first.size(), other.size(); {
	case (first.drawing == nil) != (other.drawing == nil):
		return j.env.Errorf("frames", "only one of %s and %s is an SVG, but frames are of one kind; narrow the pattern, or remove %s", first.name, other.name, message.Key("frames"))
	case a != b:
		return j.env.Errorf("frames", "%s is %dx%d and %s is %dx%d, but frames have one size; export them alike, or remove %s",
			first.name, a.X, a.Y, other.name, b.X, b.Y, message.Key("frames"))
	}
	return nil
}

// addDelays notes the delays of the frames that in is about to get.
func (in *input) addDelays(p *imagefile.Picture) {
	if p.Delays == nil {
		return
	}
	in.delays = append(in.delays, make([]time.Duration, len(in.Frames)-len(in.delays))...)
	for i, delay := range p.Delays {
		if p.Undelayed != nil && p.Undelayed[i] {
			delay = 0
		}
		in.delays = append(in.delays, delay)
	}
}

// delaysOf returns the delay of every frame, or nil if none has one.
func (j *job) delaysOf(in *input) []time.Duration {
	// usual is what browsers give a frame that has no delay.
	const usual = 100 * time.Millisecond
	if in.delays == nil && (j.spec.DelayMS == 0 || len(in.Frames) == 1) {
		return nil
	}
	delays := make([]time.Duration, len(in.Frames))
	copy(delays, in.delays)
	for i, delay := range delays {
		if delay == 0 {
			delays[i] = cmp.Or(time.Duration(j.spec.DelayMS)*time.Millisecond, usual)
			in.traits |= lacksDelays
		}
	}
	return delays
}
