package server

import (
	"context"
	"crypto/aes"
	"crypto/cipher"
	"fmt"
	"net/http"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

const maxIdempotencyKey = 255

// repeat is what makes an admin's write happen once, however often it is sent.
type repeat struct {
	key string
	// request is what a repeat must equal. It authenticates the stored answer, and is not stored itself.
	request []byte
}

// repeatOf returns nil for a request that carries no idempotency key, or needs none.
func repeatOf(spec op.Spec, r *http.Request, body []byte) (found *repeat, err error) {
	switch key := r.Header.Get(op.HeaderIdempotency); {
	case len(key) > maxIdempotencyKey:
		err = malformed(fmt.Sprintf("%s is longer than %d bytes", op.HeaderIdempotency, maxIdempotencyKey))
	case key != "" && spec.Writes && spec.Audience() == op.Admins:
		found = &repeat{key: key, request: fmt.Appendf(nil, "%s %s\n%s", r.Method, r.URL.RequestURI(), body)}
	}
	return found, err
}

// replay answers as the first try did, if there was one that succeeded.
func (c *call) replay(ctx context.Context) (replayed bool, err error) {
	if c.repeat == nil {
		return false, nil
	}
	id, lock := c.replyKeys()
	sealed, err := c.tx.Reply(ctx, id)
	if err != nil || sealed == nil {
		return false, err
	}
	first, err := lock.Open(nil, nil, sealed, c.repeat.request)
	if err != nil {
		return false, domain.IdempotencyUsed
	}
	c.answer.Write(first)
	return true, nil
}

func (c *call) remember(ctx context.Context) error {
	if c.repeat == nil {
		return nil
	}
	id, lock := c.replyKeys()
	return c.tx.SaveReply(ctx, id, lock.Seal(nil, nil, c.answer.Bytes(), c.repeat.request))
}

// replyKeys depend on the server's secret and the caller's key, neither of which the
// database has: an answer may hold an initial password.
func (c *call) replyKeys() (id []byte, lock cipher.AEAD) {
	// Neither call can fail on a key of 32 bytes.
	block, _ := aes.NewCipher(c.Secret.Derive("reply key", c.Caller.ID.String(), c.repeat.key))
	lock, _ = cipher.NewGCMWithRandomNonce(block)
	return c.Secret.Derive("reply id", c.Caller.ID.String(), c.repeat.key), lock
}
