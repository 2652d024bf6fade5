package flash

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// PortTable lists ports, a line each, with what they are recognised as.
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

// AdvertTable lists Bluetooth devices, a line each, with the badges that they may be.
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

func deviceTable(rows [][]string) string {
	var padded, table strings.Builder
	w := tabwriter.NewWriter(&padded, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(w, "  "+strings.Join(row, "\t"))
	}
	_ = w.Flush() // A Builder never fails.
	for line := range strings.Lines(padded.String()) {
		fmt.Fprintln(&table, strings.TrimRight(line, " \n"))
	}
	return table.String()
}
