-- +goose Up
-- +goose StatementBegin

-- The three functions below have no SET clause, so that the planner inlines them
-- and sees through them to the indexes.

create function gatehouse.link_state(used_at timestamptz, invalidated_at timestamptz, expires_at timestamptz) returns text
language sql stable
return case
    when used_at is not null then 'used'
    when invalidated_at < expires_at then 'invalidated'
    when invalidated_at is not null or expires_at <= now() then 'expired'
    else 'active' end;

create function gatehouse.stage_of(link_stage text, link_pending boolean, stage_at timestamptz) returns text
language sql stable
return case when link_pending and stage_at <= now() then 'expired' else link_stage end;

-- Whether an owner is in a domain.Stage. Every owner is in ''.
create function gatehouse.in_stage(wanted text, status text, link_stage text, link_pending boolean, stage_at timestamptz) returns boolean
language sql stable
return case
    when wanted = '' then true
    when wanted = 'expiring' then link_pending and stage_at > now() and stage_at <= now() + interval '24 hours'
    when wanted = 'expired' then link_pending and stage_at <= now()
    when wanted = 'invite_expired' then link_pending and status = 'invited' and stage_at <= now()
    when wanted in ('mail_waiting', 'unopened', 'opened', 'tried_older') then link_stage = wanted and stage_at > now()
    else link_stage = wanted end;

-- Copies the progress of an owner's newest link to their row, and counts the day's links.
create function gatehouse.follow_link() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
    was_sent int := (new.mail = 'sent' and old.mail is distinct from 'sent')::int;
    was_used int := (new.used_at is not null and old.used_at is null)::int;
begin
    update gatehouse.owners o set link_stage = newest.stage, link_expires_at = newest.expires_at
    from (
        select l.expires_at, case
            when l.used_at is not null then 'used'
            when l.invalidated_at < l.expires_at then 'withdrawn'
            when l.mail = 'failed' and l.opened_at is null then 'mail_refused'
            when exists (
                select from gatehouse.setup_links older
                where older.person_id = l.person_id and older.id <> l.id and older.tried_at > coalesce(l.opened_at, l.issued_at)
            ) then 'tried_older'
            when l.opened_at is not null then 'opened'
            when l.mail = 'sent' then 'unopened'
            else 'mail_waiting' end as stage
        from gatehouse.setup_links l where l.person_id = new.owner_id
        order by l.issued_at desc limit 1
    ) newest
    where o.id = new.owner_id and (o.link_stage, o.link_expires_at) is distinct from (newest.stage, newest.expires_at);

    if was_sent + was_used > 0 then
        insert into gatehouse.link_days as d (community_id, day, sent, used)
        values (new.community_id, (now() at time zone 'utc')::date, was_sent, was_used)
        on conflict (community_id, day) do update set sent = d.sent + excluded.sent, used = d.used + excluded.used;
    end if;
    return null;
end $$;

create trigger follow_link after insert or update on gatehouse.setup_links
for each row when (new.owner_id is not null) execute function gatehouse.follow_link();

-- +goose StatementEnd
