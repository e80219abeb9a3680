/* A spec's clauses, as trees. */
#ifndef GAMUT_C_LOWER_SPEC_TREE_H
#define GAMUT_C_LOWER_SPEC_TREE_H

#include "c/clause_kind.h"
#include "c/lower/source/tree.h"

typedef struct ClauseTree {
    ClauseKind kind;
    Place place;
    const char *text;
    Node *expression, *extent; /* see ClauseKind; the second may be NULL */
    Variable *name;            /* CLAUSE_YIELDS_NAMED */
    unsigned group;            /* CLAUSE_GIVEN */
} ClauseTree;

typedef struct SpecTree {
    Spec *spec;
    Routine *routine;     /* linked */
    Variables parameters; /* as the clauses name them */
    Variable *result;     /* NULL if the function returns void */
    VECTOR(ClauseTree) clauses;
    Members ignored;
    bool is_inherited; /* from a typedef */
    bool ignores_result;
} SpecTree;

typedef VECTOR(SpecSyntax *) SpecSyntaxes;

/* The specs that the unit's own file can see. */
SpecSyntaxes program_specs(Program *program);

const SpecTree *spec_tree(Program *program, const SpecSyntax *syntax);

/* Whether a clause of this kind is in any spec of the unit's own file. */
bool program_has_clause(const Program *program, ClauseKind kind);

#endif
