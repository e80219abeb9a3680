/* Abstract interpretation of the rest of a run, from where the machine stands.
 *
 *     while (rand() % 4)                   the bytes below `size` are final,
 *         out[size++] = pick();            and the result is at least `size`
 *     return size;
 *
 * Registers hold intervals, flow-sensitively. Memory is what it now holds, and the stores that may
 * still run. All calls of a function share one analysis.
 */
#ifndef GAMUT_EXECUTOR_FORECAST_FORECAST_H
#define GAMUT_EXECUTOR_FORECAST_FORECAST_H

#include "executor/vm/vm.h"

enum { MOST_AREAS = 64 };

/* The words that something may hold. With an empty range there are none: it is unset. */
typedef struct Guess {
    Interval range; /* of the number, or of the offset into an area */
    uint64_t areas; /* a bit for each that it may point into */
    Expr *exact;    /* the expression of the present run that it is sure to equal, or NULL */
    bool is_wild;   /* it may be a number other than 0, with no area */
} Guess;

/* A store, or a copy, that may still run. */
typedef struct Store {
    const Instruction *instruction;
    uint64_t areas;
    Interval offsets;
    Wide size; /* at most */
    Guess value;
    bool is_copy; /* of `size` bytes, from where `value` points */
} Store;

/* An object, or all those that one instruction may still allocate. */
typedef struct Area {
    const void *key;
    Object *object; /* NULL for the latter */
} Area;

typedef struct Forecast {
    Vm *vm;
    Arena *arena;
    Budget budget;
    VECTOR(Area) areas;
    VECTOR(Store) stores;
    Map callees;   /* Symbol -> Activation */
    uint64_t done; /* a bit for each store that is sure to have run, here or at the end */
    size_t round;
    bool has_changed;
    bool has_failed; /* anything may happen */
} Forecast;

/* Follows all frames to their ends. False if no way leads there, or it has failed. */
bool forecast_run(Forecast *forecast);

/* guess.c */
extern const Guess unset_guess;
Guess guess_within(Interval range);
Guess guess_of_word(Forecast *forecast, Word word, unsigned width);
Guess guess_apply(Forecast *forecast, const Instruction *instruction, Guess a, Guess b);

/* The number of bytes that a call has written. Sums of these do not wrap. */
Guess guess_length(void);

/* Adds `more`. With `widens`, a bound that moves goes far. True if that has changed the guess. */
bool guess_join(Guess *guess, Guess more, unsigned width, bool widens);

/* memory.c */
Guess forecast_allocate(Forecast *forecast, const Instruction *instruction);
uint64_t forecast_area(Forecast *forecast, Object *object);
Guess forecast_load(Forecast *forecast, Guess pointer, unsigned width);
void forecast_store(Forecast *forecast, Store store, Guess pointer, unsigned width);

#endif
