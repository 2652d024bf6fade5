package flash

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
	"github.com/pixbake/pixbake/gen/manifest"
)

// openFirmware starts the advertised name of an LSLED badge that runs the open-source Badge Magic firmware.
const openFirmware = "LED Badge Magic"

// openFramePitch is the distance in columns from one animation frame to the next on the open firmware.
const openFramePitch = 44

// isOpenFirmware reports whether a badge with this advertised name runs the open firmware.
func isOpenFirmware(name string) bool { return strings.HasPrefix(name, openFirmware) }

// Models returns the badge models that fit a Bluetooth device's advertised services and name.
func Models(advert link.Advert) []manifest.Model {
	switch {
	case advert.Offers(badgeService):
		return []manifest.Model{manifest.BLE12x48}
	case !advert.Offers(lsledService): // Other products use this service too, so the name must also match.
		return nil
	case isOpenFirmware(advert.Name):
		return []manifest.Model{manifest.LSLED11x44}
	case strings.HasPrefix(advert.Name, "LSLED"):
		return []manifest.Model{manifest.LSLED11x44, manifest.LSLED12x48}
	}
	return nil
}

// checkName returns an error if a device's name shows that it would misread the model's payload.
func checkName(model manifest.Model, name string) error {
	if model == manifest.LSLED12x48 && isOpenFirmware(name) {
		return fmt.Errorf("%s is the open firmware, which has 11 rows, not 12; use the model %s",
			openFirmware, manifest.LSLED11x44)
	}
	return nil
}

// isFlightController reports whether a serial port's USB manufacturer or product name mentions
// Betaflight or INAV. The USB IDs are not enough, because flight controllers share their IDs
// with radio transmitters and most other STM32 boards.
func isFlightController(description string) bool {
	return slices.ContainsFunc(strings.Fields(strings.ToLower(description)), func(word string) bool {
		return word == "betaflight" || word == "inav"
	})
}
