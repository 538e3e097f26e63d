package supabase_test

import (
	"crypto/rand"
	"errors"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"gatehouse/domain"
	"gatehouse/store/local"
	"gatehouse/store/local/localtest"
	"gatehouse/store/supabase"
)

func TestMain(m *testing.M) {
	defer localtest.Close()
	m.Run()
}

const password = "first-Passw0rd"

// project is the shared Auth with one user of the test's own.
type project struct {
	*testing.T
	stack  *local.Stack
	admin  *supabase.Admin
	client *supabase.Client
	user   domain.ID
	email  string
}

func newProject(t *testing.T) project {
	t.Helper()
	t.Parallel()
	stack := localtest.Shared(t)
	p := project{
		T: t, stack: stack, email: newAddress(),
		admin:  supabase.NewAdmin(stack.Auth.URL+"/", stack.ServiceKey),
		client: supabase.NewClient(stack.Auth.URL, stack.AnonKey),
	}
	var err error
	p.user, err = p.admin.CreateUser(t.Context(), domain.NewAuthUser{Email: p.email, Password: password, Metadata: map[string]string{"plan": "gold"}})
	succeeds(t, err)
	return p
}

func newAddress() string { return strings.ToLower(rand.Text()) + "@example.com" }

func (p project) signIn() domain.Tokens {
	p.Helper()
	tokens, err := p.client.SignIn(p.Context(), p.email, password)
	succeeds(p, err)
	return tokens
}

func (p project) refresh(tokens domain.Tokens) domain.Tokens {
	p.Helper()
	tokens, err := p.client.Refresh(p.Context(), tokens.RefreshToken)
	succeeds(p, err)
	return tokens
}

func (p project) claims(tokens domain.Tokens) domain.Claims {
	p.Helper()
	verifier, err := supabase.NewVerifier(p.Context(), p.stack.Auth.URL, p.stack.AnonKey, p.stack.JWTSecret)
	succeeds(p, err)
	claims, err := verifier.Verify(p.Context(), tokens.AccessToken)
	succeeds(p, err)
	return claims
}

// sql runs a statement about the user, who is $1, and returns its one text value.
func (p project) sql(statement string) (value string) {
	p.Helper()
	conn, err := pgx.Connect(p.Context(), p.stack.SuperuserURL)
	succeeds(p, err)
	defer conn.Close(p.Context())
	succeeds(p, conn.QueryRow(p.Context(), statement, p.user).Scan(&value))
	return value
}

func succeeds(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fails(t testing.TB, err error, want domain.Code) {
	t.Helper()
	if domain.CodeOf(err) != want || !errors.Is(err, want) {
		t.Fatalf("got %v, want %s", err, want)
	}
}

func equal[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func errOf[T any](_ T, err error) error { return err }
