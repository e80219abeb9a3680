/* The types of patterns. */
#include "ocaml/types/infer.h"

/* The names of one whole pattern. Both sides of `p | q` bind the same locals. */
typedef struct Binder {
    MlInference *inference;
    const MlScope *outer;  /* the scope without the pattern's names */
    const MlScope *shared; /* inside `q`: the scope with the names of `p` */
} Binder;

static void infer(Binder *binder, MlPattern *pattern, MlType *expected);

static MlLocal *bound_in(const Binder *binder, const MlScope *scope, const char *name)
{
    for (; scope && scope != binder->outer; scope = scope->outer)
        if (scope->local->name == name)
            return scope->local;
    return NULL;
}

static void bind(Binder *binder, MlPattern *pattern)
{
    MlInference *inference = binder->inference;
    if (bound_in(binder, inference->scope, pattern->name))
        ml_invalid(inference->context, pattern->place, "`%s` is bound twice in this pattern",
                   pattern->name);
    pattern->local = bound_in(binder, binder->shared, pattern->name);
    if (pattern->local) {
        ml_expect_type(inference, pattern->place, "name", pattern->type, pattern->local->type);
    } else {
        pattern->local = NEW(inference->arena, MlLocal);
        *pattern->local = (MlLocal){pattern->name, pattern->type};
    }
    MlScope *scope = NEW(inference->arena, MlScope);
    *scope = (MlScope){pattern->local, inference->scope};
    inference->scope = scope;
}

static void require_bound(const Binder *binder, const MlPattern *either, const MlScope *names,
                          const MlScope *other)
{
    for (; names != binder->outer; names = names->outer)
        if (!bound_in(binder, other, names->local->name))
            ml_invalid(binder->inference->context, either->place,
                       "`%s` must be bound on both sides of this `|`", names->local->name);
}

static void infer_either(Binder *binder, MlPattern *pattern)
{
    MlInference *inference = binder->inference;
    const MlScope *before = inference->scope;
    infer(binder, pattern->parts.items[0], pattern->type);
    Binder right = {inference, binder->outer, inference->scope};
    inference->scope = before;
    infer(&right, pattern->parts.items[1], pattern->type);
    require_bound(binder, pattern, right.shared, inference->scope);
    require_bound(binder, pattern, inference->scope, right.shared);
}

static MlPatterns wildcards(Arena *arena, Place place, size_t count)
{
    MlPatterns parts = {0};
    for (size_t i = 0; i < count; i++) {
        PUSH(arena, parts, NEW(arena, MlPattern));
        parts.items[i]->place = place;
    }
    return parts;
}

static void resolve_constructor(MlInference *inference, MlPattern *pattern)
{
    const MlConstructor *constructor =
        ml_find_constructor(inference, (MlName){pattern->name, pattern->place}, pattern->type);
    size_t count = constructor->fields.count;
    const MlPattern *argument = pattern->parts.count ? pattern->parts.items[0] : NULL;
    if (argument && argument->kind == ML_PATTERN_ANY)
        pattern->parts = wildcards(inference->arena, pattern->place, count);
    else if (argument && argument->kind == ML_PATTERN_TUPLE && count != 1)
        pattern->parts = argument->parts;
    if (pattern->parts.count != count)
        ml_wrong_field_count(inference, pattern->place, constructor, pattern->parts.count);
    pattern->constructor = constructor;
}

static void resolve_record(MlInference *inference, MlPattern *pattern)
{
    const MlConstructor *record = ml_find_record(inference, pattern->labels, pattern->type);
    MlPatterns parts = wildcards(inference->arena, pattern->place, record->fields.count);
    for (size_t i = 0; i < pattern->labels.count; i++)
        parts.items[ml_label_index(record, pattern->labels.items[i].text)] =
            pattern->parts.items[i];
    pattern->parts = parts;
    pattern->constructor = record;
}

static void resolve(MlInference *inference, MlPattern *pattern)
{
    if (pattern->kind == ML_PATTERN_TUPLE) {
        pattern->constructor = ml_tuple(inference, pattern->parts.count);
    } else if (pattern->kind == ML_PATTERN_RECORD) {
        resolve_record(inference, pattern);
    } else if (pattern->kind != ML_PATTERN_NAMED) {
        return;
    } else if (!pattern->parts.count && ml_is_undeclared(inference, pattern->name, "True False")) {
        pattern->number = string_equal(pattern->name, "True");
        pattern->kind = ML_PATTERN_BOOL;
        return;
    } else {
        resolve_constructor(inference, pattern);
    }
    pattern->kind = ML_PATTERN_DATA;
}

static void infer(Binder *binder, MlPattern *pattern, MlType *expected)
{
    MlInference *inference = binder->inference;
    MlShape shape = {.type = expected};
    pattern->type = expected;
    resolve(inference, pattern);
    if (pattern->kind == ML_PATTERN_OR) {
        infer_either(binder, pattern);
        return;
    }
    if (pattern->kind == ML_PATTERN_INTEGER)
        shape.type = inference->program->integer;
    else if (pattern->kind == ML_PATTERN_BOOL)
        shape.type = inference->program->boolean;
    else if (pattern->kind == ML_PATTERN_ANNOTATED)
        shape.type = ml_annotation_type(inference, pattern->annotation);
    else if (pattern->kind == ML_PATTERN_DATA)
        shape = ml_shape_of(inference, pattern->constructor, pattern->place);
    ml_expect_type(inference, pattern->place, "pattern", shape.type, expected);
    for (size_t i = 0; i < pattern->parts.count; i++)
        infer(binder, pattern->parts.items[i],
              shape.fields.count ? shape.fields.items[i] : expected);
    if (pattern->kind == ML_PATTERN_NAME)
        bind(binder, pattern);
}

void ml_infer_pattern(MlInference *inference, MlPattern *pattern, MlType *expected)
{
    Binder binder = {inference, inference->scope, NULL};
    infer(&binder, pattern, expected);
}
