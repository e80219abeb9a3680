/* A loop that is too long to unroll becomes a function of one pass.
 *
 * The pass is run from a state in which each thing that passes change is a variable. That set
 * starts empty and is widened until a pass changes nothing outside it.
 */
#ifndef GAMUT_C_LOWER_LOOP_H
#define GAMUT_C_LOWER_LOOP_H

#include "c/lower/freeze/freeze.h"

/* No index or length has more bits. */
enum { POINTER_BITS = 65 };

/* One term of the state at the head of the loop. */
typedef struct Thread {
    const char *name;
    Term *initial;
    Term *variable; /* NULL while no pass has changed it */
    Term *next;
    bool may_fall, may_rise; /* an integer that does not is bounded by `initial` */
} Thread;
typedef VECTOR(Thread *) Threads;

typedef struct Roll {
    Machine *machine;
    const Node *loop;
    size_t first_object; /* younger objects and */
    unsigned first_term; /* variables belong to one pass */
    VECTOR(struct Carried *) carried;
    VECTOR(const Segment *) segments;
    Threads threads;
    VECTOR(struct Slot *) arrays, trees; /* the slots with elements, and those by content */
    Freezer borrowed;                    /* what the pointers that walk a structure start from */
    Freezer next;                        /* what the next pass is given as terms */
    bool has_widened;
    bool shares_trees;  /* two terms of the state hold one object */
    const Store *entry; /* the memory from which the first pass starts */
} Roll;

/* One way out of a pass. */
typedef struct Exit {
    const Label *label;
    const Path *path;
    Cells cells;           /* what the loop has changed by then */
    VECTOR(Term **) inner; /* the places in those that hold a term of the pass */
    bool keeps_borrowed;
} Exit;
typedef VECTOR(Exit) Exits;

/* A pass in which the widening has come to rest. Its terms are over the threads. */
typedef struct Pass {
    Body body;
    Term *again; /* the guard of the state that goes round */
    Exits exits;
    Sites sites;
} Pass;

static inline bool is_outer(const Roll *roll, const Object *object)
{
    return object_age(object) < roll->first_object;
}

/* loop.c. Runs the body once. The machine is left in the state that goes round. */
Jumps run_pass(Machine *machine, const Node *loop);

/* roll.c */
void roll_loop(Machine *machine, const Node *loop);

/* Whether a term depends on the threads or the draws of the pass. */
bool is_inner(const Roll *roll, Term *term);

/* The index of the one struct that differs between two arrays, if it is the same in every pass;
 * else NULL. */
Term *fixed_change(const Roll *roll, const Array *before, const Array *after);

/* carry.c. The first gives up in the outer state what the threads take over; the second makes the
 * state that of any pass; the third widens by the state that goes round. */
void carry_begin(Roll *roll);
void carry_assume(Roll *roll);
void carry_absorb(Roll *roll, const Store *head);

/* Whether `term` is a mask that a counter gives, as it is at the head of the loop. */
bool is_prefix_mask(const Roll *roll, const Term *term);

/* counters.c */
typedef struct Counters {
    Roll *roll;
    Term *index, *low;          /* the number of a pass, and that of the first */
    TermList variables, values; /* of the threads that are terms over the index */
    Threads others;
} Counters;
Counters counters_of(Roll *roll, Threads threads);
Term *counters_express(const Counters *counters, Term *term);

/* Adds an array of which each pass writes the next element, from counters alone. False if the
 * thread is no such array. */
bool counters_add_filling(Counters *counters, const Thread *thread);

/* Likewise for a Boolean that passes only set, or only clear. */
bool counters_add_flag(Counters *counters, const Thread *thread);

/* The least index at which `condition` fails, if it is an upper bound on the index; else NULL. */
Term *counters_bound(const Counters *counters, Term *condition);

/* The bound that `again` has, if `exit` is taken only once the index has reached it; else NULL. */
Term *counters_limit(const Counters *counters, Term *again, Term *exit);

/* What `term` is at such an exit, if counters alone give it; else the term itself. */
Term *counters_at_limit(const Counters *counters, Term *term, Term *high);

/* export.c */
Exit export_state(Roll *roll, const Label *label);

/* liveness.c: whether nothing reads the object once the loop has ended at `exit`. */
bool is_dead_after(const Roll *roll, const Label *exit, const Object *object);

/* summary.c, search.c. Each rewrites `terms` from the last pass's to the caller's, after it has
 * required that the loop ends. A search is false, and does nothing, for any other kind of loop. */
void summarise_as_function(Roll *roll, const Pass *pass, Threads needed, TermList *guards);
bool summarise_as_search(Roll *roll, const Pass *pass, Threads needed, TermList *guards);

#endif
