// Package sample fills an empty Gatehouse schema with fictional communities, at
// any size up to MaxOwners. It writes rows directly, because their history lies
// in the past and a million of them must load in minutes.
package sample

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"gatehouse/domain"
)

// How many owners the first community has.
const (
	DefaultOwners = 300
	MaxOwners     = 1_000_000
)

const day = 24 * time.Hour

// Options say what to load and whom to tell.
type Options struct {
	Owners int
	// Secret is the server's. Passwords and setup links are derived from it.
	Secret domain.ServerSecret
	// Loaded counts owners, and Indexed the indexes that are built after them.
	Loaded, Indexed func(done, total int)
}

// loader is one load. Every run draws the same names and histories.
type loader struct {
	Options
	tx     pgx.Tx
	now    time.Time
	random *rand.Rand
	// addresses counts the uses of each, so that the next gets a number.
	addresses map[string]int
}

// Present reports whether the database has any community yet.
func Present(ctx context.Context, conn *pgx.Conn) (present bool, err error) {
	err = conn.QueryRow(ctx, `select exists (select from gatehouse.communities)`).Scan(&present)
	return present, err
}

// Load writes everything or nothing. conn must be a superuser's, and no server may be running.
func Load(ctx context.Context, conn *pgx.Conn, options Options) error {
	l := &loader{Options: options, random: rand.New(rand.NewPCG(1, 2)), addresses: map[string]int{}}
	err := pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		l.tx = tx
		return l.load(ctx)
	})
	if err == nil {
		_, err = conn.Exec(ctx, `vacuum (analyze, skip_locked)`)
	}
	if err != nil {
		return fmt.Errorf("load the sample data: %w", err)
	}
	return nil
}

func (l *loader) load(ctx context.Context) error {
	if err := l.tx.QueryRow(ctx, `select now()`).Scan(&l.now); err != nil {
		return err
	}
	indexes, err := l.dropIndexes(ctx)
	if err != nil {
		return err
	}
	for _, plan := range []plan{harbour, sakura(l.Owners)} {
		if err := l.found(ctx, plan); err != nil {
			return err
		}
	}
	if err := l.addUsers(ctx, []authUser{l.account(outsider, l.ago(40*day))}); err != nil {
		return err
	}
	if err := l.countLinkDays(ctx); err != nil {
		return err
	}
	return l.buildIndexes(ctx, indexes)
}

func (l *loader) ago(span time.Duration) time.Time { return l.now.Add(-span) }

// after returns a moment within span of at, and always before now.
func (l *loader) after(at time.Time, span time.Duration) time.Time {
	return at.Add(time.Duration(l.random.Float64() * float64(min(span, l.now.Sub(at)/2))))
}

func (l *loader) chance(odds float64) bool { return l.random.Float64() < odds }

func pick[T any](l *loader, choices []T) T { return choices[l.random.IntN(len(choices))] }

// Account is someone who can sign in to the demo. Role is empty for the one who is no admin.
type Account struct {
	Email     string `json:"email"`
	Password  string `json:"password"`
	Role      string `json:"role"`
	Community string `json:"community"`
}

const outsider = "visitor@example.com"

// Accounts returns an admin for each role of the first community, a Super Admin
// of the second, and a user who is no admin.
func Accounts(secret domain.ServerSecret) []Account {
	var accounts []Account
	offer := func(community plan, count int) {
		for _, m := range community.staff[:count] {
			accounts = append(accounts, Account{m.email, password(secret, m.email), m.role, community.settings.Name})
		}
	}
	offer(sakura(0), len(domain.StartingRoles()))
	offer(harbour, 1)
	return append(accounts, Account{Email: outsider, Password: password(secret, outsider)})
}

// password is as unguessable as the secret, and the same on every run.
func password(secret domain.ServerSecret, email string) string {
	stream := rand.NewChaCha8([32]byte(secret.Derive("sample password", email)))
	drawn, _ := domain.NewPassword(stream, 16) // The stream never fails.
	return drawn
}

func (l *loader) account(email string, at time.Time) authUser {
	return authUser{id: uuid.New(), email: email, password: password(l.Secret, email), createdAt: at}
}
