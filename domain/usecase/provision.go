package usecase

import (
	"context"

	"gatehouse/domain"
)

type addressBook interface {
	ClaimAddresses(ctx context.Context, emails ...string) (map[string]domain.Address, error)
}

var errEmailTaken = domain.EmailTaken.With("field", "email")

// claim looks an address up, and keeps others off it until the transaction ends.
func claim(ctx context.Context, book addressBook, email string) (domain.Address, error) {
	found, err := book.ClaimAddresses(ctx, email)
	return found[email], err
}

// provision gets a new person an Auth user with the given password. It returns nil
// if the address has an Auth user that is somebody's own, which it leaves alone.
//
// Auth and Postgres cannot share a transaction. So Auth goes first and the user is
// marked as ours; if the transaction then fails, the next attempt finds an orphan and adopts it.
func (r *Request) provision(ctx context.Context, book addressBook, email, password string) (*domain.ID, error) {
	address, err := claim(ctx, book, email)
	if err != nil {
		return nil, err
	}
	return r.provisionAt(ctx, address, password)
}

func (r *Request) provisionAt(ctx context.Context, address domain.Address, password string) (*domain.ID, error) {
	switch {
	case !address.Free():
		return nil, errEmailTaken
	case address.Orphan:
		return address.UserID, r.Auth.SetPassword(ctx, *address.UserID, password)
	case address.UserID != nil:
		return nil, nil
	}
	user, err := r.createUser(ctx, address.Email, password)
	return &user, err
}

func (r *Request) createUser(ctx context.Context, email, password string) (domain.ID, error) {
	return r.Auth.CreateUser(ctx, domain.NewAuthUser{
		Email: email, Password: password, Metadata: map[string]string{"created_by": "gatehouse"},
	})
}

func (r *Request) initialPassword() (string, error) {
	return domain.NewPassword(r.Random, domain.InitialPasswordLength)
}

func (r *Request) unusablePassword() (string, error) {
	return domain.NewPassword(r.Random, domain.UnusablePasswordLength)
}

// mirror queues the update of app_metadata.role that follows a change of an admin's status.
func (r *Request) mirror(user *domain.ID) {
	if user != nil {
		r.Journal.Enqueue(domain.MirrorJob{UserID: *user})
	}
}
