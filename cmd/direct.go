package cmd

import (
	"context"
	"log/slog"
	"time"

	"gatehouse/cmd/server"
	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/store/remote"
)

// drainWait bounds how long a direct profile stays for the mail that it queued.
const drainWait = 15 * time.Second

// reach returns the way to a profile's server. A direct profile's is the same
// server in this process, so it signs in, checks and audits like any other.
func (a *app) reach(ctx context.Context, profile config.Profile) (remote.Options, error) {
	options := a.clientOptions(profile, nil)
	if !profile.Direct {
		return options, nil
	}
	settings, err := config.ServerFromEnv(a.getenv, config.ToRunDirect)
	if err != nil {
		return options, err
	}
	// No network is crossed, and whoever has the database URL is past any allow-list.
	settings.AllowCIDRs, settings.TrustedProxies = nil, nil
	inProcess, err := server.Open(ctx, settings, a.build(), slog.New(slog.DiscardHandler))
	if err != nil {
		return options, err
	}
	a.closers = append(a.closers, func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainWait)
		defer cancel()
		if inProcess.Drain(ctx) != nil {
			a.Note(a.Words.T("direct.jobs_left"))
		}
		inProcess.Close()
	})
	// A stored session is tied to its server's URL. This one changes with the project.
	options.Server, options.Transport = domain.Origin(settings.AuthURL), remote.InProcess(inProcess)
	return options, nil
}

func (a *app) build() server.Build { return server.Build{Version: a.version, Commit: a.commit} }
