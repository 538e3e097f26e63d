-- +goose Up
-- +goose StatementBegin

-- The few questions whose answers lie outside the caller's community, or in
-- Auth's tables. Each gives away as little as it can.

create function gatehouse.community_of_link(hash bytea) returns uuid
language sql stable security definer set search_path = ''
return (select community_id from gatehouse.setup_links where token_hash = hash);

create function gatehouse.community_of_admin(address text) returns uuid
language sql stable security definer set search_path = ''
return (select community_id from gatehouse.admins where email = address and status <> 'removed');

create function gatehouse.community_of_owner(who uuid) returns uuid
language sql stable security definer set search_path = ''
return (select community_id from gatehouse.owners where auth_user_id = who);

create function gatehouse.communities_named(name_or_id text) returns setof uuid
language sql stable security definer set search_path = '' as $$
    select id from gatehouse.communities where name = name_or_id or id::text = name_or_id
$$;

create function gatehouse.is_site(origin text) returns boolean
language sql stable security definer set search_path = ''
return exists (select from gatehouse.communities where site_origin = origin and origin <> '');

create function gatehouse.open_space(wanted text) returns table (name text, slug text, type text, background text)
language sql stable security definer set search_path = '' as $$
    select s.name, s.slug, s.type, s.background from gatehouse.spaces s where s.slug = wanted and s.deleted_at is null
$$;

-- The server's own work has no claims; an admin's must hold one of the keys.
create function gatehouse.require(variadic any_of text[]) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
    if current_setting('role') <> 'gatehouse_system' and gatehouse.community_with(variadic any_of) is null then
        raise insufficient_privilege;
    end if;
end $$;

-- Says whether a slug is taken, first freeing it from a space that is past restoring.
create function gatehouse.slug_is_taken(wanted text, restore_window interval) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
    perform gatehouse.require('spaces.edit');
    delete from gatehouse.spaces where slug = wanted and deleted_at <= now() - restore_window;
    return exists (select from gatehouse.spaces where slug = wanted);
end $$;

-- Describes addresses as a domain.Address does, and keeps anyone else from taking
-- them until this transaction ends. That is what makes an address one admin's or one
-- owner's. Locks are bucketed and ordered, so that a batch is bounded and cannot deadlock.
create function gatehouse.claim_addresses(addresses text[])
returns table (email text, taken boolean, user_id uuid, bound boolean, confirmed boolean, orphan boolean)
language plpgsql security definer set search_path = '' as $$
begin
    perform gatehouse.require('owners.edit', 'admins.edit');
    perform gatehouse.lock('address:' || bucket)
    from (select distinct hashtext(address) & 255 as bucket from unnest(addresses) address order by 1) buckets;

    return query
    select address,
           exists (select from gatehouse.owners o where o.email = address)
               or exists (select from gatehouse.admins a where a.email = address and a.status <> 'removed'),
           u.id, holder.is_owner or holder.is_admin, u.email_confirmed_at is not null,
           coalesce(u.raw_app_meta_data ->> 'created_by' = 'gatehouse' and u.last_sign_in_at is null
               and not holder.is_owner and not holder.was_admin, false)
    from unnest(addresses) address
    left join auth.users u on u.email = address and not u.is_sso_user
    cross join lateral (
        select exists (select from gatehouse.owners o where o.auth_user_id = u.id) as is_owner,
               exists (select from gatehouse.admins a where a.auth_user_id = u.id and a.status <> 'removed') as is_admin,
               exists (select from gatehouse.admins a where a.auth_user_id = u.id) as was_admin
    ) holder;
end $$;

-- What Auth knows of one of the community's owners or admins.
create function gatehouse.auth_facts(person uuid)
returns table (missing boolean, banned_until timestamptz, last_sign_in_at timestamptz, factors uuid[])
language plpgsql stable security definer set search_path = '' as $$
declare
    own uuid := case when current_setting('role') = 'gatehouse_system' then gatehouse.entered() end;
    who uuid;
begin
    select auth_user_id into who from gatehouse.owners
    where id = person and community_id = coalesce(own, (select gatehouse.community_with('owners.view')));
    if not found then
        select auth_user_id into who from gatehouse.admins
        where id = person and community_id = coalesce(own, (select gatehouse.community_with('admins.view')));
    end if;
    if found then
        return query
        select who is not null and u.id is null, u.banned_until, u.last_sign_in_at,
               array(select f.id from auth.mfa_factors f where f.user_id = who)
        from (select) one left join auth.users u on u.id = who and u.deleted_at is null;
    end if;
end $$;

-- Whether app_metadata.role should say "admin", and whether it does. No row if the user is gone.
create function gatehouse.mirror_state(who uuid) returns table (wanted boolean, actual boolean)
language plpgsql security definer set search_path = '' as $$
begin
    perform gatehouse.lock('mirror:' || who);
    return query
    select exists (select from gatehouse.admins a where a.auth_user_id = who and a.status = 'active'),
           u.raw_app_meta_data ->> 'role' is not distinct from 'admin'
    from auth.users u where u.id = who;
end $$;

-- The matrix shows how many admins hold each role even to someone who may not list them.
create function gatehouse.headcounts() returns table (role_id uuid, active int)
language sql stable security definer set search_path = '' as $$
    select h.role_id, count(distinct a.id) filter (where a.status = 'active')
    from gatehouse.admins a join gatehouse.held_roles h on h.admin_id = a.id
    where a.community_id = (select gatehouse.community_with('roles.view', 'admins.view')) and a.status <> 'removed'
    group by h.role_id
$$;

-- An owner may know how many share a lot of theirs, but not who.
create function gatehouse.lot_headcount(lot uuid) returns int
language sql stable security definer set search_path = ''
return (select count(*) from gatehouse.lot_owners where lot_id = lot);

-- Forgets what has run out, in every community.
create function gatehouse.sweep(restore_window interval, reply_life interval) returns void
language sql security definer set search_path = '' as $$
    delete from gatehouse.tallies where resets_at < now();
    delete from gatehouse.replies where created_at < now() - reply_life;
    delete from gatehouse.actings where expires_at < now();
    delete from gatehouse.spaces where deleted_at <= now() - restore_window;
$$;

-- +goose StatementEnd
