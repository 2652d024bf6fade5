package flash

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Job is a checked upload, together with the settings that locate its device.
type Job struct {
	Name   string
	device string         // the kind of device, in words for messages
	model  manifest.Model // empty unless the device is a badge
	// driftsOnOpenFirmware is set if the open LSLED firmware would play an animation at the wrong frame pitch.
	driftsOnOpenFirmware bool

	// Exactly one of serial and ble is set. If port or address is empty, Send chooses a device.
	serial SerialUpload
	port   string
	baud   int
	wait   time.Duration // between opening the port and the first write

	ble      BLEUpload
	address  string
	scanTime time.Duration
}

// Values of Job.device.
const (
	flightController = "a flight controller"
	serialDevice     = "a serial device"
	bluetoothDevice  = "a Bluetooth device"
)

// A Reporter receives news of an upload while it runs.
type Reporter struct {
	Progress Progress
	// Status receives what the job is waiting for, such as "connecting to AA:BB:CC:DD:EE:FF".
	Status func(string)
	// Warn receives problems that do not stop the upload.
	Warn func(string)
}

// Describe returns a dry run: a line that names the asset, the device and the transport,
// and the packets that [Job.Send] would write.
func (j *Job) Describe() (route string, packets []Packet) {
	if j.ble != nil {
		service, _ := j.ble.UUIDs()
		return fmt.Sprintf("%s, for %s, over Bluetooth service %s", j.Name, j.device, service), j.ble.Packets()
	}
	route = fmt.Sprintf("%s, for %s, over serial at %d baud", j.Name, j.device, j.baud)
	if j.wait > 0 {
		route += fmt.Sprintf(", %v after the port opens", j.wait)
	}
	return route, j.serial.Packets()
}

// Send chooses the device and uploads to it. Once a device is chosen, Send returns its name,
// even with an error. root is the folder that holds the system's sys and dev folders.
func (j *Job) Send(ctx context.Context, root string, report Reporter) (device string, outcome Outcome, err error) {
	if j.ble != nil {
		return j.sendBLE(ctx, report)
	}
	return j.sendSerial(ctx, root, report)
}

func (j *Job) sendSerial(ctx context.Context, root string, report Reporter) (string, Outcome, error) {
	device := j.port
	if device == "" {
		var err error
		if device, err = j.choosePort(root); err != nil {
			return "", "", err
		}
	}
	port, err := link.OpenPort(ctx, device, j.baud)
	if err != nil {
		return device, "", deviceUnchanged(ctx, err)
	}
	defer port.Close()
	if j.wait > 0 {
		report.Status(fmt.Sprintf("waiting %v for the board to start", j.wait))
		if err := sleep(ctx, j.wait); err != nil {
			return device, "", withDeviceState(ctx, err,
				"nothing was sent, but opening the port may have reset the board")
		}
	}
	outcome, err := j.serial.Send(ctx, port, report.Progress)
	return device, outcome, err
}

// choosePort returns the only port that is recognised as the job's device. Only flight controllers
// can be recognised. An M1-8 badge appears as a USB-to-serial converter, which any device may have.
func (j *Job) choosePort(root string) (string, error) {
	ports, err := link.Ports(root)
	if err != nil {
		return "", fmt.Errorf("the serial ports cannot be listed: %w; give --port", err)
	}
	known := slices.DeleteFunc(slices.Clone(ports), func(p link.PortInfo) bool {
		return j.device != flightController || !isFlightController(p.Description)
	})
	fix := "give --port"
	if j.device == serialDevice {
		fix = "give --port, or --address for Bluetooth"
	}
	switch {
	case len(known) == 1:
		return known[0].Name, nil
	case len(ports) == 0:
		return "", fmt.Errorf("no serial port was found, so nothing was sent; "+
			"plug the device in with a data cable, and %s", fix)
	case len(known) > 1:
		return "", withCandidates(PortTable(known),
			"%d ports are each %s, so nothing was sent; %s", len(known), j.device, fix)
	}
	return "", withCandidates(PortTable(ports), "no port is known to be %s, so nothing was sent; %s", j.device, fix)
}

func (j *Job) sendBLE(ctx context.Context, report Reporter) (device string, outcome Outcome, err error) {
	radio, err := link.OpenRadio(ctx)
	if err != nil {
		return "", "", deviceUnchanged(ctx, err)
	}
	report.Status("looking for " + j.device)
	adverts, err := radio.Scan(ctx, j.scanTime, j.endsScan)
	if err != nil {
		return "", "", deviceUnchanged(ctx, err)
	}
	advert, err := j.chooseAdvert(adverts)
	if err != nil {
		return "", "", err
	}
	device = strings.TrimSpace(advert.Name + " " + advert.Address)
	if err := checkName(j.model, advert.Name); err != nil {
		return device, "", deviceUnchanged(ctx, err)
	}
	if j.driftsOnOpenFirmware && isOpenFirmware(advert.Name) {
		report.Warn(fmt.Sprintf("this firmware steps by %[1]d columns a frame, so the animation will drift sideways; "+
			"set frame_pitch = %[1]d, or --frame-pitch %[1]d with --model", openFramePitch))
	}
	report.Status("connecting to " + advert.Address)
	service, characteristics := j.ble.UUIDs()
	connection, err := radio.Connect(ctx, advert.Address, service, characteristics)
	if err != nil {
		return device, "", deviceUnchanged(ctx, err)
	}
	defer connection.Close()
	outcome, err = j.ble.Send(ctx, connection, report.Progress)
	return device, outcome, err
}

// endsScan reports whether advert is the device at the job's address, so that the scan can stop early.
func (j *Job) endsScan(advert link.Advert) bool {
	// A device's name may arrive after its address, and checkName needs the name for this model.
	awaitsName := j.model == manifest.LSLED12x48 && advert.Name == ""
	return advert.Address == j.address && !awaitsName
}

// matches reports whether advert has the job's address or, if the job has no address, its badge model.
func (j *Job) matches(advert link.Advert) bool {
	if j.address != "" {
		return advert.Address == j.address
	}
	return slices.Contains(Models(advert), j.model)
}

// chooseAdvert returns the only device that matches the job. Its error lists devices that the user may have meant.
func (j *Job) chooseAdvert(adverts []link.Advert) (link.Advert, error) {
	service, _ := j.ble.UUIDs()
	var matches, candidates []link.Advert
	for _, advert := range adverts {
		if j.matches(advert) {
			matches = append(matches, advert)
		}
		bothAreBadges := j.model != "" && len(Models(advert)) > 0
		if bothAreBadges || advert.Offers(service) {
			candidates = append(candidates, advert)
		}
	}
	const notFound = "%s was not found in %v, so nothing was sent; " +
		"switch on its Bluetooth, close any phone app that is connected to it, and %s"
	var err error
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		err = withCandidates(AdvertTable(matches),
			"%d devices may each be %s, so nothing was sent; give --address", len(matches), j.device)
	case j.address != "":
		err = withCandidates(AdvertTable(candidates), notFound, j.address, j.scanTime, "check the address")
	case j.model == "":
		err = withCandidates(AdvertTable(candidates),
			"a service does not tell which device is meant, so nothing was sent; give --address")
	default:
		err = withCandidates(AdvertTable(candidates),
			notFound, j.device, j.scanTime, "check the model, or give --address")
	}
	return link.Advert{}, err
}

// withCandidates returns an error with a table of devices below it.
func withCandidates(table, format string, args ...any) error {
	return errors.New(strings.TrimSpace(fmt.Sprintf(format, args...) + "\n" + table))
}
