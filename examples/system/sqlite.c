// Queries a database in memory, with an SQL function written in C.
//
//     minijit run -lsqlite3 examples/system/sqlite.c
#include <math.h>
#include <sqlite3.h>
#include <stdio.h>

static void orbital_period(sqlite3_context *context, int count, sqlite3_value **arguments) {
    sqlite3_result_double(context, pow(sqlite3_value_double(arguments[0]), 1.5));
}

static int print_row(void *unused, int columns, char **values, char **names) {
    printf("%-8s %s years\n", values[0], values[1]);
    return 0;
}

int main(void) {
    const char *script = "CREATE TABLE planet (name TEXT, distance REAL);"
                         "INSERT INTO planet VALUES ('Mars', 1.524), ('Venus', 0.723), ('Jupiter', 5.203);"
                         "SELECT name, round(period(distance), 2) FROM planet ORDER BY distance;";
    sqlite3 *db;
    int failed = sqlite3_open(":memory:", &db) ||
                 sqlite3_create_function(db, "period", 1, SQLITE_UTF8, NULL, orbital_period, NULL, NULL) ||
                 sqlite3_exec(db, script, print_row, NULL, NULL);
    if (failed)
        fprintf(stderr, "%s\n", sqlite3_errmsg(db));
    sqlite3_close(db);
    return failed;
}
