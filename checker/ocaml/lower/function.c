/* Definitions, and calls of them. */
#include "ocaml/lower/lowering.h"

enum { MAX_FUNCTIONS = 5000 };

void ml_find_generators(MlProgram *program)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        EACH(each, program->definitions) {
            MlDefinition *definition = *each;
            bool is_generator = definition->contracts.count > 0 || ml_is_draw(definition);
            EACH(callee, definition->callees)
                is_generator = is_generator || (*callee)->is_generator;
            has_grown = has_grown || is_generator != definition->is_generator;
            definition->is_generator = is_generator;
        }
    }
}

bool ml_attempt_lowering(MlLowering *lowering, void (*work)(void *), void *argument)
{
    size_t functions = lowering->functions.count;
    if (ml_attempt(lowering->context, work, argument))
        return true;
    lowering->functions.count = functions;
    ml_forget_unfinished_types(lowering);
    return false;
}

MlFrame ml_frame_new(MlLowering *lowering, MlBuilder *builder)
{
    return (MlFrame){lowering, builder, .types = {.arena = lowering->arena},
                     .values = {.arena = lowering->arena}};
}

/* Runs the body on an argument for each parameter. */
static MlOutcome enter(MlFrame *frame, const MlDefinition *definition, MlSignature signature,
                       TermList arguments, Term *guard)
{
    Terms *terms = frame->lowering->terms;
    const MlBinding *binding = definition->binding;
    MlPosition at = {guard, NULL, true};
    Term *matches = term_bool(terms, true);
    ml_bind_type(&frame->types, definition->result, signature.items[arguments.count]);
    for (size_t i = 0; i < arguments.count; i++) {
        ml_bind_type(&frame->types, definition->parameters.items[i], signature.items[i]);
        matches =
            term_and(terms, matches,
                     ml_match(frame, binding->parameters.items[i], arguments.items[i], &at.scope));
    }
    at = ml_assuming(terms, at, matches);
    if (!binding->body->is_implicit)
        ml_add_site(frame, SITE_ENTRY, binding->body->outer, at, NULL);
    MlOutcome outcome = ml_lower(frame, binding->body, at);
    outcome.returns = term_and(terms, matches, outcome.returns);
    return outcome;
}

static TermList without_units(MlLowering *lowering, TermList terms)
{
    TermList kept = {0};
    EACH(term, terms)
        if (!ml_is_unit(lowering, (*term)->type))
            PUSH(lowering->arena, kept, *term);
    return kept;
}

static TermList new_parameters(MlLowering *lowering, const MlDefinition *definition,
                               MlSignature signature)
{
    TermList parameters = {0};
    for (size_t i = 0; i + 1 < signature.count; i++) {
        Type *type = signature.items[i];
        const char *name =
            definition->binding ? ml_pattern_name(definition->binding->parameters.items[i]) : NULL;
        PUSH(lowering->arena, parameters,
             ml_is_unit(lowering, type)
                 ? term_default(lowering->terms, type)
                 : term_variable(lowering->terms,
                                 name ? name : string_format(lowering->arena, "x%zu", i + 1),
                                 type));
    }
    return parameters;
}

static void define(MlLowering *lowering, Function *function, TermList parameters)
{
    MlFunction *origin = ml_function(function);
    const MlDefinition *definition = origin->definition;
    if (!definition->binding)
        ml_unsupported(lowering->context, definition->name.place,
                       "`%s`, which has neither a body nor a `let[@library]` at this type",
                       function->name);
    MlBuilder builder = {0};
    MlFrame frame = ml_frame_new(lowering, &builder);
    frame.has_sites =
        lowering->unit->request.wants_sites && !function->is_pure && !definition->is_builtin;
    MlOutcome outcome =
        enter(&frame, definition, origin->signature, parameters, term_bool(lowering->terms, true));
    function->body = (Body){builder.steps, outcome.returns, outcome.value, {0}};
    function->sites = builder.sites;
    origin->is_total = function->is_pure && ml_always_returns(lowering->terms, function);
}

Function *ml_lower_function(MlLowering *lowering, MlDefinition *definition, MlSignature signature)
{
    EACH(known, lowering->functions)
        if (ml_function(*known)->definition == definition &&
            ml_same_signature(ml_function(*known)->signature, signature))
            return *known;
    if (lowering->functions.count >= MAX_FUNCTIONS)
        ml_unsupported(lowering->context, definition->name.place,
                       "more functions than the limit of %d", MAX_FUNCTIONS);
    if (definition->is_generator && signature.count == 1 &&
        !ml_is_unit(lowering, signature.items[0]))
        ml_unsupported(lowering->context, definition->name.place,
                       "a generator with no parameter, which draws only once (write `%s ()`)",
                       definition->name.text);

    TermList parameters = new_parameters(lowering, definition, signature);
    Function *function =
        function_new(lowering->terms, definition->name.text, without_units(lowering, parameters),
                     signature.items[parameters.count], !definition->is_generator);
    MlFunction *origin = NEW(lowering->arena, MlFunction);
    *origin = (MlFunction){.definition = definition, .signature = signature};
    function->origin = origin;
    function->place = definition->name.place;
    PUSH(lowering->arena, lowering->functions, function);
    function->spec = ml_lower_spec(lowering, function, parameters);
    if (!function->spec || !function->spec->is_trusted)
        define(lowering, function, parameters);
    return function;
}

static MlSignature signature_at(MlFrame *frame, const MlExpression *call)
{
    MlLowering *lowering = frame->lowering;
    MlSignature signature = {0};
    EACH(part, call->parts)
        PUSH(lowering->arena, signature, ml_lower_type(lowering, &frame->types, (*part)->type));
    PUSH(lowering->arena, signature, ml_lower_type(lowering, &frame->types, call->type));
    return signature;
}

static bool is_inlined(const MlDefinition *definition)
{
    return definition->binding && !definition->is_recursive && !definition->contracts.count &&
           (definition->parameters.count > 0 || !definition->is_generator);
}

static MlOutcome invoke(MlFrame *frame, const MlExpression *call, TermList arguments, MlPosition at)
{
    MlLowering *lowering = frame->lowering;
    MlDefinition *definition = call->definition;
    if (is_inlined(definition)) {
        MlFrame inner = ml_frame_new(lowering, frame->builder);
        inner.caller = frame->caller || !definition->is_builtin ? frame->caller : call;
        return enter(&inner, definition, signature_at(frame, call), arguments, at.guard);
    }
    Function *callee = ml_lower_function(lowering, definition, signature_at(frame, call));
    arguments = without_units(lowering, arguments);
    if (callee->is_pure)
        return (MlOutcome){term_returns(lowering->terms, callee, arguments),
                           term_apply(lowering->terms, callee, arguments)};
    Step step = {.kind = STEP_CALL, .operands = arguments, .callee = callee};
    return (MlOutcome){term_bool(lowering->terms, true), ml_add_step(frame, call, at, step)};
}

MlOutcome ml_lower_call(MlFrame *frame, const MlExpression *call, MlPosition at)
{
    const MlDefinition *definition = call->definition;
    if (definition->is_generator && frame->builder->is_formula)
        ml_unsupported(frame->lowering->context, call->place,
                       "a call of the generator `%s` inside a formula", definition->name.text);
    if (definition->is_builtin && !definition->binding)
        return ml_lower_primitive(frame, call, at);
    TermList arguments = {0};
    Term *returns = ml_lower_parts(frame, call->parts, &at, &arguments);
    MlOutcome outcome = invoke(frame, call, arguments, at);
    outcome.returns = term_and(frame->lowering->terms, returns, outcome.returns);
    return outcome;
}
