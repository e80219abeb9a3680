/* What a generated harness and the oracle's runtime know of each other.
 *
 * A value is a sequence of numbers. One visiting function serves both ways: while decoding it
 * builds the value from draws, and otherwise it lists the numbers of the value that is there. So
 * decoding a value's numbers gives that value, and walking all draws of the decoder gives all
 * values.
 */
#ifndef ORACLE_SUBJECT_H
#define ORACLE_SUBJECT_H

#include <gamut.h>

typedef __int128 oracle_number;

enum { ORACLE_LONGEST_ARRAY = 4096, ORACLE_OUTPUTS = 4 };

/* One generator. Its functions share the current arguments and the current value. */
typedef struct oracle_subject {
    const char *name;
    void (*visit_arguments)(void);
    void (*visit_value)(void);
    void (*call)(void);
    bool (*admits)(void);    /* all `requires` clauses */
    bool (*covers)(void);    /* any `covers` clause */
    bool (*allows)(void);    /* all `only` clauses */
    bool (*describes)(void); /* the checker's description of what is missing, or NULL */
    void (*example)(void);   /* sets the checker's example and calls oracle_take_example, or NULL */
} oracle_subject;

/* The harness defines these. The constants are numbers that the source file mentions. */
extern const oracle_subject oracle_subjects[];
extern const size_t oracle_subject_count;
extern const long long oracle_constants[];
extern const size_t oracle_constant_count;

gamut_source *oracle_source(void);
bool oracle_is_decoding(void);
oracle_number oracle_draw(oracle_number lowest, oracle_number highest);
GAMUT_NORETURN void oracle_reject(void);
void oracle_take_example(void);

/* Each returns `current` and lists it, or returns a draw while decoding. A shape is a number that
 * decides what comes after it: whether a pointer is set, or a union's tag. */
oracle_number oracle_visit_number(oracle_number current, unsigned bits, bool is_signed);
long long oracle_visit_enum(long long current, const long long *enumerators, size_t count,
                            bool is_shape);
void *oracle_visit_pointer(const void *current, size_t size);
char *oracle_visit_string(const char *current);
size_t oracle_extent(oracle_number count);

/* Memory for an out-parameter. Its start holds a pattern that no small value has. */
void *oracle_output(size_t index);

/* Stand-ins for libc. Memory lasts until the end of the run. */
void *oracle_malloc(size_t size);
void *oracle_calloc(size_t count, size_t size);
void *oracle_realloc(void *memory, size_t size);
void oracle_free(void *memory);
char *oracle_strdup(const char *text);
int oracle_rand(void);
int oracle_rand_r(const unsigned *state);
long oracle_random(void);
uint32_t oracle_arc4random(void);
uint32_t oracle_arc4random_uniform(uint32_t bound);

#endif
