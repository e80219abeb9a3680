/* Top-level `let` and `val`. */
#include "ocaml/types/infer.h"

MlDefinition *ml_definition_new(MlInference *inference, MlName name)
{
    MlDefinition *definition = NEW(inference->arena, MlDefinition);
    *definition =
        (MlDefinition){.name = name, .item = inference->item, .is_builtin = inference->is_builtin};
    return definition;
}

void ml_bring_into_scope(MlInference *inference, MlDefinition *definition)
{
    MlProgram *program = inference->program;
    definition->hidden = map_get(&program->values, definition->name.text);
    map_put(&program->values, definition->name.text, definition);
    PUSH(inference->arena, program->definitions, definition);
}

/* Inside its own `let rec`, a definition has one type. */
MlTypes ml_signature_of(MlInference *inference, const MlDefinition *definition, Place place)
{
    MlTypes signature = VECTOR_COPY(inference->arena, definition->parameters);
    PUSH(inference->arena, signature, definition->result);
    MlUnifier unifier = {inference->context, place, 0};
    Map renaming = {.arena = inference->arena};
    if (definition->item != inference->item)
        EACH(type, signature)
            *type = ml_instantiate(&unifier, *type, &renaming);
    return signature;
}

/* Reads `a -> b -> c` as more parameters and the result. */
static void add_signature(MlInference *inference, MlDefinition *definition,
                          const MlAnnotation *annotation)
{
    while (annotation->kind == ML_ANNOTATION_ARROW) {
        size_t last = annotation->parts.count - 1;
        for (size_t i = 0; i < last; i++)
            PUSH(inference->arena, definition->parameters,
                 ml_annotation_type(inference, annotation->parts.items[i]));
        annotation = annotation->parts.items[last];
    }
    definition->result = ml_annotation_type(inference, annotation);
}

/* The annotation covers the parameters that follow the `=`, which are the last ones. */
static void give_signature(MlInference *inference, MlDefinition *definition)
{
    const MlBinding *binding = definition->binding;
    EACH(parameter, binding->parameters)
        if (!binding->result || (*parameter)->place.start < binding->result->place.start)
            PUSH(inference->arena, definition->parameters, ml_type_variable(inference->arena));
    if (binding->result)
        add_signature(inference, definition, binding->result);
    else
        definition->result = ml_type_variable(inference->arena);
    if (definition->parameters.count != binding->parameters.count)
        ml_unsupported(inference->context, binding->name.place, "a function as a value");
    if (inference->item->is_recursive && binding->parameters.count == 0)
        ml_unsupported(inference->context, binding->name.place, "a `let rec` with no parameter");
}

static void infer_body(MlInference *inference, MlDefinition *definition)
{
    const MlBinding *binding = definition->binding;
    inference->caller = definition;
    inference->scope = NULL;
    for (size_t i = 0; i < binding->parameters.count; i++)
        ml_infer_pattern(inference, binding->parameters.items[i], definition->parameters.items[i]);
    ml_infer(inference, binding->body, definition->result);
}

void ml_define_values(MlInference *inference)
{
    const MlItem *item = inference->item;
    MlDefinitions group = {0};
    EACH(binding, item->bindings) {
        MlDefinition *definition = ml_definition_new(inference, binding->name);
        definition->binding = binding;
        give_signature(inference, definition);
        PUSH(inference->arena, group, definition);
    }
    if (item->is_recursive)
        EACH(definition, group)
            ml_bring_into_scope(inference, *definition);
    EACH(definition, group)
        infer_body(inference, *definition);
    if (!item->is_recursive)
        EACH(definition, group)
            ml_bring_into_scope(inference, *definition);
}

static bool restates(MlInference *inference, const MlDefinition *declared,
                     const MlDefinition *known)
{
    if (known->fault.remark.message || known->parameters.count != declared->parameters.count)
        return false;
    MlUnifier unifier = {inference->context, declared->name.place, 0};
    Map renaming = {.arena = inference->arena};
    MlTypes signature = ml_signature_of(inference, known, declared->name.place);
    for (size_t i = 0; i < signature.count; i++) {
        MlType *type = i + 1 < signature.count ? declared->parameters.items[i] : declared->result;
        if (!ml_unify(&unifier, ml_instantiate(&unifier, type, &renaming), signature.items[i]))
            return false;
    }
    return true;
}

/* A `val` that only restates the type of a known name changes nothing. */
void ml_declare_value(MlInference *inference)
{
    const MlBinding *binding = &inference->item->bindings.items[0];
    MlDefinition *declared = ml_definition_new(inference, binding->name);
    add_signature(inference, declared, binding->result);
    const MlDefinition *known = map_get(&inference->program->values, binding->name.text);
    if (!known || !restates(inference, declared, known))
        ml_bring_into_scope(inference, declared);
}
