package signin

import (
	"testing"

	"gatehouse/domain"
)

func TestServerAddresses(t *testing.T) {
	t.Parallel()
	for typed, want := range map[string]string{
		"  Gatehouse.Example.com/  ":    "https://gatehouse.example.com",
		"ｈｔｔｐｓ：／／example.com:443/ops/":  "https://example.com/ops",
		"localhost:8080":                "http://localhost:8080",
		"http://[::1]:8080":             "http://[::1]:8080",
		"http://example.com":            string(PlainHTTP),
		"http://127.0.0.1.example.com":  string(PlainHTTP),
		"https://me:secret@example.com": string(BadServer),
		"https://example.com/?a=b":      string(BadServer),
		"ftp://example.com":             string(BadServer),
		"":                              string(BadServer),
	} {
		got, err := CleanServer(typed)
		if err == nil {
			err = CheckTransport(got, false)
		}
		if err != nil {
			got = string(domain.CodeOf(err))
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", typed, got, want)
		}
	}
	if err := CheckTransport("http://example.com", true); err != nil {
		t.Errorf("plain http was allowed, and still: %v", err)
	}
}

func TestPastedRedirects(t *testing.T) {
	t.Parallel()
	for pasted, want := range map[string]string{
		"http://127.0.0.1:4000/x?code=ab-cd":                  "ab-cd",
		"  127.0.0.1:4000/x?code=ab\n-cd#  ":                  "ab-cd",
		"http://127.0.0.1:4000/x#error_description=No+thanks": string(OAuthRefused),
		"https://auth.example.com/authorize?code_challenge=x": string(BadRedirect),
		"": string(BadRedirect),
	} {
		if got, err := authCode(pasted); got+string(domain.CodeOf(err)) != want {
			t.Errorf("%q: got %q, %v", pasted, got, err)
		}
	}
}
