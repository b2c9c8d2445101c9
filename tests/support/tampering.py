"""What the owner of the database can do."""

from django.db import connection


def sql(statement, *values):
    with connection.cursor() as cursor:
        # A table with foreign key checks still to come cannot be altered or truncated.
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; SET CONSTRAINTS ALL DEFERRED")
        cursor.execute(statement, values or None)


def behind_the_triggers(statement):
    sql(f"SET session_replication_role = replica; {statement}; RESET session_replication_role")
