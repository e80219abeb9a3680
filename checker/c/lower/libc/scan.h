/* Reading and writing arrays of characters, for the functions that work on strings. */
#ifndef GAMUT_C_LOWER_LIBC_SCAN_H
#define GAMUT_C_LOWER_LIBC_SCAN_H

#include "c/lower/libc/models.h"

/* A search for the first index at which something holds of one or two arrays. */
typedef struct Scan {
    Elements arrays[2];
    size_t count;
    Term *limit;
    bool is_open; /* the caller has set no limit */
    Term *index;
} Scan;

/* `limit` is NULL for none. */
Scan scan_new(Machine *machine, Term *limit);

/* Gives the element at the scan's index. A scan stops at the end of an array at the latest, which
 * keeps one over a literal short. */
Term *scan_add(Machine *machine, Scan *scan, Elements elements);

/* The first index at which `stops` holds, or the limit. Each element up to it must be readable. */
Term *scan_run(Machine *machine, const Scan *scan, Term *stops);

/* What an argument points to. Anything but bytes is refused. */
Elements characters_at(Machine *machine, const Call *call, size_t index);
Term *character_at(Machine *machine, Elements string, Term *index);
Term *is_character(Machine *machine, Elements string, Term *index, Term *character);
Term *string_length_within(Machine *machine, Elements string, Term *limit);

/* The characters that a call reads of a string: `length`, and the terminator unless `limit`, which
 * may be NULL, comes first. */
typedef struct Reading {
    Elements string;
    Term *length, *limit;
} Reading;

/* Checks that a call which writes `count` characters of `to` reads none of them as its source. C
 * leaves that undefined, and yet programs rely on what their library does. */
void check_apart(Machine *machine, const Call *call, Elements to, Term *count, Reading from);

/* Writes `length` characters of `from` at `start`, and then `nuls` terminators. */
void write_string(Machine *machine, Elements to, Term *start, Elements from, Term *length,
                  Term *nuls);

#endif
