/* The functions that a patch may call. */
#include "ocaml/lower/lowering.h"

typedef struct Candidate {
    MlLowering *lowering;
    MlDefinition *definition;
} Candidate;

/* A patch has to run, and a quantifier does not. */
static bool can_run(Arena *arena, const Function *function)
{
    Functions reached = function_reachable(arena, function);
    EACH(callee, reached)
        if (ml_function(*callee)->fold)
            return false;
    return !ml_function(function)->fold;
}

static void add(MlLowering *lowering, Function *function)
{
    Unit *unit = lowering->unit;
    if (!functions_contain(unit->components, function) && can_run(lowering->arena, function))
        PUSH(lowering->arena, unit->components, function);
}

static void add_definition(void *argument)
{
    MlLowering *lowering = ((Candidate *)argument)->lowering;
    MlDefinition *definition = ((Candidate *)argument)->definition;
    const Map none = {.arena = lowering->arena};
    MlSignature signature = {0};
    if (definition->contracts.count > 0) {
        signature = ml_contract_signature(lowering, definition->contracts.items[0]);
    } else {
        EACH(parameter, definition->parameters)
            PUSH(lowering->arena, signature, ml_lower_type(lowering, &none, *parameter));
        PUSH(lowering->arena, signature, ml_lower_type(lowering, &none, definition->result));
    }
    add(lowering, ml_lower_function(lowering, definition, signature));
}

/* Whether some spec's value has the type that `definition` gives, or has a part of that type. */
static bool gives_a_part(const MlLowering *lowering, const MlDefinition *definition)
{
    const MlDeclaration *declaration = ml_resolve(definition->result)->declaration;
    const MlInstance *instance = declaration ? map_get(&lowering->data_types, declaration) : NULL;
    for (; instance; instance = instance->next)
        EACH(spec, lowering->unit->specs)
            if ((*spec)->value && ((*spec)->value->type == instance->type ||
                                   type_contains((*spec)->value->type, instance->type)))
                return true;
    return false;
}

/* Repair draws integers and does arithmetic by itself. A `hidden_` generator gives every value of
 * its type, which is a last resort. */
static bool is_offered(const MlLowering *lowering, const MlDefinition *definition)
{
    if (definition->fault.remark.message || (!definition->binding && !definition->contracts.count))
        return false;
    if (!definition->is_builtin)
        return true;
    const MlDeclaration *result = ml_resolve(definition->result)->declaration;
    if (strings_contain(lowering->components, definition->name.text))
        return definition->is_recursive || (result && result->constructors.count > 0);
    return definition->contracts.count > 0 && gives_a_part(lowering, definition) &&
           !string_starts_with(definition->name.text, "hidden_");
}

void ml_gather_components(MlLowering *lowering)
{
    for (size_t i = 0; i < lowering->functions.count; i++)
        add(lowering, lowering->functions.items[i]);
    EACH(definition, lowering->program->definitions)
        if (is_offered(lowering, *definition))
            ml_attempt_lowering(lowering, add_definition, &(Candidate){lowering, *definition});
}
