package sheet

import (
	"encoding/json"
	"strconv"
	"strings"

	"gatehouse/domain"
)

// readJSONLines reads what an export in that format wrote.
func readJSONLines(text string) (Owners, error) {
	var owners Owners
	line := 0
	for object := range strings.Lines(text) {
		if line++; strings.TrimSpace(object) == "" {
			continue
		}
		var owner struct {
			domain.Contact
			Status string
		}
		if json.Unmarshal([]byte(object), &owner) != nil {
			return Owners{}, BadJSON.With("line", strconv.Itoa(line))
		}
		values := map[Column]string{Name: owner.Name, Email: owner.Email, Phone: owner.Phone, Kind: string(owner.Kind), Status: owner.Status}
		owners.add(line, func(column Column) string { return values[column] })
		if err := owners.checkSize(); err != nil {
			return Owners{}, err
		}
	}
	return owners, nil
}
