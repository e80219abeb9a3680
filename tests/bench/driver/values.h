/* The paper's lists and trees seen as one kind of value, and its text. A list has no right child.
 *
 * "case.h" includes the header of the value's type, and defines:
 *   SOURCE           the file of the generator
 *   GENERATOR        its name
 *   LARGEST          the largest `size`
 *   DRAW_ARGUMENTS   the generator's arguments, from `size` and `src`
 *   NAME_ARGUMENTS   a declaration of each, from `arguments`
 *   NAMES            their names
 *   DEPTH            the depth of the deepest valid value, from `size`
 *   VALID            the spec's condition on `result`
 *
 * A line of text is the arguments and then the value in preorder: "." for NULL, and "r" or "b" and
 * the key for a node. */
#ifndef BENCH_VALUES_H
#define BENCH_VALUES_H

#include <string.h>

#include <gamut.h>

/* The generators never free, so a source takes what they allocate. A patch that recurses with no
 * bound can make any number of nodes, so a run is discarded far beyond the largest valid value. */
enum { MOST_NODES = 1000 };
static gamut_source *owner;

static inline void *allocate_node(size_t size)
{
    if (owner->block_count > MOST_NODES)
        gamut_discard(owner);
    return gamut_alloc(owner, size);
}
#define malloc(size) allocate_node(size)

#include "case.h"

#if defined(LIST_H)
typedef struct list *Value;
#define FIELDS(list) {false, (list)->head, (list)->tail, NULL}
#define JOINED(node) cons((node).key, (node).left)
#elif defined(RBTREE_H)
typedef struct rbtree *Value;
#define FIELDS(tree) {(tree)->red, (tree)->key, (tree)->left, (tree)->right}
#define JOINED(node) rbnode((node).red, (node).left, (node).key, (node).right)
#else
typedef struct tree *Value;
#define FIELDS(tree) {false, (tree)->key, (tree)->left, (tree)->right}
#define JOINED(fields) node((fields).key, (fields).left, (fields).right)
#endif

typedef struct Node {
    bool red;
    int key;
    Value left, right;
} Node;

typedef struct Arguments {
    int at[3];
} Arguments;

static inline void write_value(Value value)
{
    if (!value) {
        fputs(" .", stdout);
        return;
    }
    Node fields = FIELDS(value);
    printf(" %c%d", fields.red ? 'r' : 'b', fields.key);
    write_value(fields.left);
    write_value(fields.right);
}

static inline void write_line(Arguments arguments, Value value)
{
    printf("%d %d %d :", arguments.at[0], arguments.at[1], arguments.at[2]);
    write_value(value);
    putchar('\n');
}

static inline Value read_value(FILE *file)
{
    char kind = '.';
    Node fields = {0};
    if (fscanf(file, " %c", &kind) != 1 || (kind != '.' && fscanf(file, "%d", &fields.key) != 1))
        abort();
    if (kind == '.')
        return NULL;
    fields.red = kind == 'r';
    fields.left = read_value(file);
    fields.right = read_value(file);
    return JOINED(fields);
}

static inline bool read_line(FILE *file, Arguments *arguments, Value *value)
{
    if (fscanf(file, "%d %d %d :", &arguments->at[0], &arguments->at[1], &arguments->at[2]) != 3)
        return false;
    *value = read_value(file);
    return true;
}

#endif
