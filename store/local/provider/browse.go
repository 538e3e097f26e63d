package provider

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"strings"
)

// Browse does what a person does in a browser: it opens Auth's authorize URL,
// signs in here as email, or refuses if that is empty, and returns the address
// that Auth finally redirects to, without opening it.
func (p *Provider) Browse(ctx context.Context, authorizeURL, email string) (string, error) {
	page, err := follow(ctx, http.MethodGet, authorizeURL, nil)
	if err != nil {
		return "", err
	}
	if !strings.HasPrefix(page, p.URL+"/") {
		return page, nil
	}
	callback, err := follow(ctx, http.MethodPost, page, url.Values{"email": {email}})
	if err != nil {
		return "", err
	}
	return follow(ctx, http.MethodGet, callback, nil)
}

func follow(ctx context.Context, method, address string, form url.Values) (string, error) {
	request, err := http.NewRequestWithContext(ctx, method, address, strings.NewReader(form.Encode()))
	if err != nil {
		return "", err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	next, err := response.Location()
	if err != nil {
		return "", fmt.Errorf("%s answered %s, not a redirect", request.URL.Path, response.Status)
	}
	return next.String(), nil
}
