/* Recognising a source.
 *
 *     probe.c        runs it on from a random state
 *     statistics.c   tests the results
 *     range.c        runs it symbolically, for what no sample shows
 */
#ifndef GAMUT_EXECUTOR_PROBE_H
#define GAMUT_EXECUTOR_PROBE_H

#include "executor/sources/sources.h"

enum { SAMPLES = 2400 };

/* A read of bytes that no earlier call has written. */
typedef struct FirstRead {
    StateBytes bytes;
    Object *object;
    size_t draw; /* that gives them their value, if they are random */
} FirstRead;

typedef struct Probe {
    Code *step;
    uint64_t integers; /* a bit for each such parameter */
    Arena *arena;
    Object *states[MOST_SOURCE_PARAMETERS];
    bool has_random_globals;
    bool has_plain_settings; /* what it reads and never writes is 1 */
    VECTOR(FirstRead) reads;
    VECTOR(StateBytes) zeroed; /* indices into the state, which no random value suits */
    Source found;
    uint64_t seed, results[SAMPLES];
    size_t count, inner_draws;
    Word result;
} Probe;

/* probe.c */
void probe_make_states(Vm *vm, Probe *probe);
Word probe_call(Vm *vm, Probe *probe);
bool probe_is_state(const Probe *probe, StateBytes bytes);

/* statistics.c */
typedef struct Statistics {
    bool looks_random;
    uint64_t least, most;
    unsigned bits, weak_bits;
} Statistics;

Statistics statistics_of(const uint64_t samples[SAMPLES]);

/* range.c: sets the source's `bound` and `observed`. False if its results may have holes. */
bool probe_range(Vm *vm, Probe *probe, Statistics seen);

#endif
