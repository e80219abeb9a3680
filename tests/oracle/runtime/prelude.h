/* The start of every harness: it sends the generator's libc calls to the stand-ins, and gives the
 * spec language its meaning in C. */
#ifndef ORACLE_PRELUDE_H
#define ORACLE_PRELUDE_H

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A run may be stopped at any counted step, so gamut.h's own bookkeeping has none. */
#pragma clang attribute push(__attribute__((no_sanitize("undefined", "coverage"))),                \
                             apply_to = function)
#include "subject.h"
#pragma clang attribute pop

#define malloc oracle_malloc
#define calloc oracle_calloc
#define realloc oracle_realloc
#define free oracle_free
#define strdup oracle_strdup
#define rand oracle_rand
#define rand_r oracle_rand_r
#define random oracle_random
#define lrand48 oracle_random
#define arc4random oracle_arc4random
#define arc4random_uniform oracle_arc4random_uniform
#define abort() oracle_reject()
#define exit(status) oracle_reject()
#define __assert_fail(...) oracle_reject()

#define ORACLE_SOME(index, from, to, condition)                                                    \
    ({                                                                                             \
        bool oracle_found = false;                                                                 \
        for (long long index = (from); !oracle_found && index < (long long)(to); index++)          \
            oracle_found = (condition);                                                            \
        oracle_found;                                                                              \
    })
#define ORACLE_ALL(index, from, to, condition) (!ORACLE_SOME(index, from, to, !(condition)))
#define ORACLE_IMPLIES(premise, conclusion) (!(premise) || (conclusion))

/* Memory that is only listed may be constant, and memory that is being decoded is not yet set. */
#define ORACLE_VISIT(place, visit, ...)                                                            \
    (oracle_is_decoding() ? (void)((place) = visit(0, ##__VA_ARGS__))                              \
                          : (void)visit(place, ##__VA_ARGS__))

#endif
