package flash

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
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

// DefaultScan is how long Bluetooth devices are looked for.
const DefaultScan = 5 * time.Second

// Options are the user's flags about the device, each named as its field is. They
// override an asset's keys, and one that means nothing for the device is an error.
type Options struct {
	Port  string
	Baud  *int
	Force bool

	Address, PIN            string
	Scan                    *time.Duration
	Service, Characteristic string
}

// Plan does all that can be done for an asset before a device is opened.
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

// PlanFont is [Options.Plan] for an OSD font that is no asset.
func (o Options) PlanFont(name string, font mcm.Font) (*Job, error) {
	return o.planFont(name, font, "")
}

func (o Options) planFont(name string, font mcm.Font, port string) (*Job, error) {
	job := &Job{Name: name, device: flightController, serial: Font(font, o.Force), port: port, baud: defaultBaud}
	return o.override(job, "--port", "--baud", "--force")
}

func (o Options) planBadge(asset *gen.Asset) (*Job, error) {
	spec := asset.Spec.Badge
	model := spec.Model
	job := &Job{Name: asset.Name, device: "the " + string(model) + " badge", model: model}
	if model == manifest.M18 {
		job.serial, job.port, job.baud = M18(asset.Data), spec.Port, cmp.Or(spec.Baud, m18Baud)
		return o.override(job, "--port", "--baud")
	}
	var err error
	job.address = spec.Address
	takes := []string{"--address", "--scan"}
	if model == manifest.BLE12x48 {
		job.ble, err = Badge(*asset.Show)
	} else {
		job.ble, err = LSLED(asset.Data, time.Now(), o.PIN)
		takes = append(takes, "--pin")
		job.drifts = spec.FramePitch != openFramePitch && slices.ContainsFunc(asset.Show.Slots, func(slot codec.Slot) bool {
			return slot.Motion == codec.Animation && slot.Picture.Ink().Max.X > openFramePitch
		})
	}
	if err != nil {
		return nil, err
	}
	return o.override(job, takes...)
}

func (o Options) planPlain(asset *gen.Asset) (*Job, error) {
	if len(asset.Data) == 0 {
		return nil, fmt.Errorf("%s has no bytes to send; give its table a format", asset.Name)
	}
	if o.Port != "" || o.Address+o.Service+o.Characteristic == "" {
		job := &Job{Name: asset.Name, device: serialDevice, serial: PlainSerial(asset.Data), baud: defaultBaud}
		return o.override(job, "--port", "--baud")
	}
	service, badService := link.ParseUUID(cmp.Or(o.Service, nordicUART))
	characteristic, badCharacteristic := link.ParseUUID(cmp.Or(o.Characteristic, nordicUARTRX))
	if err := errors.Join(badService, badCharacteristic); err != nil {
		return nil, err
	}
	if service != nordicUART && o.Characteristic == "" {
		return nil, errors.New("only Nordic UART has a default characteristic; give --characteristic with --service")
	}
	job := &Job{Name: asset.Name, device: "a Bluetooth device", ble: PlainBLE(asset.Data, service, characteristic)}
	return o.override(job, "--address", "--scan", "--service", "--characteristic")
}

// override lays the flags over a job, and refuses those that its device does not take.
func (o Options) override(job *Job, takes ...string) (*Job, error) {
	var errs []error
	for _, flag := range givenFlags(map[string]bool{
		"--port": o.Port != "", "--baud": o.Baud != nil, "--force": o.Force,
		"--address": o.Address != "", "--scan": o.Scan != nil, "--pin": o.PIN != "",
		"--service": o.Service != "", "--characteristic": o.Characteristic != "",
	}) {
		if !slices.Contains(takes, flag) {
			errs = append(errs, fmt.Errorf("%s means nothing for %s, which takes %s; remove it", flag, job.device, strings.Join(takes, ", ")))
		}
	}
	job.port = cmp.Or(o.Port, job.port)
	job.baud = *cmp.Or(o.Baud, &job.baud)
	job.scan = *cmp.Or(o.Scan, new(DefaultScan))
	if job.serial != nil && (job.baud < 1 || job.baud > maxBaud) {
		errs = append(errs, fmt.Errorf("--baud is %d; give a speed from 1 to %d", job.baud, maxBaud))
	}
	if job.scan <= 0 {
		errs = append(errs, fmt.Errorf("--scan is %v; give a time such as 10s", job.scan))
	}
	if address := cmp.Or(o.Address, job.address); address != "" && job.ble != nil {
		var err error
		job.address, err = link.ParseAddress(address)
		errs = append(errs, err)
	}
	return job, errors.Join(errs...)
}

func givenFlags(given map[string]bool) []string {
	maps.DeleteFunc(given, func(_ string, is bool) bool { return !is })
	return slices.Sorted(maps.Keys(given))
}
