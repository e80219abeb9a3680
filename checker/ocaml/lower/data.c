/* Types, with their variables filled in. */
#include <string.h>

#include "ocaml/lower/lowering.h"

enum { MAX_DATA_TYPES = 500, MAX_NAME_SIZE = 2000 };

static Type *lower_type(MlLowering *lowering, const Map *types, MlType *type, MlUnifier *size);

static const char *instance_name(MlLowering *lowering, const MlInstance *instance)
{
    Arena *arena = lowering->arena;
    Strings names = {0};
    EACH(argument, instance->arguments) {
        const MlInstance *inner = (*argument)->kind == TYPE_DATA ? (*argument)->origin : NULL;
        bool is_tuple = inner && inner->declaration->form == ML_FORM_TUPLE;
        PUSH(arena, names, string_format(arena, is_tuple ? "(%s)" : "%s", ml_type_name(*argument)));
    }
    return ml_applied_type_text(arena, instance->declaration, names);
}

/* Only a record's fields have names in the text. These are what a patch calls their values. */
static const char *field_name(const MlConstructor *constructor, size_t index)
{
    if (constructor->labels.count > 0)
        return constructor->labels.items[index];
    if (string_equal(constructor->name, "::"))
        return index == 0 ? "head" : "tail";
    const MlDeclaration *type = constructor->fields.items[index]->declaration;
    if (!type || type->form == ML_FORM_INT)
        return type ? "n" : "x";
    if (type->form == ML_FORM_BOOL || type->form == ML_FORM_TUPLE)
        return type->form == ML_FORM_BOOL ? "flag" : "parts";
    size_t before = 0, count = 0;
    for (size_t i = 0; i < constructor->fields.count; i++) {
        bool is_alike = constructor->fields.items[i]->declaration == type;
        before += is_alike && i < index;
        count += is_alike;
    }
    if (count == 2)
        return before == 0 ? "left" : "right";
    return type == constructor->declaration ? "inner" : type->name;
}

static void add_constructors(MlLowering *lowering, const MlInstance *instance)
{
    const MlDeclaration *declaration = instance->declaration;
    Map types = {.arena = lowering->arena};
    for (size_t i = 0; i < instance->arguments.count; i++)
        map_put(&types, declaration->parameters.items[i], instance->arguments.items[i]);
    EACH(source, declaration->constructors) {
        const MlConstructor *declared = *source;
        Constructor *constructor = type_add_constructor(lowering->terms, instance->type,
                                                        declared->name, declared->is_node);
        constructor->origin = *source;
        for (size_t i = 0; i < declared->fields.count; i++) {
            MlUnifier size = {lowering->context, declaration->place, 0};
            type_add_field(lowering->terms, constructor, field_name(declared, i),
                           lower_type(lowering, &types, declared->fields.items[i], &size));
        }
    }
}

static Type *data_type(MlLowering *lowering, const MlDeclaration *declaration,
                       MlSignature arguments)
{
    MlInstance *first = map_get(&lowering->data_types, declaration);
    for (const MlInstance *known = first; known; known = known->next)
        if (ml_same_signature(known->arguments, arguments))
            return known->type;

    MlInstance *instance = NEW(lowering->arena, MlInstance);
    *instance = (MlInstance){declaration, arguments, NULL, first};
    const char *name = instance_name(lowering, instance);
    if (lowering->instances.count >= MAX_DATA_TYPES || strlen(name) > MAX_NAME_SIZE)
        ml_unsupported(lowering->context, declaration->place,
                       "types that are more or larger than the limit of %d allows", MAX_DATA_TYPES);
    instance->type = type_data(lowering->terms, name);
    instance->type->origin = instance;
    map_put(&lowering->data_types, declaration, instance);
    PUSH(lowering->arena, lowering->instances, instance);
    add_constructors(lowering, instance);
    return instance->type;
}

static bool has_value(const Type *type, const Map *inhabited)
{
    return type->kind != TYPE_DATA || map_get(inhabited, type);
}

static bool can_construct(const Type *type, const Map *inhabited)
{
    EACH(constructor, type->constructors) {
        bool can = true;
        EACH(field, (*constructor)->fields)
            can = can && has_value((*field)->type, inhabited);
        if (can)
            return true;
    }
    return false;
}

/* The core asks that each type has a finite value. */
static void require_values(MlLowering *lowering)
{
    size_t first = lowering->finished_instances;
    MlInstance **instances = lowering->instances.items;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = first; i < lowering->instances.count; i++) {
            Type *type = instances[i]->type;
            if (!has_value(type, &lowering->inhabited) &&
                can_construct(type, &lowering->inhabited)) {
                map_put(&lowering->inhabited, type, type);
                has_grown = true;
            }
        }
    }
    for (size_t i = first; i < lowering->instances.count; i++)
        if (!has_value(instances[i]->type, &lowering->inhabited))
            ml_unsupported(lowering->context, instances[i]->declaration->place,
                           "the type `%s`, which has no finite value", instances[i]->type->name);
}

static Type *lower_type(MlLowering *lowering, const Map *types, MlType *type, MlUnifier *size)
{
    type = ml_resolve(type);
    if (!type->declaration)
        return map_get(types, type) ? map_get(types, type) : type_unbounded(lowering->terms);
    if (type->declaration->form == ML_FORM_INT)
        return type_unbounded(lowering->terms);
    if (type->declaration->form == ML_FORM_BOOL)
        return type_bool(lowering->terms);
    MlSignature arguments = {0};
    ml_visit_type(size);
    EACH(argument, type->arguments)
        PUSH(lowering->arena, arguments, lower_type(lowering, types, *argument, size));
    Type *lowered = data_type(lowering, type->declaration, arguments);
    ml_ascend(lowering->context);
    return lowered;
}

Type *ml_lower_type(MlLowering *lowering, const Map *types, MlType *type)
{
    Type *lowered = lower_type(lowering, types, type, &(MlUnifier){.context = lowering->context});
    require_values(lowering);
    lowering->finished_instances = lowering->instances.count;
    return lowered;
}

void ml_forget_unfinished_types(MlLowering *lowering)
{
    while (lowering->instances.count > lowering->finished_instances) {
        const MlInstance *last = lowering->instances.items[--lowering->instances.count];
        map_put(&lowering->data_types, last->declaration, last->next);
    }
}

bool ml_is_unit(const MlLowering *lowering, const Type *type)
{
    const MlInstance *instance = type->kind == TYPE_DATA ? type->origin : NULL;
    return instance && instance->declaration == lowering->program->unit;
}

void ml_bind_type(Map *types, MlType *general, Type *type)
{
    general = ml_resolve(general);
    if (!general->declaration)
        map_put(types, general, type);
    for (size_t i = 0; i < general->arguments.count; i++)
        ml_bind_type(types, general->arguments.items[i],
                     ((const MlInstance *)type->origin)->arguments.items[i]);
}
