/* The cache folder: bytes under a key, for one build of the program.
 *
 * An entry appears whole or not at all, and one that is damaged is ignored. No fault of the store
 * is a fault of the run.
 */
#ifndef GAMUT_CLI_STORE_H
#define GAMUT_CLI_STORE_H

#include "cli/coder.h"

typedef struct Store {
    const char *directory; /* NULL if nothing is stored */
    const char *identity;  /* of the program */
} Store;

/* The user's cache folder, or NULL. */
const char *store_default_directory(Arena *arena);

/* Sets `*entry` to read what is stored under `key`. False if there is nothing. */
bool store_get(Arena *arena, const Store *store, const Text *key, Codec *entry);
void store_put(const Store *store, const Text *key, const Text *content);

/* An entry's file is a line with the format's version, a digest of the rest, and the content. */
void store_seal(Text *out, const Text *content);
bool store_unseal(Arena *arena, const char *bytes, size_t size, Codec *entry);

#endif
