/* The kinds of clause that hold a C expression. */
#ifndef GAMUT_C_CLAUSE_KIND_H
#define GAMUT_C_CLAUSE_KIND_H

typedef enum ClauseKind {
    CLAUSE_REQUIRES,
    CLAUSE_COVERS,
    CLAUSE_ONLY,
    CLAUSE_EXACTLY,
    CLAUSE_DECREASES,     /* one for each component of the measure */
    CLAUSE_YIELDS_OBJECT, /* `*out`: the expression is `out` */
    CLAUSE_YIELDS_ARRAY,  /* `buffer[n]`: the expression is `buffer`, and `extent` is `n` */
    CLAUSE_YIELDS_STRING, /* `string(text)`: the expression is `text` */
    CLAUSE_YIELDS_NAMED,  /* `T made = *instance`: the expression is `*instance` */
    CLAUSE_RANDOM_VALUE,  /* `random seed`: the expression is `seed`, with no conversion */
    CLAUSE_RANDOM_OBJECT, /* `random *state`: the expression is `state` */
    CLAUSE_RANDOM_ARRAY, /* `random data[size]`: the expression is `data`, and `extent` is `size` */
    CLAUSE_SOMETIMES,
    CLAUSE_OFTEN, /* `often E at 5%`: the expression is `E`, and `share` is 0.05 */
    CLAUSE_GIVEN, /* one for each `NAME = VALUE`: the expression is the parameter, with no
                     conversion, and `extent` is the value */
} ClauseKind;

#endif
