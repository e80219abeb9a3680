/* The syntax tree of the OCaml subset.
 *
 * - The parser fills in what the text says. Inference fills in the members marked "inferred", and
 *   leaves no node of the kinds marked "parsed only".
 * - No tree is deeper than ML_MAX_NESTING, so any walk over one may recurse.
 */
#ifndef GAMUT_OCAML_SYNTAX_H
#define GAMUT_OCAML_SYNTAX_H

#include "base/wide.h"
#include "ocaml/context.h"

typedef struct MlType MlType;
typedef struct MlConstructor MlConstructor;
typedef struct MlDefinition MlDefinition;

typedef struct MlName {
    const char *text; /* interned */
    Place place;
} MlName;
typedef VECTOR(MlName) MlNames;

typedef enum MlAnnotationKind {
    ML_ANNOTATION_ANY,      /* _ */
    ML_ANNOTATION_VARIABLE, /* 'name */
    ML_ANNOTATION_NAMED,    /* (parts) name */
    ML_ANNOTATION_TUPLE,    /* part * part */
    ML_ANNOTATION_ARROW,    /* part -> part -> part */
} MlAnnotationKind;

/* A type as it is written. */
typedef struct MlAnnotation MlAnnotation;
typedef VECTOR(MlAnnotation *) MlAnnotations;
struct MlAnnotation {
    MlAnnotationKind kind;
    Place place;
    unsigned depth;
    const char *name;
    MlAnnotations parts;
};

/* A parameter, or a name that a pattern binds. */
typedef struct MlLocal {
    const char *name;
    MlType *type;
} MlLocal;

typedef enum MlPatternKind {
    ML_PATTERN_ANY,
    ML_PATTERN_NAME,      /* `name`, or `part as name` */
    ML_PATTERN_INTEGER,   /* `number` */
    ML_PATTERN_BOOL,      /* `number` is 0 or 1 */
    ML_PATTERN_DATA,      /* `constructor`, with a part for each field */
    ML_PATTERN_OR,        /* two parts */
    ML_PATTERN_ANNOTATED, /* (part : annotation) */
    ML_PATTERN_NAMED,     /* parsed only: the constructor `name`, with at most one part */
    ML_PATTERN_TUPLE,     /* parsed only */
    ML_PATTERN_RECORD,    /* parsed only: a part for each of `labels` */
} MlPatternKind;

typedef struct MlPattern MlPattern;
typedef VECTOR(MlPattern *) MlPatterns;
struct MlPattern {
    MlPatternKind kind;
    Place place;
    unsigned depth;
    MlPatterns parts;
    union {
        const char *name;
        Wide number;
        MlNames labels;
        MlAnnotation *annotation;
        const MlConstructor *constructor; /* inferred */
    };
    MlLocal *local; /* inferred, for ML_PATTERN_NAME */
    MlType *type;   /* inferred */
};

/* The name that a pattern gives the whole value, or NULL. The parameter of a `function` has none.
 */
const char *ml_pattern_name(const MlPattern *pattern);

typedef enum MlKind {
    ML_INTEGER,   /* `number` */
    ML_BOOL,      /* `number` is 0 or 1 */
    ML_LOCAL,     /* `local` */
    ML_CALL,      /* `definition`, with a part for each parameter */
    ML_DATA,      /* `constructor`, with a part for each field */
    ML_FIELD,     /* the field of a record whose index is `number` */
    ML_IF,        /* condition, then, otherwise */
    ML_MATCH,     /* one part, and `arms`; a `let` and a `;` are matches with one arm */
    ML_ANNOTATED, /* (part : annotation) */
    ML_FORALL,    /* fun binder -> part */
    ML_EXISTS,    /* likewise, with [@exists] */
    ML_DISCARD,   /* Err, Exn, failwith "...", assert false */
    ML_APPLY,     /* parsed only: `name` and its arguments, if any */
    ML_NAMED,     /* parsed only: the constructor `name`, with at most one part */
    ML_TUPLE,     /* parsed only */
    ML_RECORD,    /* parsed only: a part for each of `labels` */
    ML_LABEL,     /* parsed only: part.name */
} MlKind;

typedef struct MlExpression MlExpression;
typedef VECTOR(MlExpression *) MlExpressions;

typedef struct MlArm {
    MlPattern *pattern;
    MlExpression *condition; /* after `when`, or NULL */
    MlExpression *body;
} MlArm;
typedef VECTOR(MlArm) MlArms;

struct MlExpression {
    MlKind kind;
    Place place; /* without the parentheses around it */
    Place outer; /* with them */
    unsigned depth;
    bool is_implicit; /* it has no text of its own, like the `else ()` of an `if` */
    MlExpressions parts;
    MlName name;
    union {
        Wide number;
        MlNames labels;
        MlArms arms;
        MlAnnotation *annotation;
        MlPattern *binder;
        const MlLocal *local;             /* inferred */
        MlDefinition *definition;         /* inferred */
        const MlConstructor *constructor; /* inferred */
    };
    MlType *type; /* inferred */
};

/* Whether a match is written as `let` or `;`. */
bool ml_is_let(const MlExpression *match);

/* `name parameters : result = body` */
typedef struct MlBinding {
    MlName name;
    MlPatterns parameters;
    MlAnnotation *result; /* or NULL */
    MlExpression *body;
} MlBinding;

/* `let name = (formula : [%value: type]) [@over] in`, or the last line, which has no name. */
typedef struct MlRefinement {
    MlPattern *name, *value;
    MlAnnotation *type;
    MlExpression *formula;
    bool is_over;
    Place place;
} MlRefinement;

/* `let[@assert] name = ...` or `let[@library] name = ...` */
typedef struct MlCoverage {
    MlName name;
    Place place;
    VECTOR(MlRefinement) parameters;
    MlRefinement result;
} MlCoverage;

/* A constructor with its fields, or a record's label with its one type. */
typedef struct MlMember {
    MlName name;
    MlAnnotations fields;
} MlMember;

/* `type parameters name = members`, or `= alias`. With neither, the type is abstract. */
typedef struct MlTypeSyntax {
    MlName name;
    MlNames parameters;
    VECTOR(MlMember) members;
    bool is_record;
    MlAnnotation *alias;
} MlTypeSyntax;

typedef enum MlItemKind {
    ML_ITEM_LET,
    ML_ITEM_TYPE,
    ML_ITEM_VAL,     /* one binding, with only a name and a result */
    ML_ITEM_ASSERT,  /* `coverage` */
    ML_ITEM_LIBRARY, /* likewise */
    ML_ITEM_OPEN,    /* it may hide any name above it */
    ML_ITEM_OTHER,
} MlItemKind;

/* One top-level phrase. If it is outside the subset, `fault` says why, and beyond its kind and
 * place only `names` is set: all that it may define, or for a coverage type, what it is about. */
typedef struct MlItem {
    MlItemKind kind;
    Place place;
    size_t after; /* where the token before it ends */
    MlFault fault;
    MlNames names;
    bool is_recursive;
    VECTOR(MlBinding) bindings;
    VECTOR(MlTypeSyntax) types;
    MlCoverage coverage;
} MlItem;
typedef VECTOR(MlItem *) MlItems;

#endif
