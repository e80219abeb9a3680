/* What the interpreter computes with: words in registers, and objects of bytes in memory.
 *
 * - A pointer is an address and its provenance, the object that it was derived from. An access is
 *   checked against that object, so no address is ever looked up.
 * - Each bit is defined or not, so that bit-fields and copies of padding need no cases. An
 *   undefined bit is a fault only when a branch, an address or the value depends on it.
 */
#ifndef GAMUT_EXECUTOR_OBJECT_H
#define GAMUT_EXECUTOR_OBJECT_H

#include "executor/symbolic/expr.h"

typedef struct Object Object;
typedef struct Symbol Symbol;

/* Its width is known from the code that uses it. */
typedef struct Word {
    Bits bits; /* unless it has `expr`, which is never a constant */
    Bits undefined;
    Expr *expr;
    Object *object;
} Word;

/* What the bytes of one stored word share. */
typedef struct Origin {
    Expr *expr;
    Object *object;
} Origin;

typedef enum CellState {
    CELL_INITIAL, /* as the run found it */
    CELL_WRITTEN,
    CELL_OUTSIDE, /* code outside the run may have changed it since it was `bits` */
    CELL_DRAWN,   /* it holds a random source's state, and a draw has moved that on */
} CellState;

typedef struct Cell {
    uint8_t bits, undefined;
    uint8_t part;   /* which byte of `origin->expr` it is, from the least significant */
    uint8_t state;  /* a CellState */
    uint32_t depth; /* the decisions that the run had made when it wrote this */
    const Origin *origin;
} Cell;

typedef enum ObjectKind {
    OBJECT_STACK,
    OBJECT_HEAP,
    OBJECT_GLOBAL,
    OBJECT_FUNCTION,
    OBJECT_ARGUMENT, /* the caller's; the real one may be larger */
    OBJECT_OUTPUT,   /* the caller's, to be filled; it is large enough */
    OBJECT_OPAQUE,   /* a source or a stream, of which only the address is known */
    OBJECT_LAZY,     /* stands for a pointer whose target is chosen when it is first used */
} ObjectKind;

struct Object {
    ObjectKind kind;
    uint64_t base; /* its address */
    Word size;     /* of the pointer's width */
    Cell *cells;   /* the first `filled` bytes; the others are like `rest` */
    size_t filled, capacity;
    Cell rest;
    Origin origin; /* of the pointers to it */

    bool is_constant, is_dead, is_read;
    bool is_random;             /* its CELL_OUTSIDE bytes are draws */
    bool is_borrowed;           /* the source owns it, so it need not be freed */
    bool is_prefix;             /* it is the start of a string whose length is open */
    bool is_taken_for_non_null; /* an argument, because a few runs have failed on null */
    bool may_be_null;           /* OBJECT_OPAQUE */
    uint32_t depth;             /* the decisions that the run had made when it allocated this */
    uint64_t serial;            /* in order of allocation; 0 for a global */
    uint64_t writes;            /* how often the run has written to it */
    uint64_t drawn_at;          /* one more than `writes` at the latest draw from it, or 0 */
    uint64_t drawn_start, drawn_end; /* the state that that draw used */
    Object *older;                   /* the stack or heap object before it */

    Symbol *symbol;      /* OBJECT_GLOBAL and OBJECT_FUNCTION */
    uint64_t run;        /* OBJECT_GLOBAL: the run whose cells it has */
    const Word *target;  /* OBJECT_LAZY: once it is chosen */
    const Object *rival; /* that an invented object is not, though on another path it is */
    void *owner;         /* what made an argument or a lazy pointer has its own record here */
};

static inline Word word_of(Bits bits)
{
    return (Word){.bits = bits};
}

static inline Word word_pointing(Object *object)
{
    return (Word){.bits = object->base, .object = object};
}

static inline Word word_of_expr(Expr *expr)
{
    return expr_is_constant(expr) ? word_of(expr->number) : (Word){.expr = expr};
}

static inline bool word_equal(Word a, Word b)
{
    return a.bits == b.bits && a.undefined == b.undefined && a.expr == b.expr &&
           a.object == b.object;
}

#endif
