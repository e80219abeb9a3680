/* The state of printing one term. */
#ifndef GAMUT_OCAML_PRINT_PRINTER_H
#define GAMUT_OCAML_PRINT_PRINTER_H

#include "ocaml/print/code.h"

typedef struct MlPrinter {
    Arena *arena;
    Terms *terms;
    const MlProgram *program;
    Map names;     /* a variable, or a part that a pattern binds -> its name */
    Strings taken; /* the names in scope, innermost last */
    size_t nodes;
    bool has_failed;
} MlPrinter;

/* term.c */
MlCode ml_print(MlPrinter *printer, Term *term);

/* Adds a name like `wish` to `taken`, which hides no other. */
const char *ml_take_name(MlPrinter *printer, const char *wish);

/* shape.c */
MlCode ml_print_test(MlPrinter *printer, const Term *test, bool is_negated);
MlCode ml_print_conjunction(MlPrinter *printer, TermList conjuncts);

#endif
