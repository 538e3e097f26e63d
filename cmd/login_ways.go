package cmd

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"gatehouse/cmd/cli"
	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/domain/words"
	"gatehouse/store/browser"
)

const noSuchProvider domain.Code = "no_such_provider" // name, choices

// signIn goes through a sign-in by questions. Enrolling a factor needs the console, for its QR code.
func (a *app) signIn(ctx context.Context, flow *signin.Flow, options loginOptions) (domain.Me, error) {
	ways, err := flow.Ways(ctx)
	if err != nil {
		return domain.Me{}, err
	}
	var me domain.Me
	switch provider := strings.ToLower(options.provider); {
	case provider == "":
		me, err = a.signInByPassword(ctx, flow, options)
	case slices.Contains(ways.Providers, provider):
		me, err = a.signInByBrowser(ctx, flow, provider)
	default:
		err = cli.Usage(noSuchProvider.With("name", provider, "choices", strings.Join(ways.Providers, ", ")))
	}
	if errors.Is(err, domain.MFARequired) {
		me, err = a.giveCode(ctx, flow, options.code)
	}
	if errors.Is(err, domain.PasswordChangeRequired) && a.CanAsk() {
		me, err = a.replacePassword(ctx, flow)
	}
	return me, err
}

func (a *app) signInByPassword(ctx context.Context, flow *signin.Flow, options loginOptions) (me domain.Me, err error) {
	email, password := options.email, ""
	if email == "" {
		if email, err = a.Ask(ctx, a.Words.T("field.email")+":"); err != nil {
			return me, err
		}
	}
	if options.passwordStdin && !cli.IsTerminal(a.In) {
		password, err = firstLine(a.In)
	} else {
		password, err = a.AskSecret(ctx, a.Words.T("field.password")+":")
	}
	if err != nil {
		return me, err
	}
	return flow.Password(ctx, email, password)
}

// firstLine drops what editors and PowerShell add, and keeps spaces, which a password may have.
func firstLine(in io.Reader) (string, error) {
	lines := bufio.NewScanner(io.LimitReader(in, 4096))
	lines.Scan()
	return strings.TrimPrefix(lines.Text(), "\ufeff"), lines.Err()
}

func (a *app) signInByBrowser(ctx context.Context, flow *signin.Flow, provider string) (domain.Me, error) {
	waiting, stop := context.WithCancel(ctx)
	defer stop()
	attempt, err := flow.BeginOAuth(waiting, a.browser(a.Words), provider, nil)
	if err != nil {
		return domain.Me{}, err
	}
	a.Note(a.Words.T("login.open"))
	a.Note(attempt.URL)

	pasted, endPasting := a.pastedLine(waiting)
	var redirected string
	select {
	case redirected = <-attempt.Visits:
	case redirected = <-pasted:
	}
	stop()
	endPasting()
	return flow.FinishOAuth(ctx, attempt, redirected)
}

func (a *app) browser(w words.Words) browser.Browser {
	return browser.Browser{Getenv: a.getenv, Farewell: w.T("login.farewell")}
}

// giveCode asks again after a wrong code, where there is someone to ask.
func (a *app) giveCode(ctx context.Context, flow *signin.Flow, code string) (domain.Me, error) {
	if code != "" {
		return flow.Code(ctx, code)
	}
	if !a.CanAsk() {
		return domain.Me{}, domain.MFARequired.With("status", "unattended")
	}
	for {
		code, err := a.Ask(ctx, a.Words.T("login.code")+":")
		if err != nil {
			return domain.Me{}, err
		}
		me, err := flow.Code(ctx, code)
		if !errors.Is(err, domain.WrongCode) && !errors.Is(err, signin.CodeShape) {
			return me, err
		}
		a.Note(a.Words.Err(err))
	}
}

func (a *app) replacePassword(ctx context.Context, flow *signin.Flow) (domain.Me, error) {
	a.Note(a.Words.T("login.initial_password"))
	for {
		password, err := a.AskSecret(ctx, a.Words.T("login.new_password")+":")
		if err != nil {
			return domain.Me{}, err
		}
		again, err := a.AskSecret(ctx, a.Words.T("login.again")+":")
		if err != nil {
			return domain.Me{}, err
		}
		me, err := flow.ReplaceInitialPassword(ctx, password, again)
		if !slices.Contains(signin.PasswordFaults, domain.CodeOf(err)) {
			return me, err
		}
		a.Note(a.Words.Err(err))
	}
}
