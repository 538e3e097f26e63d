package server

import (
	"context"

	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/usecase"
	"gatehouse/store/postgres"
)

// Bootstrap makes a community and its first Super Admin, or restores one's access.
// It has no route: holding the database URL and the service key is its permission.
func Bootstrap(ctx context.Context, settings config.Server, client string, request usecase.Bootstrap) (done usecase.Bootstrapped, err error) {
	db, err := postgres.Open(ctx, settings.DatabaseURL)
	if err != nil {
		return done, err
	}
	defer db.Close()
	s := &Server{db: db, services: newServices(settings)}
	action := domain.Bootstrapped
	if request.Restore {
		action = domain.AccessRestored
	}
	var jobs []domain.Job
	err = db.Transact(ctx, func(tx *postgres.Tx) (err error) {
		by := &usecase.Request{Services: s.services, Journal: tx, Action: action, Actor: domain.SystemActor, Client: client}
		done, err = usecase.Founding{Request: by, Store: tx}.Bootstrap(ctx, request)
		jobs = tx.Jobs()
		return err
	})
	if err == nil {
		s.afterCommit(ctx, jobs)
	}
	return done, err
}
