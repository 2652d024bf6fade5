package flash

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

const maxBaud = 4_000_000

// DefaultScan is how long a Bluetooth scan lasts unless the user gives --scan.
const DefaultScan = 5 * time.Second

// defaultWait is the time between opening a port and sending raw bytes, unless the user gives --wait.
// Opening a port asserts DTR, which resets an Arduino Uno and many other boards. Bytes that arrive
// during the bootloader's second or two are lost, and there is no reply that would show it.
const defaultWait = 3 * time.Second

// Options are the user's flags about the device. Each field has the name of its flag.
// A flag overrides the manifest key of the same name. A flag that does not apply to the device is an error.
type Options struct {
	Port  string
	Baud  *int
	Wait  *time.Duration
	Force bool

	Address, PIN            string
	Scan                    *time.Duration
	Service, Characteristic string
}

// Plan prepares and checks the upload of an asset. It opens no device.
func (o Options) Plan(asset *gen.Asset) (*Job, error) {
	switch asset.Kind {
	case manifest.KindBadge:
		return o.planBadge(asset)
	case manifest.KindOSD:
		font, err := mcm.FromBytes(asset.Data)
		if err != nil {
			return nil, err
		}
		return o.planFont(asset.Name, font, asset.Spec.OSD.Port)
	}
	return o.planPlain(asset)
}

// PlanFont is [Options.Plan] for an OSD font that comes from a file instead of a manifest.
func (o Options) PlanFont(name string, font mcm.Font) (*Job, error) {
	return o.planFont(name, font, "")
}

func (o Options) planFont(name string, font mcm.Font, port string) (*Job, error) {
	job := &Job{Name: name, device: flightController, serial: Font(font, o.Force), port: port, baud: defaultBaud}
	return o.override(job, "--port", "--baud", "--wait", "--force")
}

func (o Options) planBadge(asset *gen.Asset) (*Job, error) {
	spec := asset.Spec.Badge
	job := &Job{Name: asset.Name, device: "the " + string(spec.Model) + " badge", model: spec.Model}
	var err error
	switch spec.Model {
	case manifest.M18:
		job.serial = M18(asset.Data)
		job.port = spec.Port
		job.baud = cmp.Or(spec.Baud, m18Baud)
		return o.override(job, "--port", "--baud", "--wait")
	case manifest.BLE12x48:
		if job.ble, err = Badge(*asset.Show); err != nil {
			return nil, err
		}
		job.address = spec.Address
		return o.override(job, "--address", "--scan")
	default: // the LSLED models
		if job.ble, err = LSLED(asset.Data, time.Now(), o.PIN); err != nil {
			return nil, err
		}
		job.address = spec.Address
		animated := slices.ContainsFunc(asset.Show.Slots, hasSeveralFrames)
		job.driftsOnOpenFirmware = animated && spec.FramePitch != openFramePitch
		return o.override(job, "--address", "--scan", "--pin")
	}
}

// hasSeveralFrames reports whether slot is an animation with lit pixels beyond the open firmware's first frame.
func hasSeveralFrames(slot codec.Slot) bool {
	return slot.Motion == codec.Animation && slot.Picture.Ink().Max.X > openFramePitch
}

// planPlain plans to send an asset's raw bytes. It uses a serial port unless the flags ask for Bluetooth.
func (o Options) planPlain(asset *gen.Asset) (*Job, error) {
	if len(asset.Data) == 0 {
		return nil, fmt.Errorf("%s has no bytes to send; give its table a format", asset.Name)
	}
	wantsBluetooth := o.Address != "" || o.Service != "" || o.Characteristic != ""
	if o.Port != "" || !wantsBluetooth {
		job := &Job{Name: asset.Name, device: serialDevice, serial: PlainSerial(asset.Data), baud: defaultBaud}
		job.wait = defaultWait
		return o.override(job, "--port", "--baud", "--wait")
	}
	service, serviceErr := link.ParseUUID(cmp.Or(o.Service, nordicUART))
	characteristic, characteristicErr := link.ParseUUID(cmp.Or(o.Characteristic, nordicUARTRX))
	if err := errors.Join(serviceErr, characteristicErr); err != nil {
		return nil, err
	}
	if service != nordicUART && o.Characteristic == "" {
		return nil, errors.New("only Nordic UART has a default characteristic; give --characteristic with --service")
	}
	job := &Job{Name: asset.Name, device: bluetoothDevice, ble: PlainBLE(asset.Data, service, characteristic)}
	return o.override(job, "--address", "--scan", "--service", "--characteristic")
}

// override applies the user's flags to job. It returns an error for each flag that is invalid or not in allowed.
func (o Options) override(job *Job, allowed ...string) (*Job, error) {
	var errs []error
	for _, flag := range o.givenFlags() {
		if !slices.Contains(allowed, flag) {
			errs = append(errs, fmt.Errorf("%s means nothing for %s, which takes %s; remove it",
				flag, job.device, strings.Join(allowed, ", ")))
		}
	}

	if o.Port != "" {
		job.port = o.Port
	}
	if o.Baud != nil {
		job.baud = *o.Baud
	}
	if o.Wait != nil {
		job.wait = *o.Wait
	}
	if o.Address != "" {
		job.address = o.Address
	}
	job.scanTime = DefaultScan
	if o.Scan != nil {
		job.scanTime = *o.Scan
	}

	if job.serial != nil && (job.baud < 1 || job.baud > maxBaud) {
		errs = append(errs, fmt.Errorf("--baud is %d; give a speed from 1 to %d", job.baud, maxBaud))
	}
	if job.wait < 0 {
		errs = append(errs, fmt.Errorf("--wait is %v; give a time such as 5s, or 0 to send at once", job.wait))
	}
	if job.scanTime <= 0 {
		errs = append(errs, fmt.Errorf("--scan is %v; give a time such as 10s", job.scanTime))
	}
	if job.ble != nil && job.address != "" {
		var err error
		job.address, err = link.ParseAddress(job.address)
		errs = append(errs, err)
	}
	return job, errors.Join(errs...)
}

// givenFlags returns the names of the flags that the user set, in alphabetical order.
func (o Options) givenFlags() []string {
	flags := []struct {
		name  string
		given bool
	}{
		{"--address", o.Address != ""},
		{"--baud", o.Baud != nil},
		{"--characteristic", o.Characteristic != ""},
		{"--force", o.Force},
		{"--pin", o.PIN != ""},
		{"--port", o.Port != ""},
		{"--scan", o.Scan != nil},
		{"--service", o.Service != ""},
		{"--wait", o.Wait != nil},
	}
	var names []string
	for _, flag := range flags {
		if flag.given {
			names = append(names, flag.name)
		}
	}
	return names
}
