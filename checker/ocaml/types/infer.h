/* Type inference for one item, after Hindley and Milner. Only top-level names are polymorphic. */
#ifndef GAMUT_OCAML_TYPES_INFER_H
#define GAMUT_OCAML_TYPES_INFER_H

#include "ocaml/program.h"

/* The locals in scope, latest first. */
typedef struct MlScope {
    MlLocal *local;
    const struct MlScope *outer;
} MlScope;

typedef struct MlInference {
    MlProgram *program;
    MlContext *context;
    Arena *arena;
    const MlItem *item;
    bool is_builtin;
    Map variables;        /* the name of a type variable -> its type */
    bool is_declaring;    /* then no other type variable may be named */
    MlDefinition *caller; /* NULL inside a coverage type */
    const MlScope *scope;
} MlInference;

/* The fields and the type of one use of a constructor. */
typedef struct MlShape {
    MlTypes fields;
    MlType *type;
} MlShape;

/* names.c: each look-up raises a fault unless it finds something usable. */
MlDefinition *ml_find_value(MlInference *inference, MlName name);
MlDeclaration *ml_find_type(MlInference *inference, MlName name);

/* Of several with one name, the latest, unless the `expected` type is known to have another. */
const MlConstructor *ml_find_constructor(MlInference *inference, MlName name, MlType *expected);

/* The record that has all of `labels`, which must differ. */
const MlConstructor *ml_find_record(MlInference *inference, MlNames labels, MlType *expected);

/* The index of a field, or the number of fields if there is none of that name. */
size_t ml_label_index(const MlConstructor *record, const char *label);
const MlConstructor *ml_tuple(MlInference *inference, size_t count);

/* Whether `name` is one of `words`, and no type has a constructor of that name. */
bool ml_is_undeclared(const MlInference *inference, const char *name, const char *words);

/* declare.c */
void ml_declare_types(MlInference *inference);
MlType *ml_annotation_type(MlInference *inference, const MlAnnotation *annotation);
MlShape ml_shape_of(MlInference *inference, const MlConstructor *constructor, Place place);

/* pattern.c. The pattern's names join the scope. */
void ml_infer_pattern(MlInference *inference, MlPattern *pattern, MlType *expected);

/* expression.c */
void ml_infer(MlInference *inference, MlExpression *expression, MlType *expected);

/* Unifies, or reports that the `what` at `place` has the wrong type. */
void ml_expect_type(MlInference *inference, Place place, const char *what, MlType *actual,
                    MlType *expected);
_Noreturn void ml_wrong_field_count(MlInference *inference, Place place,
                                    const MlConstructor *constructor, size_t count);

/* define.c */
MlDefinition *ml_definition_new(MlInference *inference, MlName name);
void ml_bring_into_scope(MlInference *inference, MlDefinition *definition);
void ml_define_values(MlInference *inference);
void ml_declare_value(MlInference *inference);

/* The parameters and then the result of one use of a definition. */
MlTypes ml_signature_of(MlInference *inference, const MlDefinition *definition, Place place);

/* contract.c. Its faults stay with the contract. */
void ml_add_contract(MlInference *inference);

#endif
