/* The models of library functions. Each family of them is a table in a file of its own. */
#ifndef GAMUT_C_LOWER_LIBC_MODELS_H
#define GAMUT_C_LOWER_LIBC_MODELS_H

#include "c/lower/calls/call.h"

typedef struct Model {
    const char *names; /* with a space between any two; each may also follow `__builtin_` */

    /* A sign for each argument: `i` for an integer, `p` for a pointer, `?` for anything. A final
     * `*` takes any further ones. Those with a letter are set and known when `run` is called. */
    const char *arguments;

    /* The result, which is then converted to the declared type; NULL for none. */
    const Value *(*run)(Machine *machine, const Call *call);
} Model;

/* Each ends with a model that has no names. */
extern const Model allocation_models[], block_models[], character_models[], comparison_models[],
    format_models[], integer_models[], logging_models[], math_models[], numeral_models[],
    process_models[], sort_models[], string_models[];

/* Runs the call and gives its result, or gives NULL if it has no model. */
const Value *call_library(Machine *machine, const Call *call);

/* logging.c: checks the arguments from `first` on, which are printed by the format before them. */
void check_printed(Machine *machine, const Call *call, size_t first);

const Value *call_argument(const Call *call, size_t index);
Term *call_integer(Machine *machine, const Call *call, size_t index);

/* `term` as the call's result. */
const Value *call_result(Machine *machine, const Call *call, Term *term);

Term *is_within(Machine *machine, Term *a, Wide first, Wide last);

/* The integer of `type` as an unsigned one of its size. */
Term *unsigned_bits(Terms *terms, Term *a, const CType *type);

/* allocation.c: a call of a function with the attributes `malloc` and `alloc_size`, or else NULL.
 */
const Value *call_allocator(Machine *machine, const Call *call);

/* integers.c: the unsigned `a` with its `size` bytes in the opposite order. */
Term *swap_bytes(Terms *terms, Term *a, Wide size);

/* format.c: the string if it is the same in every run, or else NULL. */
const char *constant_text(Machine *machine, const Value *pointer);

/* format.c: what a call that formats into argument 0 leaves there, if its text is not modelled. */
const Value *run_unknown_text(Machine *machine, const Call *call);

/* logging.c: the result of a call that changes nothing. */
const Value *unknown_result(Machine *machine, const Call *call);

/* elements.c: the elements of an array from a pointer on. */
typedef struct Elements {
    const Value *pointer;
    View view;
    CType *type;
    Term *room;    /* how many there are */
    bool is_inner; /* more of the same object may lie behind them */
} Elements;

Elements elements_at(Machine *machine, const Value *pointer);

/* The same for a block of `bytes`, which may cover only a part of an element that is an array. */
Elements elements_of_block(Machine *machine, const Value *pointer, Term *bytes);

/* Whether a block is best taken byte by byte: it is short, and is no whole number of the elements
 * that it starts in. */
bool is_ragged_block(Machine *machine, const Value *pointer, Term *bytes);

/* How many elements make `bytes`. They must be there, and a part of one is a hazard. */
Term *elements_count(Machine *machine, Elements elements, Term *bytes);
void elements_require(Machine *machine, Elements elements, Term *count);

/* The same for elements that are copied: what a caller may have put there is a hazard. */
void elements_read(Machine *machine, Elements elements, Term *count);

/* Whether the first `a_count` of `a` and the first `b_count` of `b` have an element in common. */
Term *elements_overlap(Machine *machine, Elements a, Term *a_count, Elements b, Term *b_count);

const Value *elements_get(Machine *machine, Elements elements, Term *index);

const Value *elements_address(Machine *machine, Elements elements, Term *index);

/* Overwrites `count` elements from `index` on with the first ones of `source`. */
void elements_write(Machine *machine, Elements elements, Term *index, Elements source, Term *count);
void elements_fill(Machine *machine, Elements elements, Term *index, const Value *value,
                   Term *count);

/* Whether the pointer may lead to fresh memory that has no type yet. */
bool is_untyped(const Value *pointer);

/* `pointer` as a pointer to `target`. */
const Value *pointing_to(Machine *machine, const Value *pointer, CType *target);

#endif
