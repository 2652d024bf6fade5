package badge

import (
	"image"
	"math"

	"github.com/pixbake/pixbake/codec"
	cells "github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/codec/lsled"
	"github.com/pixbake/pixbake/codec/m18"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Badges are sold with two sizes of panel, here in LEDs.
const (
	largePanelWidth, largePanelHeight = 48, 12
	smallPanelWidth, smallPanelHeight = 44, 11
)

// usualMaxBrightness is full brightness on every model except the ble-12x48.
const usualMaxBrightness = 4

// A model describes what one kind of badge can do.
type model struct {
	name     manifest.Model
	panel    image.Point
	maxSlots int
	// maxWidth is the most columns in one slot. It is math.MaxInt if only the size of the payload is limited.
	maxWidth          int
	brightness, speed levels
	motions           []codec.Motion
	// hasEffects is true if a slot can blink and can have a border.
	hasEffects bool
	// framePitch is the number of columns from one frame of a strip to the next.
	// It is 0 if the model plays no animation.
	framePitch int
	encode     encodeFunc
}

// levels is the range of a setting, and the value to use when its key is not set.
type levels struct{ min, max, preset int }

// An encodeFunc returns the payload for a show, and the show as the badge will play it, with any padding.
type encodeFunc func(codec.Show) (payload []byte, played codec.Show, err error)

// findModel returns the model that spec names, adjusted by the rows and frame_pitch keys.
func findModel(spec *manifest.Badge) (model, bool) {
	// Start from what most models have in common.
	m := model{
		name:       spec.Model,
		panel:      image.Pt(largePanelWidth, largePanelHeight),
		maxSlots:   8,
		maxWidth:   math.MaxInt,
		brightness: levels{min: 1, max: usualMaxBrightness, preset: usualMaxBrightness},
		speed:      levels{min: 1, max: 8, preset: 5},
		motions: []codec.Motion{
			codec.Left, codec.Right, codec.Up, codec.Down, codec.Freeze,
			codec.Animation, codec.Snow, codec.Curtain, codec.Laser,
		},
		hasEffects: true,
		framePitch: largePanelWidth,
	}
	switch spec.Model {
	case manifest.M18:
		if spec.Rows == smallPanelHeight {
			m.panel = image.Pt(smallPanelWidth, smallPanelHeight)
		}
		m.maxWidth = m18.MaxWidth
		m.encode = roundTrip(m18.Encode, m18.Decode)
	case manifest.LSLED11x44:
		m.panel = image.Pt(smallPanelWidth, smallPanelHeight)
		// The maker's firmware steps by 48 columns even on this narrower panel. The open firmware steps by 44.
		if spec.FramePitch != 0 {
			m.framePitch = spec.FramePitch
		}
		m.encode = roundTrip(lsled.Encode, lsled.Decode)
	case manifest.LSLED12x48:
		m.encode = roundTrip(lsled.Encode, lsled.Decode)
	case manifest.BLE12x48:
		m.maxSlots = 1
		m.maxWidth = codec.MaxSide - codec.MaxSide%cells.CellWidth // whole cells only
		m.brightness = levels{min: 0, max: 255, preset: 50}
		m.speed = levels{min: 0, max: 255, preset: 50}
		m.motions = []codec.Motion{codec.Left, codec.Right, codec.Up, codec.Down, codec.Freeze, codec.Snow}
		m.hasEffects = false
		m.framePitch = 0
		m.encode = encodeCells
	default:
		return model{}, false
	}
	return m, true
}

func (m model) isLSLED() bool { return m.name == manifest.LSLED11x44 || m.name == manifest.LSLED12x48 }

// roundTrip returns an encodeFunc that learns what the badge will play by decoding the payload again.
func roundTrip(encode func(codec.Show) ([]byte, error), decode func([]byte) (codec.Show, error)) encodeFunc {
	return func(show codec.Show) ([]byte, codec.Show, error) {
		payload, err := encode(show)
		if err != nil {
			return nil, codec.Show{}, err
		}
		played, err := decode(payload)
		return payload, played, err
	}
}

// encodeCells is the encodeFunc of the ble-12x48. Its payload holds only the picture.
// The settings are sent as separate commands, so they pass through unchanged.
func encodeCells(show codec.Show) ([]byte, codec.Show, error) {
	slot := show.Slots[0]
	payload, err := cells.Encode(slot.Picture)
	if err != nil {
		return nil, codec.Show{}, err
	}
	paddedWidth := len(payload) / cells.CellSize * cells.CellWidth
	slot.Picture, err = cells.Decode(payload, paddedWidth)
	return payload, codec.Show{Brightness: show.Brightness, Slots: []codec.Slot{slot}}, err
}
