package supabase_test

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/MicahParks/jwkset"
	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"gatehouse/domain"
	"gatehouse/store/local"
	"gatehouse/store/local/localtest"
	"gatehouse/store/supabase"
)

func sign(t *testing.T, method jwt.SigningMethod, keyID string, key any, changes jwt.MapClaims) string {
	t.Helper()
	claims := jwt.MapClaims{"sub": uuid.New(), "session_id": uuid.New(), "aud": "authenticated", "exp": time.Now().Add(time.Hour).Unix()}
	maps.Copy(claims, changes)
	token := jwt.NewWithClaims(method, claims)
	token.Header["kid"] = keyID
	signed, err := token.SignedString(key)
	succeeds(t, err)
	return signed
}

func TestASharedSecret(t *testing.T) {
	t.Parallel()
	stack := localtest.Shared(t)
	_, err := supabase.NewVerifier(t.Context(), stack.Auth.URL, stack.AnonKey, "")
	equal(t, errors.Is(err, supabase.ErrNoKeys), true)

	verifier, err := supabase.NewVerifier(t.Context(), stack.Auth.URL, stack.AnonKey, stack.JWTSecret)
	succeeds(t, err)
	with := func(changes jwt.MapClaims) string {
		return sign(t, jwt.SigningMethodHS256, "", []byte(stack.JWTSecret), changes)
	}
	succeeds(t, errOf(verifier.Verify(t.Context(), with(nil))))
	for name, token := range map[string]string{
		"empty":          "",
		"anon key":       stack.AnonKey,
		"service key":    stack.ServiceKey,
		"expired":        with(jwt.MapClaims{"exp": time.Now().Unix() - 1}),
		"everlasting":    with(jwt.MapClaims{"exp": nil}),
		"other audience": with(jwt.MapClaims{"aud": "anon"}),
		"no subject":     with(jwt.MapClaims{"sub": ""}),
		"no session":     with(jwt.MapClaims{"session_id": nil}),
		"other secret":   sign(t, jwt.SigningMethodHS256, "", []byte("other"), nil),
		"other method":   sign(t, jwt.SigningMethodHS512, "", []byte(stack.JWTSecret), nil),
		"unsigned":       sign(t, jwt.SigningMethodNone, "", jwt.UnsafeAllowNoneSignatureType, nil),
	} {
		if _, err := verifier.Verify(t.Context(), token); domain.CodeOf(err) != domain.InvalidToken {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestPublishedKeysThroughAnOutage(t *testing.T) {
	p := newProject(t)
	bySecret := p.signIn()
	auth := localtest.Auth(t, local.AuthOptions{Asymmetric: true, TokenLife: 10 * time.Minute})
	p.client = supabase.NewClient(auth.URL, p.stack.AnonKey)
	tokens := p.signIn()
	equal(t, time.Until(tokens.ExpiresAt).Round(5*time.Minute), 10*time.Minute)
	p.hasFactors(tokens)
	succeeds(t, supabase.NewAdmin(auth.URL, p.stack.ServiceKey).Check(t.Context()))

	auth.Stop()
	verifier, err := supabase.NewVerifier(t.Context(), auth.URL, p.stack.AnonKey, "")
	succeeds(t, err)
	fails(t, errOf(verifier.Verify(t.Context(), tokens.AccessToken)), domain.AuthUnavailable)
	fails(t, errOf(p.client.Refresh(t.Context(), tokens.RefreshToken)), domain.AuthUnavailable)

	succeeds(t, auth.Start(t.Context()))
	succeeds(t, errOf(verifier.Verify(t.Context(), p.refresh(tokens).AccessToken)))
	auth.Stop()
	claims, err := verifier.Verify(t.Context(), tokens.AccessToken)
	succeeds(t, err)
	equal(t, claims.UserID, p.user)
	fails(t, errOf(verifier.Verify(t.Context(), bySecret.AccessToken)), domain.InvalidToken)
	fails(t, errOf(verifier.Verify(t.Context(), sign(t, jwt.SigningMethodHS256, "", []byte{}, nil))), domain.InvalidToken)
}

func TestKeysRotate(t *testing.T) {
	t.Parallel()
	var (
		current atomic.Pointer[jwkset.JWKMarshal]
		fetches atomic.Int32
	)
	publish := func(id string) *rsa.PrivateKey {
		key, err := rsa.GenerateKey(rand.Reader, 2048)
		succeeds(t, err)
		public, err := jwkset.NewJWKFromKey(&key.PublicKey, jwkset.JWKOptions{Metadata: jwkset.JWKMetadataOptions{KID: id}})
		succeeds(t, err)
		current.Store(new(public.Marshal()))
		return key
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fetches.Add(1)
		_ = json.NewEncoder(w).Encode(jwkset.JWKSMarshal{Keys: []jwkset.JWKMarshal{{KTY: "novel"}, *current.Load()}})
	}))
	defer server.Close()
	old := sign(t, jwt.SigningMethodRS256, "old", publish("old"), nil)
	verifier, err := supabase.NewVerifier(t.Context(), server.URL, "anon", "")
	succeeds(t, err)
	succeeds(t, errOf(verifier.Verify(t.Context(), old)))
	equal(t, fetches.Load(), 1)

	succeeds(t, errOf(verifier.Verify(t.Context(), sign(t, jwt.SigningMethodRS256, "new", publish("new"), nil))))
	var crowd sync.WaitGroup
	for range 50 {
		crowd.Go(func() {
			if _, err := verifier.Verify(t.Context(), old); domain.CodeOf(err) != domain.InvalidToken {
				t.Errorf("a withdrawn key gave %v", err)
			}
		})
	}
	crowd.Wait()
	if fetches.Load() > 10 {
		t.Errorf("unknown keys caused %d fetches", fetches.Load())
	}
}
