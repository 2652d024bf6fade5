package picture

import (
	"time"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// defaultDelay is how long browsers show a frame that has no delay.
const defaultDelay = 100 * time.Millisecond

// checkAlike returns an error if two files cannot be frames of one picture.
func checkAlike(first, other file) error {
	if first.isSVG() != other.isSVG() {
		return message.New(message.WrongFileType, "only one of %s and %s is an SVG, but frames are of one kind",
			first.name, other.name).
			WithFix("narrow the pattern, or remove %s", message.Key("frames"))
	}
	if a, b := first.size(), other.size(); a != b {
		return message.New(message.SizeMismatch, "%s is %dx%d and %s is %dx%d, but frames have one size",
			first.name, a.X, a.Y, other.name, b.X, b.Y).
			WithFix("export them alike, or remove %s", message.Key("frames"))
	}
	return nil
}

// addDelays appends the delays of a file to in. It must be called before the file's frames are appended.
func (in *input) addDelays(p *imagefile.Picture) {
	if p.Delays == nil {
		return
	}
	untimed := len(in.Frames) - len(in.delays) // the frames of earlier files that were stills
	in.delays = append(in.delays, make([]time.Duration, untimed)...)
	for i, delay := range p.Delays {
		if p.Undelayed != nil && p.Undelayed[i] {
			delay = 0
		}
		in.delays = append(in.delays, delay)
	}
}

// allDelays returns the delay of every frame, or nil if the picture is not an animation.
// A frame with no delay of its own gets delayMS, or else the default, and anyUntimed is then true.
func (in *input) allDelays(delayMS int) (delays []time.Duration, anyUntimed bool) {
	timedByKey := delayMS != 0 && len(in.Frames) > 1
	if in.delays == nil && !timedByKey {
		return nil, false
	}
	fallback := defaultDelay
	if delayMS != 0 {
		fallback = time.Duration(delayMS) * time.Millisecond
	}
	delays = make([]time.Duration, len(in.Frames))
	copy(delays, in.delays)
	for i, delay := range delays {
		if delay == 0 {
			delays[i] = fallback
			anyUntimed = true
		}
	}
	return delays, anyUntimed
}
