/* The text of a generator as a tree, for those who edit it and do not know libclang.
 *
 * - A piece covers the bytes [start, end) of its `file`, which is that of its parent too.
 * - Implicit conversions are left out, and the use of a macro is one piece. Its children are the
 *   names and numbers among its arguments.
 * - A statement's piece may or may not include its semicolon.
 */
#ifndef GAMUT_C_OUTLINE_OUTLINE_H
#define GAMUT_C_OUTLINE_OUTLINE_H

#include "core/unit.h"

typedef enum PieceKind {
    PIECE_OTHER,
    PIECE_FUNCTION,    /* parameters, then the body */
    PIECE_DEFINITION,  /* of a macro or an enumerator: parameters, then the expressions in it */
    PIECE_VARIABLE,    /* a declared variable or parameter; its initializer is the last child */
    PIECE_BLOCK,       /* statements */
    PIECE_DECLARATION, /* variables */
    PIECE_IF,          /* condition, then, and otherwise if there is an `else` */
    PIECE_LOOP,        /* the parts of its head and its body, in the order of the text */
    PIECE_SWITCH,      /* operand, body */
    PIECE_LABEL,       /* a `case`, `default` or label; its statement is the last child */
    PIECE_JUMP,        /* `break`, `continue` or `goto` */
    PIECE_RETURN,

    /* Expressions come last. */
    PIECE_MACRO,
    PIECE_NUMBER, /* an integer or a character */
    PIECE_STRING,
    PIECE_NAME,
    PIECE_MEMBER,      /* record */
    PIECE_ELEMENT,     /* array, index */
    PIECE_CALL,        /* function, arguments */
    PIECE_CAST,        /* operand */
    PIECE_PARENTHESES, /* operand */
    PIECE_UNARY,       /* operand */
    PIECE_BINARY,      /* left, right; also an assignment */
    PIECE_CONDITIONAL, /* condition, then, otherwise */
    PIECE_LIST,        /* the initializers between braces */
    PIECE_EXPRESSION,  /* any other */
} PieceKind;

typedef struct NamedNumber {
    const char *name;
    Wide value;
} NamedNumber;
typedef VECTOR(NamedNumber) NamedNumbers;

typedef struct PieceType {
    const char *name; /* as it is spelt, without a leading `const` */
    bool is_integer;  /* also an enum and _Bool */
    Wide min, max;
} PieceType;

typedef struct TypedName {
    const char *name;
    PieceType type;
} TypedName;
typedef VECTOR(TypedName) TypedNames;

typedef struct Piece Piece;
typedef VECTOR(Piece *) Pieces;

struct Piece {
    PieceKind kind;
    const SourceFile *file;
    size_t start, end;
    Piece *parent;
    Pieces children;
    const char *name;   /* what is declared, named or called; the symbol of an operator */
    const char *member; /* in a list: the member of a struct that it initializes, or NULL */
    PieceType member_type;
    PieceType type;   /* of an expression or variable; what a function returns */
    bool is_constant; /* an integer constant expression, with `value` */
    Wide value;
    Piece *declaration;    /* of a name, if that is in the same function */
    NamedNumbers siblings; /* of a name of an enumerator: all those of its enum */
    TypedNames fellows;    /* of a member, or of a list for a struct: all the members of that */
    Strings calls;         /* of the use of a macro: the functions that it calls */
};

typedef struct Outline {
    Piece *generator; /* NULL if its definition is made by a macro */

    /* The functions and tables that the generator reaches, that have no spec, and that no spec
     * reaches. Then the macros and the enumerators of nameless enums that any of these use. */
    Pieces helpers;

    Pieces predicates;      /* the functions that its spec reaches, with their parameters only */
    Pieces definitions;     /* its clauses, and the bodies of those functions */
    NamedNumbers macros;    /* those that the file defines as a number */
    NamedNumbers constants; /* the macros and enumerators that its spec and predicates use */
} Outline;

/* `spec` compiles, and its generator has a body. The outline lives in the unit's arena. */
Outline outline_of(Unit *unit, const Spec *spec);

/* The function with this name, with its parameters only, or NULL. */
Piece *outline_signature(Unit *unit, const char *name);

/* The other functions of the generator's own file that have the type of this one. */
Strings outline_functions_like(Unit *unit, const char *name);

/* The enumerators of the type that is spelt `type`; none if that is no enum. */
NamedNumbers outline_enumerators(Unit *unit, const char *type);

/* The members of the struct that is spelt `type`; none if that is no struct. */
TypedNames outline_members(Unit *unit, const char *type);

/* The enumerators that have this value and end their enum, as a count of the others does. */
NamedNumbers outline_counts_of(Unit *unit, Wide value);

/* Whether the file or a header has a macro, function, variable or type with this name. */
bool outline_declares(Unit *unit, const char *name);

#endif
