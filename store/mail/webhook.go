package mail

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
)

// Webhook posts to a Slack-compatible incoming webhook. Its URL is a secret,
// and appears in no error.
type Webhook struct {
	url  string
	http *http.Client
}

// NewWebhook returns a Webhook that posts to url.
func NewWebhook(url string) *Webhook { return &Webhook{url: url, http: newHTTPClient()} }

// Escaping these keeps a name from becoming a link or a call to @channel.
var slackMarkup = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// Post makes one try at showing text as it is.
func (w *Webhook) Post(ctx context.Context, text string) error {
	body, _ := json.Marshal(struct { // A string and flags always encode.
		Text        string `json:"text"`
		Markdown    bool   `json:"mrkdwn"`
		UnfurlLinks bool   `json:"unfurl_links"`
	}{Text: slackMarkup.Replace(text)})
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, w.url, bytes.NewReader(body))
	if err != nil {
		return failure("the webhook URL is malformed", true)
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := w.http.Do(request)
	if err != nil {
		return failure("cannot reach the webhook: "+withoutURL(err), false, w.url)
	}
	defer response.Body.Close()
	if response.StatusCode/100 == 2 {
		return nil
	}
	// The body is left out: an error page often quotes the path.
	status := response.StatusCode
	failed := failure(fmt.Sprintf("the webhook answered %d %s", status, http.StatusText(status)), hopeless(status))
	if status == http.StatusTooManyRequests {
		failed.RetryAfter = retryAfter(response.Header)
	}
	return failed
}
