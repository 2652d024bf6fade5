//go:build linux && !noflash

package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

const (
	badgeAddress = "AA:BB:CC:DD:EE:01"
	// With --address, the scan ends as soon as the device is seen. The long limit is for a busy machine.
	toBadge = " --address " + badgeAddress + " --scan 1m"

	letterA = "......\n......\n..#...\n..#...\n..##..\n.#.#..\n.#.#..\n.####.\n.#..#.\n##..##\n......\n......\n"
	// capturedA is what the vendor's app sent for a still letterA.
	capturedA = "[361d18ea05dc95e06047553f10edb8e9 ee321ff315ef87b496ff70fd0dbf834d 8ac86ae07a1436224437d4d2c1cf4503" +
		" c525a8e825a9f13b6c5ee00b48fa1d52 12be7e044087149279944078890f457a 4e9ae0e7d5e04af7491651e2e57610a7]"
)

func tagDevice(firmware *sim.Badge) *sim.Device {
	return &sim.Device{
		Address:  badgeAddress,
		Name:     "DSD-78320A",
		Services: []string{sim.UUID("fee9")},
		Firmware: firmware,
	}
}

func lsledDevice(name string, firmware *sim.LSLED) *sim.Device {
	return &sim.Device{Address: badgeAddress, Name: name, Services: []string{sim.UUID("fee0")}, Firmware: firmware}
}

// near puts devices in Bluetooth range during run, and then checks that none is still connected.
func (d *desk) near(run func(), devices ...*sim.Device) {
	d.Helper()
	bluez := &sim.BlueZ{Devices: devices}
	d.bus = bluez.Start(d)
	run()
	if !bluez.Disconnects() {
		d.Error("a device is left connected")
	}
	bluez.Stop()
}

func (d *desk) succeedsNear(device *sim.Device, arguments string, want ...string) {
	d.Helper()
	d.near(func() { d.succeeds(arguments+toBadge, want...) }, device)
}

func (d *desk) failsNear(device *sim.Device, arguments string, want ...string) {
	d.Helper()
	d.near(func() { d.fails(arguments+toBadge, want...) }, device)
}

func bleCases() flashCases {
	return flashCases{
		"the captured packets": func(d *desk) {
			d.picture("a.png", letterA)
			device := tagDevice(new(sim.Badge))
			d.succeedsNear(device, "flash --model ble-12x48 a.png --motion1 freeze", "9 bytes sent and confirmed")
			if got := fmt.Sprintf("%x", device.Writes); got != capturedA {
				d.Errorf("got  %s\nwant %s", got, capturedA)
			}
		},
		"a long message and its settings": func(d *desk) {
			wide := drawing(240, 12, func(x, y int) bool { return x*y%7 == 1 })
			d.picture("wide.png", wide)
			badge := new(sim.Badge)
			d.succeedsNear(tagDevice(badge),
				"flash --model ble-12x48 wide.png --motion right --speed 0 --brightness 255")
			d.shows(badge.Show, sim.Show{Brightness: 255, Slots: []sim.Slot{{Picture: wide, Motion: "right"}}})
		},
		"the manifest's address, in lower case": func(d *desk) {
			withAddress := strings.Replace(deskManifest, "[badge.tag]", "[badge.tag]\naddress = 'aa:bb:cc:dd:ee:01'", 1)
			d.write("pixbake.toml", withAddress)
			badge := new(sim.Badge)
			other := tagDevice(new(sim.Badge))
			other.Address = "AA:BB:CC:DD:EE:00"
			d.near(func() { d.succeeds("flash tag --scan 1m") }, other, tagDevice(badge))
			d.shows(badge.Show, sim.Show{Brightness: 50, Slots: []sim.Slot{
				{Picture: stripes, Motion: "left", Speed: 50},
			}})
		},
		"LSLED, 12 rows": func(d *desk) {
			badge := &sim.LSLED{Rows: 12}
			d.succeedsNear(lsledDevice("LSLED", badge), "flash wang")
			d.shows(badge.Show, sim.Show{Brightness: 4, Slots: []sim.Slot{
				{Picture: stripes, Motion: "left", Speed: 5},
			}})
			if len(badge.Time) == 0 || badge.Time[1] == 0 {
				d.Errorf("the time is %v, with no month", badge.Time)
			}
		},
		"LSLED, 11 rows and a PIN": func(d *desk) {
			small := drawing(16, 11, func(x, y int) bool { return x == y })
			d.picture("small.png", small)
			badge := &sim.LSLED{Rows: 11, PIN: "0042"}
			d.succeedsNear(lsledDevice("LED Badge Magic", badge),
				"flash --model lsled-11x44 small.png small.png --pin 0042"+
					" --brightness 1 --speed 3 --speed2 8 --motion2 laser --blink1 --border")
			d.shows(badge.Show, sim.Show{Brightness: 1, Slots: []sim.Slot{
				{Picture: small, Motion: "left", Speed: 3, Blink: true, Border: true},
				{Picture: small, Motion: "laser", Speed: 8, Border: true},
			}})
		},
		"frames for the open firmware": func(d *desk) {
			for _, frame := range []string{"frame1.png", "frame2.png"} {
				d.picture(frame, drawing(44, 11, func(x, _ int) bool { return x == 0 }))
			}
			for flags, pitch := range map[string]int{"": 48, "--frame-pitch 44": 44} {
				badge := &sim.LSLED{Rows: 11}
				d.near(func() {
					call := "flash --model lsled-11x44 frame?.png --motion animation " + flags + toBadge
					code, _, stderr := d.run(call)
					if warned := strings.Contains(stderr, "--frame-pitch 44"); code != 0 || warned != (pitch != 44) {
						d.Errorf("exit code %d; warned: %v", code, warned)
					}
				}, lsledDevice("LED Badge Magic", badge))
				strip := drawing(2*pitch, 11, func(x, _ int) bool { return x%pitch == 0 })
				d.shows(badge.Show, sim.Show{Brightness: 4, Slots: []sim.Slot{
					{Picture: strip, Motion: "animation", Speed: 5},
				}})
			}
		},
		"plain bytes to Nordic UART": func(d *desk) {
			both := []string{"write", "write-without-response"}
			sink := &sim.Sink{
				Service:        "6e400001-b5a3-f393-e0a9-e50e24dcca9e",
				Characteristic: "6e400002-b5a3-f393-e0a9-e50e24dcca9e",
				Takes:          both,
			}
			d.plainArrives(&sim.Device{Firmware: sink, Flags: both}, "", 4, "confirmed")
		},
		"plain bytes without response": func(d *desk) {
			for _, flags := range [][]string{{"write-without-response"}, nil} {
				sink := &sim.Sink{Service: sim.UUID("ffe0"), Characteristic: sim.UUID("ffe1")}
				device := &sim.Device{Firmware: sink, MTU: 39, Flags: flags}
				d.plainArrives(device, " --service FFE0 --characteristic 0xffe1", 2, "gives no response")
			}
		},
		"a characteristic that takes no writes": func(d *desk) {
			sink := &sim.Sink{Service: sim.UUID("ffe0"), Characteristic: sim.UUID("ffe2")}
			device := &sim.Device{Address: badgeAddress, Firmware: sink, Flags: []string{"read", "notify"}}
			d.failsNear(device, "flash plain --service ffe0 --characteristic ffe2", "takes no writes", "unchanged")
		},
		"a characteristic that declares a write, and refuses it": func(d *desk) {
			sink := &sim.Sink{Service: sim.UUID("ffe0"), Characteristic: sim.UUID("ffe1")}
			device := &sim.Device{Address: badgeAddress, Firmware: sink, Flags: []string{"write"}}
			d.failsNear(device, "flash plain --service ffe0 --characteristic ffe1", "after 0 of 72 bytes")
		},

		"a neighbour that advertises no services": func(d *desk) {
			neighbour := &sim.Device{Address: "AA:BB:CC:DD:EE:00"}
			d.near(func() { d.succeeds("flash tag"+toBadge, "confirmed") }, neighbour, tagDevice(new(sim.Badge)))
		},
		"a badge that BlueZ remembers, beside one that has left": func(d *desk) {
			here, gone := tagDevice(new(sim.Badge)), tagDevice(new(sim.Badge))
			here.Known = true
			gone.Known = true
			gone.Gone = true
			gone.Address = "AA:BB:CC:DD:EE:00"
			d.near(func() { d.succeeds("flash tag", badgeAddress, "confirmed") }, gone, here)
		},
		"a scan that will not stop": func(d *desk) {
			d.bus = (&sim.BlueZ{Busy: true, Devices: []*sim.Device{tagDevice(new(sim.Badge))}}).Start(d)
			d.succeeds("flash tag"+toBadge, "confirmed")
		},

		"no bus": func(d *desk) { d.fails("flash tag", "no Bluetooth", "adapter") },
		"no BlueZ": func(d *desk) {
			d.bus = sim.NewBus(d)
			d.fails("flash tag", "no Bluetooth", "service")
		},
		"powered off": func(d *desk) {
			d.bus = (&sim.BlueZ{PoweredOff: true}).Start(d)
			d.fails("flash tag", "powered off", "bluetoothctl power on")
		},
		"another model at the address": func(d *desk) {
			d.failsNear(tagDevice(new(sim.Badge)), "flash wang", "has no characteristic", "unchanged")
		},
		"12 rows on the open firmware": func(d *desk) {
			device := lsledDevice("LED Badge Magic", &sim.LSLED{Rows: 11})
			device.LateName = true
			d.failsNear(device, "flash wang", "11 rows", "lsled-11x44")
			d.untouched(device)
		},
		"a connection that never comes": func(d *desk) {
			device := tagDevice(new(sim.Badge))
			device.Connecting = func() sim.Fate { return sim.Lost }
			d.failsNear(device, "flash tag", "does not connect", "within 10s", "unchanged")
		},
		"a write that never returns": func(d *desk) {
			device := tagDevice(new(sim.Badge))
			device.Fates = from(2, sim.Lost)
			d.failsNear(device, "flash tag", "did not finish within 5s", "after 1 of 5 packets")
		},
		"no DATSOK": func(d *desk) {
			device := tagDevice(&sim.Badge{Ignores: "DATS"})
			d.failsNear(device, "flash tag", "no acknowledgement (DATSOK) within 5s")
			if len(device.Writes) != 1 {
				d.Errorf("%d writes, want only DATS", len(device.Writes))
			}
		},
		"no DATCPOK": func(d *desk) {
			device := tagDevice(&sim.Badge{Ignores: "DATCP"})
			d.failsNear(device, "flash tag", "no acknowledgement (DATCPOK) within 5s", "not confirmed")
		},
		"ERROR at the start": func(d *desk) {
			d.failsNear(tagDevice(&sim.Badge{Rejects: "DATS"}), "flash tag", "answered ERROR")
		},
		"ERROR at the end": func(d *desk) {
			d.failsNear(tagDevice(&sim.Badge{Rejects: "DATCP"}), "flash tag", "answered ERROR")
		},
		"ERROR for a setting": func(d *desk) {
			d.failsNear(tagDevice(&sim.Badge{Rejects: "MODE"}), "flash tag", "answered ERROR", "has the new message")
		},
		"locked by a PIN": func(d *desk) {
			device := lsledDevice("LSLED", &sim.LSLED{Rows: 12, PIN: "1234"})
			d.failsNear(device, "flash wang", "locked by a PIN", "--pin", "unchanged")
		},
		"a PIN that the badge does not show": func(d *desk) {
			badge := &sim.LSLED{Rows: 11, PIN: "0000"}
			d.succeedsNear(lsledDevice("LED Badge Magic", badge), "flash --model lsled-11x44 --text Hi --pin 0000")
			if len(badge.Show.Slots) != 1 {
				d.Errorf("the badge shows %v", badge.Show)
			}
		},
		"no PIN for such a badge": func(d *desk) {
			d.failsNear(lsledDevice("LSLED", &sim.LSLED{Rows: 12, PIN: "0000"}), "flash wang", "--pin 0000")
		},
		"the wrong PIN": func(d *desk) {
			device := lsledDevice("LSLED", &sim.LSLED{Rows: 12, PIN: "1234"})
			d.failsNear(device, "flash wang --pin 4321", "refused the PIN", "--pin 0000")
		},
		"a disconnect halfway": func(d *desk) {
			device := tagDevice(new(sim.Badge))
			device.Fates = from(3, sim.Unplugs)
			d.failsNear(device, "flash tag", "disconnected", "closer", "after 2 of 5 packets")
		},
		"a disconnect at LSLED's last packet": func(d *desk) {
			device := lsledDevice("LSLED", &sim.LSLED{Rows: 12})
			device.Fates = from(8, sim.Unplugs)
			d.failsNear(device, "flash wang", "disconnected", "only the last of 9 packets")
		},
		"Ctrl-C while scanning": func(d *desk) {
			d.bus = (&sim.BlueZ{Scanning: d.interrupt}).Start(d)
			d.fails("flash tag --scan 1h", "interrupted", "unchanged")
		},
		"Ctrl-C while connecting": func(d *desk) {
			device := tagDevice(new(sim.Badge))
			device.Connecting = func() sim.Fate { return d.interruptFrom(0)(0) }
			d.failsNear(device, "flash tag", "interrupted", "unchanged")
		},
		"Ctrl-C while sending": func(d *desk) {
			device := lsledDevice("LSLED", &sim.LSLED{Rows: 12})
			device.Fates = d.interruptFrom(5)
			d.failsNear(device, "flash wang", "interrupted", "after 5 of 9 packets", "lacks the new message")
		},
	}
}

func (d *desk) plainArrives(device *sim.Device, flags string, writes int, outcome string) {
	d.Helper()
	device.Address = badgeAddress
	device.Services = []string{}
	d.succeedsNear(device, "flash plain"+flags, "72 bytes sent", outcome)
	data := slices.Concat(device.Writes...)
	if len(data) != 72 || len(device.Writes) != writes {
		d.Fatalf("%d bytes in %d writes, want 72 in %d", len(data), len(device.Writes), writes)
	}
	if got := drawing(48, 12, func(x, y int) bool { return data[6*y+x/8]<<(x%8) >= 0x80 }); got != stripes {
		d.Errorf("got\n%swant\n%s", got, stripes)
	}
}

func (d *desk) untouched(devices ...*sim.Device) {
	d.Helper()
	for _, device := range devices {
		if device.Connections > 0 {
			d.Errorf("%s was connected to", device.Address)
		}
	}
}
