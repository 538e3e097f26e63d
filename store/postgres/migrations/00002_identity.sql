-- +goose Up
-- +goose StatementBegin

-- Who is calling, and what they hold. The server's gate, every policy and
-- has_permission share these functions, so they cannot disagree.

create function gatehouse.claims() returns jsonb
language sql stable
return nullif(current_setting('request.jwt.claims', true), '')::jsonb;

-- The roles that are in force now. A temporary one lapses by the clock alone.
create view gatehouse.held_roles as
    select a.id as admin_id, r.id as role_id, r.super, r.keys, null::timestamptz as ends_at
    from gatehouse.admins a join gatehouse.roles r on r.id = a.role_id
    union all
    select x.admin_id, r.id, r.super, r.keys, x.ends_at
    from gatehouse.extra_roles x join gatehouse.roles r on r.id = x.role_id
    where x.ends_at is null or x.ends_at > now();

-- A JWT still verifies after logout; only Auth's own row tells.
create function gatehouse.session_is_live(session_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
begin
    return exists (select from auth.sessions s where s.id = session_id and coalesce(s.not_after > now(), true));
end $$;

create function gatehouse.is_barred(user_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
begin
    return not exists (
        select from auth.users u
        where u.id = user_id and u.deleted_at is null and coalesce(u.banned_until <= now(), true));
end $$;

create function gatehouse.has_factor(who uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
begin
    return exists (select from auth.mfa_factors f where f.user_id = who and f.status = 'verified');
end $$;

-- Judges a set of claims. `refusal` is a domain.Code, or null for an admin in good
-- standing. Claims with no session_id, which only a holder of the project's signing
-- key can mint, are judged by the row alone; the server does not accept them.
create function gatehouse.standing(claims jsonb, out admin_id uuid, out community_id uuid, out status text, out refusal text)
language plpgsql stable security definer set search_path = '' as $$
declare
    who uuid := claims ->> 'sub';
    session_id uuid := claims ->> 'session_id';
    me record;
begin
    select a.id, a.community_id, a.status, a.must_change_password, c.require_mfa, s.ended,
           s.last_active_at + make_interval(mins => c.idle_minutes) <= now() as idle
    into me
    from gatehouse.admins a
    join gatehouse.communities c on c.id = a.community_id
    left join gatehouse.sessions s on s.id = session_id
    where a.auth_user_id = who
    order by a.status = 'removed', a.created_at desc
    limit 1;

    admin_id := me.id;
    community_id := me.community_id;
    status := me.status;
    if session_id is not null and not gatehouse.session_is_live(session_id) then
        refusal := 'session_ended';
    elsif me.status is distinct from 'active' then
        refusal := 'not_admin';
    elsif gatehouse.is_barred(who) then
        refusal := 'not_admin';
        status := 'banned';
    elsif me.ended <> 'idle' then
        refusal := 'session_ended';
    elsif me.ended = 'idle' or me.idle then
        refusal := 'session_idle';
    elsif gatehouse.has_factor(who) then
        refusal := case
            when claims ->> 'aal' is distinct from 'aal2' then 'mfa_required'
            when me.must_change_password then 'password_change_required' end;
    elsif me.must_change_password then
        refusal := 'password_change_required';
    elsif me.require_mfa then
        refusal := 'mfa_enrolment_required';
    end if;
end $$;

-- The community in which these claims hold any of the keys, or null.
create function gatehouse.community_of_holder(claims jsonb, wanted text[]) returns uuid
language plpgsql stable security definer set search_path = '' as $$
begin
    return (
        select s.community_id from gatehouse.standing(claims) s
        where s.refusal is null
          and exists (select from gatehouse.held_roles h where h.admin_id = s.admin_id and (h.super or h.keys && wanted)));
end $$;

-- What the policies are made of. Wrapped in (select …), it runs once per query.
create function gatehouse.community_with(variadic any_of text[]) returns uuid
language plpgsql stable security definer set search_path = '' as $$
begin
    return gatehouse.community_of_holder(gatehouse.claims(), any_of);
end $$;

create function gatehouse.has_permission(key text) returns boolean
language plpgsql stable security definer set search_path = '' as $$
begin
    return key is not null and gatehouse.community_with(key) is not null;
end $$;

-- For tables that belong to one community among several.
create function gatehouse.has_permission(key text, community uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
begin
    return key is not null and coalesce(gatehouse.community_with(key) = community, false);
end $$;

-- The caller's own admin row, even while they still owe a new password or a factor.
create function gatehouse.own_admin() returns uuid
language plpgsql stable security definer set search_path = '' as $$
begin
    return (
        select s.admin_id from gatehouse.standing(gatehouse.claims()) s
        where s.refusal is null or s.refusal in ('password_change_required', 'mfa_enrolment_required'));
end $$;

-- Judges a caller of the owner routes: an owner, or an admin's acting token.
create function gatehouse.owner_standing(out owner_id uuid, out community_id uuid, out email text, out acting_admin text, out refusal text)
language plpgsql stable security definer set search_path = '' as $$
declare
    claims jsonb := gatehouse.claims();
begin
    if claims ? 'acting' then
        select o.id, o.community_id, o.email, a.email into owner_id, community_id, email, acting_admin
        from gatehouse.actings x
        join gatehouse.owners o on o.id = x.owner_id
        join gatehouse.admins a on a.id = x.admin_id
        where x.token_hash = decode(claims ->> 'acting', 'hex') and x.expires_at > now() and o.status = 'active'
          and gatehouse.community_of_holder(x.admin_claims, '{owners.impersonate}') = x.community_id;
    elsif gatehouse.session_is_live((claims ->> 'session_id')::uuid) then
        select o.id, o.community_id, o.email into owner_id, community_id, email
        from gatehouse.owners o
        where o.auth_user_id = (claims ->> 'sub')::uuid and o.status = 'active' and not gatehouse.is_barred(o.auth_user_id);
    else
        refusal := 'session_ended';
        return;
    end if;
    if owner_id is null then
        refusal := 'not_owner';
    end if;
end $$;

create function gatehouse.own_owner() returns uuid
language sql stable security definer set search_path = ''
return (gatehouse.owner_standing()).owner_id;

-- The one community that the server's own work is confined to in this transaction.
create function gatehouse.entered() returns uuid
language sql stable
return nullif(current_setting('gatehouse.community', true), '')::uuid;

create function gatehouse.lock(name text) returns void
language sql
return pg_advisory_xact_lock(hashtextextended('gatehouse:' || name, 0));

-- The server's gate for an admin route: judges the claims, keeps the session's
-- record, and returns the caller as a domain.Caller.
create function gatehouse.admit(from_address text, from_client text, is_activity boolean, changes_access boolean) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
    claims jsonb := gatehouse.claims();
    session_id uuid := claims ->> 'session_id';
    s record := gatehouse.standing(claims);
    known boolean := exists (select from gatehouse.sessions where id = session_id);
    event text;
begin
    if changes_access and s.refusal is null then
        perform gatehouse.lock('access:' || s.community_id);
        s := gatehouse.standing(claims);
    end if;

    if s.refusal = 'session_idle' then
        update gatehouse.sessions set ended = 'idle' where id = session_id and ended is null
        returning 'session.idle' into event;
    elsif s.refusal in ('session_ended', 'not_admin', 'mfa_required') then
        null;
    elsif not known then
        insert into gatehouse.sessions (id, community_id, admin_id, address, client)
        values (session_id, s.community_id, s.admin_id, from_address, from_client)
        on conflict do nothing
        returning 'session.sign_in' into event;
    elsif is_activity then
        -- Throttled and never waiting, so that one console's requests do not queue behind each other.
        update gatehouse.sessions set last_active_at = now(), address = from_address
        where id = (
            select id from gatehouse.sessions
            where id = session_id and last_active_at < now() - interval '1 second'
            for update skip locked);
    end if;

    return jsonb_build_object('refusal', s.refusal, 'status', s.status, 'known', known, 'event', event, 'now', now())
        || coalesce((
            select jsonb_build_object(
                'id', a.id, 'email', a.email, 'name', a.name, 'role_id', a.role_id, 'role', r.name,
                'community', to_jsonb(c), 'has_factor', gatehouse.has_factor(a.auth_user_id), 'session_id', session_id,
                'idle_at', (select last_active_at from gatehouse.sessions where id = session_id) + make_interval(mins => c.idle_minutes),
                'held', (select jsonb_agg(h) from gatehouse.held_roles h where h.admin_id = a.id))
            from gatehouse.admins a
            join gatehouse.communities c on c.id = a.community_id
            left join gatehouse.roles r on r.id = a.role_id
            where a.id = s.admin_id), '{}');
end $$;

create function gatehouse.note_password_changed() returns void
language sql security definer set search_path = '' as $$
    update gatehouse.admins set must_change_password = false where id = gatehouse.own_admin()
$$;

-- Losing access ends an admin's sessions for good: reactivation revives none.
create function gatehouse.end_sessions_of_admin() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
    update gatehouse.sessions set ended = 'access' where admin_id = new.id and ended is null;
    return null;
end $$;

create trigger end_sessions after update of status on gatehouse.admins
for each row when (new.status <> 'active') execute function gatehouse.end_sessions_of_admin();

-- A revoked session should also stop refreshing. Supabase may refuse us the
-- delete, and then our own record is enough.
create function gatehouse.delete_auth_session() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
    delete from auth.sessions where id = new.id;
    return null;
exception when insufficient_privilege then
    return null;
end $$;

create trigger delete_auth_session after update of ended on gatehouse.sessions
for each row when (new.ended = 'revoked') execute function gatehouse.delete_auth_session();

-- +goose StatementEnd
