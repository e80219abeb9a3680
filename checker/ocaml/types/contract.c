/* Coverage types, and the definitions that they are about. */
#include "ocaml/read/token.h"
#include "ocaml/types/infer.h"

typedef struct Contracting {
    MlInference *inference;
    MlContract *contract;
} Contracting;

static MlType *infer_refinement(MlInference *inference, const MlRefinement *refinement)
{
    const MlScope *outer = inference->scope;
    MlType *type = ml_annotation_type(inference, refinement->type);
    ml_infer_pattern(inference, refinement->value, type);
    ml_infer(inference, refinement->formula, inference->program->boolean);
    inference->scope = outer;
    if (refinement->name)
        ml_infer_pattern(inference, refinement->name, type);
    return type;
}

static void match_signature(MlInference *inference, const MlDefinition *definition)
{
    const MlCoverage *coverage = &inference->item->coverage;
    size_t count = definition->parameters.count;
    if (coverage->parameters.count != count)
        ml_invalid(inference->context, coverage->name.place,
                   "`%s` has %zu parameter%s, but this coverage type has %zu", coverage->name.text,
                   count, count == 1 ? "" : "s", coverage->parameters.count);
    MlTypes signature = ml_signature_of(inference, definition, coverage->name.place);
    for (size_t i = 0; i <= count; i++) {
        const MlRefinement *refinement =
            i < count ? &coverage->parameters.items[i] : &coverage->result;
        ml_expect_type(inference, refinement->type->place, i < count ? "parameter" : "result",
                       refinement->value->type, signature.items[i]);
    }
}

static void infer_contract(void *argument)
{
    MlInference *inference = ((Contracting *)argument)->inference;
    MlDefinition *definition = ((Contracting *)argument)->contract->definition;
    const MlItem *item = inference->item;
    const MlCoverage *coverage = &item->coverage;
    const MlFault faults[] = {item->fault, inference->program->opened,
                              definition ? definition->fault : (MlFault){0}};
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        if (faults[i].remark.message)
            ml_raise(inference->context, faults[i]);
    if (!definition)
        ml_invalid(inference->context, coverage->name.place,
                   "no generator named `%s` is defined above this coverage type",
                   coverage->name.text);

    MlTypes parameters = {0};
    EACH(parameter, coverage->parameters)
        PUSH(inference->arena, parameters, infer_refinement(inference, parameter));
    MlType *result = infer_refinement(inference, &coverage->result);
    if (definition->item != item) {
        match_signature(inference, definition);
        return;
    }
    definition->parameters = parameters;
    definition->result = result;
}

/* A library's coverage type may be all that declares its generator. */
static MlDefinition *subject_of(MlInference *inference, MlName name)
{
    MlDefinition *known = map_get(&inference->program->values, name.text);
    bool is_own = known && known->is_builtin == inference->is_builtin;
    if (inference->item->kind == ML_ITEM_ASSERT)
        return is_own && (known->binding || known->fault.remark.message) ? known : NULL;
    return is_own ? known : ml_definition_new(inference, name);
}

static bool is_plain_name(const char *name)
{
    return (name[0] == '_' || (name[0] >= 'a' && name[0] <= 'z')) && !ml_is_keyword(name);
}

void ml_add_contract(MlInference *inference)
{
    const MlItem *item = inference->item;
    MlName name = item->names.count ? item->names.items[0] : (MlName){"", item->place};
    bool is_library = item->kind == ML_ITEM_LIBRARY;
    if (is_library && !is_plain_name(name.text))
        return; /* constructors and operators have their exact meaning already */

    MlContract *contract = NEW(inference->arena, MlContract);
    *contract = (MlContract){item, name.text, subject_of(inference, name), {0}};
    Contracting contracting = {inference, contract};
    if (!ml_attempt(inference->context, infer_contract, &contracting))
        contract->fault = inference->context->fault;
    if (!is_library && !inference->is_builtin)
        PUSH(inference->arena, inference->program->asserted, contract);

    MlDefinition *definition = contract->definition;
    if (is_library && contract->fault.remark.message && !contract->fault.is_unsupported)
        ml_raise(inference->context, contract->fault);
    if (definition && !contract->fault.remark.message)
        PUSH(inference->arena, definition->contracts, contract);
    if (definition && definition->item == item) {
        definition->fault = contract->fault;
        ml_bring_into_scope(inference, definition);
    }
}
