-- +goose Up
-- +goose StatementBegin

-- Requests run under three roles, none of which can log in or bypass RLS:
--   gatehouse_admin   an admin's work, bounded by community and permission
--   gatehouse_owner   an owner's work, bounded to their own rows
--   gatehouse_system  public routes, jobs and bookkeeping, bounded to one community
do $$
declare
    name text;
begin
    foreach name in array array['gatehouse_admin', 'gatehouse_owner', 'gatehouse_system'] loop
        begin
            execute format('create role %I nologin nobypassrls', name);
        exception when duplicate_object or unique_violation then
            null; -- Roles belong to the cluster, and another database may have made them.
        end;
        execute format('grant %I to %I', name, current_user);
    end loop;
end $$;

grant usage on schema gatehouse to gatehouse_admin, gatehouse_owner, gatehouse_system;
set local search_path = gatehouse;

-- Admins ----------------------------------------------------------------------

grant execute on function
    community_with, has_permission(text), own_admin, lock, has_factor, session_is_live, note_password_changed,
    slug_is_taken, claim_addresses, auth_facts, headcounts, lot_headcount,
    link_state, stage_of, in_stage, week_of, search_owners, count_owners
to gatehouse_admin;

grant select, update (name, site_url, site_origin, mail_language, idle_minutes, require_mfa) on communities to gatehouse_admin;
create policy see on communities for select to gatehouse_admin using (id = (select community_with('settings.view')));
create policy edit on communities for update to gatehouse_admin using (id = (select community_with('settings.edit')));

grant select, insert (community_id, name, keys), update (name, keys, version), delete on roles to gatehouse_admin;
create policy see on roles for select to gatehouse_admin using (community_id = (select community_with('roles.view', 'admins.view')));
create policy add on roles for insert to gatehouse_admin with check (community_id = (select community_with('roles.edit')));
create policy edit on roles for update to gatehouse_admin using (community_id = (select community_with('roles.edit')) and not super);
create policy remove on roles for delete to gatehouse_admin using (community_id = (select community_with('roles.edit')) and not super);

grant select, insert, update (name, search, status, role_id, must_change_password) on admins to gatehouse_admin;
create policy see on admins for select to gatehouse_admin using (community_id = (select community_with('admins.view')));
create policy add on admins for insert to gatehouse_admin with check (community_id = (select community_with('admins.edit')));
create policy edit on admins for update to gatehouse_admin using (community_id = (select community_with('admins.edit')));

grant select, insert, delete on extra_roles to gatehouse_admin;
create policy see on extra_roles for select to gatehouse_admin using (community_id = (select community_with('admins.view')));
create policy add on extra_roles for insert to gatehouse_admin with check (community_id = (select community_with('admins.edit')));
create policy remove on extra_roles for delete to gatehouse_admin using (community_id = (select community_with('admins.edit')));

grant select, update (ended) on sessions to gatehouse_admin;
create policy see on sessions for select to gatehouse_admin
    using (admin_id = (select own_admin()) or community_id = (select community_with('admins.view')));
create policy finish on sessions for update to gatehouse_admin
    using (admin_id = (select own_admin()) or community_id = (select community_with('admins.edit'))) with check (ended is not null);

grant select, insert, update (auth_user_id, email, name, phone, kind, status, search, grams) on owners to gatehouse_admin;
create policy see on owners for select to gatehouse_admin using (community_id = (select community_with('owners.view')));
create policy add on owners for insert to gatehouse_admin with check (community_id = (select community_with('owners.edit')));
-- owners.resend may lock a row, which USING decides, but not change it, which CHECK does.
create policy edit on owners for update to gatehouse_admin
    using (community_id = (select community_with('owners.edit', 'owners.resend')))
    with check (community_id = (select community_with('owners.edit')));

-- No admin can read a token's hash.
grant select (id, community_id, owner_id, admin_id, person_id, purpose, email, issued_by, issued_at, expires_at,
              opened_at, used_at, invalidated_at, tried_at, mail, mail_detail),
      insert, update (invalidated_at)
on setup_links to gatehouse_admin;
create policy see on setup_links for select to gatehouse_admin using (community_id = case
    when owner_id is not null then (select community_with('owners.view')) else (select community_with('admins.view')) end);
create policy add on setup_links for insert to gatehouse_admin with check (community_id = case
    when owner_id is not null then (select community_with('owners.resend', 'owners.edit')) else (select community_with('admins.edit')) end);
create policy invalidate on setup_links for update to gatehouse_admin using (community_id = case
    when owner_id is not null then (select community_with('owners.resend', 'owners.edit')) else (select community_with('admins.edit')) end)
    with check (invalidated_at is not null);

grant select on link_days to gatehouse_admin;
create policy see on link_days for select to gatehouse_admin using (community_id = (select community_with('owners.view')));

grant select, update (status, decided_by, decided_at, reason, owner_id) on applications to gatehouse_admin;
create policy see on applications for select to gatehouse_admin using (community_id = (select community_with('owners.view')));
create policy decide on applications for update to gatehouse_admin using (community_id = (select community_with('owners.edit')));

-- Approving an application (owners.edit) makes its lots.
grant select, insert, update (name, address) on lots to gatehouse_admin;
create policy see on lots for select to gatehouse_admin using (community_id = (select community_with('parking.view')));
create policy add on lots for insert to gatehouse_admin with check (community_id = (select community_with('parking.edit', 'owners.edit')));
create policy edit on lots for update to gatehouse_admin using (community_id = (select community_with('parking.edit')));

grant select, insert, delete on lot_owners to gatehouse_admin;
create policy see on lot_owners for select to gatehouse_admin using (community_id = (select community_with('parking.view')));
create policy add on lot_owners for insert to gatehouse_admin with check (community_id = (select community_with('parking.edit', 'owners.edit')));
create policy remove on lot_owners for delete to gatehouse_admin using (community_id = (select community_with('parking.edit')));

grant select (id, admin_id, owner_id, expires_at), insert, delete on actings to gatehouse_admin;
create policy own on actings to gatehouse_admin
    using (admin_id = (select own_admin()) and community_id = (select community_with('owners.impersonate')));

grant select, insert, update (slug, name, type, background, search, version, updated_by, deleted_at) on spaces to gatehouse_admin;
create policy see on spaces for select to gatehouse_admin using (community_id = (select community_with('spaces.view')));
create policy add on spaces for insert to gatehouse_admin with check (community_id = (select community_with('spaces.edit')));
create policy edit on spaces for update to gatehouse_admin using (community_id = (select community_with('spaces.edit')));

-- An owner's timeline is the part of the log that is about them.
grant select on audit_entries, audit_heads to gatehouse_admin;
create policy see on audit_entries for select to gatehouse_admin using (
    community_id = (select community_with('audit.view', 'owners.view'))
    and case when (select has_permission('audit.view')) then true
             else target_type = 'owner' and denied = '' and (kind <> 'lot' or (select has_permission('parking.view'))) end);
create policy see on audit_heads for select to gatehouse_admin using (community_id = (select community_with('audit.view')));

-- Owners ----------------------------------------------------------------------

grant execute on function own_owner, stage_of, week_of, lot_headcount to gatehouse_owner;

grant select, update (name, phone, search, grams) on owners to gatehouse_owner;
create policy own on owners to gatehouse_owner using (id = (select own_owner()));

grant select on lot_owners to gatehouse_owner;
create policy own on lot_owners to gatehouse_owner using (owner_id = (select own_owner()));

grant select, update (name, address) on lots to gatehouse_owner;
create policy own on lots to gatehouse_owner using (exists (select from lot_owners where lot_id = lots.id));

-- The server's own work ---------------------------------------------------------

grant execute on function
    entered, lock, admit, owner_standing, session_is_live, has_factor, community_of_link, community_of_admin,
    community_of_owner, communities_named, is_site, open_space, claim_addresses, auth_facts, mirror_state,
    headcounts, sweep, link_state, stage_of, week_of
to gatehouse_system;

grant select, insert on communities, roles, applications, replies to gatehouse_system;
grant select, insert, update on admins, setup_links, audit_heads, tallies to gatehouse_system;
grant select, update (auth_user_id, status, activated_at) on owners to gatehouse_system;
grant select on extra_roles, sessions to gatehouse_system;
grant insert on audit_entries to gatehouse_system; -- and nothing else: the log is append-only

create policy entered on communities to gatehouse_system using (id = (select entered()));
do $$
declare
    name text;
begin
    foreach name in array array[
        'roles', 'admins', 'extra_roles', 'sessions', 'owners', 'setup_links', 'applications', 'replies', 'audit_entries', 'audit_heads'
    ] loop
        execute format('create policy entered on %I to gatehouse_system using (community_id = (select entered()))', name);
    end loop;
end $$;

-- These two belong to no community.
create policy shared on tallies to gatehouse_system using (true);
grant select, insert, update on river_job to gatehouse_system;
grant usage on sequence river_job_id_seq to gatehouse_system;
create policy shared on river_job to gatehouse_system using (true);

-- +goose StatementEnd
