#include "system/table.h"

#include <string.h>

#include "system/digest.h"

typedef struct Entry {
    const char *key;
    void *value;
    struct Entry *next;
} Entry;

/* The entries whose keys have one digest form a chain, which the map holds under that digest. */
static const void *chain_key(const char *key)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the map only compares its keys.
    return (const void *)(uintptr_t)(digest_of(key, strlen(key)).low | 1);
}

static Entry *find(const Table *table, const char *key)
{
    Entry *entry = map_get(&table->map, chain_key(key));
    while (entry && !string_equal(entry->key, key))
        entry = entry->next;
    return entry;
}

Table table_new(Arena *arena)
{
    return (Table){{.arena = arena}};
}

void *table_get(const Table *table, const char *key)
{
    const Entry *entry = find(table, key);
    return entry ? entry->value : NULL;
}

void table_put(Table *table, const char *key, void *value)
{
    Entry *entry = find(table, key);
    if (!entry) {
        entry = NEW(table->map.arena, Entry);
        *entry = (Entry){.key = key, .next = map_get(&table->map, chain_key(key))};
        map_put(&table->map, chain_key(key), entry);
    }
    entry->value = value;
}

bool table_has(const Table *table, const char *key)
{
    return find(table, key) != NULL;
}

bool table_add(Table *table, const char *key)
{
    if (table_has(table, key))
        return false;
    table_put(table, key, NULL);
    return true;
}

const char *table_unique_key(Table *table, const char *key)
{
    const char *unique = key;
    for (unsigned count = 2; !table_add(table, unique); count++)
        unique = string_format(table->map.arena, "%s (%u)", key, count);
    return unique;
}
