-- +goose Up

-- No table references auth.users: the team's own app stays free to delete an Auth
-- user, and Gatehouse reports that instead of blocking it.
-- A `search` column holds domain.SearchText of the row.

create table gatehouse.communities (
    id            uuid primary key,
    name          text not null,
    site_url      text not null,
    site_origin   text not null,
    mail_language text not null,
    idle_minutes  int not null check (idle_minutes > 0),
    require_mfa   boolean not null,
    created_at    timestamptz not null default now()
);
create index communities_by_origin on gatehouse.communities (site_origin);

create table gatehouse.roles (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null references gatehouse.communities,
    name         text not null,
    -- A super role holds every key, whatever `keys` says.
    super        boolean not null default false,
    keys         text[] not null default '{}',
    version      int not null default 1,
    position     bigint generated always as identity,
    unique (community_id, id)
);
create unique index roles_name on gatehouse.roles (community_id, lower(name));
create unique index roles_one_super on gatehouse.roles (community_id) where super;

create table gatehouse.admins (
    id                   uuid primary key default gen_random_uuid(),
    community_id         uuid not null references gatehouse.communities,
    -- Null until the Auth user is theirs: we made it, or they used a setup link.
    auth_user_id         uuid,
    email                text not null,
    name                 text not null,
    search               text not null,
    status               text not null check (status in ('invited', 'active', 'suspended', 'removed')),
    role_id              uuid check ((role_id is null) = (status = 'removed')),
    must_change_password boolean not null default false,
    created_at           timestamptz not null default now(),
    check (status <> 'active' or auth_user_id is not null),
    unique (community_id, id),
    constraint admins_role foreign key (community_id, role_id) references gatehouse.roles (community_id, id)
);
create unique index admins_email on gatehouse.admins (email) where status <> 'removed';
create unique index admins_auth_user on gatehouse.admins (auth_user_id) where status <> 'removed';
create index admins_ever on gatehouse.admins (auth_user_id);
create index admins_newest on gatehouse.admins (community_id, created_at, id);

create table gatehouse.extra_roles (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null,
    admin_id     uuid not null,
    role_id      uuid not null,
    reason       text not null,
    granted_by   text not null,
    granted_at   timestamptz not null default now(),
    ends_at      timestamptz,
    foreign key (community_id, admin_id) references gatehouse.admins (community_id, id),
    -- Deleting a role takes its lapsed grants along.
    foreign key (community_id, role_id) references gatehouse.roles (community_id, id) on delete cascade
);
create index extra_roles_of_admin on gatehouse.extra_roles (admin_id);
create index extra_roles_ending on gatehouse.extra_roles (community_id, ends_at);

-- Our own record of an Auth session, from its first admitted request.
create table gatehouse.sessions (
    id             uuid primary key,
    community_id   uuid not null,
    admin_id       uuid not null,
    address        text not null,
    client         text not null,
    started_at     timestamptz not null default now(),
    last_active_at timestamptz not null default now(),
    ended          text check (ended in ('signed_out', 'revoked', 'idle', 'access')),
    foreign key (community_id, admin_id) references gatehouse.admins (community_id, id)
);
create index sessions_of_admin on gatehouse.sessions (admin_id, last_active_at);

create table gatehouse.owners (
    id              uuid primary key default gen_random_uuid(),
    community_id    uuid not null references gatehouse.communities,
    auth_user_id    uuid constraint owners_auth_user unique,
    email           text not null constraint owners_email unique,
    name            text not null,
    phone           text not null default '',
    kind            text not null check (kind in ('individual', 'business')),
    status          text not null check (status in ('invited', 'active', 'suspended')),
    -- When they first finished a setup link.
    activated_at    timestamptz,
    created_at      timestamptz not null default now(),
    -- The newest link's progress, copied here by a trigger so that a list can be
    -- filtered by it through an index. Expiry is left to the clock: see stage_of.
    link_stage      text not null default 'never_invited',
    link_expires_at timestamptz,
    link_pending    boolean not null generated always as (link_stage in ('mail_waiting', 'unopened', 'opened', 'tried_older')) stored,
    stage_at        timestamptz not null generated always as (coalesce(link_expires_at, created_at)) stored,
    search          text not null,
    grams           text[] not null,
    unique (community_id, id)
);
create index owners_newest on gatehouse.owners (community_id, created_at, id);
create index owners_by_status on gatehouse.owners (community_id, status, created_at, id);
create index owners_by_stage on gatehouse.owners (community_id, link_stage, stage_at, id);
create index owners_pending on gatehouse.owners (community_id, stage_at, id) where link_pending;
create index owners_by_both on gatehouse.owners (community_id, status, link_stage, stage_at, id);
create index owners_pending_by_status on gatehouse.owners (community_id, status, stage_at, id) where link_pending;

create table gatehouse.setup_links (
    id             uuid primary key,
    community_id   uuid not null,
    owner_id       uuid,
    admin_id       uuid,
    person_id      uuid not null generated always as (coalesce(owner_id, admin_id)) stored,
    token_hash     bytea not null unique check (length(token_hash) = 32),
    purpose        text not null check (purpose in ('invite', 'reset')),
    email          text not null,
    issued_by      text not null,
    issued_at      timestamptz not null,
    expires_at     timestamptz not null,
    opened_at      timestamptz,
    used_at        timestamptz,
    -- Also set, later than expires_at, when a newer link closes an expired one.
    invalidated_at timestamptz,
    tried_at       timestamptz,
    mail           text not null default 'queued' check (mail in ('queued', 'sent', 'failed', 'skipped')),
    mail_detail    text not null default '',
    check (num_nonnulls(owner_id, admin_id) = 1),
    check (used_at is null or invalidated_at is null),
    foreign key (community_id, owner_id) references gatehouse.owners (community_id, id),
    foreign key (community_id, admin_id) references gatehouse.admins (community_id, id)
);
create unique index setup_links_one_open on gatehouse.setup_links (person_id) where used_at is null and invalidated_at is null;
create index setup_links_history on gatehouse.setup_links (person_id, issued_at);

-- Counted as it happens, so that Home's chart reads 14 rows at any size.
create table gatehouse.link_days (
    community_id uuid not null references gatehouse.communities,
    day          date not null,
    sent         int not null default 0,
    used         int not null default 0,
    primary key (community_id, day)
);

create table gatehouse.applications (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null references gatehouse.communities,
    email        text not null,
    name         text not null,
    phone        text not null,
    kind         text not null,
    lots         jsonb not null,
    message      text not null,
    search       text not null,
    status       text not null default 'waiting' check (status in ('waiting', 'approved', 'rejected')),
    created_at   timestamptz not null default now(),
    decided_by   text not null default '',
    decided_at   timestamptz,
    reason       text not null default '',
    owner_id     uuid,
    foreign key (community_id, owner_id) references gatehouse.owners (community_id, id)
);
create unique index applications_one_waiting on gatehouse.applications (community_id, email) where status = 'waiting';
create index applications_newest on gatehouse.applications (community_id, created_at, id);
create index applications_by_status on gatehouse.applications (community_id, status, created_at, id);

create table gatehouse.lots (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null references gatehouse.communities,
    name         text not null,
    address      text not null,
    created_at   timestamptz not null default clock_timestamp(),
    unique (community_id, id)
);

create table gatehouse.lot_owners (
    community_id uuid not null,
    owner_id     uuid not null,
    lot_id       uuid not null,
    primary key (owner_id, lot_id),
    constraint lot_owners_owner foreign key (community_id, owner_id) references gatehouse.owners (community_id, id),
    constraint lot_owners_lot foreign key (community_id, lot_id) references gatehouse.lots (community_id, id)
);
create index lot_owners_of_lot on gatehouse.lot_owners (lot_id);

-- An admin acting as an owner. It is judged by the admin's session on every use.
create table gatehouse.actings (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null,
    admin_id     uuid not null,
    owner_id     uuid not null,
    token_hash   bytea not null unique,
    admin_claims jsonb not null,
    expires_at   timestamptz not null,
    foreign key (community_id, admin_id) references gatehouse.admins (community_id, id),
    foreign key (community_id, owner_id) references gatehouse.owners (community_id, id)
);

create table gatehouse.spaces (
    id           uuid primary key default gen_random_uuid(),
    community_id uuid not null references gatehouse.communities,
    -- The invite URL names no community, so a slug is unique across the deployment.
    slug         text not null constraint spaces_slug unique check (slug ~ '^[a-z0-9][a-z0-9-]{1,38}[a-z0-9]$'),
    name         text not null,
    type         text not null,
    background   text not null,
    search       text not null,
    version      int not null default 1,
    updated_by   text not null,
    created_at   timestamptz not null default now(),
    deleted_at   timestamptz
);
create index spaces_newest on gatehouse.spaces (community_id, created_at, id);
create index spaces_deleted on gatehouse.spaces (deleted_at) where deleted_at is not null;

-- Refusals of people who belong to no community are chained under the nil uuid,
-- so neither audit table references communities.
create table gatehouse.audit_entries (
    community_id uuid not null,
    seq          bigint not null,
    -- Never earlier than the entry before, so that a span of time is a span of seq.
    at           timestamptz not null,
    actor        text not null,
    acting_as    text not null,
    action       text not null,
    kind         text not null generated always as (split_part(action, '.', 1)) stored,
    target_type  text not null,
    target_id    uuid not null,
    target_name  text not null,
    before       jsonb,
    after        jsonb,
    changes      jsonb,
    reason       text not null,
    denied       text not null,
    address      text not null,
    client       text not null,
    previous     bytea not null,
    hash         bytea not null,
    primary key (community_id, seq)
);
create index audit_by_time on gatehouse.audit_entries (community_id, at, seq);
create index audit_by_actor on gatehouse.audit_entries (community_id, actor, seq);
create index audit_by_action on gatehouse.audit_entries (community_id, action, seq);
create index audit_by_kind on gatehouse.audit_entries (community_id, kind, seq);
create index audit_by_target on gatehouse.audit_entries (community_id, target_id, seq);
create index audit_by_target_name on gatehouse.audit_entries (community_id, target_name, seq);
create index audit_denied on gatehouse.audit_entries (community_id, seq) where denied <> '';

create table gatehouse.audit_heads (
    community_id uuid primary key,
    seq          bigint not null default 0,
    at           timestamptz not null default now(),
    hash         bytea not null default ''
);

-- Rate limits, shared by every replica.
create table gatehouse.tallies (
    bucket    text primary key,
    count     int not null,
    resets_at timestamptz not null
);

-- The answers to writes that carried an idempotency key. One may hold an initial
-- password, so it is sealed with a key that only the server and the caller can derive.
create table gatehouse.replies (
    id           bytea primary key,
    community_id uuid not null,
    sealed       bytea not null,
    created_at   timestamptz not null default now()
);
