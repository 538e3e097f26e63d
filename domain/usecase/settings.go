package usecase

import (
	"context"
	"strconv"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

type settingsStore interface {
	SaveSettings(ctx context.Context, settings domain.Settings) error
}

// Settings manages the community's own settings.
type Settings struct {
	*Request
	Store settingsStore
}

// Get returns the settings as the gate has just read them.
func (s Settings) Get(context.Context, op.None) (domain.Community, error) {
	return s.Caller.Community, nil
}

// Edit changes them.
func (s Settings) Edit(ctx context.Context, req op.With[op.SettingsChange]) (after domain.Community, err error) {
	before := s.Caller.Community
	after = before
	patch(&after.Name, req.Body.Name)
	patch(&after.SiteURL, req.Body.SiteURL)
	patch(&after.MailLanguage, req.Body.MailLanguage)
	patch(&after.IdleMinutes, req.Body.IdleMinutes)
	patch(&after.RequireMFA, req.Body.RequireMFA)
	if after.Settings, err = after.Clean(); err != nil || after == before {
		return before, err
	}
	s.Record(domain.Entry{Target: communityTarget(after), Before: settingsFields(before.Settings), After: settingsFields(after.Settings)})
	return after, s.Store.SaveSettings(ctx, after.Settings)
}

func communityTarget(community domain.Community) domain.Target {
	return domain.Target{Type: "community", ID: community.ID, Name: community.Name}
}

func settingsFields(settings domain.Settings) domain.Fields {
	return domain.Fields{
		"name": settings.Name, "site_url": settings.SiteURL, "mail_language": string(settings.MailLanguage),
		"idle_minutes": strconv.Itoa(settings.IdleMinutes), "require_mfa": strconv.FormatBool(settings.RequireMFA),
	}
}
