/* A hash map from strings to pointers. A key must live as long as the table. */
#ifndef GAMUT_SYSTEM_TABLE_H
#define GAMUT_SYSTEM_TABLE_H

#include <stdbool.h>

#include "base/map.h"

typedef struct Table {
    Map map;
} Table;

Table table_new(Arena *arena);

/* The value under `key`, or NULL. */
void *table_get(const Table *table, const char *key);
void table_put(Table *table, const char *key, void *value);

/* For a table that is a set. Adding is false if the key was there. */
bool table_has(const Table *table, const char *key);
bool table_add(Table *table, const char *key);

/* Adds and returns the first of "key", "key (2)", "key (3)" and so on that the set lacks. */
const char *table_unique_key(Table *table, const char *key);

#endif
