package account

import (
	"context"

	"gatehouse/domain"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// Profile is one that the console can switch to.
type Profile struct {
	Name, Server string
	// Language is empty if the profile has no preference.
	Language domain.Language
}

// Profiles are the operator's servers.
type Profiles struct {
	All []Profile
	// Open makes the way to one. It runs off the loop.
	Open func(ctx context.Context, name string) (screen.Connection, error)
}

// Choose offers them in a dialog.
func (p Profiles) Choose(c *screen.Context) {
	var choices []widget.Choice
	for _, profile := range p.All {
		choices = append(choices, widget.Choice{Value: profile.Name, Text: profile.Name, Detail: profile.Server})
	}
	widget.Pick(c, c.T("label.profile"), choices, c.Profile().Name, func(name string) {
		for _, profile := range p.others(c) {
			if profile.Name == name {
				p.switchTo(c, profile)
			}
		}
	})
}

func (p Profiles) others(c *screen.Context) (others []Profile) {
	for _, profile := range p.All {
		if profile.Name != c.Profile().Name {
			others = append(others, profile)
		}
	}
	return others
}

func (p Profiles) actions(c *screen.Context) (actions []screen.Action) {
	for _, profile := range p.others(c) {
		actions = append(actions, screen.Action{
			Label: "account.switch_to", Args: []string{"name", profile.Name}, Show: screen.NotInFooter,
			Run: func() { p.switchTo(c, profile) },
		})
	}
	return actions
}

func (p Profiles) switchTo(c *screen.Context, profile Profile) {
	c.AfterDrafts(func() {
		var connection screen.Connection
		open := func(ctx context.Context) (err error) {
			connection, err = p.Open(ctx, profile.Name)
			return err
		}
		perform(c, open, func(err error) {
			if err != nil {
				c.Fail(err)
				return
			}
			if profile.Language != "" {
				c.SetLanguage(profile.Language)
			}
			c.Connect(connection)
		})
	})
}

func (a Account) chooseLanguage(c *screen.Context) {
	widget.Pick(c, c.T("label.language"), widget.Choices(c, "language.", domain.Languages), string(c.Words().Language), func(picked string) {
		language := domain.Language(picked)
		if c.SetLanguage(language); a.SaveLanguage == nil {
			return
		}
		perform(c, func(context.Context) error { return a.SaveLanguage(language) }, func(err error) {
			if err != nil {
				c.Fail(err)
			}
		})
	})
}
