/* Pieces of OCaml on one line, put together with only the parentheses that they need. */
#ifndef GAMUT_OCAML_PRINT_CODE_H
#define GAMUT_OCAML_PRINT_CODE_H

#include "ocaml/origin.h"

/* How tightly a piece holds together, loosest first. */
typedef enum MlLevel {
    ML_LEVEL_OPEN, /* `if`, `let`, `match` and `fun`, which take in all that follows */
    ML_LEVEL_OR,
    ML_LEVEL_AND,
    ML_LEVEL_COMPARE,
    ML_LEVEL_CONS,
    ML_LEVEL_ADD,
    ML_LEVEL_MULTIPLY,
    ML_LEVEL_NEGATE,
    ML_LEVEL_APPLY,
    ML_LEVEL_ATOM,
} MlLevel;

typedef struct MlCode {
    MlLevel level;
    const char *text;
} MlCode;
typedef VECTOR(MlCode) MlCodes;

PRINTF_LIKE(3) MlCode ml_code(Arena *arena, MlLevel level, const char *format, ...);

/* The text, in parentheses if it is looser than `level`. */
const char *ml_code_at(Arena *arena, MlCode code, MlLevel level);

MlCode ml_code_integer(Arena *arena, Wide number);
MlCode ml_code_binary(Arena *arena, MlCode left, const char *symbol, MlLevel level, MlCode right);
MlCode ml_code_not(Arena *arena, MlCode operand);

/* A call with an argument for each of the core function's parameters. */
MlCode ml_code_call(Arena *arena, const Function *function, MlCodes arguments);
MlCode ml_code_construct(Arena *arena, const Constructor *constructor, MlCodes fields);

/* Whether `value` is made by `constructor`, or else the opposite. */
MlCode ml_code_is(Arena *arena, const Constructor *constructor, MlCode value, bool is_negated);
MlCode ml_code_field(Arena *arena, const Field *field, MlCode value);

/* The constructor as a pattern, with these names for its fields. A NULL name is `_`. */
const char *ml_pattern_text(Arena *arena, const Constructor *constructor, const char *const *names);

#endif
