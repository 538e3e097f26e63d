// Package account is the menu that every screen has behind @: who is signed in,
// and their password, second factor, sessions, language and profile.
package account

import (
	"context"
	"slices"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/signin"
	"gatehouse/tui/screen"
	signinui "gatehouse/tui/signin"
)

// Account is the signed-in side of a Door.
type Account struct {
	Door     *signinui.Door
	Profiles Profiles
	// SaveLanguage notes a language for the next start. It is nil where there is no profile.
	SaveLanguage func(domain.Language) error
}

// Actions is a screen.Connection's Actions: the menu's key, and its entries for the palette.
func (a Account) Actions(c *screen.Context) []screen.Action {
	menu := screen.Action{Keys: "@", Label: "account.menu", Show: screen.NotInFooter, Run: func() {
		c.Push(func(own *screen.Context) screen.Page { return &menu{Account: a, c: own, outer: c} })
	}}
	// The frame offers the languages itself, and each profile has an entry of its own.
	entries := slices.DeleteFunc(a.entries(c), func(entry screen.Action) bool {
		return entry.Label == "account.language" || entry.Label == "account.profile"
	})
	for i := range entries {
		entries[i].Keys, entries[i].Show = "", screen.NotInFooter
	}
	return slices.Concat([]screen.Action{menu}, entries, a.Profiles.actions(c))
}

// entries are the lines of the menu. Only those that can be of use are there.
func (a Account) entries(c *screen.Context) []screen.Action {
	factor := screen.Action{Keys: "t", Label: "account.enrol", Run: func() { a.enrol(c) }}
	if c.Me().HasFactor {
		factor = screen.Action{Keys: "t", Label: "account.unenrol", Run: func() { a.unenrol(c) }}
	}
	entries := []screen.Action{
		{Keys: "p", Label: "account.password", Op: &op.ChangePassword.Spec, Run: func() { a.changePassword(c) }},
		factor,
		{Keys: "s", Label: "account.sessions", Run: func() { c.Push(a.sessions) }},
		{Keys: "l", Label: "account.language", Run: func() { a.chooseLanguage(c) }},
	}
	if a.Door.Keep != nil && a.Door.Flow.Place() == signin.Memory {
		entries = append(entries, screen.Action{Keys: "f", Label: "account.to_file", Run: func() { a.keepInFile(c) }})
	}
	if len(a.Profiles.All) > 1 {
		entries = append(entries, screen.Action{Keys: "w", Label: "account.profile", Run: func() { a.Profiles.Choose(c) }})
	}
	return append(entries,
		screen.Action{Keys: "o", Label: "account.sign_out", Op: &op.SignOut.Spec, Run: func() { a.signOut(c, false) }},
		screen.Action{Keys: "O", Label: "account.sign_out_all", Op: &op.SignOut.Spec, Run: func() { a.signOutEverywhere(c) }})
}

// perform runs work off the loop and sees it through, even if the page closes.
func perform(c *screen.Context, work func(context.Context) error, done func(error)) {
	c.Spawn(func() {
		ctx, cancel := context.WithTimeout(context.Background(), screen.Deadline)
		defer cancel()
		err := work(ctx)
		c.Post(func() { done(err) })
	})
}

// announce returns a done for perform that toasts the outcome.
func announce(c *screen.Context, success string) func(error) {
	return func(err error) {
		if err != nil {
			c.Fail(err)
			return
		}
		c.Toast(c.T(success))
		c.Refresh()
	}
}
