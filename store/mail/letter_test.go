package mail

import (
	"errors"
	"strings"
	"testing"
	"time"

	"gatehouse/domain"
	"gatehouse/store/local/mailbox"
)

const from = "Gatehouse <noreply@example.com>"

func invite() domain.Mail {
	return domain.Mail{
		Key: "link/1", Kind: domain.MailInvite, To: "aiko@example.com", Name: "Aiko", Community: "Sakura Parking",
		Language: domain.English, URL: "https://example.com/password-setup?lang=en&token=s3cret-token",
		ExpiresAt: time.Date(2030, 3, 4, 20, 30, 0, 0, time.UTC),
	}
}

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q lacks %q", text, part)
		}
	}
}

// refused checks that err is a DeliveryError without any secret, all of which contain "s3cret".
func refused(t *testing.T, err error, permanent bool, reason string) domain.DeliveryError {
	t.Helper()
	failed, ok := errors.AsType[*domain.DeliveryError](err)
	if !ok || failed.Permanent != permanent || !strings.Contains(failed.Reason, reason) || strings.Contains(failed.Reason, "s3cret") {
		t.Fatalf("got %#v, want permanent=%v and %q", err, permanent, reason)
	}
	return *failed
}

func openMailbox(t *testing.T) (*mailbox.Mailbox, *SMTP) {
	t.Helper()
	box, err := mailbox.Open(t.TempDir())
	succeeds(t, err)
	t.Cleanup(box.Close)
	sender, err := NewSMTP(box.URL, from)
	succeeds(t, err)
	return box, sender
}

func delivered(t *testing.T, m domain.Mail) mailbox.Message {
	t.Helper()
	box, sender := openMailbox(t)
	succeeds(t, sender.Send(t.Context(), m))
	return box.To(m.To)[0]
}

func TestEveryKindInBothLanguages(t *testing.T) {
	t.Parallel()
	expiries := map[domain.Language]string{domain.English: "4 March 2030, 20:30 UTC", domain.Japanese: "2030年3月5日 05:30（JST）"}
	subjects := map[string]bool{}
	for language, expiry := range expiries {
		for _, kind := range []domain.MailKind{domain.MailInvite, domain.MailReset, domain.MailAddressChanged} {
			m := invite()
			m.Kind, m.Language = kind, language
			if kind == domain.MailAddressChanged {
				m.URL = ""
			}
			got := delivered(t, m)
			subjects[got.Subject] = true
			holds(t, got.Subject, m.Community)
			holds(t, got.HTML, m.Name, `lang="`+string(language)+`"`)
			holds(t, got.Text, m.Name, m.URL)
			for _, body := range []string{got.Text, got.HTML} {
				if got.Link != m.URL || strings.Contains(body, expiry) != (m.URL != "") || strings.Contains(body, "mail."+string(kind)) {
					t.Errorf("%s in %s: link %q in %s", kind, language, got.Link, body)
				}
			}
		}
	}
	if len(subjects) != 6 {
		t.Errorf("subjects repeat: %v", subjects)
	}
}

func TestNamesStayText(t *testing.T) {
	t.Parallel()
	m := invite()
	m.Name, m.Community = `<a href="https://example.org">{{.community}}</a>`, "Lot\r\nBcc: eve@example.org\x1b[2J"
	got := delivered(t, m)
	if got.Subject != "Set up your Lot Bcc: eve@example.org [2J account" || got.Link != m.URL {
		t.Errorf("subject %q, link %q", got.Subject, got.Link)
	}
	holds(t, got.HTML, "&lt;a href=", "{{.community}}")
}
