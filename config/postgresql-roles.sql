-- The dispatchers' role: it can read the journal of calls and add to it, but not change or erase it.
--
-- Run this as the PostgreSQL superuser, in grille's database, once the owner's first connection has
-- made the tables. Running it again changes nothing. Then give the role a password.

BEGIN;

DO $$
BEGIN
    CREATE ROLE grille_dispatcher LOGIN;
EXCEPTION WHEN duplicate_object THEN
    NULL;
END
$$;

GRANT USAGE ON SCHEMA grille TO grille_dispatcher;
GRANT SELECT ON ALL TABLES IN SCHEMA grille TO grille_dispatcher;
GRANT EXECUTE ON FUNCTION grille.lock_journal, grille.append_events TO grille_dispatcher;

COMMIT;
