package signin

import (
	"net/netip"
	"net/url"
	"strings"

	"golang.org/x/text/unicode/norm"

	"gatehouse/domain"
)

// CleanServer returns a server's URL in the one form in which it is stored and
// compared. A bare host name means https, or http on loopback.
func CleanServer(address string) (string, error) {
	address = strings.TrimSpace(norm.NFKC.String(address))
	if !strings.Contains(address, "://") {
		scheme := "https://"
		if bare, err := url.Parse("//" + address); err == nil && loopback(bare.Hostname()) {
			scheme = "http://"
		}
		address = scheme + address
	}
	server, err := url.Parse(address)
	if err != nil || (server.Scheme != "http" && server.Scheme != "https") || server.Hostname() == "" ||
		server.User != nil || strings.ContainsAny(address, "?# ") {
		return "", BadServer.With("field", "server")
	}
	return domain.Origin(address) + strings.TrimRight(server.EscapedPath(), "/"), nil
}

// CheckTransport refuses an address to which a password or a token would travel
// unencrypted, unless it is on this machine or the operator has allowed that.
func CheckTransport(address string, allowHTTP bool) error {
	target, err := url.Parse(address)
	switch {
	case err != nil || target.Hostname() == "":
		return BadServer.With("field", "server")
	case target.Scheme == "https", target.Scheme == "http" && (allowHTTP || loopback(target.Hostname())):
		return nil
	default:
		return PlainHTTP.With("field", "server", "url", domain.Origin(address))
	}
}

func loopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && ip.IsLoopback()
}
