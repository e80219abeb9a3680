/* Runs the harness's functions one at a time, and survives whatever they do.
 *
 * A run that discards, aborts, crashes or has undefined behaviour gives nothing. So does one that
 * passes a limit on steps, draws or memory, and the tape then says that something was skipped.
 */
#ifndef ORACLE_MACHINE_H
#define ORACLE_MACHINE_H

#include "tape.h"

typedef struct Machine {
    const oracle_subject *subject;
    gamut_source *source;
    Tape tape;
    uint64_t steps, step_limit; /* basic blocks and draws since the start */
    bool is_decoding;
    Part listed[LONGEST_VALUE];
    size_t listed_count;
    bool has_stray_enum;      /* a listed enum is no enumerator, so no spec names the value */
    size_t example_arguments; /* how many listed parts of an example are its arguments */
    size_t heap_used, heap_persistent; /* the current arguments live in the persistent part */
} Machine;

/* Stand-ins such as rand have no parameter to find the machine by, so there is just one. */
Machine *machine_start(void);
Machine *the_machine(void);

/* Each takes its draws from the tape. If it returns true, machine_listed has the numbers of what it
 * made, which stays current until the next of these calls. */
typedef bool Maker(Machine *machine);
bool machine_decode_arguments(Machine *machine);
bool machine_decode_value(Machine *machine);
bool machine_generate(Machine *machine);

/* Lists the example's arguments and then its value. */
bool machine_list_example(Machine *machine);
Value machine_listed(const Machine *machine);

/* Whether the condition returns, and returns true, on the current arguments and value. */
bool machine_holds(Machine *machine, bool (*condition)(void));

/* For stand-ins: ends a run that has passed a limit. */
GAMUT_NORETURN void machine_cut(Machine *machine);

#endif
