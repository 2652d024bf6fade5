package flash

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// PortTable lists serial ports, one on each line, and marks the flight controllers.
func PortTable(ports []link.PortInfo) string {
	var rows [][]string
	for _, port := range ports {
		kind := ""
		if isFlightController(port.Description) {
			kind = "flight controller"
		}
		rows = append(rows, []string{port.Name, port.USB, port.Description, kind})
	}
	return deviceTable(rows)
}

// AdvertTable lists Bluetooth devices, one on each line, with the badge models that fit each device.
func AdvertTable(adverts []link.Advert) string {
	var rows [][]string
	for _, advert := range adverts {
		var models []string
		for _, model := range Models(advert) {
			models = append(models, string(model))
		}
		rows = append(rows, []string{advert.Address, advert.Name, strings.Join(models, " or ")})
	}
	return deviceTable(rows)
}

// deviceTable aligns rows in indented columns, with no trailing spaces.
func deviceTable(rows [][]string) string {
	var padded, table strings.Builder
	w := tabwriter.NewWriter(&padded, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(w, "  "+strings.Join(row, "\t"))
	}
	_ = w.Flush() // Writing to a strings.Builder cannot fail.
	for line := range strings.Lines(padded.String()) {
		fmt.Fprintln(&table, strings.TrimRight(line, " \n"))
	}
	return table.String()
}
