package config

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/mail"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gatehouse/domain"
)

// The errors here continue a sentence that begins with the variable's name.

func checkScheme(value string, schemes ...string) error {
	if address, err := url.Parse(value); err != nil || !slices.Contains(schemes, address.Scheme) || address.Host+address.RawQuery == "" {
		return fmt.Errorf("must be a URL that starts with %s://, with special characters percent-encoded", schemes[0])
	}
	return nil
}

func baseURL(value string) (string, error) {
	address, err := url.Parse(value)
	if err != nil || checkScheme(value, "https", "http") != nil || address.User != nil || strings.ContainsAny(value, "?#") {
		return "", errors.New("must look like https://example.com/path, with no password or query")
	}
	return strings.TrimRight(value, "/"), nil
}

func checkWord(value string) error {
	if strings.ContainsFunc(value, func(r rune) bool { return r <= ' ' || r > '~' || r == '"' || r == '\'' }) {
		return errors.New("has a space, a quote or a line break in it")
	}
	return nil
}

func checkLength(value string, least int) error {
	if len(value) < least {
		return fmt.Errorf("must have at least %d characters", least)
	}
	return nil
}

func checkSender(value string) error {
	if _, err := mail.ParseAddress(value); err != nil {
		return errors.New("must look like Name <no-reply@example.com>")
	}
	return nil
}

func checkListen(value string) error {
	_, port, _ := net.SplitHostPort(value)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return errors.New("must look like 127.0.0.1:8080 or :8080")
	}
	return nil
}

func ranges(value string) (all []netip.Prefix, err error) {
	for _, item := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		prefix, err := netip.ParsePrefix(item)
		if single, notOne := netip.ParseAddr(item); notOne == nil {
			prefix, err = single.Unmap().Prefix(single.Unmap().BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("has %q, which is neither an address nor a range like 192.0.2.0/24", item)
		}
		all = append(all, prefix.Masked())
	}
	if len(all) == 0 {
		return nil, errors.New("names no address")
	}
	return all, nil
}

func registration(value string) (domain.Registration, error) {
	mode := fold(domain.Registration(value))
	if mode != domain.RegistrationOff && mode != domain.RegistrationOpen && mode != domain.RegistrationCode {
		return domain.RegistrationOff, errors.New("must be off, open or code")
	}
	return mode, nil
}

// isSecretKey recognises both generations of Supabase's secret keys.
func isSecretKey(key string) bool {
	var says struct{ Role string }
	if parts := strings.Split(key, "."); len(parts) == 3 {
		payload, _ := base64.RawURLEncoding.DecodeString(parts[1])
		_ = json.Unmarshal(payload, &says) // A key need not be a JWT.
	}
	return says.Role == "service_role" || strings.HasPrefix(key, "sb_secret_")
}
