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

// A Job is an upload that is built and checked, and the way to its device.
type Job struct {
	Name   string
	device string         // what it is for, in words
	model  manifest.Model // of a badge
	// drifts is whether it has frames that the open LSLED firmware would play askew.
	drifts bool

	// One of serial and ble is set. An empty port or address is to be chosen.
	serial SerialUpload
	port   string
	baud   int

	ble     BLEUpload
	address string
	scan    time.Duration
}

const (
	flightController = "a flight controller"
	serialDevice     = "a serial device"
)

// A Reporter is told how an upload goes.
type Reporter struct {
	Progress Progress
	// Status is given what is being waited for.
	Status, Warn func(string)
}

// Describe returns what goes where and how, and the packets that [Job.Send] would write.
func (j *Job) Describe() (route string, packets []Packet) {
	if j.ble != nil {
		service, _ := j.ble.Needs()
		return fmt.Sprintf("%s, for %s, over Bluetooth service %s", j.Name, j.device, service), j.ble.Packets()
	}
	return fmt.Sprintf("%s, for %s, over serial at %d baud", j.Name, j.device, j.baud), j.serial.Packets()
}

// Send chooses the device and uploads to it. It names the device once one is
// chosen, also with an error. root holds the system's sys and dev folders.
func (j *Job) Send(ctx context.Context, root string, report Reporter) (device string, outcome Outcome, err error) {
	if j.ble != nil {
		return j.sendBLE(ctx, report)
	}
	return j.sendSerial(ctx, root, report)
}

func (j *Job) sendSerial(ctx context.Context, root string, report Reporter) (device string, outcome Outcome, err error) {
	device = j.port
	if device == "" {
		if device, err = j.choosePort(root); err != nil {
			return "", "", err
		}
	}
	port, err := link.OpenPort(ctx, device, j.baud)
	if err != nil {
		return device, "", untouched(ctx, err)
	}
	defer port.Close()
	outcome, err = j.serial.Send(ctx, port, report.Progress)
	return device, outcome, err
}

// choosePort picks only a flight controller. An M1-8 shows nothing but a USB
// converter that any device may have.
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
		return "", fmt.Errorf("no serial port was found, so nothing was sent; plug the device in with a data cable, and %s", fix)
	case len(known) > 1:
		return "", withCandidates(PortTable(known), "%d ports are each %s, so nothing was sent; %s", len(known), j.device, fix)
	}
	return "", withCandidates(PortTable(ports), "no port is known to be %s, so nothing was sent; %s", j.device, fix)
}

func (j *Job) sendBLE(ctx context.Context, report Reporter) (device string, outcome Outcome, err error) {
	radio, err := link.OpenRadio(ctx)
	if err != nil {
		return "", "", untouched(ctx, err)
	}
	report.Status("looking for " + j.device)
	heard, err := radio.Scan(ctx, j.scan, func(advert link.Advert) bool {
		// A name may come later than its address, and this model's is checked.
		return advert.Address == j.address && (advert.Name != "" || j.model != manifest.LSLED12x48)
	})
	if err != nil {
		return "", "", untouched(ctx, err)
	}
	advert, err := j.chooseAdvert(heard)
	if err != nil {
		return "", "", err
	}
	device = strings.TrimSpace(advert.Name + " " + advert.Address)
	if err := checkName(j.model, advert.Name); err != nil {
		return device, "", untouched(ctx, err)
	}
	if j.drifts && isOpenFirmware(advert.Name) {
		report.Warn(fmt.Sprintf("this firmware steps by %[1]d columns a frame, so the animation will drift sideways; set frame_pitch = %[1]d, or --frame-pitch %[1]d with --model", openFramePitch))
	}
	report.Status("connecting to " + advert.Address)
	service, characteristics := j.ble.Needs()
	connection, err := radio.Connect(ctx, advert.Address, service, characteristics)
	if err != nil {
		return device, "", untouched(ctx, err)
	}
	defer connection.Close()
	outcome, err = j.ble.Send(ctx, connection, report.Progress)
	return device, outcome, err
}

func (j *Job) chooseAdvert(heard []link.Advert) (link.Advert, error) {
	service, _ := j.ble.Needs()
	var matches, candidates []link.Advert
	for _, advert := range heard {
		models := Models(advert)
		if advert.Address == j.address || j.address == "" && slices.Contains(models, j.model) {
			matches = append(matches, advert)
		}
		if j.model != "" && len(models) > 0 || advert.Offers(service) {
			candidates = append(candidates, advert)
		}
	}
	const wake = "switch on its Bluetooth, close any phone app that is connected to it, and"
	var err error
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		err = withCandidates(AdvertTable(matches), "%d devices may each be %s, so nothing was sent; give --address", len(matches), j.device)
	case j.address != "":
		err = withCandidates(AdvertTable(candidates), "%s was not found in %v, so nothing was sent; %s check the address", j.address, j.scan, wake)
	case j.model == "":
		err = withCandidates(AdvertTable(candidates), "a service does not tell which device is meant, so nothing was sent; give --address")
	default:
		err = withCandidates(AdvertTable(candidates), "%s was not found in %v, so nothing was sent; %s check the model, or give --address", j.device, j.scan, wake)
	}
	return link.Advert{}, err
}

// withCandidates returns an error with a table of devices below it.
func withCandidates(table, format string, args ...any) error {
	return errors.New(strings.TrimSpace(fmt.Sprintf(format, args...) + "\n" + table))
}
