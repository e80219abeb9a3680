/* usage: draw repaired|default RUNS [WANTED]
 *
 * Runs a compiled generator until it has made RUNS runs or WANTED valid values. For each valid
 * value it prints a hash of the value and one of its outline, in which all numbers but 0 are alike.
 * "case.h" includes the generator and defines ARGUMENTS (declarations), CALL, the default
 * generator's DEPTH, and the condition VALID on `result`. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <gamut.h>

/* The generators never free, so the source takes what they allocate. */
static gamut_source *owner;
#define malloc(size) gamut_alloc(owner, size)

#include "case.h"

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

static uint64_t label_of(int number, bool in_outline)
{
    return in_outline ? number != 0 : (unsigned)number;
}

/* The default generator of a type tosses a coin for NULL at each pointer, and draws any int. */
#if defined(LIST_H)
typedef struct list *Value;

static Value any_value(gamut_source *src, int depth)
{
    return depth && gamut_bool(src) ? cons(gamut_int(src), any_value(src, depth - 1)) : NULL;
}

static uint64_t hash_of(Value list, bool in_outline)
{
    return list ? mix(hash_of(list->tail, in_outline), 2 + label_of(list->head, in_outline)) : 1;
}
#else
#if defined(RBTREE_H)
typedef struct rbtree *Value;
#define RED(tree) ((tree)->red)
#define NODE(src, left, right) rbnode(gamut_bool(src), left, gamut_int(src), right)
#else
typedef struct tree *Value;
#define RED(tree) 0
#define NODE(src, left, right) node(gamut_int(src), left, right)
#endif

static Value any_value(gamut_source *src, int depth)
{
    if (!depth || gamut_bool(src))
        return NULL;
    return NODE(src, any_value(src, depth - 1), any_value(src, depth - 1));
}

static uint64_t hash_of(Value tree, bool in_outline)
{
    if (!tree)
        return 1;
    uint64_t label = 2 * label_of(tree->key, in_outline) + RED(tree);
    return mix(mix(mix(2, hash_of(tree->left, in_outline)), label),
               hash_of(tree->right, in_outline));
}
#endif

typedef struct Tally {
    bool is_default;
    size_t valid;
} Tally;

static void run_once(gamut_source *src, void *context)
{
    Tally *tally = context;
    ARGUMENTS
    Value result = tally->is_default ? any_value(src, DEPTH) : CALL;
    if (VALID) {
        printf("%" PRIx64 " %" PRIx64 "\n", hash_of(result, false), hash_of(result, true));
        tally->valid++;
    }
}

int main(int count, char **arguments)
{
    size_t runs = strtoull(arguments[2], NULL, 10);
    size_t wanted = count > 3 ? strtoull(arguments[3], NULL, 10) : runs;
    Tally tally = {strcmp(arguments[1], "default") == 0, 0};
    gamut_source *src = owner = gamut_from_seed(1);
    for (size_t run = 0; run < runs && tally.valid < wanted; run++) {
        gamut_try(src, run_once, &tally);
        gamut_clear(src);
    }
    return 0;
}
