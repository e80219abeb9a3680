/* A project's own pseudo-random functions, recognised by how they behave.
 *
 *     static uint32_t next(struct rng *rng) { rng->s = rng->s * A + C; return rng->s >> 32; }
 *
 * A function is a source if its results pass a serial test when it is run on from a random state.
 * If it takes integers too, that is asked of the word that they are first combined with. A call is
 * then a draw, unless the run has seeded the state with constants; then the body is run like any
 * other.
 */
#ifndef GAMUT_EXECUTOR_SOURCES_H
#define GAMUT_EXECUTOR_SOURCES_H

#include "executor/ir/split.h"
#include "executor/vm/vm.h"

/* Bytes of the state, in a global or behind a parameter. */
typedef struct StateBytes {
    Symbol *global;
    size_t parameter;
    uint64_t start, end;
} StateBytes;

typedef struct Source {
    unsigned width;
    Interval observed;  /* what its results fill evenly */
    Interval bound;     /* what its body allows, which holds that */
    unsigned weak_bits; /* how many of its lowest bits follow from the draw before */
    VECTOR(StateBytes) state;
    Code *rest; /* if it is split: what makes its result of a draw; see split.h */
} Source;

/* probe.c: sets `function->source` if it is one. No run may be under way. */
void source_classify(Vm *vm, Symbol *function);
bool probe_wants_random_globals(const Vm *vm);

/* Notes a first read of state. True if the probe has a `word` for those bytes. */
bool probe_reads(Vm *vm, Object *object, uint64_t offset, unsigned size, Word *word);
void probe_meets_source(Vm *vm);

/* A defined function as a source would be made up. It has no `step` if it cannot be one. */
Split source_split(Image *image, Symbol *function);

enum { MOST_SOURCE_PARAMETERS = 4 };

/* Makes the call as a draw, if it is one. */
bool source_draw(Vm *vm, Symbol *function, const Invocation *call);

/* seeds.c: the run makes a state of these; and at its end, whether it has looked at them since. */
void source_spend_seeds(Vm *vm, Exprs seeds);
void doubt_spent_seeds(Vm *vm);

/* At most this many bits get through from the variables, as only two do in `mix(seed & 3)`. */
unsigned source_entropy(Map *known, Expr *a);

/* For the libraries' sources: the run seeds one, or draws from `size` bytes of state. */
void source_seed(Vm *vm, Word seed);
void source_advance(Vm *vm, Word state, uint64_t size);

#endif
