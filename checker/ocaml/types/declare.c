/* Type declarations, and the types that annotations name. */
#include "ocaml/types/infer.h"

static Map parameter_names(MlInference *inference, const MlTypeSyntax *syntax,
                           const MlDeclaration *declaration)
{
    Map names = {.arena = inference->arena};
    for (size_t i = 0; i < syntax->parameters.count; i++)
        map_put(&names, syntax->parameters.items[i].text, declaration->parameters.items[i]);
    return names;
}

/* An abbreviation is expanded when it is first met, since it may name a later one of its group. */
static void expand(MlInference *inference, MlDeclaration *declaration)
{
    const MlTypeSyntax *syntax = declaration->alias;
    if (declaration->expansion)
        return;
    if (declaration->is_expanding)
        ml_invalid(inference->context, declaration->place, "the abbreviation `%s` is cyclic",
                   declaration->name);
    declaration->is_expanding = true;
    MlInference inner = *inference;
    inner.variables = parameter_names(inference, syntax, declaration);
    ml_descend(inference->context, declaration->place);
    declaration->expansion = ml_annotation_type(&inner, syntax->alias);
    ml_ascend(inference->context);
}

static MlType *named_type(MlInference *inference, const MlAnnotation *annotation, MlTypes arguments)
{
    MlDeclaration *declaration =
        ml_find_type(inference, (MlName){annotation->name, annotation->place});
    size_t count = declaration->parameters.count;
    if (arguments.count != count)
        ml_invalid(inference->context, annotation->place,
                   "the type `%s` takes %zu argument%s, but has %zu here", declaration->name, count,
                   count == 1 ? "" : "s", arguments.count);
    if (!declaration->alias)
        return ml_type_applied(inference->arena, declaration, arguments);
    expand(inference, declaration);
    Map renaming = {.arena = inference->arena};
    for (size_t i = 0; i < count; i++)
        map_put(&renaming, declaration->parameters.items[i], arguments.items[i]);
    MlUnifier unifier = {inference->context, annotation->place, 0};
    return ml_instantiate(&unifier, declaration->expansion, &renaming);
}

static MlType *variable_type(MlInference *inference, const MlAnnotation *annotation)
{
    const char *name = annotation->name;
    MlType *type = name ? map_get(&inference->variables, name) : NULL;
    if (type)
        return type;
    if (inference->is_declaring)
        ml_invalid(inference->context, annotation->place, "`%s` is not a parameter of this type",
                   name ? name : "_");
    type = ml_type_variable(inference->arena);
    if (name)
        map_put(&inference->variables, name, type);
    return type;
}

MlType *ml_annotation_type(MlInference *inference, const MlAnnotation *annotation)
{
    if (annotation->kind == ML_ANNOTATION_ARROW)
        ml_unsupported(inference->context, annotation->place, "a function as a value");
    if (annotation->kind == ML_ANNOTATION_ANY || annotation->kind == ML_ANNOTATION_VARIABLE)
        return variable_type(inference, annotation);
    MlTypes parts = {0};
    ml_descend(inference->context, annotation->place);
    EACH(part, annotation->parts)
        PUSH(inference->arena, parts, ml_annotation_type(inference, *part));
    ml_ascend(inference->context);
    if (annotation->kind == ML_ANNOTATION_NAMED)
        return named_type(inference, annotation, parts);
    return ml_type_applied(inference->arena, ml_tuple(inference, parts.count)->declaration, parts);
}

MlShape ml_shape_of(MlInference *inference, const MlConstructor *constructor, Place place)
{
    MlUnifier unifier = {inference->context, place, 0};
    Map renaming = {.arena = inference->arena};
    const MlDeclaration *declaration = constructor->declaration;
    MlType *general = ml_type_applied(inference->arena, declaration, declaration->parameters);
    MlShape shape = {.type = ml_instantiate(&unifier, general, &renaming)};
    EACH(field, constructor->fields)
        PUSH(inference->arena, shape.fields, ml_instantiate(&unifier, *field, &renaming));
    return shape;
}

static bool mentions_group(MlUnifier *unifier, const MlType *type, const Map *group)
{
    bool found = type->declaration && map_get(group, type->declaration);
    ml_visit_type(unifier);
    EACH(argument, type->arguments)
        found = found || mentions_group(unifier, *argument, group);
    ml_ascend(unifier->context);
    return found;
}

static MlConstructor *add_constructor(MlInference *inference, MlDeclaration *declaration,
                                      const char *name)
{
    MlConstructor *constructor = NEW(inference->arena, MlConstructor);
    *constructor = (MlConstructor){name, declaration, .index = declaration->constructors.count};
    PUSH(inference->arena, declaration->constructors, constructor);
    return constructor;
}

static void add_members(MlInference *inference, MlDeclaration *declaration,
                        const MlTypeSyntax *syntax, const Map *group)
{
    Map *names =
        syntax->is_record ? &inference->program->labels : &inference->program->constructors;
    MlConstructor *record =
        syntax->is_record ? add_constructor(inference, declaration, declaration->name) : NULL;
    inference->variables = parameter_names(inference, syntax, declaration);
    EACH(member, syntax->members) {
        const MlConstructor *earlier = map_get(names, member->name.text);
        if (earlier && earlier->declaration == declaration)
            ml_invalid(inference->context, member->name.place, "`%s` is declared twice",
                       member->name.text);
        MlConstructor *constructor =
            record ? record : add_constructor(inference, declaration, member->name.text);
        map_put(names, member->name.text, constructor);
        if (record)
            PUSH(inference->arena, record->labels, member->name.text);
        EACH(field, member->fields) {
            MlType *type = ml_annotation_type(inference, *field);
            MlUnifier unifier = {inference->context, member->name.place, 0};
            constructor->is_node = constructor->is_node || mentions_group(&unifier, type, group);
            PUSH(inference->arena, constructor->fields, type);
        }
    }
}

static MlDeclaration *declaration_new(MlInference *inference, const MlTypeSyntax *syntax)
{
    MlDeclaration *declaration = NEW(inference->arena, MlDeclaration);
    *declaration = (MlDeclaration){.name = syntax->name.text,
                                   .place = syntax->name.place,
                                   .form = syntax->is_record ? ML_FORM_RECORD : ML_FORM_VARIANT,
                                   .alias = syntax->alias ? syntax : NULL};
    for (size_t i = 0; i < syntax->parameters.count; i++)
        PUSH(inference->arena, declaration->parameters, ml_type_variable(inference->arena));
    map_put(&inference->program->types, declaration->name, declaration);
    if (syntax->alias || syntax->members.count > 0)
        return declaration;
    if (!inference->is_builtin)
        ml_unsupported(inference->context, declaration->place, "the abstract type `%s`",
                       declaration->name);
    declaration->form = string_equal(declaration->name, "int") ? ML_FORM_INT : ML_FORM_BOOL;
    return declaration;
}

void ml_declare_types(MlInference *inference)
{
    const MlItem *item = inference->item;
    VECTOR(MlDeclaration *) declarations = {0};
    Map group = {.arena = inference->arena};
    inference->is_declaring = true;
    EACH(syntax, item->types) {
        MlDeclaration *declaration = declaration_new(inference, syntax);
        PUSH(inference->arena, declarations, declaration);
        map_put(&group, declaration, declaration);
    }
    for (size_t i = 0; i < declarations.count; i++) {
        if (declarations.items[i]->alias)
            expand(inference, declarations.items[i]);
        else
            add_members(inference, declarations.items[i], &item->types.items[i], &group);
    }
}
