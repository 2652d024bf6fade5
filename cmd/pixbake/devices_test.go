//go:build linux && !noflash

package main

import (
	"os"
	"path/filepath"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

func choiceCases() flashCases {
	return flashCases{
		"devices": func(d *desk) {
			board := d.plug("ttyACM0", "Betaflight", nil)
			d.plug("ttyUSB0", "Prolific", nil)
			d.write("sys/class/tty/tty1/dev", "4:1")
			for port, kind := range map[string]string{"ttyS0": "4", "ttyS1": "0"} {
				d.write("sys/class/tty/"+port+"/type", kind)
				d.write("sys/class/tty/"+port+"/device/uevent", "")
			}
			const want = `Serial ports:
  dev/ttyACM0  0483:5740  Betaflight USB port  flight controller
  dev/ttyS0
  dev/ttyUSB0  0483:5740  Prolific USB port
Bluetooth badges:
  AA:BB:CC:DD:EE:01  DSD-78320A       ble-12x48
  AA:BB:CC:DD:EE:02  LSLED            lsled-11x44 or lsled-12x48
  AA:BB:CC:DD:EE:03  LED Badge Magic  lsled-11x44
`
			room := crowd()
			d.near(func() {
				if d.succeeds("devices") != want {
					d.Errorf("want\n%s", want)
				}
			}, room...)
			d.untouched(room...)
			d.received(board, "")
		},
		"all devices": func(d *desk) {
			d.near(func() {
				d.succeeds("devices --all", "Serial ports:\n  none\n", "AA:BB:CC:DD:EE:04  Band[2J\n")
			}, crowd()...)
		},
		"devices without Bluetooth": func(d *desk) {
			d.plug("ttyUSB0", "Prolific", nil)
			code, stdout, stderr := d.run("devices")
			d.holds(stdout, "dev/ttyUSB0")
			d.holds(stderr, "no Bluetooth")
			if code != 0 {
				d.Errorf("exit code %d", code)
			}
		},

		"the one flight controller": func(d *desk) {
			radio := d.plug("ttyACM0", "EdgeTX", nil)
			d.plug("ttyACM1", "INAV", sim.INAV().Receive)
			d.font(256, 255)
			d.succeeds("flash font.mcm", "to dev/ttyACM1")
			d.received(radio, "")
		},
		"two flight controllers": func(d *desk) {
			one, two := d.plug("ttyACM0", "Betaflight", nil), d.plug("ttyACM1", "INAV", nil)
			d.font(256)
			d.fails("flash font.mcm", "nothing was sent", "--port", "dev/ttyACM0", "dev/ttyACM1")
			d.received(one, "")
			d.received(two, "")
		},
		"a lone port that is not recognised": func(d *desk) {
			line := d.plug("ttyUSB0", "Prolific", nil)
			d.font(256)
			for _, what := range []string{"font.mcm", "serial", "plain"} {
				d.fails("flash "+what, "nothing was sent", "--port", "dev/ttyUSB0")
			}
			d.runsAt(line, 38400) // the default of a pseudo-terminal, so pixbake never configured the port
			d.received(line, "")
		},
		"a flight controller is no badge": func(d *desk) {
			line := d.plug("ttyACM0", "Betaflight", nil)
			d.fails("flash serial", "nothing was sent")
			d.received(line, "")
		},
		"no ports": func(d *desk) { d.fails("flash serial", "no serial port was found") },

		"the one badge": func(d *desk) {
			room := crowd()
			d.near(func() { d.succeeds("flash wang", "LSLED AA:BB:CC:DD:EE:02") }, room...)
			d.untouched(room[0], room[2], room[3])
		},
		"two badges": func(d *desk) {
			room := crowd()
			d.near(func() {
				d.fails("flash --model lsled-11x44 bar.png", "2 devices", "--address", room[1].Address, room[2].Address)
			}, room...)
			d.untouched(room...)
		},
		"no such badge": func(d *desk) {
			room := crowd()[1:]
			d.near(func() { d.fails("flash tag", "ble-12x48 badge was not found in 5s", room[0].Address) }, room...)
			d.untouched(room...)
		},
		"no such address": func(d *desk) {
			room := crowd()
			d.near(func() {
				d.fails("flash tag --address 11:22:33:44:55:66", "11:22:33:44:55:66 was not found", badgeAddress)
			}, room...)
			d.untouched(room...)
		},
		"a service alone": func(d *desk) {
			device := tagDevice(new(sim.Badge))
			d.near(func() {
				d.fails("flash plain --service fee9 --characteristic ffe1", "--address", badgeAddress)
			}, device)
			d.untouched(device)
		},
	}
}

// crowd returns one badge of each model, and a fitness band that advertises the LSLED's service.
func crowd() []*sim.Device {
	room := []*sim.Device{
		tagDevice(new(sim.Badge)),
		lsledDevice("LSLED", &sim.LSLED{Rows: 12}),
		lsledDevice("LED Badge Magic", &sim.LSLED{Rows: 11}),
		lsledDevice("Band\x1b[2J", new(sim.LSLED)),
	}
	for i, device := range room {
		device.Address = "AA:BB:CC:DD:EE:0" + string(rune('1'+i))
	}
	return room
}

// plug lays out a USB serial port in the desk's folder as Linux does.
func (d *desk) plug(name, maker string, device func(*sim.Line, byte)) *sim.Line {
	line := sim.NewLine(d, device)
	usb := "sys/devices/usb-" + name
	for attribute, value := range map[string]string{
		"idVendor": "0483", "idProduct": "5740", "manufacturer": maker, "product": "USB port",
	} {
		d.write(usb+"/"+attribute, value+"\n")
	}
	parent := filepath.Join(d.dir, usb, "1-1:1.0")
	if name[:6] == "ttyUSB" {
		parent = filepath.Join(parent, name)
	}
	d.must(os.MkdirAll(parent, 0o755))
	for path, target := range map[string]string{"sys/class/tty/" + name + "/device": parent, "dev/" + name: line.Name} {
		path = filepath.Join(d.dir, path)
		d.must(os.MkdirAll(filepath.Dir(path), 0o755))
		d.must(os.Symlink(target, path))
	}
	return line
}
