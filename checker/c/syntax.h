/* What reading a C file hands to lowering: a translation unit that compiles, and its specs as
 * type-checked clang expressions. */
#ifndef GAMUT_C_SYNTAX_H
#define GAMUT_C_SYNTAX_H

#include <clang-c/Index.h>

#include "base/map.h"
#include "c/clause_kind.h"
#include "c/semantics.h"
#include "core/unit.h"

/* Inside a clause, `forall(i, lo, hi, E)` and `exists(i, lo, hi, E)` stand as
 *
 *     ({ long long i = 0; __gamut_forall(i, lo, hi, !!(E)); })
 *
 * where the callee has no body and takes three `long long` and a `_Bool`, and `lo` and `hi` do not
 * use this `i`. `implies(a, b)` stands as `(!(a) || (b))`. */
#define C_FORALL "__gamut_forall"
#define C_EXISTS "__gamut_exists"

/* GAMUT_HOLE(src, type) stands as `(*(__typeof__(type) *)__gamut_hole(src))`. */
#define C_HOLE "__gamut_hole"

/* A constant with the value of RAND_MAX, in a file that has specs and that macro. */
#define C_RAND_MAX "__gamut_rand_max"

/* An expression keeps the implicit conversions of a value that is read: an array has decayed. */
typedef struct ClauseSyntax {
    ClauseKind kind;
    Place place;
    const char *text; /* as written, on one line, without the keyword and the semicolon */
    CXCursor expression;
    CXCursor extent;
    CXCursor name;  /* CLAUSE_YIELDS_NAMED: the variable `made`, which later clauses refer to */
    double share;   /* CLAUSE_OFTEN: in (0, 1] */
    unsigned group; /* CLAUSE_GIVEN: which `given` of the spec it is part of, from 0 */
} ClauseSyntax;

typedef struct SpecSyntax {
    Spec *spec;        /* with its name, places, `using` and `trusted` set */
    CXCursor function; /* its definition, or else a declaration, which may be a typedef */

    /* The clauses stand in a function of their own. Its parameters are those of the generator, in
     * the same order, and then `result` unless the generator returns void. */
    CXCursor scope;
    VECTOR(ClauseSyntax) clauses; /* CLAUSE_YIELDS_NAMED first, and otherwise as written */
    VECTOR(CXCursor) ignored;     /* field declarations */
    bool ignores_result;
    bool is_inherited; /* from a typedef that the function is passed as */
    bool is_second;    /* it comes from a typedef, and the function has another spec before it */
} SpecSyntax;

/* A C unit's `origin`. */
typedef struct Syntax {
    Unit *unit;
    CXTranslationUnit tree;
    VECTOR(SpecSyntax)
    specs; /* each spec that compiles, also those of functions defined elsewhere */
    Semantics semantics;
    Map flag_enums;      /* see enums.h */
    struct Parse *parse; /* what syntax_place needs */
    Remark fault;        /* why the file as a whole cannot be read, if it has a message */
    VECTOR(struct Syntax *) companions; /* those that have been read */
} Syntax;

/* Reads the unit's file, and becomes its `origin`. */
Syntax *syntax_read(Unit *unit);

/* Reads a companion, once, and adds its files to the inputs of the unit of `own`. */
Syntax *syntax_companion(Syntax *own, const Companion *companion);

/* `own`, or the companion of it that has the cursor. */
Syntax *syntax_of_cursor(Syntax *own, CXCursor cursor);

/* The first of `own` and its companions that has read the file of a place, or NULL. */
Syntax *syntax_of_file(Syntax *own, const char *file);

/* Where the user wrote a cursor: inside a clause that is the comment, and inside a macro its use.
 */
Place syntax_place(Syntax *syntax, CXCursor cursor);

/* Lowers each spec in `unit->specs` that is still ready, and all that it reaches. */
void lower_specs(Syntax *syntax);

#endif
