#include "ocaml/types/type.h"

MlType *ml_type_variable(Arena *arena)
{
    return NEW(arena, MlType);
}

MlType *ml_type_applied(Arena *arena, const MlDeclaration *declaration, MlTypes arguments)
{
    MlType *type = NEW(arena, MlType);
    *type = (MlType){declaration, arguments, NULL};
    return type;
}

MlType *ml_resolve(MlType *type)
{
    MlType *root = type;
    while (root->link)
        root = root->link;
    while (type->link) {
        MlType *next = type->link;
        type->link = root;
        type = next;
    }
    return root;
}

void ml_visit_type(MlUnifier *unifier)
{
    if (++unifier->visited > ML_MAX_TYPE_SIZE)
        ml_unsupported(unifier->context, unifier->place, "a type larger than the limit of %d parts",
                       ML_MAX_TYPE_SIZE);
    ml_descend(unifier->context, unifier->place);
}

static bool occurs(MlUnifier *unifier, const MlType *variable, MlType *type)
{
    type = ml_resolve(type);
    bool found = type == variable;
    ml_visit_type(unifier);
    EACH(argument, type->arguments)
        found = found || occurs(unifier, variable, *argument);
    ml_ascend(unifier->context);
    return found;
}

bool ml_unify(MlUnifier *unifier, MlType *a, MlType *b)
{
    a = ml_resolve(a);
    b = ml_resolve(b);
    if (a == b)
        return true;
    if (!a->declaration) {
        if (occurs(unifier, a, b))
            return false;
        a->link = b;
        return true;
    }
    if (!b->declaration)
        return ml_unify(unifier, b, a);
    bool is_same = a->declaration == b->declaration;
    ml_visit_type(unifier);
    for (size_t i = 0; is_same && i < a->arguments.count; i++)
        is_same = ml_unify(unifier, a->arguments.items[i], b->arguments.items[i]);
    ml_ascend(unifier->context);
    return is_same;
}

MlType *ml_instantiate(MlUnifier *unifier, MlType *type, Map *renaming)
{
    Arena *arena = unifier->context->arena;
    type = ml_resolve(type);
    if (!type->declaration) {
        if (!map_get(renaming, type))
            map_put(renaming, type, ml_type_variable(arena));
        return map_get(renaming, type);
    }
    if (type->arguments.count == 0)
        return type;
    MlTypes arguments = {0};
    ml_visit_type(unifier);
    EACH(argument, type->arguments)
        PUSH(arena, arguments, ml_instantiate(unifier, *argument, renaming));
    ml_ascend(unifier->context);
    return ml_type_applied(arena, type->declaration, arguments);
}

static const char *variable_text(Arena *arena, const MlType *variable, Map *names)
{
    if (!map_get(names, variable)) {
        size_t number = names->count;
        const char *name = number < 26 ? string_format(arena, "'%c", (char)('a' + number))
                                       : string_format(arena, "'a%zu", number);
        map_put(names, variable, (void *)name);
    }
    return map_get(names, variable);
}

const char *ml_type_text(MlUnifier *unifier, MlType *type, Map *names)
{
    Arena *arena = unifier->context->arena;
    type = ml_resolve(type);
    if (!type->declaration)
        return variable_text(arena, type, names);
    Strings arguments = {0};
    ml_visit_type(unifier);
    EACH(argument, type->arguments) {
        const MlDeclaration *inner = ml_resolve(*argument)->declaration;
        const char *text = ml_type_text(unifier, *argument, names);
        bool is_tuple = inner && inner->form == ML_FORM_TUPLE;
        PUSH(arena, arguments, is_tuple ? string_format(arena, "(%s)", text) : text);
    }
    ml_ascend(unifier->context);
    return ml_applied_type_text(arena, type->declaration, arguments);
}

const char *ml_applied_type_text(Arena *arena, const MlDeclaration *declaration, Strings arguments)
{
    const char *name = declaration->name;
    if (declaration->form == ML_FORM_TUPLE)
        return string_join(arena, arguments, " * ");
    if (arguments.count <= 1)
        return arguments.count ? string_format(arena, "%s %s", arguments.items[0], name) : name;
    return string_format(arena, "(%s) %s", string_join(arena, arguments, ", "), name);
}
