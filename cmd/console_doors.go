package cmd

import (
	"cmp"
	"context"
	"sync"
	"time"

	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/domain/words"
	"gatehouse/store/remote"
	"gatehouse/store/session"
	"gatehouse/tui/account"
	"gatehouse/tui/screen"
	signinui "gatehouse/tui/signin"
)

// farewell bounds the signing out of sessions that end with the console.
const farewell = 2 * time.Second

// doors makes the console's way in to each profile, once, so that a session in
// memory is still there after a switch to another profile and back.
type doors struct {
	*app
	// place is --session-store, which is for the profile opened first.
	place signin.Place
	demo  []signin.Account

	mu     sync.Mutex
	opened map[string]screen.Connection
	flows  []*signin.Flow
}

func (d *doors) open(ctx context.Context, profile config.Profile) (screen.Connection, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if known, ok := d.opened[profile.Name]; ok {
		return known, nil
	}
	c, err := d.dial(ctx, profile)
	if err != nil {
		return screen.Connection{}, err
	}
	door := &signinui.Door{
		Flow: c.flow, Server: cmp.Or(profile.Server, d.Words.T("signin.direct")), Accounts: d.demo,
		Store: session.Open(signin.Memory, "", ""), Place: signin.Memory,
		Browser: func(w words.Words) signin.Browser { return d.browser(w) },
	}
	menu := account.Account{Door: door}
	header := screen.Profile{Name: profile.Name, Color: profile.Color, ReadOnly: d.readOnly || profile.ReadOnly}
	if profile.Name == firstProfile && profile.Color == "" {
		header.Name = "" // Nobody chose it, so it says nothing.
	}
	if d.demo != nil {
		header.Name = "demo"
	} else if menu.Profiles = d.profiles(); len(menu.Profiles.All) > 1 {
		door.SwitchProfile = menu.Profiles.Choose
	}
	if profile.Name != "" {
		if door.Place = cmp.Or(d.place, profile.SessionStore, signin.Keyring); door.Place != signin.Memory {
			door.Store = d.store(profile)
		}
		door.Keep = func(ctx context.Context, place signin.Place) error { return d.keep(ctx, c, place) }
		menu.SaveLanguage = func(language domain.Language) error {
			return d.editProfile(profile.Name, func(saved *config.Profile) { saved.Language = language })
		}
	}

	if d.opened == nil {
		d.opened = map[string]screen.Connection{}
	}
	d.opened[profile.Name] = screen.Connection{Profile: header, Client: c.api, SignIn: door.Page, Actions: menu.Actions}
	d.flows, d.place = append(d.flows, c.flow), ""
	return d.opened[profile.Name], nil
}

// profiles offers none from a file that does not load; choosing the first profile reported that.
func (d *doors) profiles() account.Profiles {
	file, _ := config.Load(config.Path(d.getenv))
	profiles := account.Profiles{Open: func(ctx context.Context, name string) (screen.Connection, error) {
		return d.open(ctx, file.Profiles[name])
	}}
	for _, name := range file.Names() {
		profile := account.Profile{Name: name, Server: cmp.Or(file.Profiles[name].Server, d.Words.T("signin.direct"))}
		if d.lang == "" {
			profile.Language = file.Profiles[name].Language
		}
		profiles.All = append(profiles.All, profile)
	}
	return profiles
}

// firstRun asks for a server, and saves it once it has answered as one.
func (d *doors) firstRun() screen.Connection {
	save := func(ctx context.Context, server string) (screen.Connection, error) {
		profile, err := config.Profile{Name: firstProfile, Server: server}.Clean()
		if err == nil {
			err = profile.CheckTransport()
		}
		if err == nil {
			_, err = signin.Describe(ctx, remote.New(d.clientOptions(profile, nil)))
		}
		if err == nil {
			err = config.Update(config.Path(d.getenv), func(file *config.File) error {
				profile.Name = freshName(*file, profile.Server)
				return file.Put(profile)
			})
		}
		if err != nil {
			return screen.Connection{}, err
		}
		return d.open(ctx, profile)
	}
	return screen.Connection{SignIn: signinui.FirstRun(save), Actions: func(*screen.Context) []screen.Action { return nil }}
}

// close signs out the sessions that nobody could use again, so that the list of sessions stays true.
func (d *doors) close(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), farewell)
	defer cancel()
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, flow := range d.flows {
		if flow.Email() != "" && flow.Place() == signin.Memory {
			_ = flow.SignOut(ctx, false) // one that is left goes idle
		}
	}
}
