// Package mail delivers Gatehouse's mail through Resend or SMTP, and its
// security events to a webhook. Each makes one try: retrying is the job queue's
// work, and every failure is a *domain.DeliveryError that tells it how.
package mail

import (
	"cmp"
	_ "embed"
	"errors"
	"html/template"
	"net/mail"
	"strings"
	"time"
	"unicode"

	"gatehouse/domain"
	"gatehouse/domain/words"
)

var (
	//go:embed letter.html
	pageSource string
	page       = template.Must(template.New("letter").Parse(pageSource))
	// Japan has no daylight saving, so this needs no zone database.
	japan = time.FixedZone("JST", 9*60*60)
)

// letter is a mail in words, ready for either form.
type letter struct {
	Language                domain.Language
	Subject, Greeting, Body string
	URL, Button, Expiry     string
	Fallback, Closing, From string
}

func write(m domain.Mail) letter {
	w, zone := words.In(m.Language), time.UTC
	if w.Language == domain.Japanese {
		zone = japan
	}
	community, kind := oneLine(m.Community), "mail."+string(m.Kind)
	say := func(id string) string { return w.T(id, "community", community) }
	return letter{
		Language: w.Language,
		Subject:  say(kind + ".subject"),
		Greeting: w.T("mail.greeting", "name", cmp.Or(oneLine(m.Name), m.To)),
		Body:     say(kind + ".body"),
		URL:      m.URL,
		Button:   say("mail.button"),
		Expiry:   w.T("mail.expiry", "at", m.ExpiresAt.In(zone).Format(w.T("mail.time_layout"))),
		Fallback: say("mail.fallback"),
		Closing:  say(kind + ".closing"),
		From:     community,
	}
}

func (l letter) text() string {
	paragraphs := []string{l.Greeting, l.Body}
	if l.URL != "" {
		paragraphs = append(paragraphs, l.URL, l.Expiry)
	}
	return strings.Join(append(paragraphs, l.Closing, l.From), "\n\n") + "\n"
}

func (l letter) html() string {
	var html strings.Builder
	_ = page.Execute(&html, l) // It only puts strings into memory.
	return html.String()
}

// oneLine keeps a name from adding a header or a paragraph of its own.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsControl(r) || r == ' ' || r == '\u2028' || r == '\u2029'
	}), " ")
}

func parseSender(from string) (*mail.Address, error) {
	sender, err := mail.ParseAddress(from)
	if err != nil {
		return nil, errors.New(`the sender must look like "Name <name@example.com>" or "name@example.com"`)
	}
	return sender, nil
}
